package seek

import (
	"slices"

	"dsrgd/internal/catalog"
	"dsrgd/internal/perm"
)

// classed is an action that permutes some classes of equal size.
type classed struct {
	gens  []perm.Perm
	class []int
}

// drawClassed draws an action on classes of a size that takes each to one with the same share. Equal shares
// must be adjacent. It returns false if the orbits that it drew cannot be completed.
func (s *Searcher) drawClassed(group *catalog.Group, shares []int, size int) (c classed, ok bool) {
	var spaces []int
	for first := 0; first < len(shares); {
		alike := 1
		for first+alike < len(shares) && shares[first+alike] == shares[first] {
			alike++
		}
		above := s.drawSpace(group, alike, 1)
		count, onClasses := group.Length(above), group.Generators([]int{above})
		for left, tries := count*size, 0; left > 0; tries++ {
			space := s.drawSpace(group, left, count)
			if tries == 4*size {
				return c, false
			}
			if labels := s.projection(group.Generators([]int{space}), onClasses); labels != nil {
				spaces, left = append(spaces, space), left-len(labels)
				for _, label := range labels {
					c.class = append(c.class, first+label)
				}
			}
		}
		first += count
	}
	if group.Character(spaces).MostFixed == len(c.class) {
		return c, false
	}
	c.gens = group.Generators(spaces)
	return c, true
}

// projection draws a map from one transitive action onto another that commutes with the group, or gives nil if there is none.
func (s *Searcher) projection(from, onto []perm.Perm) []int {
	s.slice.Spend(2000)
	count, start := len(onto[0]), s.random.IntN(len(onto[0]))
	for i := range count {
		image, queue, ok := slices.Repeat([]int{none}, len(from[0])), []int{0}, true
		image[0] = (start + i) % count
		for ; ok && len(queue) > 0; queue = queue[1:] {
			for n, gen := range from {
				x, y := gen[queue[0]], onto[n][image[queue[0]]]
				if image[x] == none {
					image[x], queue = y, append(queue, x)
				}
				ok = ok && image[x] == y
			}
		}
		if ok {
			return image
		}
	}
	return nil
}
