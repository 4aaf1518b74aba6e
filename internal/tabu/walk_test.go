package tabu

import (
	"math"
	"slices"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/tower"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

func randomLanes(random *work.Random, n, size int) []int16 {
	values := make([]int16, n)
	for i := range values {
		values[i] = int16(random.IntN(2*size+1) - size)
	}
	return values
}

func TestKernelsEqualTheirPortableTwins(t *testing.T) {
	random := new(work.NewRandom(1))
	for range 300 {
		rows, width := rowGroup*(1+random.IntN(6)), lanes*(1+random.IntN(6))
		gradient, residual := randomLanes(random, rows*width, 200), randomLanes(random, width, 200)
		bias, until := make([]int32, 2*rows), make([]int32, 2*rows)
		for move := range bias {
			bias[move], until[move] = int32(random.IntN(5)/4*barred), int32(random.IntN(8))
		}
		got, want := make([]int32, 2*rows), make([]int32, 2*rows)
		scoreMoves(got, bias, gradient, residual, level)
		if scoreMovesPortable(want, bias, gradient, residual, level); !slices.Equal(got, want) {
			t.Fatalf("scores %v, want %v", got, want)
		}
		record, salt := got[0], uint32(random.IntN(indexMask))
		if got, want := leastKey(got, until, 3, record, salt), leastKeyPortable(got, until, 3, record, salt); got != want {
			t.Fatalf("key %d, want %d", got, want)
		}
		times, twin := int16(random.IntN(9)-4), slices.Clone(residual)
		if addRow(residual, gradient[:width], times) != addRowPortable(twin, gradient[:width], times) || !slices.Equal(residual, twin) {
			t.Fatalf("adding %d rows gives %v, want %v", times, residual, twin)
		}
	}
}

// plainResidual multiplies the whole matrix out.
func plainResidual(p digraph.Params, l *tower.Level, values []int, e int) int {
	rows, u := l.Rows(values), l.Unknowns[e]
	square, out, in := 0, -p.K, -p.K*l.Size[u.To]
	for via := range rows {
		square, out, in = square+rows[u.From][via]*rows[via][u.To], out+rows[u.From][via], in+l.Size[via]*rows[via][u.To]
	}
	if square += (p.Mu-p.Lambda)*values[e] - p.Mu*l.Size[u.To]; u.From == u.To {
		square -= p.T - p.Mu
	}
	return tuning.scale*square - centre(p)*(out*l.Size[u.To]+in)
}

func TestTableStaysTrueAndScoresEveryMove(t *testing.T) {
	var w Walk
	slice := &work.Slice{Budget: work.Second}
	for _, job := range fixture.Jobs(t, "group_*") {
		levels := tower.New(job.Params.V, job.Generators, 0)
		for number := range levels.Height() {
			l := levels.Level(number)
			if !Fits(job.Params, l) {
				continue
			}
			w.Load(slice, job.Params, l, Known{}, 1)
			w.Run(slice, 30)
			for e := range l.Unknowns {
				if want := plainResidual(job.Params, l, w.values, e); int(w.residual[e]) != want {
					t.Fatalf("%s, level %d: residual %d is %d, want %d", job.Name, number, e, w.residual[e], want)
				}
			}
			w.score()
			for move, score := range slices.Clone(w.scores) {
				if unknown, by, before := move%w.rows, 1-move/w.rows*2, w.cost; w.bias[move] == 0 {
					if w.move(unknown, by); int(score) != level+w.cost-before {
						t.Fatalf("%s, level %d: move %d is scored %d, but changes the cost by %d", job.Name, number, move, score-level, w.cost-before)
					}
					w.move(unknown, -by)
				}
			}
		}
	}
}

func TestWalkFindsGraphsWithAKnownMatrix(t *testing.T) {
	job := fixture.Load(t, "group_42-12-9-4-3_order21")
	flat, slice := tower.Flat(job.Params.V, job.Generators), &work.Slice{Budget: work.Second}
	var w Walk
	var known Known
	for seed := range uint64(4) {
		w.Load(slice, job.Params, flat.Level(1), known, seed)
		_, solved := w.Run(slice, math.MaxInt)
		g := flat.Level(1).Graph(w.Matrix())
		top := flat.Level(0).Matrix(g)
		if !solved || !verify.Graph(g, job.Params).Valid() || seed > 0 && !slices.Equal(top, known.Values) {
			t.Fatalf("seed %d: solved %v, with the matrix %v after %v", seed, solved, top, known.Values)
		}
		known = Known{flat.Level(0), top}
	}
}

func BenchmarkScoreMoves(b *testing.B) {
	const rows, width = 96, 112
	random := new(work.NewRandom(1))
	gradient, residual, scores, bias := randomLanes(random, rows*width, 20), randomLanes(random, width, 20), make([]int32, 2*rows), make([]int32, 2*rows)
	for name, kernel := range map[string]func(scores, bias []int32, gradient, residual []int16, cost int32){"fastest": scoreMoves, "portable": scoreMovesPortable} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				kernel(scores, bias, gradient, residual, level)
			}
		})
	}
}
