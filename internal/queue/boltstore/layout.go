package boltstore

import (
	"bytes"
	"encoding/binary"
	"iter"
	"maps"
	"math"
	"slices"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/codec"
)

// Numbers in keys are 8 bytes, big-endian. A job is known by its serial number.
var (
	metaBucket        = []byte("meta")        // "format" → version
	reserveBucket     = []byte("reserve")     // see insist
	jobsBucket        = []byte("jobs")        // serial → record, as JSON
	idsBucket         = []byte("ids")         // id → serial
	statesBucket      = []byte("states")      // state, serial
	endedBucket       = []byte("ended")       // time, serial
	idempotencyBucket = []byte("idempotency") // digest of key → serial
	trashBucket       = []byte("trash")       // serial of a job that has ended or is deleted, until swept
	// Each request has a bucket to itself, or every change to a neighbour would copy it.
	requestsBucket = []byte("requests") // serial → "request" → bytes
	ledgersBucket  = []byte("ledgers")  // id → storedLedger, as JSON
	rowsBucket     = []byte("rows")     // id of a ledger → "plan" or number → bytes

	formatKey  = []byte("format")
	planKey    = []byte("plan")
	requestKey = []byte("request")
)

// The keys of these buckets start with the serial. They last as long as the job.
var (
	historyBucket = []byte("history") // → samples
	groupsBucket  = []byte("groups")  // digest of row → count, row
	graphsBucket  = []byte("graphs")  // offset after a chunk → graphs
	digestsBucket = []byte("digests") // offset after a chunk → digests of its graphs' ids
	sourcesBucket = []byte("sources") // digest of key → source
	listedBucket  = []byte("listed")  // offset → digest of key

	resultBuckets = [][]byte{historyBucket, groupsBucket, graphsBucket, digestsBucket, sourcesBucket, listedBucket}
)

// So do the keys of these, which are swept when the job ends. A place is a
// priority followed by a number of admission.
var (
	specsBucket    = []byte("specs")    // → spec
	tasksBucket    = []byte("tasks")    // place → task, waiting or running
	triesBucket    = []byte("tries")    // place → failures, crashes
	optionalBucket = []byte("optional") // digest of family, place
	familiesBucket = []byte("families") // digest of family → number of required tasks
	keysBucket     = []byte("keys")     // digest of key

	workBuckets = [][]byte{specsBucket, tasksBucket, triesBucket, optionalBucket, familiesBucket, keysBucket}
)

// present is the value of a key that needs none, as bbolt's Get cannot be
// trusted to tell an empty value from an absent one.
var present = []byte{1}

func allBuckets() [][]byte {
	return slices.Concat(resultBuckets, workBuckets,
		[][]byte{metaBucket, jobsBucket, idsBucket, statesBucket, endedBucket, idempotencyBucket, trashBucket, requestsBucket, ledgersBucket, rowsBucket})
}

func number(n int64) []byte { return binary.BigEndian.AppendUint64(nil, uint64(n)) }

// readNumber reads the number at the start of data, or 0 if there is none.
func readNumber(data []byte) int64 {
	if len(data) < 8 {
		return 0
	}
	return int64(binary.BigEndian.Uint64(data))
}

func jobKey(serial int64, rest ...[]byte) []byte {
	return append(number(serial), slices.Concat(rest...)...)
}

func nameKey(serial int64, name string) []byte {
	digest := codec.Sum(name)
	return jobKey(serial, digest[:])
}

func stateKey(state queue.State, serial int64) []byte {
	return append([]byte(state), number(serial)...)
}

// place sorts by priority and then by admission, when compared as bytes.
func place(priority float64, admission int64) []byte {
	bits := math.Float64bits(priority)
	if priority < 0 {
		bits = ^bits
	} else {
		bits |= 1 << 63 // -0 and 0 come out equal
	}
	return append(number(int64(bits)), number(admission)...)
}

// scan yields the entries with a prefix, starting at the key from.
func scan(bucket *bolt.Bucket, prefix, from []byte) iter.Seq2[[]byte, []byte] {
	return func(yield func(key, value []byte) bool) {
		cursor := bucket.Cursor()
		for key, value := cursor.Seek(from); key != nil && bytes.HasPrefix(key, prefix); key, value = cursor.Next() {
			if !yield(key, value) {
				return
			}
		}
	}
}

// batch collects writes to one bucket, to make them in order: bbolt splits its
// nodes only at commit, so n writes in random order would take time n².
type batch struct {
	bucket *bolt.Bucket
	values map[string][]byte
}

func newBatch(tx *bolt.Tx, bucket []byte) batch {
	return batch{tx.Bucket(bucket), map[string][]byte{}}
}

func (b batch) get(key []byte) []byte {
	if value, ok := b.values[string(key)]; ok {
		return value
	}
	return b.bucket.Get(key)
}

// put with a nil value deletes.
func (b batch) put(key, value []byte) { b.values[string(key)] = value }

func flush(batches ...batch) error {
	for _, b := range batches {
		for _, key := range slices.Sorted(maps.Keys(b.values)) {
			var err error
			if value := b.values[key]; value == nil {
				err = b.bucket.Delete([]byte(key))
			} else {
				err = b.bucket.Put([]byte(key), value)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
