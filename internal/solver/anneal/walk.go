package anneal

// walk moves on from the current solution for one turn, and emits those it meets.
func (r *run) walk(t *tactic) {
	twins, start := t.possible.twins(r.Layout, r.solution)
	s := newLandscape(r.params, r.Layout, twins, start, r.rng)
	r.spend(s.buildWork() + 4*s.passWork())
	if len(s.free) == 0 {
		r.spend(r.turnWork)
		return
	}
	stiffness := s.stiffness()
	for more := true; more; more = r.spend(0) {
		from := s.hash
		if !r.roam(s, tuning.patience, stiffness/t.inverseTemperature) && !r.roam(s, tuning.quenchSweeps, stiffness/tuning.quenchInverseTemperature) {
			return
		}
		if s.hash != from {
			r.emit(t, s)
			r.adopt()
		}
	}
}

// roam moves at one temperature for up to so many sweeps, and reports whether it
// stands at a solution. It stops at the first other than the one that it left.
func (r *run) roam(s *landscape, sweeps, temperature int) bool {
	from := s.hash
	for left := sweeps * s.moves(); left > 0; {
		count := s.metropolis(left, temperature, &r.random)
		r.count(count)
		if left -= count.tried; s.energy == 0 && s.hash != from || !r.slice.Spend(0) {
			break
		}
	}
	return s.energy == 0
}
