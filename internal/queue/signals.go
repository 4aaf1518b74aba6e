package queue

import "sync"

// Signals carries a store's announcements to the workers and waiters of one
// process. They are hints: whoever is woken asks the store. No method blocks.
type Signals struct {
	// work holds at most one token. A worker that finds a task passes one on, so
	// announcements that were merged still wake enough workers.
	work chan struct{}

	mu       sync.Mutex
	watchers map[string]map[chan struct{}]struct{}
}

// NewSignals returns Signals that nobody is listening to yet.
func NewSignals() *Signals {
	return &Signals{work: make(chan struct{}, 1), watchers: map[string]map[chan struct{}]struct{}{}}
}

// Work announces that a task can be claimed.
func (s *Signals) Work() { nudge(s.work) }

// Ended announces that a job has ended, or news of a ledger.
func (s *Signals) Ended(id string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, topic := range []string{id, AnyEnding} {
		for watcher := range s.watchers[topic] {
			nudge(watcher)
		}
	}
}

// Missed wakes everybody, because announcements may have been lost.
func (s *Signals) Missed() {
	s.Work()
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, watchers := range s.watchers {
		for watcher := range watchers {
			nudge(watcher)
		}
	}
}

// watch returns a channel that receives when the job may have ended.
func (s *Signals) watch(id string) (ended <-chan struct{}, stop func()) {
	watcher := make(chan struct{}, 1)
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.watchers[id] == nil {
		s.watchers[id] = map[chan struct{}]struct{}{}
	}
	s.watchers[id][watcher] = struct{}{}
	return watcher, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.watchers[id], watcher)
		if len(s.watchers[id]) == 0 {
			delete(s.watchers, id)
		}
	}
}

func nudge(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
