package trace

import (
	"slices"
	"strings"
)

// A Filter picks the events of some routines. It must see every event, in order.
type Filter struct {
	failing bool // the failure under way concerns a wanted routine
}

// Wants reports whether e concerns the routines with these names. With no names, all do.
// Where a wanted routine fails, all that follows from that is wanted, wherever it leads.
func (f *Filter) Wants(names []string, e Event) bool {
	wanted := isNamed(names, e.Frame) || e.Choice != nil && isNamed(names, e.Choice.Frame)
	if e.Kind.Undoes() || e.Kind == Resume {
		return wanted || f.failing
	}
	switch e.Kind {
	case Step, Solution, Output, Call, Redo:
	case Exit, Suspend, Fail, Unwind:
		if wanted {
			f.failing = e.Kind == Fail
		}
	default:
		f.failing = wanted && (e.Kind == Failure || e.Kind == Answer)
	}
	return wanted
}

func isNamed(names []string, f *Frame) bool {
	return len(names) == 0 || f != nil && slices.ContainsFunc(names, func(name string) bool { return Names(name, f.Name) })
}

// Names reports whether a name that a Filter is given stands for a routine. That of a
// method may leave out the class.
func Names(name, routine string) bool { return routine == name || strings.HasSuffix(routine, "."+name) }
