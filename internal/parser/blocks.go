package parser

import (
	"maps"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/diag"
)

// blocks tracks the constructs that "end" or "until" will close.
//
// A missing or extra "end" shows only much later, since each "end" closes the
// nearest opener whatever the user meant. The layout then says where it was.
type blocks struct {
	open []*token // outermost first

	// The first of each kind in the outermost construct that is or was last open.
	stolenEnd *pairing // an "end" that lines up with the next opener out
	earlyEnd  *pairing // an "end" that is indented further than its opener
	outdented *token   // a "var" that lines up with the outermost opener
}

type pairing struct{ opener, end *token }

// enclosed reads a construct that the next token opens.
func enclosed[N any](p *parser, read func() N) N {
	if len(p.open) == 0 {
		p.blocks = blocks{open: p.open}
	}
	opener := p.peek()
	p.open = append(p.open, opener)
	node := read()
	p.open = p.open[:len(p.open)-1]
	if last := p.index() - 1; last > 0 && p.tokens[last].Value == "end" && p.tokens[last-1].Pos.Line < p.tokens[last].Pos.Line {
		p.noteLayout(pairing{opener, p.previous()})
	}
	return node
}

func (p *parser) noteLayout(pair pairing) {
	opener, end := p.indentation(pair.opener), p.indentation(pair.end)
	switch {
	case opener == end:
	case p.earlyEnd == nil && strings.HasPrefix(end, opener):
		p.earlyEnd = &pair
	case p.stolenEnd == nil && strings.HasPrefix(opener, end) && len(p.open) > 0 && p.indentation(p.open[len(p.open)-1]) == end:
		p.stolenEnd = &pair
	}
}

func (p *parser) noteOutdent() {
	if p.outdented == nil && len(p.open) > 0 && p.startsLine() && p.peek().Pos.Column == p.open[0].Pos.Column {
		p.outdented = p.peek()
	}
}

func (p *parser) inside(opener string) bool {
	return slices.ContainsFunc(p.open, func(t *token) bool { return t.Value == opener })
}

// close takes the "end" of a construct, or reports that there is none.
func (p *parser) close(opener *token) {
	if !p.accept("end") {
		p.unclosed(opener, "end")
	}
}

// unclosed reports that the next token cannot be inside what opener began.
// Parsing goes on as if the closer had been there.
func (p *parser) unclosed(opener *token, closer string) {
	if p.lost {
		return
	}
	next := p.peek()
	if !p.swallowedCode && p.index() != p.resumedAt {
		p.dropErrorsFrom(p.outdented)
		p.reportNext(p.blame(opener, closer))
	}
	if closer == "until" && is(next, "end") && p.indentation(next) == p.indentation(opener) && next.Pos.Line > opener.Pos.Line {
		p.next()
	}
	p.resumedAt = p.index()
}

func (p *parser) blame(opener *token, closer string) *diag.Diagnostic {
	if stolen := p.stolenEnd; closer == "end" && stolen != nil && stolen.opener.Pos.Offset > opener.Pos.Offset {
		return diag.Errorf(diag.UnclosedBlock, p.span(stolen.opener), `this %q has no "end"`, stolen.opener.Value).
			Notef(`going by its indentation, the "end" on line %d belongs to something further out`, stolen.end.Pos.Line)
	}
	d := diag.Errorf(diag.UnclosedBlock, p.span(opener), "this %q has no %q", opener.Value, closer)
	if next := p.peek(); !next.EOF() {
		return d.Notef("it is still open at the %s on line %d", p.describe(next), next.Pos.Line)
	}
	return d.Notef("it is still open at the end of the %s", p.unit)
}

// dropErrorsFrom withdraws the errors that came of reading the declarations
// after an unclosed block as its statements.
func (p *parser) dropErrorsFrom(t *token) {
	if t != nil {
		p.diags = slices.DeleteFunc(p.diags, func(d *diag.Diagnostic) bool { return d.Span.Start >= t.Pos.Offset })
		p.outdented = nil
		maps.DeleteFunc(p.faultyLines, func(line int, _ bool) bool { return line >= t.Pos.Line })
	}
}

// extraEnd gives the error for code that follows a block which, going by the
// layout, was closed too soon. It gives nil if the layout shows no such thing.
func (p *parser) extraEnd() *diag.Diagnostic {
	if p.earlyEnd == nil || !is(p.previous(), "end", ";") {
		return nil
	}
	opener := p.earlyEnd.opener
	d := diag.Errorf(diag.UnopenedBlock, p.span(p.earlyEnd.end), `this "end" seems to have no "begin"`)
	word := p.wordWithoutBegin(p.earlyEnd.end)
	if word == nil {
		return d.Notef("it closes the %q on line %d, which is indented less", opener.Value, opener.Pos.Line)
	}
	return d.Notef(`write "begin" after the %q on line %d, which it lines up with`, word.Value, word.Pos.Line).Notef(noEndOfItsOwn).
		Offer(`Add "begin"`, diag.InsertAfter(p.span(word), " begin"))
}

const noEndOfItsOwn = `"if", "while" and "for" govern one statement, or several between "begin" and a plain "end"`

// wordWithoutBegin finds the "then", "else" or "do" that ends the line with which an "end" lines up, or gives nil.
func (p *parser) wordWithoutBegin(end *token) *token {
	i := slices.IndexFunc(p.tokens, func(t token) bool { return t.Pos.Offset == end.Pos.Offset }) - 1
	for i > 0 && len(p.indentation(&p.tokens[i])) > len(p.indentation(end)) {
		i--
	}
	if i < 0 || !is(&p.tokens[i], "then", "else", "do") || p.indentation(&p.tokens[i]) != p.indentation(end) {
		return nil
	}
	return &p.tokens[i]
}
