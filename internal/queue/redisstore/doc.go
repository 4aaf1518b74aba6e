// Package redisstore is the queue.Store that any number of processes share. It
// needs one Redis server, version 7 or later; Redis Cluster will not do.
//
// A job that can use another worker has one ticket in a stream. Claiming takes
// the first ticket, leases the job's best waiting task, and sends the job to the
// back of the stream if it can use yet another worker. Each new ticket wakes one
// idle process.
// Every change is one script in the folder lua, whose layout.lua lists the keys.
package redisstore
