package reference

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
)

// A printer makes the text of some values. It runs asString as if under once, so
// failure never comes back into it.
type printer struct {
	*context
	text   strings.Builder
	inside map[value]bool // the references that are being printed
	holes  []*hole        // in the order in which they have appeared
}

// str gives the text that write would print for some defined values.
func (c *context) str(values []value, k func(text) step) step {
	p := &printer{context: c, inside: map[value]bool{}}
	return forEach(values, p.printWhole, func() step { return k(text(p.text.String())) })
}

// printWhole adds v as it looks where it is an argument of write.
func (p *printer) printWhole(v value, next step) step {
	switch v := resolved(v).(type) {
	case text:
		return p.add(string(v), next)
	case padded:
		before := p.text.String()
		p.text.Reset()
		return p.printWhole(v.value, func() step {
			own := p.pad(text(p.text.String()), v.width)
			p.text.Reset()
			return p.add(before+string(own), next)
		})
	}
	return p.print(v, next)
}

// A padded is an "x:w" whose holes are to be numbered with those around it.
type padded struct {
	value value
	width integer
}

func (padded) isValue() {}

func (m *machine) pad(s text, width integer) text {
	spaces := max(0, width.clamped()-utf8.RuneCountInString(string(s)))
	m.reserve(spaces)
	return text(strings.Repeat(" ", spaces)) + s
}

func (p *printer) printLink(l *link, next step) step {
	var items []value
	var rest value = l
	for head, tail, ok := uncons(rest); ok; head, tail, ok = uncons(rest) {
		items, rest = append(items, head), resolved(tail)
	}
	if is[list](rest) {
		return p.enclose("[", items, "]", next)
	}
	return p.enclose("[", items, " | ", func() step { return p.print(rest, func() step { return p.add("]", next) }) })
}

func (p *printer) add(s string, next step) step {
	p.spend(len(s))
	p.text.WriteString(s)
	return next
}

// print adds v as it looks inside another value.
func (p *printer) print(v value, next step) step {
	v = resolved(v)
	switch v := v.(type) {
	case nil:
		return p.add("nil", next)
	case *hole:
		if !slices.Contains(p.holes, v) {
			p.holes = append(p.holes, v)
		}
		return p.add("_"+strconv.Itoa(1+slices.Index(p.holes, v)), next)
	case *link:
		return p.printLink(v, next)
	case integer:
		p.spend(v.BitLen())
		return p.add(v.String(), next)
	case float:
		return p.add(formatReal(float64(v)), next)
	case boolean:
		return p.add(strconv.FormatBool(bool(v)), next)
	case text:
		return p.add("'"+strings.ReplaceAll(string(v), "'", "''")+"'", next)
	case list, set:
		return p.enclose("[", partsOf(v), "]", next)
	case *variant:
		if len(v.fields) == 0 {
			return p.add(v.constructor.Name, next)
		}
		return p.enclose(v.constructor.Name+"(", v.fields, ")", next)
	case *fresh:
		return p.add(v.name, next)
	case *closure:
		if v.routine.Decl.Name == nil {
			return unpromised("how a routine with no name prints")
		}
		return p.add("<routine "+v.routine.Name+">", next)
	case *table:
		return p.add("<table>", next)
	}
	return p.printReference(v, next)
}

func (p *printer) printReference(v value, next step) step {
	if p.inside[v] {
		return p.add("...", next)
	}
	p.inside[v] = true
	leave := func() step {
		delete(p.inside, v)
		return next
	}
	switch v := v.(type) {
	case *dictionary:
		return p.printMap(v, leave)
	case *object:
		if asString := v.method("asString"); asString != nil {
			return p.callOnce(v, asString, nil, func(s value) step { return p.add(string(s.(text)), leave) })
		}
		return p.enclose(v.class.Name+"(", partsOf(v), ")", leave)
	}
	return p.enclose("[", partsOf(v), "]", leave)
}

func (p *printer) enclose(open string, parts []value, close string, next step) step {
	return p.add(open, separated(p, parts, p.print, func() step { return p.add(close, next) }))
}

func (p *printer) printMap(d *dictionary, next step) step {
	p.spend(len(d.entries))
	entries := d.present()
	if len(entries) == 0 {
		return p.add("[:]", next)
	}
	printEntry := func(e entry, next step) step {
		return p.print(e.key, func() step {
			p.text.WriteString(": ")
			return p.print(e.cell.value, next)
		})
	}
	return p.add("[", separated(p, entries, printEntry, func() step { return p.add("]", next) }))
}

// separated prints items with commas between them.
func separated[T any](p *printer, items []T, print func(T, step) step, next step) step {
	separator := ""
	return forEach(items, func(item T, next step) step {
		p.text.WriteString(separator)
		separator = ", "
		return print(item, next)
	}, next)
}

func formatReal(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-4 || size >= 1e16) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	digits := strconv.FormatFloat(x, 'f', -1, 64)
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	return digits
}

// formatted evaluates "x:w" or "x:w:d" to a string, unless x has holes.
func (c *context) formatted(e *ast.Formatted, k then) step {
	operands := []ast.Expr{e.X, e.Width}
	if e.Decimals != nil {
		operands = append(operands, e.Decimals)
	}
	return c.evalEach(operands, (*context).exactly, func(values []value) step {
		c.need(e, values...)
		if c.hasHoles && c.reaches(values[0], func(v value) bool { return is[*hole](v) }, map[value]bool{}) {
			return k(padded{values[0], values[1].(integer)})
		}
		pad := func(s text) step { return k(c.pad(s, values[1].(integer))) }
		if e.Decimals == nil {
			return c.str(values[:1], pad)
		}
		return pad(c.withDecimals(values[0], values[2].(integer).clamped()))
	})
}

func (c *context) withDecimals(number value, decimals int) text {
	if decimals < 0 {
		c.raise(arithmeticError, "a number cannot have %d decimals", decimals)
	}
	c.reserve(decimals)
	if x, ok := number.(float); ok {
		return text(strconv.FormatFloat(float64(x), 'f', decimals, 64))
	}
	c.spend(number.(integer).BitLen())
	return text(fraction(number).FloatString(decimals))
}
