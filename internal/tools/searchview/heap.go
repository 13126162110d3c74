package searchview

import (
	"slices"
	"strconv"

	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

const (
	mostObjects = 24 // that are looked into, from those nearest to a variable
	mostParts   = 10 // of one
)

// An object is also an array or a map: anything that can change, and so can be seen to be shared.
type object struct {
	Number int    `json:"number"`
	Title  string `json:"title"`
	Parts  []cell `json:"parts"`
	More   int    `json:"more,omitempty"` // parts that are left out
}

// A heap numbers the objects that variables lead to. It forgets one that they no longer do.
type heap struct {
	count       int
	before, now map[value.Value]object
	reached     []value.Value // the keys of now, nearest first
}

// begin starts a new look.
func (h *heap) begin() {
	h.before, h.now, h.reached = h.now, h.before, nil
	clear(h.now)
}

// reach gives the number of an object, and notes it for this look.
func (h *heap) reach(v value.Value) int {
	if o, isReached := h.now[v]; isReached {
		return o.Number
	}
	o, isKnown := h.before[v]
	if !isKnown {
		h.count++
		o.Number = h.count
	}
	if h.now == nil {
		h.now = map[value.Value]object{}
	}
	h.now[v], h.reached = o, append(h.reached, v)
	return o.Number
}

// cell shows a value, with a number in place of each object.
func (h *heap) cell(f *trace.Frame, name string, v value.Value) cell {
	c := cell{Name: name, value: v}
	c.Text = f.Show(v, func(held value.Value) string {
		number := h.reach(held)
		c.Holds, c.held = append(c.Holds, number), append(c.held, held)
		return "#" + strconv.Itoa(number)
	})
	return c
}

// changes looks into the objects that have been reached, and gives those that are different.
func (h *heap) changes(f *trace.Frame) (changed []object) {
	for i := 0; i < min(len(h.reached), mostObjects); i++ {
		v := h.reached[i]
		before := h.now[v]
		now := h.lookInto(f, v, before)
		h.now[v] = now
		if now.Title != before.Title || now.More != before.More || !slices.EqualFunc(now.Parts, before.Parts, cell.looksLike) {
			now.Parts = withoutValues(now.Parts)
			changed = append(changed, now)
		}
	}
	return changed
}

func (h *heap) lookInto(f *trace.Frame, v value.Value, before object) object {
	title, count, part := partsOf(f, v)
	now := object{Number: before.Number, Title: title, More: max(0, count-mostParts)}
	for i := range min(count, mostParts) {
		name, held := part(i)
		if i < len(before.Parts) && before.Parts[i].isStill(name, held) && before.Parts[i].held == nil {
			now.Parts = append(now.Parts, before.Parts[i])
		} else {
			now.Parts = append(now.Parts, h.cell(f, name, held))
		}
	}
	return now
}

func partsOf(f *trace.Frame, v value.Value) (title string, count int, part func(i int) (string, value.Value)) {
	switch v.Kind() {
	case value.Object:
		fields := v.Class().Fields
		return v.Class().Name, len(fields), func(i int) (string, value.Value) { return fields[i], *v.Field(i) }
	case value.Map:
		return mapParts(f, v.Map())
	}
	array := v.Array()
	return "array", array.Len(), func(i int) (string, value.Value) {
		index := array.Low + int64(i)
		if 0 <= index && index < int64(len(array.Index)) {
			return array.Index[index].Name, *array.At(i)
		}
		return strconv.FormatInt(index, 10), *array.At(i)
	}
}

func mapParts(f *trace.Frame, m *value.MapData) (title string, count int, part func(i int) (string, value.Value)) {
	keys := m.Keys()
	return "map", len(keys), func(i int) (string, value.Value) { return f.Show(keys[i], nil), m.Get(keys[i]) }
}
