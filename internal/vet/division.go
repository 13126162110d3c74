package vet

import (
	"strconv"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns of Python's "//" at the end of a block. Anywhere else the comment that it
// starts hides a ";" or the like, and the parser explains that.

func (v *vetter) divisionsAsComments() {
	for _, e := range v.results {
		if slashes, ok := v.divisionAfter(e); ok {
			v.warnf(diag.ForeignOperator, slashes, `"//" starts a comment, so %s is not divided`, quote(e)).
				Notef(`to divide integers, write "div"`).
				OfferInstead("div")
		}
	}
}

// divisionAfter finds a comment that is just a divisor, close behind a lone operand.
func (v *vetter) divisionAfter(e ast.Expr) (slashes ast.Span, found bool) {
	isOperand := is[*ast.Paren](e) || v.variable(e) != nil || v.builtinCalled(e) == "length"
	if !isOperand || v.Info.Types[e] != types.Integer {
		return ast.Span{}, false
	}
	at := e.Extent()
	rest := strings.TrimPrefix(at.Source.Text[at.End:], " ")
	comment, isComment := strings.CutPrefix(rest, "//")
	if !isComment {
		return ast.Span{}, false
	}
	comment, _, _ = strings.Cut(comment, "\n")
	divisor, err := strconv.Atoi(strings.Trim(comment, " ;\r"))
	start := len(at.Source.Text) - len(rest)
	return ast.Span{Source: at.Source, Start: start, End: start + len("//")}, err == nil && divisor > 1
}
