package generate

import "dsrgd/internal/work"

// verdict compares a reordering of a matrix with the matrix as it stands.
type verdict int

const (
	smaller verdict = iota
	equal
	greater
)

// canonicityTest looks for a reordering of orbits that makes a matrix lexicographically
// greater, read line by line. It reads lower bounds, so one that beats a partial
// matrix beats each of its completions.
//
// The lines before l divide the positions into cells, which are the same for
// every reordering that has drawn level so far. The next row can be that of any
// orbit in the first cell, and is greatest when sorted inside each cell.
type canonicityTest struct {
	*bounds
	// depth is the first line that is not known.
	depth line
	// orders[l] lists the orbits of the reordering that is tried, before line l.
	orders [][]int16
	// ends[l][x] is the end of the cell of position x, before line l.
	ends [][]int16
	// parent is a union-find forest of the orbits that a symmetry exchanges.
	parent []int16
	limit  work.Work
}

func newCanonicityTest(b *bounds) *canonicityTest {
	return &canonicityTest{bounds: b, parent: make([]int16, b.size)}
}

// fails reports whether it found a reordering that is greater on the lines before
// depth. Giving up after so much work is safe: it only keeps a duplicate.
func (r *canonicityTest) fails(depth line, effort work.Work) bool {
	r.depth, r.limit = depth, r.work+effort
	r.findCells()
	for x := range r.parent {
		r.parent[x] = int16(x)
	}
	// From the last row up, so that every symmetry found fixes the orbits before
	// the current one, and stands for a subtree that has been searched.
	for first := (depth - 1).orbit(); first >= 0 && r.work < r.limit; first-- {
		row := line(2 * first)
		for x := range r.orders[row] {
			r.orders[row][x] = int16(x)
		}
		for x := first + 1; x < int(r.ends[row][first]) && r.work < r.limit; x++ {
			if r.root(int16(x)) != int16(x) {
				continue
			}
			switch r.try(row, x) {
			case greater:
				return true
			case equal:
				r.merge(r.orders[depth])
			}
		}
		if r.compare(row, first) == greater || row+1 < depth && r.compare(row+1, first) == greater {
			return true
		}
	}
	return false
}

func (r *canonicityTest) findCells() {
	for len(r.ends) <= int(r.depth) {
		r.orders, r.ends = append(r.orders, make([]int16, r.size)), append(r.ends, make([]int16, r.size))
	}
	for x, end := r.size-1, r.size; x >= 0; x-- {
		if r.kinds[x] != r.kinds[end-1] {
			end = x + 1
		}
		r.ends[0][x] = int16(end)
	}
	for l := range r.depth {
		values, before, after := r.along(l, l.orbit()), r.ends[l], r.ends[l+1]
		for x, end := r.size-1, r.size; x > l.orbit(); x-- {
			if int(before[x]) == x+1 || values[x] != values[x+1] {
				end = x + 1
			}
			after[x] = int16(end)
		}
		after[l.orbit()] = int16(l.orbit() + 1)
	}
	r.work += work.Work(int(r.depth) * r.size)
}

func (r *canonicityTest) root(x int16) int16 {
	for r.parent[x] != x {
		r.parent[x] = r.parent[r.parent[x]]
		x = r.parent[x]
	}
	return x
}

func (r *canonicityTest) merge(symmetry []int16) {
	for x, image := range symmetry {
		a, b := r.root(int16(x)), r.root(image)
		r.parent[max(a, b)] = min(a, b)
	}
}

// try searches the reorderings that take line l from the orbit at position pick.
// It stops at the first that is not smaller.
func (r *canonicityTest) try(l line, pick int) verdict {
	if v := r.compare(l, pick); v != equal || l+1 == r.depth {
		return v
	}
	l++
	for x := l.orbit(); x < int(r.ends[l][l.orbit()]) && r.work < r.limit; x++ {
		if v := r.try(l, x); v != smaller {
			return v
		}
	}
	return smaller
}

// compare takes line l from the orbit at position pick, sorts it inside the cells
// into orders[l+1], and compares it with line l as it stands.
func (r *canonicityTest) compare(l line, pick int) verdict {
	first := l.orbit()
	order := r.orders[l+1]
	copy(order, r.orders[l])
	order[first], order[pick] = order[pick], order[first]
	values, standing := r.along(l, int(order[first])), r.along(l, first)
	r.work += work.Work(20 + 2*r.size)
	for x, orbit := range order[:first+1] {
		if values[orbit] != standing[x] {
			return outcome(values[orbit] > standing[x])
		}
	}
	cells, runs := r.ends[l], r.ends[l+1]
	for x := first + 1; x < r.size; x = int(runs[x]) {
		next := x
		for y := x; y < int(cells[x]); y++ {
			if value := values[order[y]]; value > standing[x] {
				return greater
			} else if value == standing[x] {
				order[next], order[y] = order[y], order[next]
				next++
			}
		}
		if next != int(runs[x]) {
			return outcome(next > int(runs[x]))
		}
	}
	return equal
}

func outcome(wins bool) verdict {
	if wins {
		return greater
	}
	return smaller
}
