package searchview

import (
	"slices"

	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

const (
	mostFrames    = 8   // whose variables are looked at, from the newest
	mostVariables = 100 // of one frame, or global
)

// globalFrame is the frame number under which the global variables are recorded.
const globalFrame = 0

// A state is the variables, objects and tables as they were last recorded.
type state struct {
	variables map[int][]cell // by frame
	heap      heap
	tables    tables
}

type (
	// changes are what is different after an event.
	changes struct {
		Frames  []frameChange `json:"changes,omitempty"`
		Objects []object      `json:"objects,omitempty"`
		Tables  []listing     `json:"tables,omitempty"`
	}
	frameChange struct {
		Frame     int    `json:"frame"`
		Variables []cell `json:"variables"`
	}
)

// A cell is a variable, a field or an element.
type cell struct {
	Name  string `json:"name"`
	Text  string `json:"text"`
	Holds []int  `json:"holds,omitempty"` // the numbers of the objects that it is, or has as parts

	value value.Value
	held  []value.Value // those objects
}

func (c cell) looksLike(other cell) bool {
	return c.Name == other.Name && c.Text == other.Text && slices.Equal(c.Holds, other.Holds)
}

// isStill reports whether c has the value v, and no hole in that can have changed.
func (c cell) isStill(name string, v value.Value) bool {
	return c.Name == name && c.value == v && v.Kind() != value.Hole && v.Kind() != value.Open
}

// look gives the changes since it was last called. Globals is nil if no variable may be read.
func (s *state) look(globals *trace.Frame, calls []*trace.Frame) (c changes) {
	if globals != nil {
		s.heap.begin()
		c.Frames = s.lookAt(c.Frames, globalFrame, globals)
		for _, f := range slices.Backward(calls[max(0, len(calls)-mostFrames):]) {
			c.Frames = s.lookAt(c.Frames, f.Number, f)
		}
		c.Objects = s.heap.changes(globals)
	}
	c.Tables = s.tables.changes()
	return c
}

// lookAt adds the variables of a frame to changed, if any is different.
func (s *state) lookAt(changed []frameChange, number int, f *trace.Frame) []frameChange {
	before, now := s.variables[number], []cell{}
	for name, v := range f.Values {
		if v.Kind() == value.Table {
			s.tables.lookAt(v)
			continue
		}
		if i := len(now); i < len(before) && before[i].isStill(name, v) && before[i].held == nil {
			now = append(now, before[i])
		} else {
			now = append(now, s.variable(f, name, v))
		}
		if len(now) == mostVariables {
			break
		}
	}
	if s.variables == nil {
		s.variables = map[int][]cell{}
	}
	s.variables[number] = now
	if slices.EqualFunc(now, before, cell.looksLike) {
		return changed
	}
	return append(changed, frameChange{number, withoutValues(now)})
}

// variable shows the whole of a value, where the cell of an object has only the numbers of others.
func (s *state) variable(f *trace.Frame, name string, v value.Value) cell {
	c := s.heap.cell(f, name, v)
	if c.held != nil {
		c.Text = f.Show(v, nil)
	}
	return c
}

// withoutValues copies cells, so that a recording keeps none of the program's memory alive.
func withoutValues(cells []cell) []cell {
	copied := make([]cell, len(cells))
	for i, c := range cells {
		copied[i] = cell{Name: c.Name, Text: c.Text, Holds: c.Holds}
	}
	return copied
}
