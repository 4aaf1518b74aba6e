package api

import "time"

// Limits and defaults of a survey.
const (
	MaxSurveySets        = 10_000
	MaxSurveySearches    = 100_000 // a set has one for each prime that is tried
	MaxSurveySeconds     = 1e10
	DefaultSurveySeconds = 600
	// SurveyGrowth is how many times longer each pass is than the one before.
	SurveyGrowth = 4
)

// SurveyRequest describes searches for many parameter sets. It has exactly one of parameters and filter.
type SurveyRequest struct {
	Parameters []Params      `json:"parameters,omitempty"`
	Filter     *SurveyFilter `json:"filter,omitempty"`
	Job        *SurveyJob    `json:"job,omitempty"`
	Budget     *SurveyBudget `json:"budget,omitempty"`
}

// SurveyFilter selects sets as GET /v1/parameters does.
type SurveyFilter struct {
	VMin *int `json:"v_min,omitempty" default:"1" minimum:"0"`
	VMax *int `json:"v_max,omitempty" default:"110" minimum:"0" maximum:"256"`
	// Only the sets with this existence.status.
	Status Status `json:"status,omitempty"`
}

// SurveyJob is the template of a survey's jobs.
type SurveyJob struct {
	Automorphism *SurveyAutomorphism `json:"automorphism,omitempty"`
	Method       Method              `json:"method,omitempty" default:"auto"`
	Genetic      *Genetic            `json:"genetic,omitempty"`
	// Drawn if absent, and the same for all jobs.
	RandomSeed *int64 `json:"random_seed,omitempty" format:"int64" minimum:"0" maximum:"9007199254740991"`
	// The most workers that may serve one job at once.
	Workers *int        `json:"workers,omitempty" default:"1" minimum:"1"`
	Stop    *SurveyStop `json:"stop,omitempty"`
}

// SurveyAutomorphism prescribes an automorphism of prime order.
type SurveyAutomorphism struct {
	// Every prime up to v if absent, each in a search of its own.
	Order *int `json:"order,omitempty" example:"3"`
	// Every possible number if absent.
	FixedPoints *int `json:"fixed_points,omitempty" minimum:"0"`
}

// SurveyStop ends one search of a survey.
type SurveyStop struct {
	MaxGraphs *int `json:"max_graphs,omitempty" default:"1" minimum:"1" maximum:"1000000"`
	// Running time in all passes together.
	MaxSeconds *float64 `json:"max_seconds,omitempty" format:"double" default:"604800" maximum:"604800"`
}

// SurveyBudget shares time among the searches of a survey.
type SurveyBudget struct {
	// The running times of all jobs together. With one worker for each job, these are core-seconds.
	MaxSeconds *float64 `json:"max_seconds,omitempty" format:"double" default:"600"`
	// What each search gets in the first pass. Each further pass brings its total to four times as much.
	// If absent, the first pass takes a sixteenth of the budget, within 0.01 s and 1 s for each search.
	FirstSeconds *float64 `json:"first_seconds,omitempty" format:"double"`
}

// SurveyStopReason is why a survey finished.
type SurveyStopReason string

// The stop reasons of a survey.
const (
	// SurveyDone means that every search has ended, or reached its own time limit.
	SurveyDone        SurveyStopReason = "done"
	SurveyBudgetSpent SurveyStopReason = "budget_spent"
)

// SurveySummary is how far a survey has come.
type SurveySummary struct {
	ID string `json:"id"`
	// running, finished or cancelled.
	State     State      `json:"state"`
	CreatedAt time.Time  `json:"created_at" format:"date-time"`
	EndedAt   *time.Time `json:"ended_at" format:"date-time" extensions:"x-nullable"`
	// Null unless the state is finished.
	StopReason *SurveyStopReason `json:"stop_reason" extensions:"x-nullable"`
	Progress   SurveyProgress    `json:"progress"`
}

// SurveyProgress counts what a survey's ended jobs have shown.
type SurveyProgress struct {
	Sets       int `json:"sets"`
	Exists     int `json:"exists"`
	Impossible int `json:"impossible"`
	Unknown    int `json:"unknown"`
	// The highest pass that any search has begun.
	Pass int `json:"pass"`
	// Jobs that are queued or running.
	Jobs         int     `json:"jobs"`
	SpentSeconds float64 `json:"spent_seconds" format:"double"`
	MaxSeconds   float64 `json:"max_seconds" format:"double"`
}

// Survey is a survey with its table.
type Survey struct {
	SurveySummary
	// With the defaults filled in.
	Request SurveyRequest `json:"request"`
	// Why a running survey may not go on for now.
	Error   *string     `json:"error" extensions:"x-nullable"`
	Results []SurveyRow `json:"results"`
}

// SurveyRow is what a survey has shown of one parameter set.
type SurveyRow struct {
	Params Params `json:"params"`
	// exists if a search found a graph. impossible if a complete search with no prescribed automorphism found none, or if dsrgd knew that beforehand.
	Status   Status    `json:"status"`
	Evidence *Evidence `json:"evidence" extensions:"x-nullable"`
	Reason   string    `json:"reason"`
	// The set's existence.status before the survey.
	Known    Status         `json:"known"`
	Seconds  float64        `json:"seconds" format:"double"`
	Searches []SurveySearch `json:"searches"`
}

// SurveySearch is one search for one parameter set, over all passes.
type SurveySearch struct {
	// The order of the prescribed automorphism, if there is one.
	Order *int `json:"order" extensions:"x-nullable"`
	// Whether a graph with that automorphism exists.
	Status     Status  `json:"status"`
	Graphs     int     `json:"graphs"`
	Exhaustive bool    `json:"exhaustive"`
	Seconds    float64 `json:"seconds" format:"double"`
	Passes     int     `json:"passes"`
	// The id of the latest job, which holds all that the earlier ones found. Null if none was needed, or none has started.
	Job *string `json:"job" extensions:"x-nullable"`
	// Why the search was given up.
	Error *string `json:"error" extensions:"x-nullable"`
}

// SurveyList is a page of surveys, newest first.
type SurveyList struct {
	Surveys []SurveySummary `json:"surveys"`
	// Null at the end.
	NextCursor *string `json:"next_cursor" extensions:"x-nullable"`
}

// SurveyGraph is a graph that a survey found.
type SurveyGraph struct {
	FoundGraph
	Params Params `json:"params"`
	// The id of the job that holds it.
	Job string `json:"job"`
}

// SurveyGraphs holds each isomorphism class that a survey found, in the order of its table.
type SurveyGraphs struct {
	Graphs []SurveyGraph `json:"graphs"`
}
