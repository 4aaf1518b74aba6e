package redisstore

import (
	"context"

	"github.com/redis/go-redis/v9"
)

// Door is how a process guards the API that it serves. The zero value serves none.
//
// Each such process subscribes to a channel named after its door. Nothing is sent there:
// the subscription lets others count it, and ends with the process.
type Door string

// The doors.
const (
	Guarded   Door = "token"
	Unguarded Door = "no-token"
)

func (s *Store) doorChannel(door Door) string { return s.channel + ":api:" + string(door) }

// compareDoors warns if one server lets in whom another refuses.
func (s *Store) compareDoors(ctx context.Context, client *redis.Client) {
	others := func(door Door) bool {
		return client.PubSubNumSub(ctx, s.doorChannel(door)).Val()[s.doorChannel(door)] > 0
	}
	switch {
	case s.door == Unguarded && others(Guarded):
		s.log.Warn("another server guards these jobs with a token, and this one has none, so anyone who can reach it can read and delete them; " +
			"set --token, or run `dsrgd work`, which opens no port")
	case s.door == Guarded && others(Unguarded):
		s.log.Warn("another server offers these jobs with no token, so anyone who can reach it can read and delete them; " +
			"give it --token, or replace it by `dsrgd work`, which opens no port")
	}
}
