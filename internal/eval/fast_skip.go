package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Many loops look through an array or a string, and most of their turns do nothing:
//
//	while i <= n and line[i] <> ' ' do i := i + 1
//	for i := 1 to n do if a[i] > best then ...
//
// A skip takes a run of such turns in one loop of Go, which saves two or three calls for each.
// That is safe because they would only have moved the counter. It stops at anything unusual,
// such as the end of the array or an undefined element, and the ordinary code goes on from there.
// fast_skipfind.go says which loops get one.
type skip struct {
	counter place
	stride  int64 // 1 or -1

	bound  place
	within ir.Outcome // of comparing the counter with the bound, while the loop goes on

	items  place
	shift  int64 // the item is items[counter + shift]
	inText bool

	sought place
	idle   ir.Outcome // of comparing the item with sought, in a turn that does nothing

	found     block // follows a turn's test if that is not idle
	exhausted block // follows it if it is idle, in the last turn
	general   block // does the present turn in the ordinary way
}

//go:noinline
func skipForm(s *skip) form {
	return func(f *frame) (form, value.Value) {
		counter, bound := s.counter.in(f), s.bound.in(f)
		if !counter.IsSmall() || !bound.IsSmall() || s.within&outcomeOf(counter.Int(), bound.Int()) == 0 {
			return s.general.enter()
		}
		last := bound.Int()
		if s.within&ir.Equal == 0 {
			last -= s.stride
		}
		if s.inText {
			return s.overText(*s.items.in(f), *s.sought.in(f), counter, last).enter()
		}
		return s.overArray(*s.items.in(f), *s.sought.in(f), counter, last).enter()
	}
}

// overArray moves the counter over integers or booleans, and gives what is to follow.
func (s *skip) overArray(array, sought value.Value, counter *value.Value, last int64) *block {
	if !isArray(array) || !sought.IsSmall() && !sought.IsBoolean() {
		return &s.general
	}
	items := array.Array().Items
	for i := uint64(counter.Int() + s.shift - array.Array().Low); i < uint64(len(items)); i += uint64(s.stride) {
		switch item := items[i]; {
		case !item.HasTagOf(sought):
			return &s.general
		case s.idle&outcomeOf(item.Int(), sought.Int()) == 0:
			return &s.found
		case counter.Int() == last:
			return &s.exhausted
		}
		counter.Step(s.stride)
	}
	return &s.general
}

// overText is overArray for ASCII characters.
func (s *skip) overText(whole, sought value.Value, counter *value.Value, last int64) *block {
	c, isCharacter := sought.ASCIICharacter()
	if !isCharacter {
		return &s.general
	}
	text := whole.ASCIIBytes()
	for i := uint64(counter.Int() + s.shift - 1); i < uint64(len(text)); i += uint64(s.stride) {
		switch {
		case s.idle&outcomeOf(int64(text[i]), int64(c)) == 0:
			return &s.found
		case counter.Int() == last:
			return &s.exhausted
		}
		counter.Step(s.stride)
	}
	return &s.general
}

// outcomeOf compares two numbers. Go compiles it without a branch, which could be guessed wrongly.
func outcomeOf(x, y int64) ir.Outcome {
	outcome := uint32(ir.Equal)
	if x < y {
		outcome = uint32(ir.Less)
	}
	if x > y {
		outcome = uint32(ir.Greater)
	}
	return ir.Outcome(outcome)
}
