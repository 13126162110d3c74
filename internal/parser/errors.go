package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/formatted"
	"github.com/leda-lang/leda/lexer"
)

// errorState is what the parser knows about the errors so far.
type errorState struct {
	diags      diag.List
	firstError int  // the lowest offset of any
	curable    bool // all of them come from the input ending too soon

	lost   bool // see the package comment
	gaveUp bool // lost for good

	// An error that may only follow from an earlier one is not reported.
	faultyLines   map[int]bool    // a line gets one error
	resumedAt     int             // the token at which parsing last resumed
	misused       map[string]bool // reserved words that were used as names
	swallowedCode bool            // an unclosed string or comment may hide an "end"
	endsInComment bool
}

func (p *parser) add(d *diag.Diagnostic, curable bool) {
	if len(p.diags) == 0 {
		p.firstError, p.curable = d.Span.Start, true
	}
	p.diags = append(p.diags, d)
	p.firstError, p.curable = min(p.firstError, d.Span.Start), p.curable && curable
}

// report records an error after which the parser still knows its place.
func (p *parser) report(d *diag.Diagnostic) { p.reportUnlessFollowOn(d, false) }

// reportNext is report for an error that the next token gives rise to.
func (p *parser) reportNext(d *diag.Diagnostic) {
	atEnd := p.peek().EOF()
	if p.index() != p.resumedAt && !(atEnd && p.endsInComment) {
		p.reportUnlessFollowOn(d, atEnd)
	}
}

func (p *parser) reportUnlessFollowOn(d *diag.Diagnostic, curable bool) {
	if p.lost {
		return
	}
	line := p.lineOf(d.Span.Start)
	switch {
	case p.faultyLines[line]:
		p.curable = p.curable && curable
	case len(p.diags) == maxErrors:
		p.giveUp(diag.Errorf(diag.TooManyErrors, d.Span, "there are too many errors to read on from here"))
	default:
		p.faultyLines[line] = true
		p.add(d, curable)
	}
}

// fail records an error at the next token, and leaves the parser lost.
func (p *parser) fail(d *diag.Diagnostic) {
	p.reportNext(d)
	p.lost = true
}

func (p *parser) giveUp(d *diag.Diagnostic) {
	if !p.gaveUp {
		p.add(d, false)
	}
	p.lost, p.gaveUp = true, true
}

// expected fails because the next token is not the thing described.
func (p *parser) expected(what string) { p.fail(p.expectation(diag.UnexpectedToken, what)) }

// expectation points at the next token, unless that is on a later line: then
// what is missing most likely belongs at the end of this one.
func (p *parser) expectation(code diag.Code, what string) *diag.Diagnostic {
	at := p.here()
	if p.startsLine() && p.index() > 0 && !is(p.previous(), ";", ".", "begin") {
		at = p.gap()
	}
	d := diag.Errorf(code, at, "expected %s, but found %s", what, p.describe(p.peek()))
	if note := p.habitAnywhere(); note != "" {
		return d.Notef("%s", note)
	}
	return p.noteHiddenCode(d)
}

func (p *parser) describe(t *token) string {
	switch {
	case t.EOF():
		return "the end of the " + p.unit
	case t.Type == lexer.String, formatted.Starts(t.Value):
		return "a string"
	case t.Type == lexer.FormattedText:
		return quote("}")
	}
	return quote(abbreviate(p.text(t)))
}

func quote(text string) string { return `"` + text + `"` }

func abbreviate(text string) string {
	if short := fmt.Sprintf("%.40s", text); short != text {
		return short + "..."
	}
	return text
}

// mismatch explains why the construct that began at token start cannot go on.
// It wanted one of some words or symbols or, if there are none, a name.
func (p *parser) mismatch(subject string, start int, wanted []string) {
	switch {
	case len(wanted) == 0:
		p.expectedName("in " + subject)
	case wanted[0] == "end" || wanted[0] == "until":
		p.unclosed(&p.tokens[start], wanted[0])
	default:
		quoted := make([]string, len(wanted))
		for i, word := range wanted {
			quoted[i] = quote(word)
		}
		p.fail(p.advise(p.expectation(diag.UnexpectedToken, strings.Join(quoted, " or ")+" in "+subject), wanted...))
	}
}

