package tabu

import (
	"math"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

// Walk is a tabu search for the matrices of one level. The zero value is ready for
// Load, and reuses its memory.
type Walk struct {
	table
	random work.Random
	// until bars a move until a later step, unless it would bring the cost below the
	// record since the last restart.
	until       []int32
	now, record int32
	least       int
}

// Known is a matrix of a coarser level. The zero value says that none is known.
type Known struct {
	Level  *tower.Level
	Values []int
}

// Fits reports whether a walk can take a level: its table must be small, and its errors fit 16 bits.
func Fits(p digraph.Params, l *tower.Level) bool {
	return len(l.Unknowns) <= MaxUnknowns && tuning.scale*(p.V+p.K)*slices.Max(l.Size) <= math.MaxInt16
}

// Load turns to a level that Fits. If known is given, the matrices
// sought add up to it.
func (w *Walk) Load(slice *work.Slice, p digraph.Params, l *tower.Level, known Known, seed uint64) {
	w.random, w.least = work.NewRandom(seed), math.MaxInt
	slice.Spend(w.reset(p, l, known))
	w.Restart(slice)
}

// LeastCost is the least sum of squared errors that the walk has met since Load.
func (w *Walk) LeastCost() int { return w.least }

// Matrix is the matrix at which the walk stands. It changes with the next step.
func (w *Walk) Matrix() []int { return w.values }

// Restart moves to the matrix of a random graph with about the right degrees.
func (w *Walk) Restart(slice *work.Slice) {
	l, moves := w.level, 0
	for n := range l.Unknowns {
		wanted, arcs, places := 0, w.params.K, w.params.V
		if known := w.known; known.Level != nil {
			block := known.Level.Holding(l, n)
			arcs, places = known.Values[block], known.Level.Size[known.Level.Unknowns[block].To]
		}
		for range w.most[n] / w.stride[n] {
			if w.random.IntN(places) < arcs {
				wanted += w.stride[n]
			}
		}
		if wanted != w.values[n] {
			w.move(n, (wanted-w.values[n])/w.stride[n])
			moves++
		}
	}
	slice.Spend(work.Work(30*len(l.Unknowns)) + work.Work(moves)*w.moveWork())
	w.until, w.now, w.record = append(w.until[:0], make([]int32, len(w.scores))...), 0, math.MaxInt32
}

// Run goes on until it reaches a solution, has taken so many steps, or the slice ends.
func (w *Walk) Run(slice *work.Slice, steps int) (taken int, solved bool) {
	count, each := len(w.values), w.moveWork()+w.scoreWork()
	tenures := min(count, 128)/16 + tuning.tenures
	for more := true; more && !solved; more = slice.Spend(each) && taken < steps {
		if int(w.now) >= max(tuning.restartSteps, count*count/8) {
			w.Restart(slice)
		}
		// A random start may be a solution itself.
		if w.now > 0 || w.cost > 0 {
			w.score()
			salt := uint32(w.random.Uint64()) & indexMask
			move := int(leastKey(w.scores, w.until, w.now, int32(min(int(w.record)-w.cost+level, level)), salt)&indexMask ^ salt)
			if move >= len(w.scores) || w.bias[move] == barred {
				move = w.anyMove()
			}
			if move >= 0 {
				unknown, by := move%w.rows, 1-move/w.rows*2
				w.move(unknown, by)
				w.until[(move+w.rows)%len(w.scores)] = w.now + int32(1+tuning.leastTenure+w.random.IntN(tenures))
			}
		}
		w.now++
		taken++
		if w.cost < w.least && w.level.Cells == w.params.V {
			w.measure(slice)
		}
		w.record, w.least, solved = int32(min(int(w.record), w.cost)), min(w.least, w.cost), w.cost == 0 && w.solved()
	}
	slice.Evaluations += int64(taken)
	return taken, solved
}

// measure reports the paper's fitness of a graph with the right degrees. With others it
// could pass that of a DSRG.
func (w *Walk) measure(slice *work.Slice) {
	unknowns := w.level.Unknowns
	if slices.ContainsFunc(w.residual[len(unknowns):], func(r int16) bool { return r != 0 }) {
		return
	}
	missing := 0
	for e := range unknowns {
		missing -= unknowns[e].Arcs * int(min(w.residual[e], 0))
	}
	slice.BestFitness = max(slice.BestFitness, w.params.MaxFitness()-int64(missing/tuning.scale))
	slice.Spend(work.Work(2 * len(unknowns)))
}

// solved does not rest on the cost, which could overflow.
func (w *Walk) solved() bool {
	return !slices.ContainsFunc(w.residual, func(r int16) bool { return r != 0 })
}

// anyMove returns a random move that keeps its unknown in range, or −1.
func (w *Walk) anyMove() int {
	start := w.random.IntN(len(w.bias))
	if i := slices.Index(w.bias[start:], 0); i >= 0 {
		return start + i
	}
	return slices.Index(w.bias, 0)
}
