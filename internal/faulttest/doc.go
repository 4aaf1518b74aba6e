// Package faulttest holds only tests. They prove the promises of docs/operations.md
// by killing, freezing and starving real dsrgd and redis-server processes on Linux.
//
// The long form has 500 kills on each store, 200 rollbacks of Redis, and outages of 30 seconds:
//
//	DSRGD_TEST_LONG=1 go test -count=1 -timeout 0 -v ./internal/faulttest
package faulttest
