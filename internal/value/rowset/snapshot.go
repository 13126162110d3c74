package rowset

// A Snapshot is a Set at one moment.
type Snapshot struct {
	set          *Set
	count, clock int32
	live         int
}

// Snapshot gives r as it is now.
func (r *Set) Snapshot() Snapshot { return Snapshot{r, r.count, r.clock, r.live} }

// Restore undoes the changes since s, and gives the Set to use from now on.
func (s Snapshot) Restore() *Set {
	r := s.set
	r.clock++
	for n, died := range r.died[:min(int(s.count), len(r.died))] {
		if died > s.clock {
			r.died[n] = 0
		}
	}
	for n := s.count; n < r.count; n++ {
		if !r.deadAt(n, r.clock) {
			r.kill(n, r.clock)
		}
	}
	r.live = s.live
	for _, x := range r.indexes {
		x.skip = nil
	}
	return r.Tidied()
}

// Matches reports whether now has just the rows of s.
func (s Snapshot) Matches(now *Set) bool {
	if now.live != s.live {
		return false
	}
	first := int32(0)
	if now == s.set {
		first = s.count
	}
	for n := first; n < now.count; n++ {
		if !now.deadAt(n, now.clock) && !s.set.wholeIndex().findAsOf(now.at(n), s.count, s.clock).Valid() {
			return false
		}
	}
	return true
}
