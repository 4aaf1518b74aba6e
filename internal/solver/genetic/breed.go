package genetic

import "dsrgd/internal/work"

// mutationTries bounds the search for a mutant that is not in the population,
// as there may be none.
const mutationTries = 16

// tryWork is the effort of drawing a mutant and looking it up.
const tryWork work.Work = 30

// tournament lets the better two of the four individuals from place first breed,
// and their children replace the other two. It returns a child that is a DSRG, or nil.
//
// The paper mutates a parent that equals the other. That cannot happen here,
// because a child that would be a duplicate is dropped.
func (r *run) tournament(first int) *individual {
	r.rankFour(first)
	parents := [2]*individual{r.members[first], r.members[first+1]}
	for _, parent := range parents {
		if !parent.scored {
			r.work += r.score(parent)
		}
	}
	var crossed []int
	if r.chance(r.settings.CrossoverProbability) {
		crossed = r.choose(r.crossable, r.settings.CrossoverGenes)
	}
	for n, parent := range parents {
		child := r.spare
		r.crossover(child, parent, parents[1-n], crossed)
		if !r.makeDistinct(child) {
			continue
		}
		r.work += r.scoreChild(child, parent)
		r.admit(first+2+n, child)
		if child.shortfall == 0 {
			return child
		}
	}
	return nil
}

func (r *run) chance(probability float64) bool {
	return probability == 1 || float64(r.rng.Uint64()>>11) < probability*(1<<53)
}

// choose moves n random items, or all if there are fewer, to the front and returns them.
func (r *run) choose(items []int, n int) []int {
	n = min(n, len(items))
	for i := range n {
		j := i + r.rng.IntN(len(items)-i)
		items[i], items[j] = items[j], items[i]
	}
	return items[:n]
}

// crossover gives the child the crossed genes of other and the rest of parent.
// Each gene comes with the shortfall that it had there, to guide the mutation.
func (r *run) crossover(child, parent, other *individual, crossed []int) {
	copy(child.genes, parent.genes)
	copy(child.geneShortfall, parent.geneShortfall)
	child.hash = parent.hash
	for _, i := range crossed {
		r.setGene(child, i, r.Row(other.genes, i))
		child.geneShortfall[i] = other.geneShortfall[i]
	}
}

func (r *run) setGene(x *individual, i int, gene []uint64) {
	for w, word := range gene {
		at := i*r.Words + w
		x.hash += hashWord(at, word) - hashWord(at, x.genes[at])
		x.genes[at] = word
	}
}

// makeDistinct mutates the child, if chance wills, and reports whether it then
// differs from every member of the population.
func (r *run) makeDistinct(child *individual) bool {
	r.work += tryWork
	if !r.chance(r.settings.MutationProbability) {
		return !r.contains(child)
	}
	for range mutationTries {
		i := r.weakGene(child)
		gene := r.Row(child.genes, i)
		for w, word := range gene {
			r.savedGene[w] = word
			child.hash -= hashWord(i*r.Words+w, word)
		}
		for _, j := range r.choose(r.mutable[i], r.settings.MutationBits) {
			r.Redraw(child.genes, i, j, &r.rng)
			r.work += work.Work(4 + 2*r.Prime)
		}
		for w, word := range gene {
			child.hash += hashWord(i*r.Words+w, word)
		}
		r.work += tryWork
		if !r.contains(child) {
			return true
		}
		r.setGene(child, i, r.savedGene)
	}
	return false
}

// weakGene draws two free genes and returns the one with the greater shortfall.
func (r *run) weakGene(x *individual) int {
	first, draw := work.Below(r.rng.Uint64(), len(r.crossable))
	second, _ := work.Below(draw, len(r.crossable))
	a, b := r.crossable[first], r.crossable[second]
	weaker := int(x.geneShortfall[a]-x.geneShortfall[b]) >> 63
	return a ^ (a^b)&weaker
}
