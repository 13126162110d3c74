package value

import (
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"
)

// ErrTooLong is the error of a Printer that has passed its Limit.
var ErrTooLong = errors.New("the text of the value is too long")

// A Printer turns values into the text that write shows.
type Printer struct {
	// AsString, if set, gives the text of an object whose class has AsString.
	AsString func(object Value) (string, error)

	// Limit, if positive, is the size in bytes past which the buffer may not
	// grow. A small value that shares its parts can have an enormous text.
	Limit int

	// Holes, if set, lets several values share the names of their holes.
	Holes interface{ Name(hole Value) string }

	// Escapes writes each string that is not bare as a Literal.
	Escapes bool

	// Mutable, if set, gives the text of each array, map and object, in place of its parts.
	Mutable func(Value) string

	// SinglePrecision gives a real only the digits that a float32 holds.
	SinglePrecision bool

	// Poll, if set, is told now and then how large the buffer is, and Patiently
	// is given the slow work on a giant integer. An error ends the printing.
	Poll      func(bytes int64) error
	Patiently func(work func()) error
}

// Append adds the text of v to buf. A string is bare, unless it is a part of
// something. After an error, the buffer holds the text so far.
func (p Printer) Append(buf []byte, v Value) ([]byte, error) {
	out := printing{Printer: p, buf: buf}
	v = v.Resolved()
	if v.Kind() == String {
		out.buf = append(buf, out.clip(v.Text())...)
		return out.buf, out.checkLimit()
	}
	err := out.print(v)
	return out.buf, err
}

// Show gives a short text of v for a message. Strings are in quotes.
func Show(v Value) string { return Printer{}.Show(v) }

// Show is like the function of that name, and ignores Limit.
func (p Printer) Show(v Value) string {
	const width = 60
	p.Limit = width * utf8.UTFMax
	out := printing{Printer: p}
	err := out.print(v)
	if len(out.buf) == 0 && v.Kind() == BigInteger {
		return fmt.Sprintf("<integer of %d bits>", v.BitLen())
	}
	text := []rune(string(out.buf))
	if err == nil && len(text) <= width {
		return string(text)
	}
	return string(text[:min(len(text), width-3)]) + "..."
}

// printing is the state of printing one value. It keeps its own stack, because
// values may nest deeper than Go's can.
type printing struct {
	Printer
	buf    []byte
	stack  []openValue
	inside map[Value]bool // the arrays, maps and objects that now print as "..."
	cuts   int            // how often one has

	polledAt int // the buffer's length at the last Poll
}

// An openValue is a structure whose opening bracket has been printed.
type openValue struct {
	whole Value
	parts cursor
	cuts  int // printing.cuts at its opening
}

// manyCuts is the number of cycles after which a value on a cycle is printed no
// second time. Following every path through a dense graph would never end.
const manyCuts = 1000

func (p *printing) print(v Value) error {
	for {
		if err := p.start(v.Resolved()); err != nil {
			return err
		}
		for len(p.stack) > 0 && !p.stack[len(p.stack)-1].parts.more() {
			p.close()
		}
		if err := p.checkLimit(); err != nil || len(p.stack) == 0 {
			return err
		}
		top := &p.stack[len(p.stack)-1]
		if top.whole.Kind() == Map && top.parts.taken%2 == 1 {
			p.write(": ")
		} else if top.parts.of.IsHole() {
			p.write(" | ")
		} else if top.parts.taken > 0 {
			p.write(", ")
		}
		v = top.parts.next()
	}
}

// start prints v, or as much of it as comes before its first part.
func (p *printing) start(v Value) error {
	switch v.Kind() {
	case Undefined:
		p.write("nil")
	case SmallInteger:
		p.buf = strconv.AppendInt(p.buf, v.Int(), 10)
	case BigInteger:
		// Finding the digits is slow, so do not where far too many are certain.
		if p.Limit > 0 && v.BitLen()/4 > p.Limit+1000 {
			return ErrTooLong
		}
		return p.bigInteger(v)
	case Real:
		x := v.Float()
		if p.SinglePrecision {
			x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', -1, 32), 64)
		}
		p.buf = appendReal(p.buf, x)
	case Boolean:
		p.buf = strconv.AppendBool(p.buf, v.Bool())
	case String:
		p.quote(v.Text())
	case List, Set:
		p.open("[", v, v)
	case Variant:
		p.write(v.Constructor().Name)
		if hasParts(v) {
			p.open("(", v, v)
		}
	case Hole, Open:
		p.startTerm(v)
	case Array, Map, Object:
		return p.startMutable(v)
	case Routine:
		p.write(routineText(v.Closure().Code.Name))
	case Table:
		p.write("<table>")
	default:
		p.write("<reference>")
	}
	return nil
}

