package redisstore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/logging"
	"go.uber.org/zap"

	"dsrgd/internal/queue"
)

// Format is the version of the layout of keys.
const Format = 2

const (
	formatKey      = "dsrgd:format"
	minimumVersion = 7
	// callTimeout is a last resort: a Redis that stops answering is noticed after silenceTimeout.
	callTimeout = time.Minute
)

// Options configures a Store. The zero value is ready for use.
type Options struct {
	// Log receives warnings about the server's configuration, and news of outages.
	Log *zap.Logger
	// Now replaces the clock of the Redis server, which is used so that the
	// processes need not agree on the time.
	Now          func() time.Time
	Certificates Certificates
	// Door says how this process guards the API, if it serves one.
	Door Door
}

// Store implements queue.Store.
type Store struct {
	target  target
	door    Door
	log     *zap.Logger
	now     func() time.Time
	signals *queue.Signals
	// channel carries the events that hear reads. With ":" and process, it is this store's own.
	channel    string
	process    string
	onDuty     atomic.Bool
	relievedBy atomic.Pointer[maintenance]

	mirrors mirrors

	link    atomic.Pointer[link]
	stop    context.CancelFunc
	stopped chan struct{}
}

var (
	_ queue.Store   = (*Store)(nil)
	_ queue.Chainer = (*Store)(nil)
)

// silenceLibrary stops go-redis from writing to standard error what the store reports itself.
var silenceLibrary = sync.OnceFunc(logging.Disable)

// Open connects to a redis://, rediss:// or unix:// URL, through Sentinel if that has
// the parameter master_name. It fails with
// queue.ErrUnavailable or queue.ErrNewerFormat. From then on the store
// reconnects by itself. No error or log line holds the password.
func Open(ctx context.Context, redisURL string, options Options) (*Store, error) {
	silenceLibrary()
	parsed, err := parseURL(redisURL, options.Certificates)
	if err != nil {
		return nil, err
	}
	s := &Store{
		target: parsed, door: options.Door, log: cmp.Or(options.Log, zap.NewNop()), now: options.Now, signals: queue.NewSignals(),
		// Channels, unlike keys, are shared by all the databases of a server.
		channel: "dsrgd:events:" + strconv.Itoa(parsed.database), process: newToken(),
		mirrors: mirrors{byJob: map[string]*mirror{}, byToken: map[string]view{}},
	}
	first, err := s.connect(ctx)
	if err == nil {
		if err = s.inspect(ctx, first.client); err != nil {
			first.close()
		}
	}
	if err != nil {
		return nil, fmt.Errorf("cannot use Redis at %s: %w", parsed.name, err)
	}
	s.compareDoors(ctx, first.client)
	s.link.Store(first)
	ctx, s.stop = context.WithCancel(context.WithoutCancel(ctx))
	s.stopped = make(chan struct{})
	go func() {
		defer close(s.stopped)
		s.keepLinked(ctx, first)
	}()
	return s, nil
}

// inspect refuses a server or a format that will not do, and warns of a server
// that may lose jobs. It writes nothing.
func (s *Store) inspect(ctx context.Context, client *redis.Client) error {
	format, err := client.Get(ctx, formatKey).Result()
	for redis.IsLoadingError(err) && pause(ctx) {
		format, err = client.Get(ctx, formatKey).Result()
	}
	if err == nil && format != strconv.Itoa(Format) && format != "1" {
		return fmt.Errorf("%w: it has format %q, and this one reads format %d; upgrade dsrgd", queue.ErrNewerFormat, format, Format)
	}
	if err != nil && !errors.Is(err, redis.Nil) {
		return classify(err)
	}

	info := client.InfoMap(ctx)
	if info.Err() != nil {
		s.log.Warn("cannot check that Redis has persistence and evicts no keys", zap.Error(info.Err()))
	}
	version := info.Item("Server", "redis_version")
	majorText, _, _ := strings.Cut(version, ".")
	if major, err := strconv.Atoi(majorText); err == nil && major < minimumVersion {
		return fmt.Errorf("it has version %s; install Redis %d or later", version, minimumVersion)
	}
	if info.Item("Cluster", "cluster_enabled") == "1" {
		return errors.New("it is part of a cluster; use a single server")
	}
	if info.Item("Persistence", "aof_enabled") == "0" {
		s.log.Warn("Redis has no append-only persistence, so a restart of it loses jobs and graphs; start it with --appendonly yes --appendfsync always")
	}
	// The volatile policies touch only keys that expire, and none of ours does.
	if policy := info.Item("Memory", "maxmemory_policy"); strings.HasPrefix(policy, "allkeys") {
		s.log.Warn("Redis may evict keys, which damages jobs; start it with --maxmemory-policy noeviction", zap.String("policy", policy))
	}
	return nil
}

// Signals implements queue.Store.
func (s *Store) Signals() *queue.Signals { return s.signals }

// Ping implements queue.Store. It fails wherever a write would, but for a lack of memory.
func (s *Store) Ping(ctx context.Context) error {
	_, err := s.run(ctx, readyScript)
	return err
}

// Close implements queue.Store.
func (s *Store) Close() error {
	s.stop()
	// A handshake with a silent Redis cannot be interrupted, and is left to time out.
	select {
	case <-s.stopped:
	case <-time.After(closeGrace):
	}
	return nil
}
