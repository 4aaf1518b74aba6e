// Package work holds what lets a long search run in short, repeatable turns: a
// measure of effort that needs no clock, the Slice that bounds one turn, a random
// generator, and the codec of the state that passes from one turn to the next.
package work
