package operator

import (
	"fmt"

	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the operations that look at values of logic types, and fill no hole.

// IsFilled is defined(x).
func IsFilled() *native.Func {
	return &native.Func{Name: "isFilled", TakesUndefined: true, Inert: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		return value.Bool(args[0].Defined() && !args[0].Resolved().IsHole()), nil
	}}
}

// Converts tells whether a value of one level, defined or not, has a value at another.
func Converts(from, to holes.Level) *native.Func {
	name := fmt.Sprint("converts ", from, " to ", to)
	return &native.Func{Name: name, TakesUndefined: true, Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		return value.Bool(host.Terms().Converts(args[0], from, to)), nil
	}}
}

// OpenList takes the elements of a list and then its tail.
func OpenList() *native.Func {
	return &native.Func{Name: "openList", Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		list := args[len(args)-1]
		for i := len(args) - 2; i >= 0; i-- {
			list = host.Terms().Cons(args[i], list)
		}
		return list, nil
	}}
}

// Renamed copies a value of some level, with new holes.
func Renamed(level holes.Level) *native.Func {
	return &native.Func{Name: "renamed", Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		return host.Terms().NewCopier().CopyAt(args[0], level), nil
	}}
}

// RenameTogether takes references to variables of these levels. It sets each to a copy
// of its value, and the copies share their new holes as the values did.
func RenameTogether(levels []holes.Level) *native.Func {
	return &native.Func{Name: "renameTogether", Run: func(host native.Host, refs []value.Value) (value.Value, error) {
		copier := host.Terms().NewCopier()
		for i, ref := range refs {
			ref.Set(copier.CopyAt(*ref.Target(), levels[i]))
		}
		return value.Value{}, nil
	}}
}

// PinTerms keeps any failure from freeing the terms that there are.
func PinTerms() *native.Func {
	return &native.Func{Name: "pinTerms", Inert: true, Run: func(host native.Host, _ []value.Value) (value.Value, error) {
		host.Terms().Pin()
		return value.Value{}, nil
	}}
}

// MadeBy tells whether a term has a constructor. A hole has none.
func MadeBy(c *value.Constructor) *native.Func {
	return &native.Func{Name: "madeBy " + c.Name, Inert: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		term := args[0].Resolved()
		return value.Bool(!term.IsHole() && terms.MadeBy(term, c)), nil
	}}
}

// PartOfTerm gives part i of a term whose constructor has been tested.
func PartOfTerm(i int) *native.Func {
	return &native.Func{Name: fmt.Sprint("partOfTerm ", i), Inert: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		return terms.Part(args[0].Resolved(), i), nil
	}}
}

// FieldOfTerm is "x.name". Places has the field's position in each constructor, or -1.
// Written is x as a message quotes it.
func FieldOfTerm(written, name string, places []int) *native.Func {
	return &native.Func{Name: "fieldOfTerm " + name, Inert: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		term := args[0].Resolved()
		if term.IsHole() {
			return value.Value{}, native.Faultf(value.UndefinedError, "%s is still a hole, so it has no parts yet", written)
		}
		if i := term.Ordinal(); i < len(places) && places[i] >= 0 {
			return *term.Field(places[i]), nil
		}
		return value.Value{}, native.Faultf(value.MatchError, "%s has no field %q", value.Show(term), name)
	}}
}

// IdenticalTerms tells whether two terms are the same as they stand. With byMethod it
// asks objects for their method equals.
func IdenticalTerms(byMethod bool) *native.Func {
	return &native.Func{Name: "identicalTerms", Backtracks: byMethod, Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		same, err := identicalTerms(host, args[0], args[1], byMethod)
		return value.Bool(same), err
	}}
}

func identicalTerms(host native.Host, a, b value.Value, byMethod bool) (same bool, err error) {
	if !byMethod {
		return terms.Identical(a, b, nil), nil
	}
	same = terms.Identical(a, b, func(a, b value.Value) (equal bool) {
		equal, err = host.Equal(a, b)
		return equal
	})
	return same, err
}

// MemberTerm tells whether a term is identical to an element of a list or an array,
// whose elements have some level.
func MemberTerm(level holes.Level, byMethod bool) *native.Func {
	return &native.Func{Name: "memberTerm", Backtracks: byMethod, Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		for _, member := range value.Parts(args[1]) {
			member = host.Terms().Convert(member, level, holes.Anywhere)
			if same, err := identicalTerms(host, args[0], member, byMethod); same || err != nil {
				return value.Bool(same), err
			}
		}
		return value.Bool(false), nil
	}}
}
