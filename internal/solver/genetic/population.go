package genetic

import (
	"cmp"
	"math/bits"
	"slices"

	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

// population is a list of distinct individuals.
type population struct {
	// members keeps its former individuals beyond its length, for reuse.
	members []*individual
	// buckets holds the first member for each value of the low bits of the hash.
	buckets []*individual
}

func newPopulation(size int) population {
	return population{members: make([]*individual, 0, size), buckets: make([]*individual, 16<<bits.Len(uint(size)))}
}

// hashGenes is a sum over the words, so that it is easy to update.
func hashGenes(genes orbit.Filling) (hash uint64) {
	for at, word := range genes {
		hash += hashWord(at, word)
	}
	return hash
}

func hashWord(at int, word uint64) uint64 {
	high, low := bits.Mul64(word, 0x9e3779b97f4a7c15*uint64(2*at+1))
	return high ^ low
}

func (p *population) bucket(x *individual) **individual {
	return &p.buckets[x.hash&uint64(len(p.buckets)-1)]
}

func (p *population) contains(x *individual) bool {
	for other := *p.bucket(x); other != nil; other = other.sibling {
		if other.hash == x.hash && slices.Equal(other.genes, x.genes) {
			return true
		}
	}
	return false
}

func (p *population) unlist(x *individual) {
	link := p.bucket(x)
	for *link != x {
		link = &(*link).sibling
	}
	*link = x.sibling
}

// replace puts x in place i, which may be just past the end. It returns the
// individual that was there for reuse, or nil.
func (p *population) replace(i int, x *individual) *individual {
	if i == len(p.members) {
		p.members = p.members[:i+1]
	} else {
		p.unlist(p.members[i])
	}
	old, bucket := p.members[i], p.bucket(x)
	p.members[i], x.sibling, *bucket = x, *bucket, x
	return old
}

func (p *population) shuffle(rng *work.Random) {
	for i := range p.members {
		j := rng.IntN(i + 1)
		p.members[i], p.members[j] = p.members[j], p.members[i]
	}
}

// rankFour sorts four places, the fittest first, keeping the order of equals. It
// counts rather than branches, as the comparisons are unpredictable.
func (p *population) rankFour(first int) {
	places := (*[4]*individual)(p.members[first:])
	a, b, c, d := places[0], places[1], places[2], places[3]
	beats := func(x, y *individual) int { return int(uint64(x.shortfall-y.shortfall) >> 63) }
	ba, ca, da, cb, db, dc := beats(b, a), beats(c, a), beats(d, a), beats(c, b), beats(d, b), beats(d, c)
	places[ba+ca+da], places[1-ba+cb+db], places[2-ca-cb+dc], places[3-da-db-dc] = a, b, c, d
}

// keepBest drops all but the n fittest.
func (p *population) keepBest(n int) {
	if n > 0 {
		slices.SortStableFunc(p.members, func(a, b *individual) int { return cmp.Compare(a.shortfall, b.shortfall) })
	}
	for _, x := range p.members[n:] {
		p.unlist(x)
	}
	p.members = p.members[:n]
}

func (p *population) leastShortfall() int {
	least := p.members[0].shortfall
	for _, x := range p.members {
		least = min(least, x.shortfall)
	}
	return least
}
