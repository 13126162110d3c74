package constraint

import (
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// Remaining says what is left of the constraints on some empty holes, and on those that
// they lead to: first the domains, and then what else is not yet sure to hold.
func Remaining(host native.Host, holes []value.Value, names Namer) ([]string, error) {
	s, met := newSolver(host), &meeting{Namer: names, isMet: map[value.Value]bool{}}
	for _, hole := range holes {
		met.Name(hole)
	}
	var domains, others []string
	isSaid := map[*task]bool{}
	for i := 0; i < len(met.holes); i++ { // saying more may meet more
		st := stateOf(met.holes[i])
		domains = append(domains, st.domain.Conditions(names.Name(met.holes[i]))...)
		for _, t := range slices.Concat(st.onNarrow.oldestFirst(), st.onFill.oldestFirst()) {
			if !isSaid[t] && s.reserve(0) {
				isSaid[t] = true
				others = append(others, t.remaining(s, met)...)
			}
		}
	}
	return append(domains, others...), s.err
}

// A meeting is a Namer that lists the holes which it names.
type meeting struct {
	Namer
	holes []value.Value
	isMet map[value.Value]bool
}

func (m *meeting) Name(hole value.Value) string {
	if !m.isMet[hole] {
		m.isMet[hole], m.holes = true, append(m.holes, hole)
	}
	return m.Namer.Name(hole)
}

func (w *watch) oldestFirst() (tasks []*task) {
	for ; w != nil; w = w.next {
		tasks = append(tasks, w.task)
	}
	slices.Reverse(tasks)
	return tasks
}
