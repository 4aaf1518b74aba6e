// Package sweep searches from the parameters alone, under the groups of package catalog.
//
// Each action of each group has a rank, which says how unlikely it is to repay a try. The
// sweep goes through them in waves, each of which admits worse ranks than the last, and
// gives the actions of earlier waves more tries or longer ones. So no action waits to be
// drawn. Several such plans share the time: for graphs that the group preserves, for smaller
// ones that twins enlarge, and for switching classes. The sweep proves nothing, and so never ends.
package sweep
