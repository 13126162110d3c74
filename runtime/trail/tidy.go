package trail

const shortestTidied = 1 << 14

// A choice point with no more entries than this is not worth the search. A deep
// recursion has millions of those.
const fewEntries = 8

// tidy drops the entries that undoing would not miss, so that the trail does
// not grow in a loop that keeps committing under an older choice point.
// Between two choice points, only the oldest entry for a variable matters, and
// none for a frame that backtracking discards.
func (s *Stack[V, R]) tidy() {
	kept := s.trail[:0]
	savedBy := map[*V]int{} // the last choice point to keep an entry for the variable
	for i := range s.choices {
		choice := &s.choices[i]
		end := len(s.trail)
		if i+1 < len(s.choices) {
			end = int(s.choices[i+1].trail)
		}
		entries := s.trail[choice.trail:end]
		choice.trail = uint32(len(kept))
		if len(entries) <= fewEntries {
			kept = append(kept, entries...)
			continue
		}
		for _, e := range entries {
			if savedBy[e.variable] != i && !s.isDead(e.variable, int(choice.top)) {
				savedBy[e.variable] = i
				kept = append(kept, e)
			}
		}
	}
	clear(s.trail[len(kept):])
	s.trail = kept
	// The wait makes the cost of tidying constant for each entry.
	s.tidyAt = max(shortestTidied, 4*len(kept)+len(s.choices))
}