// startTerm is start for an empty hole or an Open structure.
func (p *printing) startTerm(v Value) {
	switch {
	case v.IsHole():
		if p.Holes == nil {
			p.Holes = &HoleNumbers{}
		}
		p.write(p.Holes.Name(v))
	case v.Constructor() == listCell:
		p.open("[", EmptyList(), v)
	default:
		p.write(v.Constructor().Name)
		p.open("(", v, v)
	}
}

func (p *printing) bigInteger(v Value) error {
	if p.Patiently == nil || v.BitLen()/8 < GiantIntegerBytes {
		p.buf = v.BigInt().Append(p.buf, 10)
		return nil
	}
	var digits string
	if err := p.Patiently(func() { digits = v.BigInt().String() }); err != nil {
		return err
	}
	p.write(digits)
	return nil
}

func routineText(name string) string {
	if name == "" {
		return "<routine>"
	}
	return "<routine " + name + ">"
}

// startMutable is start for the kinds of value that can hold themselves.
func (p *printing) startMutable(v Value) error {
	kind := v.Kind()
	switch {
	case p.Mutable != nil:
		p.write(p.Mutable(v))
		return nil
	case kind == Object && p.AsString != nil && v.Class().AsString != nil:
		text, err := p.AsString(v)
		p.write(p.clip(text))
		return err
	case kind == Map && v.Map().Len() == 0:
		p.write("[:]")
		return nil
	case p.inside[v]:
		p.write("...")
		p.cuts++
		return nil
	case kind == Object:
		p.write(v.Class().Name)
		p.open("(", v, v)
	case kind == Map:
		p.open("[", v, keysAndElements(v.Map()))
	default:
		p.open("[", v, v)
	}
	if p.inside == nil {
		p.inside = map[Value]bool{}
	}
	p.inside[v] = true
	return nil
}

// keysAndElements gives an array in which each key of m is followed by its
// element. It is a copy, because an asString method may change m.
func keysAndElements(m *MapData) Value {
	parts := NewArray(0, 0)
	for _, key := range m.Keys() {
		parts.Items = append(parts.Items, key, m.Get(key))
	}
	return parts.Value()
}

func (p *printing) open(bracket string, whole, parts Value) {
	p.write(bracket)
	p.stack = append(p.stack, openValue{whole, cursor{of: parts}, p.cuts})
}

func (p *printing) close() {
	top := p.stack[len(p.stack)-1]
	p.stack = p.stack[:len(p.stack)-1]
	if kind := top.whole.Kind(); kind == Variant || kind == Open || kind == Object {
		p.write(")")
	} else {
		p.write("]")
	}
	if p.cuts < manyCuts || p.cuts == top.cuts {
		delete(p.inside, top.whole)
	}
}

func (p *printing) write(text string) { p.buf = append(p.buf, text...) }

func (p *printing) quote(text string) {
	if p.Escapes {
		p.write(Literal(p.clip(text)))
		return
	}
	p.write("'")
	for _, b := range []byte(p.clip(text)) {
		if b == '\'' {
			p.write("'")
		}
		p.buf = append(p.buf, b)
	}
	p.write("'")
}

// clip drops the end of text, where the rest is enough to pass the limit.
func (p *printing) clip(text string) string {
	end := p.Limit + 1
	if p.Limit <= 0 || len(text) <= p.Limit {
		return text
	}
	for end < len(text) && !utf8.RuneStart(text[end]) {
		end++
	}
	return text[:end]
}

func (p *printing) checkLimit() error {
	if p.Limit > 0 && len(p.buf) > p.Limit {
		return ErrTooLong
	}
	const pollEvery = 1 << 20
	if p.Poll != nil && len(p.buf) > p.polledAt+pollEvery {
		p.polledAt = len(p.buf)
		return p.Poll(int64(len(p.buf)))
	}
	return nil
}
