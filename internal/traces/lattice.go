package traces

// lattice is a triangular basis of the integer vectors that some generators span together with the
// multiples of a modulus. Row j is 0 before place j, where it has a divisor of the modulus.
type lattice struct {
	modulus int
	rows    [][]int
	// steps counts the entries that have been rewritten.
	steps int
}

func newLattice(width, modulus int) *lattice {
	l := &lattice{modulus: modulus, rows: make([][]int, width)}
	entries := make([]int, width*width)
	for j := range l.rows {
		l.rows[j] = entries[j*width:][:width]
		l.rows[j][j] = modulus
	}
	return l
}

// add takes a generator in, by Euclid's algorithm on each place in turn. It uses the vector up.
func (l *lattice) add(vector []int) {
	for j, row := range l.rows {
		for vector[j] = mod(vector[j], l.modulus); vector[j] != 0; {
			if l.subtract(vector, j); vector[j] != 0 {
				for i := j; i < len(row); i++ {
					row[i], vector[i] = vector[i]%l.modulus, row[i]
				}
			}
		}
	}
}

// subtract leaves at place j of a vector, which must not be negative, the remainder by row j.
func (l *lattice) subtract(vector []int, j int) {
	row := l.rows[j]
	if times := vector[j] / row[j]; times != 0 {
		for i := j; i < len(row); i++ {
			vector[i] -= times * row[i]
		}
		l.steps += len(row) - j
	}
}

// clear makes the first places of a vector 0 by adding vectors of the lattice, if that can be done.
func (l *lattice) clear(vector []int, places int) bool {
	for j := range places {
		vector[j] = mod(vector[j], l.modulus)
		if l.subtract(vector, j); vector[j] != 0 {
			return false
		}
	}
	return true
}

func mod(a, n int) int {
	if a %= n; a < 0 {
		return a + n
	}
	return a
}
