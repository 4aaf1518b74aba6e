package redisstore

import (
	"context"
	"embed"
	"fmt"
	"strings"

	"github.com/redis/go-redis/v9"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/codec"
)

//go:embed lua/*.lua
var luaFiles embed.FS

// Redis refuses a script as a whole when it is at maxmemory, unless the script
// has one of these flags. Only those that add data lack them, so that workers keep
// their leases and users can still cancel and delete.
const (
	readOnly = "flags=no-writes"
	allowOOM = "flags=allow-oom"
)

var (
	readScript         = assemble(readOnly, "layout", "read")
	readyScript        = assemble(allowOOM, "layout", "ready")
	createScript       = writeScript("", "create")
	stageScript        = writeScript("", "stage")
	commitScript       = writeScript("", "turns", "commit")
	claimScript        = writeScript(allowOOM, "turns", "claim")
	keysScript         = writeScript(allowOOM, "keys")
	digestsScript      = writeScript(allowOOM, "digests")
	declineScript      = writeScript(allowOOM, "decline")
	renewScript        = writeScript(allowOOM, "renew")
	releaseScript      = writeScript(allowOOM, "release")
	cancelScript       = writeScript(allowOOM, "cancel")
	deleteScript       = writeScript(allowOOM, "delete")
	createLedgerScript = writeScript("", "ledger")
	updateLedgerScript = writeScript(allowOOM, "ledger")
	deleteLedgerScript = writeScript(allowOOM, "unledger")
	maintainScript     = writeScript(allowOOM, "maintain")
)

func writeScript(flags string, files ...string) *redis.Script {
	return assemble(flags, append([]string{"layout", "job", "tasks", "migrate"}, files...)...)
}

func assemble(flags string, files ...string) *redis.Script {
	var text strings.Builder
	fmt.Fprintln(&text, strings.TrimSpace("#!lua "+flags))
	fmt.Fprintf(&text, "local FORMAT, TOKEN_LENGTH, MAX_HISTORY = '%d', %d, %d\n", Format, tokenLength, queue.MaxHistory)
	fmt.Fprintf(&text, "local OVERRUN, MAX_SILENCE = %d, %d\n", queue.Overrun.Microseconds(), queue.MaxSilence.Microseconds())
	fmt.Fprintf(&text, "local MAX_FAILURES, MAX_CRASHES, CRASHED_ERROR = %d, %d, %q\n", queue.MaxFailures, queue.MaxCrashes, queue.CrashedError)
	fmt.Fprintf(&text, "local UNKNOWN_RECORD, MAINTAINED, IDLE_TERM = %q, %q, %d\n", queue.UnknownRecord, maintainedEvent, idleTerm.Microseconds())
	fmt.Fprintf(&text, "local DIGEST_SIZE, EVERY_PLACE = %d, '", codec.DigestSize)
	for place := range chunkGraphs {
		fmt.Fprintf(&text, `\%d`, place)
	}
	fmt.Fprintln(&text, "'")
	for _, name := range files {
		file, err := luaFiles.ReadFile("lua/" + name + ".lua")
		if err != nil {
			panic(err)
		}
		text.Write(file)
	}
	return redis.NewScript(text.String())
}

// key is that of layout.lua, for the reads that are too large to pass through a script.
func key(part, id string) string { return "dsrgd:" + part + ":" + id }

// write runs a script that starts with job.lua.
func (s *Store) write(ctx context.Context, script *redis.Script, args ...any) (reply, error) {
	var now any = ""
	if s.now != nil {
		now = s.now().UnixMicro()
	}
	return s.run(ctx, script, append([]any{s.channel, s.process, now}, args...)...)
}

func (s *Store) run(ctx context.Context, script *redis.Script, args ...any) (answer reply, err error) {
	err = s.use(ctx, func(client *redis.Client) error {
		answer, err = script.Run(ctx, client, nil, args...).Slice()
		return err
	})
	return answer, err
}

// reply is an array from a script. An element that is absent, or of another
// type, reads as zero.
type reply []any

func element[T any](r reply, i int) (value T) {
	if i < len(r) {
		value, _ = r[i].(T)
	}
	return value
}

func (r reply) text(i int) string { return element[string](r, i) }
func (r reply) number(i int) int  { return int(element[int64](r, i)) }
func (r reply) array(i int) reply { return element[[]any](r, i) }
