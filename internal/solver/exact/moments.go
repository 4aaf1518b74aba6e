package exact

// momentRule gives the moment of a block, the sum of its positions modulo p, as
// a combination of the moments of blocks that come before it.
type momentRule struct {
	determined bool
	blocks     []int
	factors    []int
}

// momentRules solves, for the blocks in this order, the conditions on the matrix
// D of moments. Anchored blocks have moment 0. For odd p, the derivative of the
// DSRG equation at x = 1 is QD + DQ + (μ−λ)D = 0, where Q holds the blocks' sizes.
func (e *arcEngine) momentRules(order []int) []momentRule {
	n, p := e.n, e.prime
	rules := make([]momentRule, len(order))
	var unknowns []int
	column := make([]int, len(order))
	for _, block := range order {
		column[block] = -1
		if e.anchored[block] {
			rules[block].determined = true
		} else if e.partial(block) {
			column[block] = len(unknowns)
			unknowns = append(unknowns, block)
		}
	}
	if p == 2 || len(order) > tuning.maxLiftedBlocks {
		return rules
	}
	row := make([]int, len(unknowns))
	add := func(block, factor int) {
		if column[block] >= 0 {
			row[column[block]] += factor
		}
	}
	for entry := range order {
		i, j := entry/n, entry%n
		clear(row)
		add(entry, e.params.Mu-e.params.Lambda)
		for k := range n {
			add(k*n+j, e.size[i*n+k])
			add(i*n+k, e.size[k*n+j])
		}
		for last := len(row) - 1; last >= 0; last-- {
			lead, rule := mod(row[last], p), &rules[unknowns[last]]
			e.work += 4
			if lead == 0 {
				continue
			}
			if rule.determined {
				for at, block := range rule.blocks {
					row[column[block]] += lead * rule.factors[at]
				}
				e.work += len(rule.blocks)
				continue
			}
			rule.determined = true
			for at, factor := range row[:last] {
				if factor %= p; factor != 0 {
					rule.blocks = append(rule.blocks, unknowns[at])
					rule.factors = append(rule.factors, mod(-factor*e.inverse[lead], p))
				}
			}
			e.work += 10 * last
			break
		}
	}
	return rules
}

// required is the moment that the rule demands, or −1 if it leaves it free.
func (r *momentRule) required(moments []int, prime int) int {
	if !r.determined {
		return -1
	}
	sum := 0
	for at, block := range r.blocks {
		sum += r.factors[at] * moments[block]
	}
	return sum % prime
}
