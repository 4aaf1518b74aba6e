// Package tabu searches for the orbit matrices of one level of a tower. On the last level
// they are the graphs that the group preserves.
//
// The cost is the sum of the squared errors in the equations, one for each unknown. A step
// raises or lowers the unknown that gives the least cost, even if that is a rise, and may
// not be undone for the next few.
package tabu