func (p *parser) expectedName(where string) {
	t := p.peek()
	d := p.expectation(diag.UnexpectedToken, "a name "+where)
	if t.Type == lexer.Keyword && !p.startsLine() {
		d.Notef("%q is a reserved word, so it cannot be used as a name", t.Value)
	} else if is(t, "[") && is(p.previous(), "var", "for") {
		d.Notef("a pattern takes a list apart, as in: if items is [a, b] then ...; names in parentheses take a tuple apart")
	}
	p.fail(d)
}

// advise adds a note where the next token is a well-known slip.
func (p *parser) advise(d *diag.Diagnostic, wanted ...string) *diag.Diagnostic {
	t, before := p.peek(), p.previous()
	switch {
	case d.Code == diag.ForeignOperator, p.habitAnywhere() != "": // expectation has found the cause
		return d
	case p.atBarePoint():
		return p.barePoint()
	case is(t, ":=") && slices.ContainsFunc(wanted, func(w string) bool { return w == "then" || w == "do" || w == ")" }):
		return d.Notef(`":=" assigns; to compare, write "="`).OfferAt(p.span(t), "=")
	case isModifier(t):
		return d.Notef(`%q makes a statement, which has no value; among goals it goes between "begin" and "end"`, t.Value)
	case is(t, "=") && slices.Contains(wanted, ":="):
		return d.Notef(`"=" compares; to assign, write ":="`).OfferAt(p.span(t), ":=")
	case is(t, ".") && p.ahead(1).Type == lexer.Keyword && p.ahead(1).Pos.Offset == t.Pos.Offset+1:
		return reservedName(p.span(p.ahead(1)))
	case is(t, ".") && slices.Contains(wanted, ";"):
		return d.Notef(`"." ends only a rule or the whole program`)
	case is(t, ":-") && p.ahead(1).Type == lexer.Integer && (slices.Contains(wanted, ")") || slices.Contains(wanted, "}")):
		return d.Notef(`a width puts spaces only before a text; padRight(text, %s) puts them after it, and comes with "import strings;"`, p.ahead(1).Value)
	case is(t, ":-", "-->"):
		return d.Notef(`%q belongs in a rule, directly inside the body of a relation`, t.Value)
	case before.Type == lexer.String && p.span(before).End == t.Pos.Offset && t.Type == lexer.Name:
		return d.Notef(`a quote inside a string is written 'it''s' or "a \" mark"`)
	}
	if note := p.foreignHabit(wanted); note != "" {
		d.Notef("%s", note)
	}
	return d
}

// atBarePoint reports whether the next token is the point of a real like "1.".
func (p *parser) atBarePoint() bool {
	return p.at(".") && p.previous().Type == lexer.Integer && p.gap().End == p.peek().Pos.Offset
}

func (p *parser) barePoint() *diag.Diagnostic {
	digits := p.previous()
	return diag.Errorf(diag.MalformedNumber, p.span(digits).Through(p.here()), "a real needs a digit after its point").
		Notef("write %s.0", abbreviate(digits.Value)).OfferInstead(digits.Value + ".0")
}

// missingSemicolon reports that the item just read has no ";" after it. Where
// the next item starts a line the parser goes on with it, and otherwise is lost.
func (p *parser) missingSemicolon(after string) {
	if p.at("endif", "endfor", "endwhile") && is(p.ahead(1), ";", "end") {
		p.fail(diag.Errorf(diag.ForeignSyntax, p.here(), "%q is not a keyword", p.peek().Value).Notef("%s; leave this word out", noEndOfItsOwn))
		return
	}
	if p.startsLine() && isWord(p.peek()) || p.at("abstract") {
		p.reportNext(p.noteHiddenCode(diag.Errorf(diag.MissingSemicolon, p.gap(), `missing ";" after %s`, after).OfferInstead(";")))
		return
	}
	p.fail(p.advise(p.expectation(diag.MissingSemicolon, `";" after `+after), ";"))
}

func isWord(t *token) bool { return t.Type == lexer.Name || t.Type == lexer.Keyword }
