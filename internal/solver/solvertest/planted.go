package solvertest

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit/derive"
	"dsrgd/internal/perm"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/tower"
	"dsrgd/results"
)

// Planted returns orbit matrices that have a graph: those of the stored graphs without twins,
// with at most one of each order of subgroup for each. The ones of composite order have their Group.
func Planted(tb testing.TB) (jobs []fixture.Job) {
	const largestGroup = 400
	var labeller canon.Labeller
	all := results.All()
	for _, p := range slices.SortedFunc(maps.Keys(all), func(a, b digraph.Params) int {
		return slices.Compare([]int{a.V, a.K, a.T, a.Lambda}, []int{b.V, b.K, b.T, b.Lambda})
	}) {
		g := all[p].Parse()
		aut, err := labeller.Label(tb.Context(), g, nil)
		if err != nil {
			tb.Fatal(err)
		}
		if p.T == p.Mu || p.T == p.Lambda+1 || aut.Order.Cmp(big.NewInt(largestGroup)) > 0 {
			continue
		}
		var options derive.Options
		for order := 4; order <= int(aut.Order.Int64()); order++ {
			if !perm.IsPrime(order) {
				options.Orders = append(options.Orders, order)
			}
		}
		derived, err := derive.With(tb.Context(), &labeller, g, aut, options)
		if err != nil {
			tb.Fatal(err)
		}
		taken := map[int64]bool{}
		for _, d := range derived.Matrices {
			if order := perm.NewGroup(p.V, d.Matrix.Generators()).Order().Int64(); !taken[order] {
				taken[order] = true
				jobs = append(jobs, fixture.Job{Name: fmt.Sprintf("%v order %d", p, order), Params: p, Matrix: d.Matrix, Generators: d.Matrix.Generators()})
			}
		}
	}
	return jobs
}

// Orbitals is the number of unknowns of a job's group.
func Orbitals(job fixture.Job) int { return tower.Flat(job.Params.V, job.Generators).Orbitals() }
