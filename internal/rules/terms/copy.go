package terms

import (
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/value"
)

// Completed gives the ordinary value that a term stands for, or the undefined value
// if the term has an empty hole.
func (s *Store) Completed(term value.Value) value.Value {
	term = term.Resolved()
	if !term.IsLogic() {
		return term
	}
	return (&Copier{store: s}).Copy(term)
}

// IsComplete reports whether a term has no empty hole.
func IsComplete(term value.Value) bool {
	var room [8]value.Value
	var seen map[value.Value]bool
	entered := 0
	for work := append(room[:0], term); len(work) > 0; {
		v := work[len(work)-1].Resolved()
		work = work[:len(work)-1]
		if v.IsHole() {
			return false
		}
		if !v.IsLogic() || seen[v] {
			continue
		}
		entered++
		if entered == cheaperToRepeat {
			seen = map[value.Value]bool{}
		}
		if seen != nil && isWorthRemembering(v, entered) {
			seen[v] = true
		}
		for i := v.Arity() - 1; i >= 0; i-- {
			work = append(work, *v.Field(i))
		}
	}
	return true
}

// isWorthRemembering picks the structures that a long walk remembers. Only those with
// several Open parts can make it exponential. Of the others, a sample is enough to end
// a second walk along the same list soon.
func isWorthRemembering(v value.Value, count int) bool {
	const sampleEvery = 64
	open := 0
	for i := range v.Arity() {
		if part := v.Field(i).Resolved(); part.IsLogic() && !part.IsHole() {
			open++
		}
	}
	return open > 1 || count%sampleEvery == 0
}

// A Copier copies terms as they stand, so that failure cannot change the copies. Each
// empty hole gets a new one, which is the same wherever the Copier meets it.
type Copier struct {
	store   *Store
	renames bool // if not, an empty hole ends the copying
	copies  map[value.Value]value.Value
	entered int
}

// NewCopier makes a Copier that has met no hole.
func (s *Store) NewCopier() *Copier { return &Copier{store: s, renames: true} }

// A copying is a structure whose parts are being copied.
type copying struct {
	from, to value.Value
	next     int // of its parts
}

// CopyAt is Copy for a value of any level.
func (c *Copier) CopyAt(v value.Value, level holes.Level) value.Value {
	return c.store.Convert(c.Copy(c.store.Convert(v, level, holes.Anywhere)), holes.Anywhere, level)
}

// Copy gives the copy of a term.
func (c *Copier) Copy(term value.Value) value.Value {
	var room [8]copying
	path := room[:0]
	for {
		term = term.Resolved()
		copied := c.atOnce(term)
		if !copied.Defined() {
			if term.IsHole() || !term.Defined() {
				return copied
			}
			path = append(path, copying{from: term, to: c.store.Begin(term.Constructor())})
			term = *term.Field(0)
			continue
		}
		path, copied = c.deliver(path, copied)
		if len(path) == 0 {
			return copied
		}
		top := path[len(path)-1]
		term = *top.from.Field(top.next)
	}
}

// atOnce gives the copy of a resolved term, if that needs no look at its parts.
func (c *Copier) atOnce(term value.Value) value.Value {
	if !term.IsLogic() {
		return term
	}
	copied := c.copies[term]
	if !copied.Defined() && term.IsHole() && c.renames {
		copied = c.store.NewHole()
		c.remember(term, copied)
	}
	return copied
}

// deliver makes a copy the next part of the innermost structure, and finishes each
// structure that then has all its parts. It gives the last copy that it has made.
func (c *Copier) deliver(path []copying, copied value.Value) ([]copying, value.Value) {
	for len(path) > 0 {
		top := &path[len(path)-1]
		*top.to.Field(top.next) = copied
		top.next++
		if top.next < top.from.Arity() {
			break
		}
		copied = c.store.Finish(top.to)
		c.entered++
		if c.entered >= cheaperToRepeat && isWorthRemembering(top.from, c.entered) {
			c.remember(top.from, copied)
		}
		path = path[:len(path)-1]
	}
	return path, copied
}

func (c *Copier) remember(original, copied value.Value) {
	if c.copies == nil {
		c.copies = map[value.Value]value.Value{}
	}
	c.copies[original] = copied
}
