package orbital

import "dsrgd/internal/work"

// maxTableOrbitals is the most orbitals that a table is used for. It then takes
// about 2 MB.
const maxTableOrbitals = 1 << indexBits

// table scores all flips at once. The equations are quadratic, so the change that
// an orbital makes to the residuals is linear in the other unknowns, and can be
// kept up to date.
type table struct {
	*candidate
	// effects has a row for each orbital: the residuals with it, less those without.
	effects []int16
	// links lists, orbital by orbital, the cells of effects that it adds 1 to.
	links     []uint32
	linkStart []int32
	cursor    []int32
	scores    []int32
}

// reset binds the table to a candidate that has no arcs.
func (t *table) reset(c *candidate) work.Work {
	t.candidate = c
	width := len(c.residual)
	t.effects = zeroed(t.effects, len(c.sign)*width)
	t.scores = zeroed(t.scores, len(c.sign))
	for orbital := range c.count {
		row := t.effects[orbital*width:]
		row[orbital] = int16(c.params.Mu - c.params.Lambda)
		if c.countsDegrees() {
			equation, valency := c.degreeTerm(orbital)
			row[equation] = int16(valency)
		}
	}
	t.link()
	return work.Work(1000 + (5+c.count/64)*c.parts()*c.degree + len(t.effects)/16)
}

// link visits each path x → z → y under each equation, first to count the links
// and then to store them.
func (t *table) link() {
	count, degree, width, label := int32(t.count), t.degree, len(t.residual), t.label
	t.cursor = zeroed(t.cursor, t.parts())
	cursor := t.cursor
	for part := range t.parts() {
		x, y := t.first(part)
		for z, first := range label[x*degree : (x+1)*degree] {
			if second := label[z*degree+y]; first != second && max(first, second) < count {
				cursor[first]++
				cursor[second]++
			}
		}
	}
	t.linkStart = zeroed(t.linkStart, t.count+1)
	for orbital := range t.count {
		t.linkStart[orbital+1] = t.linkStart[orbital] + cursor[orbital]
	}
	copy(cursor, t.linkStart[:count])
	t.links = zeroed(t.links, int(t.linkStart[count]))
	links := t.links
	for part := range t.parts() {
		x, y := t.first(part)
		for z, first := range label[x*degree : (x+1)*degree] {
			switch second := label[z*degree+y]; {
			case max(first, second) >= count:
			case first == second:
				t.effects[int(first)*width+part]++
			default:
				links[cursor[first]] = uint32(int(second)*width + part)
				links[cursor[second]] = uint32(int(first)*width + part)
				cursor[first]++
				cursor[second]++
			}
		}
	}
}

func (t *table) assign(chosen []bool) (effort work.Work) {
	each, _ := t.work()
	for orbital, wanted := range chosen {
		if t.has(orbital) != wanted {
			t.flip(orbital)
			effort += each
		}
	}
	return effort
}

func (t *table) flip(orbital int) {
	sign, width, effects := t.sign[orbital], len(t.residual), t.effects
	t.cost = addRow(t.residual, effects[orbital*width:][:width], sign)
	for _, cell := range t.links[t.linkStart[orbital]:t.linkStart[orbital+1]] {
		effects[cell] += sign
	}
	t.toggle(orbital)
}

func (t *table) choose(random *work.Random, tabu *tabuList) int {
	scoreFlips(t.scores, t.effects, t.residual, t.sign)
	salt := uint32(random.Uint64()) & indexMask
	key := leastKey(t.scores, tabu.until, tabu.now, tabu.record, salt)
	if key == noKey {
		return int(salt) % t.count
	}
	return int(key&indexMask ^ salt)
}

func (t *table) work() (flip, choice work.Work) {
	return work.Work(20 + t.degree), work.Work(30 + len(t.effects)/40)
}
