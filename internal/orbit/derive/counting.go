package derive

import (
	"math/big"
	"slices"

	"dsrgd/internal/perm"
)

// counter collects the conjugacy classes of all elements of a group.
type counter struct {
	*deriver
	symmetric
	// missing is the number of elements outside the classes found.
	missing *big.Int
	seen    map[pairID]bool
	guesses map[uint64]guess
	classes []class
}

type class struct {
	element     perm.Perm
	centraliser *perm.Sampler
}

// guess tracks the elements with one fingerprint: how many labellings in a row
// showed an old class, and how many elements have been passed over since the last.
type guess struct{ misses, skipped int }

const maxSkipped = 24

// byCounting finds classes at random until their sizes add up to the order of the
// group, which proves that none is missing. It draws from the centraliser of each
// class in turn: in that walk, Burnside's process, small classes come up as often
// as large ones.
func (d *deriver) byCounting(s symmetric, wanted []int) ([]perm.Perm, error) {
	if len(wanted) == 0 {
		return nil, nil
	}
	degree := s.graph.Order()
	c := &counter{
		deriver: d, symmetric: s,
		missing: new(big.Int).Sub(s.order, big.NewInt(1)),
		seen:    map[pairID]bool{}, guesses: map[uint64]guess{},
		classes: []class{{perm.Identity(degree), perm.NewSampler(degree, s.gens)}},
	}
	for turn := 0; c.missing.Sign() != 0 && !d.spent(countingShare); turn++ {
		if err := c.visit(c.classes[turn%len(c.classes)].centraliser.Next()); err != nil {
			return nil, err
		}
	}
	var found []perm.Perm
	for _, class := range c.classes {
		if slices.Contains(wanted, class.element.PrimeOrder()) {
			found = append(found, class.element)
		}
	}
	if c.missing.Sign() != 0 {
		found = append(found, c.powers(wanted)...)
	}
	return found, nil
}

// powers makes the most of an unfinished count, in which few classes may have
// prime order: it returns such powers of them all, one for each fingerprint.
func (c *counter) powers(wanted []int) []perm.Perm {
	var found []perm.Perm
	seen := map[uint64]bool{}
	for _, class := range c.classes {
		for _, p := range wanted {
			if x := class.element.PowerOfOrder(p); x != nil {
				if fingerprint := c.fingerprint(x); !seen[fingerprint] {
					seen[fingerprint] = true
					found = append(found, x)
				}
			}
		}
		c.work += int64(30 * len(wanted) * len(class.element))
	}
	return found
}

// visit adds the class of x if it is new. To save labellings it passes over more
// and more of the elements that look like old ones, which can only delay the end.
func (c *counter) visit(x perm.Perm) error {
	c.work += int64(70 * len(x))
	if x.IsIdentity() {
		return nil
	}
	fingerprint := c.fingerprint(x)
	g := c.guesses[fingerprint]
	if g.skipped < min(g.misses*g.misses, maxSkipped) {
		c.guesses[fingerprint] = guess{g.misses, g.skipped + 1}
		return c.ctx.Err()
	}
	c.guesses[fingerprint] = guess{misses: g.misses + 1}
	id, centraliser, err := c.labelPair(c.symmetric, x, nil)
	if err != nil || c.seen[id] {
		return err
	}
	c.seen[id] = true
	c.guesses[fingerprint] = guess{misses: 1}
	c.missing.Sub(c.missing, new(big.Int).Quo(c.order, centraliser.Order))
	c.classes = append(c.classes, class{x, perm.NewSampler(len(x), centraliser.Generators)})
	c.work += int64(20 * len(x) * len(centraliser.Generators))
	return nil
}

// fingerprint is equal for conjugate elements. It hashes, for each cycle, the
// arcs from one vertex to the others in turn.
func (c *counter) fingerprint(x perm.Perm) uint64 {
	const odd = 0x9e3779b97f4a7c15
	var sum uint64
	for _, cycle := range x.Cycles() {
		hash := uint64(c.colour(cycle[0]) + 1)
		for _, y := range cycle {
			hash *= odd
			hash ^= hash >> 29
			if c.graph.Has(cycle[0], y) {
				hash++
			}
		}
		sum += hash * hash
	}
	return sum
}
