package survey

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"dsrgd/api"
	"dsrgd/internal/queue"
)

// head is the part of a survey that a list shows.
type head struct {
	api.SurveySummary
	// Fingerprint tells whether a second use of an idempotency key is the same request.
	Fingerprint string `json:"fingerprint,omitempty"`
}

// row is the state of one search. The zero value has not started.
type row struct {
	// Job is the latest job, and Earlier the one that it continues until it has ended.
	Job     string `json:"job,omitempty"`
	Earlier string `json:"earlier,omitempty"`
	// Limit is the time limit of Job, or 0 once its ending is entered below.
	Limit  float64 `json:"limit,omitempty"`
	Passes int     `json:"passes,omitempty"`

	Seconds    float64 `json:"seconds,omitempty"`
	Graphs     int     `json:"graphs,omitempty"`
	Exhaustive bool    `json:"exhaustive,omitempty"`
	// Done says that no further pass will come.
	Done  bool   `json:"done,omitempty"`
	Error string `json:"error,omitempty"`
}

func (r row) active() bool { return r.Limit > 0 }

// search is a row with what it is for.
type search struct {
	row
	set   *set
	order int
}

// record is a survey as read from its ledger.
type record struct {
	head
	plan
	searches []search
	stamp    string
	// unread is why this release must not write the record, or nil.
	unread error

	// changed and witnessed go into the next write.
	changed   map[int]bool
	witnessed []queue.Job
}

type stored interface{ head | plan | row }

func encode[T stored](value T) []byte {
	data, err := json.Marshal(value)
	if err != nil {
		panic(err) // only a NaN can fail, and none is stored
	}
	return data
}

// decode reads what it knows, and says in unread if there was more.
func decode[T stored](data []byte, value *T, unread *error) error {
	strict := json.NewDecoder(bytes.NewReader(data))
	strict.DisallowUnknownFields()
	err := strict.Decode(value)
	if err == nil {
		return nil
	}
	*unread = api.Problemf(api.CodeWrongState, "a later release of dsrgd wrote this survey (%v); upgrade every process", err)
	if err := json.Unmarshal(data, value); err != nil {
		return fmt.Errorf("a stored survey is damaged: %w", err)
	}
	return nil
}

func (s *Service) read(ctx context.Context, id string) (*record, error) {
	ledger, err := s.ledgers.Ledger(ctx, id, true)
	if err != nil {
		return nil, explain(id, err)
	}
	r := &record{stamp: ledger.Stamp}
	if err := errors.Join(decode(ledger.Head, &r.head, &r.unread), decode(ledger.Plan, &r.plan, &r.unread)); err != nil {
		return nil, err
	}
	r.listSearches()
	for i := range r.searches {
		if data := ledger.Rows[i]; data != nil {
			if err := decode(data, &r.searches[i].row, &r.unread); err != nil {
				return nil, err
			}
		}
	}
	return r, nil
}

func explain(id string, err error) error {
	if errors.Is(err, queue.ErrNotFound) {
		return api.Problemf(api.CodeNotFound, "there is no survey %.80q; GET /v1/surveys lists the surveys", id)
	}
	return err
}

func (r *record) listSearches() {
	r.changed = map[int]bool{}
	for i := range r.Sets {
		for _, order := range r.Sets[i].Orders {
			r.searches = append(r.searches, search{set: &r.Sets[i], order: order})
		}
	}
}

func (r *record) end(state api.State, reason *api.SurveyStopReason) {
	r.State, r.StopReason, r.EndedAt = state, reason, new(time.Now().UTC())
}

// write saves the head and the changed rows, and the plan if the record is new. After
// an error the record must be read again.
func (s *Service) write(ctx context.Context, r *record) error {
	if r.unread != nil {
		return r.unread
	}
	r.tally()
	write := queue.LedgerWrite{
		Ledger: queue.Ledger{
			ID: r.ID, Stamp: queue.NewID(), Open: !r.State.Ended() || r.Progress.Jobs > 0, Head: encode(r.head), Rows: map[int][]byte{},
		},
		From: r.stamp, Witnessed: r.witnessed, Announce: r.stamp == "" || r.State.Ended(),
	}
	if r.stamp == "" {
		write.Plan = encode(r.plan)
	}
	for i := range r.changed {
		write.Rows[i] = encode(r.searches[i].row)
	}
	r.stamp, r.witnessed = write.Stamp, nil
	clear(r.changed)
	return s.ledgers.WriteLedger(ctx, write)
}
