package parser

import (
	"strings"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

// repairReservedNames finds the reserved words that stand where only a name
// could. Each is reported once, and parsing goes on as if it were a name.
func (p *parser) repairReservedNames() {
	before := &token{}
	for i := range len(p.tokens) - 1 {
		t, after := &p.tokens[i], &p.tokens[i+1]
		if t.Type == lexer.Keyword && p.standsAsName(before, t, after) {
			p.reportReserved(t)
			p.repair(t, lexer.Name, t.Value+"_")
		}
		before = t
	}
}

func (p *parser) standsAsName(before, t, after *token) bool {
	switch {
	case is(t, "true", "false", "nil", "function", "procedure", "relation"):
		return false
	case is(before, "function", "procedure", "relation", "class") && is(after, "(", "[", ";"):
		return !is(t, "begin", "end", "else", "until", "orelse", "otherwise")
	case before.Value == "." && before.Pos.Offset+1 == t.Pos.Offset:
		return !is(t, "begin", "end") && p.misused[t.Value]
	case is(after, ","):
		return !is(t, "end", "fail") && is(before, "var", "(", ",", ";") || is(before, "var")
	case is(after, ":"):
		return !is(t, "otherwise", "else", "then", "do", "begin", "try", "var") || is(before, "var", ",", "(")
	case is(after, ":=", "="):
		return !is(t, "end", "fail", "for", "var", "const", "type", "if", "while", "until") || is(before, "var", "const") || p.misused[t.Value]
	}
	return p.misused[t.Value] && is(after, "(") && !is(t, "and", "or", "not", "in", "is", "div", "mod")
}

func (p *parser) reportReserved(t *token) {
	if p.misused[t.Value] {
		return
	}
	if p.misused == nil {
		p.misused = map[string]bool{}
	}
	p.misused[t.Value] = true
	p.report(diag.Errorf(p.span(t), "%q is a reserved word, so it cannot be used as a name", t.Value).
		Notef("choose another name"))
}

// miscasedKeywords gives the names of a faulty source that would be keywords in
// lower case. Such a name is legal, so one that is plainly used as a name, like
// the rule variable in "path(Start, End)", is left out.
func (p *parser) miscasedKeywords() map[string]bool {
	if len(p.diags) == 0 || p.tokens == nil {
		return nil
	}
	miscased, names := map[string]bool{}, map[string]bool{}
	for i := range len(p.tokens) - 1 {
		t := &p.tokens[i]
		lower := strings.ToLower(t.Value)
		switch {
		case t.Type != lexer.Name || lower == t.Value || names[t.Value]:
		case is(&p.tokens[i+1], ",", ":", ":=", "=", "|", ")", "]"):
			names[t.Value] = true
			delete(miscased, t.Value)
		case miscased[t.Value] || isKeyword(lower) || i == 0 && (lower == "program" || lower == "module"):
			miscased[t.Value] = true
		}
	}
	return miscased
}

func isKeyword(word string) bool {
	source, _ := lexer.Definition{}.LexString("", word)
	t, _ := source.Next()
	return t.Type == lexer.Keyword
}

func (p *parser) gotFurtherThan(other *parser) bool {
	return len(p.diags) < len(other.diags) || p.firstError > other.firstError
}

// reportMiscased reports each spelling once, where it first occurs.
func (p *parser) reportMiscased(miscased map[string]bool) {
	for i := range p.tokens {
		t := &p.tokens[i]
		if written := p.text(t); miscased[written] {
			delete(miscased, written)
			p.add(diag.Errorf(p.span(t), "keywords are lower case: write %q, not %q", strings.ToLower(written), written), false)
		}
	}
}

// repairMisspelt takes the next token for the keyword that it nearly is, if
// there is one. The caller has seen that it makes no sense as a name.
func (p *parser) repairMisspelt(keywords ...string) bool {
	t := p.peek()
	if t.Type != lexer.Name {
		return false
	}
	meant, near := diag.Nearest(t.Value, keywords)
	if near {
		p.report(diag.Errorf(p.span(t), "%q is not a keyword", t.Value).Notef("did you mean %q?", meant))
		p.repair(t, lexer.Keyword, meant)
	}
	return near
}
