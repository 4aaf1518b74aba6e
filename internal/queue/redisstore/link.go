package redisstore

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/redis/go-redis/v9"
	"go.uber.org/zap"

	"dsrgd/internal/queue"
)

const (
	// pingPeriod separates pings, and attempts to reconnect.
	pingPeriod = 250 * time.Millisecond
	// quietTime is the silence after which Redis is pinged. The news of each
	// maintenance comes sooner, so a healthy Redis gets no pings.
	quietTime = queue.MaintenancePeriod + pingPeriod
	// silenceTimeout is the silence after which Redis counts as down.
	silenceTimeout = 3 * time.Second
	// closeGrace is how long Close waits for the link to end.
	closeGrace = 2 * pingPeriod
)

// link is a client whose subscription is alive, or the reason why there is none.
// An outage ends the whole client, so that no call waits on a dead connection.
type link struct {
	client *redis.Client
	events *redis.PubSub
	down   error
}

func (l *link) close() {
	_ = l.client.Close()
	_ = l.events.Close()
}

func (s *Store) connect(ctx context.Context) (*link, error) {
	ctx, cancel := context.WithTimeout(ctx, silenceTimeout)
	defer cancel()
	client := s.target.newClient()
	l := &link{client: client, events: client.Subscribe(ctx)}
	channels := []string{s.channel, s.channel + ":" + s.process}
	if s.door != "" {
		channels = append(channels, s.doorChannel(s.door))
	}
	err := l.events.Subscribe(ctx, channels...)
	if err == nil {
		_, err = l.events.ReceiveTimeout(ctx, silenceTimeout)
	}
	if err != nil {
		l.close()
		return nil, unavailable(err)
	}
	return l, nil
}

// keepLinked relays events, and replaces the link whenever it fails, until ctx is done.
func (s *Store) keepLinked(ctx context.Context, current *link) {
	for {
		down := unavailable(s.relay(ctx, current))
		s.link.Store(&link{down: down})
		current.close()
		s.signals.Missed()
		if ctx.Err() != nil {
			return
		}
		s.log.Error("lost Redis; retrying until it is back", zap.Error(down))
		for current, down = s.connect(ctx); down != nil; current, down = s.connect(ctx) {
			s.link.Store(&link{down: down})
			if !pause(ctx) {
				return
			}
		}
		s.link.Store(current)
		s.signals.Missed()
		s.log.Info("Redis is back")
	}
}

// relay passes events on until the link fails or ctx is done.
func (s *Store) relay(ctx context.Context, l *link) error {
	var pinger sync.WaitGroup
	defer pinger.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var heard atomic.Pointer[time.Time]
	heard.Store(new(time.Now()))
	pinger.Go(func() {
		// go-redis would resubscribe after a failed ping, and hide the events that were lost.
		for pause(ctx) && (time.Since(*heard.Load()) < quietTime || l.events.Ping(ctx) == nil) {
			continue
		}
		_ = l.events.Close()
	})
	for {
		event, err := l.events.ReceiveTimeout(ctx, silenceTimeout)
		// Even a refusal is a sign of life. With a full disk Redis refuses pings, but still reads.
		if _, refusal := errors.AsType[redis.Error](err); err != nil && !refusal {
			return err
		}
		heard.Store(new(time.Now()))
		if message, ok := event.(*redis.Message); ok {
			s.hear(message.Payload)
		}
	}
}

// pause waits for one pingPeriod, and reports whether ctx lasted.
func pause(ctx context.Context) bool {
	select {
	case <-time.After(pingPeriod):
		return true
	case <-ctx.Done():
		return false
	}
}

// use makes a call, or fails at once during an outage.
func (s *Store) use(ctx context.Context, call func(*redis.Client) error) error {
	l := s.link.Load()
	if l.down != nil {
		return l.down
	}
	err := call(l.client)
	if err != nil && ctx.Err() != nil {
		return ctx.Err()
	}
	return classify(err)
}

// refusals are the codes that the scripts pass to refuse.
var refusals = map[string]error{
	"NOTFOUND":    queue.ErrNotFound,
	"WRONGSTATE":  queue.ErrWrongState,
	"QUEUEFULL":   queue.ErrQueueFull,
	"KEYCONFLICT": queue.ErrKeyConflict,
	"LEASELOST":   queue.ErrLeaseLost,
	"STALE":       queue.ErrStale,
	"BEHIND":      errBehind,
	"NEWERFORMAT": queue.ErrNewerFormat,
}

func classify(err error) error {
	if err == nil {
		return nil
	}
	code, _, _ := strings.Cut(err.Error(), " ")
	switch {
	case refusals[code] != nil:
		return refusals[code]
	case code == "OOM":
		return fmt.Errorf("%w: Redis has reached maxmemory; raise that limit or delete ended jobs", queue.ErrStoreFull)
	case code == "READONLY":
		return fmt.Errorf("%w: this Redis is a replica, and takes no writes; connect to the master, or through Sentinel", queue.ErrUnavailable)
	case code == "MISCONF":
		return fmt.Errorf("%w: Redis cannot write to its disk; free some space there", queue.ErrStoreFull)
	case strings.Contains(err.Error(), "user_script"):
		// Trying again would not help, so this must not pass for an outage.
		return fmt.Errorf("the data in Redis is damaged: %w", err)
	}
	return unavailable(err)
}

func unavailable(err error) error {
	// A server that does not know a command quotes its arguments, which may be the password.
	cause, _, _ := strings.Cut(err.Error(), ", with args")
	if errors.Is(err, redis.ErrClosed) {
		cause = "the connection to Redis was given up"
	}
	return fmt.Errorf("%w: %s", queue.ErrUnavailable, cause)
}
