package wire

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"dsrgd/api"
	"dsrgd/internal/format"
	"dsrgd/internal/perm"
	"dsrgd/internal/perm/structure"
	"dsrgd/internal/work"
)

func abstractGroup(order, name string) api.AutomorphismGroup {
	return api.AutomorphismGroup{Order: order, Structure: Nullable(name)}
}

// NameGroup describes a permutation group of known order up to isomorphism.
func NameGroup(ctx context.Context, degree int, generators []perm.Perm, order *big.Int) api.AutomorphismGroup {
	name, _ := structure.Name(ctx, degree, generators, order)
	return abstractGroup(order.String(), name)
}

// PermutationGroup describes a permutation group of known order with its action.
func PermutationGroup(ctx context.Context, degree int, generators []perm.Perm, order *big.Int) api.PermutationGroup {
	group := api.PermutationGroup{
		AutomorphismGroup: NameGroup(ctx, degree, generators, order),
		Generators:        make(api.Rows, len(generators)),
		Cycles:            format.Cycles(generators),
		Orbits:            perm.Orbits(degree, generators),
	}
	for i, generator := range generators {
		group.Generators[i] = generator
	}
	return group
}

// Tabulate adds up the rows that have the same order and structure. It reorders them.
func Tabulate(rows []api.GroupCount) []api.GroupCount {
	sortGroups(rows)
	table := []api.GroupCount{}
	for _, row := range rows {
		if len(table) == 0 || compareGroups(table[len(table)-1], row) != 0 {
			table = append(table, row)
		} else {
			table[len(table)-1].Count += row.Count
		}
	}
	return table
}

// sortGroups puts the largest group first, as the paper's tables do.
func sortGroups(rows []api.GroupCount) { slices.SortFunc(rows, compareGroups) }

func compareGroups(a, b api.GroupCount) int {
	return cmp.Or(cmp.Compare(len(b.Order), len(a.Order)), cmp.Compare(b.Order, a.Order), cmp.Compare(Structure(a.AutomorphismGroup), Structure(b.AutomorphismGroup)))
}

// Structure is the group's name, or "?" where it is unknown.
func Structure(g api.AutomorphismGroup) string {
	if g.Structure == nil {
		return "?"
	}
	return *g.Structure
}

// PrescribedGroup describes the group under which a graph was found.
func PrescribedGroup(ctx context.Context, degree int, g work.Group) (*api.PermutationGroup, error) {
	chain, err := perm.NewGroupContext(ctx, degree, g.Generators)
	if err != nil {
		return nil, err
	}
	group := PermutationGroup(ctx, degree, g.Generators, chain.Order())
	if group.Structure == nil {
		group.Structure = Nullable(g.Name)
	}
	return &group, ctx.Err()
}
