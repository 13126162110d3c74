package constraint

import (
	"strings"

	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// This file writes nodes as LEDA would.

// A Namer names empty holes.
type Namer interface{ Name(hole value.Value) string }

// A text is some words, and how tightly they hold together.
type text struct {
	words string
	holds precedence
}

type precedence int

const (
	choosing precedence = iota
	disjoining
	conjoining
	denying
	comparing
	adding
	multiplying
	simple
)

// operand gives the words for a place that needs some precedence.
func (t text) operand(needed precedence) string {
	if t.holds < needed {
		return "(" + t.words + ")"
	}
	return t.words
}

func termText(term value.Value, names Namer) text {
	return text{value.Printer{Holes: names, Escapes: true}.Show(term), simple}
}

func listText(terms []value.Value, names Namer) string {
	words := make([]string, len(terms))
	for i, term := range terms {
		words[i] = termText(term, names).words
	}
	return "[" + strings.Join(words, ", ") + "]"
}

func infix(x node, operator string, y node, holds precedence, names Namer) text {
	return text{x.text(names).operand(holds) + " " + operator + " " + y.text(names).operand(holds+1), holds}
}

func called(name string, args []node, names Namer) text {
	words := make([]string, len(args))
	for i, arg := range args {
		words[i] = arg.text(names).words
	}
	return text{name + "(" + strings.Join(words, ", ") + ")", simple}
}

func (n *sum) text(names Namer) text {
	n = newSum(term{domain.Int(1), n})
	var words strings.Builder
	add := func(factor domain.Bound, rest string) {
		switch isNegative := factor.Sign() < 0; {
		case isNegative && words.Len() == 0:
			words.WriteString("-")
		case isNegative:
			words.WriteString(" - ")
		case words.Len() > 0:
			words.WriteString(" + ")
		}
		switch size := domain.Max(factor, factor.Negated()); {
		case rest == "":
			words.WriteString(size.String())
		case size == domain.Int(1):
			words.WriteString(rest)
		default:
			words.WriteString(size.String() + " * " + rest)
		}
	}
	for _, t := range n.terms {
		needed := simple
		if t.factor == domain.Int(1) || t.factor == domain.Int(-1) && words.Len() > 0 {
			needed = multiplying
		}
		add(t.factor, t.number.text(names).operand(needed))
	}
	if n.constant != domain.Int(0) || len(n.terms) == 0 {
		add(n.constant, "")
	}
	return text{words.String(), adding}
}

// comparedText gives "x < y + 2" for x - y in a domain that ends at 1. It reports false
// if the domain is no comparison.
func (n *sum) comparedText(d domain.Domain, names Namer) (text, bool) {
	operator, limit, isComparison := asComparison(d)
	if !isComparison {
		return text{}, false
	}
	n = newSum(term{domain.Int(1), n})
	left, right := &sum{constant: domain.Int(0)}, &sum{constant: limit.Minus(n.constant)}
	for _, t := range n.terms {
		if t.factor.Sign() < 0 {
			right.terms = append(right.terms, term{t.factor.Negated(), t.number})
		} else {
			left.terms = append(left.terms, t)
		}
	}
	if operator == "<=" && right.constant == domain.Int(-1) || operator == ">=" && right.constant == domain.Int(1) {
		operator, right.constant = operator[:1], domain.Int(0)
	}
	if len(left.terms) == 0 || len(right.terms) > 0 && right.constant.Sign() < 0 {
		left.constant, right.constant = right.constant.Negated(), domain.Int(0)
	}
	return text{left.text(names).words + " " + operator + " " + right.text(names).words, comparing}, true
}

func asComparison(d domain.Domain) (operator string, limit domain.Bound, isComparison bool) {
	switch other := d.Complement(); {
	case d.IsPoint():
		return "=", d.Low, true
	case other.IsPoint():
		return "<>", other.Low, true
	case len(d.Gaps()) > 0 || d.Low.IsFinite() == d.High.IsFinite():
		return "", limit, false
	case d.Low.IsFinite():
		return ">=", d.Low, true
	}
	return "<=", d.High, true
}
