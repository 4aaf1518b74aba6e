// Package survey searches many parameter sets with ordinary jobs, in passes of growing length.
//
// A survey is a queue.Ledger with a row for each search, and any process can drive it. The
// driver writes a job's id into its row before it submits the job, so a kill at any point
// loses nothing and doubles nothing. A later pass continues the earlier pass's job.
package survey
