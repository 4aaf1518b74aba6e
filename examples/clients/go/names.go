package main

// Programs use these generated names, and a new enum in the description could change them.
var (
	_ = []JobStopReason{Exhausted, MaxGraphs, MaxSeconds, ResetsSpent}
	_ = []ListJobsParamsState{Queued, Running, Finished, Cancelled, Failed}
)
