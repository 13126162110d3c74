package ruleset

import (
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// A watched is a variable that a rule names, with what it held when last observed.
type watched struct {
	Named
	variable *value.Value

	last     value.Value
	content  uint64 // the version of a table, or the fingerprint of a mutable value
	hasTable bool   // somewhere inside a mutable value
	changes  int    // how many have been observed
}

// observe looks for changes, and reports whether there were any. Only LEDA code
// can change what is not a table, so without afterCode it looks only at tables.
func (c *call) observe(afterCode bool) (changed bool) {
	for i := range c.named {
		w := &c.named[i]
		now, content := *w.variable, w.content
		switch {
		case now.Kind() == value.Table:
			content = table.Of(now).Version()
		case w.Mutable && afterCode, w.hasTable:
			content, w.hasTable = fingerprint(now)
		}
		if content != w.content || !value.Equal(now, w.last) {
			w.last, w.content, changed = now, content, true
			w.changes++
		}
	}
	return changed
}

// hasChanged reports whether any of some variables has changed since r was tried.
func (c *call) hasChanged(r *progress, named []int) bool {
	return slices.ContainsFunc(named, func(i int) bool { return c.named[i].changes != r.seen[i] })
}

func (c *call) noteTry(r *progress) {
	if r.seen == nil {
		r.seen = make([]int, len(c.named))
	}
	for _, i := range r.Names {
		r.seen[i] = c.named[i].changes
	}
}

// fingerprint hashes all that can be reached from v.
func fingerprint(v value.Value) (hash uint64, hasTable bool) {
	const odd = 0x9e3779b97f4a7c15
	visited := map[value.Value]bool{}
	for pending := []value.Value{v}; len(pending) > 0; {
		v, pending = pending[len(pending)-1], pending[:len(pending)-1]
		var word uint64
		switch kind := v.Kind(); {
		case kind == value.Table:
			word, hasTable = table.Of(v).Version(), true
		case kind == value.List, kind == value.Variant:
			word, pending = v.Bits(), appendParts(pending, v)
		case kind == value.Array, kind == value.Map, kind == value.Object:
			if word = value.Hash(v); !visited[v] {
				visited[v], pending = true, appendParts(pending, v)
			}
		default:
			word = value.Hash(v)
		}
		hash = (hash ^ hash>>31 ^ word + 1) * odd
	}
	return hash, hasTable
}

func appendParts(parts []value.Value, v value.Value) []value.Value {
	switch v.Kind() {
	case value.List:
		if cell := v.Cell(); !cell.Empty() {
			parts = append(parts, value.ListAt(cell.Tail), cell.Head)
		}
	case value.Map:
		for _, key := range v.Map().Keys() {
			parts = append(parts, key, v.Map().Get(key))
		}
	case value.Object:
		for i := range v.Class().Fields {
			parts = append(parts, *v.Field(i))
		}
	default:
		parts = append(parts, value.Parts(v)...)
	}
	return parts
}
