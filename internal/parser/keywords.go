package parser

import (
	"maps"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/keyword"
	"github.com/leda-lang/leda/lexer"
)

// respellings holds the offsets of keywords to read as names, and of names to
// read as keywords.
type respellings map[int]bool

// respell turns a keyword into a name, or a name into a keyword.
func (p *parser) respell(t *token) {
	if t.Type == lexer.Keyword {
		p.misused[t.Value] = true
		p.repair(t, lexer.Name, t.Value+"_")
	} else if word := strings.ToLower(t.Value); keyword.IsReserved(word) {
		p.repair(t, lexer.Keyword, word)
	} else {
		p.repair(t, lexer.Name, word)
	}
}

// reservedNames finds the reserved words that seem to be declared or assigned
// to, and the calls of those.
func (p *parser) reservedNames() respellings {
	found, words := respellings{}, map[string]bool{}
	for i := 1; i < len(p.tokens)-1; i++ {
		before, t, after := &p.tokens[i-1], &p.tokens[i], &p.tokens[i+1]
		if t.Type == lexer.Keyword && (standsAsName(before, t, after) || words[t.Value] && isUsedAgain(before, t, after)) {
			found[t.Pos.Offset], words[t.Value] = true, true
		}
	}
	return found
}

func standsAsName(before, t, after *token) bool {
	switch {
	case after.Pos.Line > t.Pos.Line && !is(after, ")"):
		return false
	case is(before, "var", "const", "type", "for") && is(after, ",", ":", ":=", "="):
		return true
	case is(t, "true", "false", "nil", "function", "procedure", "relation"):
		return false
	case is(before, "function", "procedure", "relation", "class") && is(after, "(", "[", ";"):
		return !is(t, "begin", "end", "else", "until", "orelse", "otherwise")
	case is(before, "(", ",") && is(after, ",", ")"):
		return !is(t, "in", "fail")
	case is(before, "(", ",", ";", "begin") && is(after, ":", ","):
		return !is(t, "otherwise", "else", "var")
	}
	return is(before, ";", "begin", "then", "else", "do") && is(after, ":=") && !is(t, "for", "var")
}

func isUsedAgain(before, t, after *token) bool {
	isSelected := before.Value == "." && before.Pos.Offset+1 == t.Pos.Offset
	isCalled := is(after, "(", "[") && is(before, ";", "begin", "then", "else", "do") && !is(t, "if", "while", "case", "return")
	return isSelected || isCalled
}

// miscasedKeywords finds the names that would be keywords in lower case. Such a
// name is legal, so one that is plainly used as a name, like the rule variable
// in "path(Start, End)", is left out.
func (p *parser) miscasedKeywords() respellings {
	offsets, names := map[string][]int{}, map[string]bool{}
	for i := range len(p.tokens) - 1 {
		t := &p.tokens[i]
		written := p.text(t)
		switch lower := strings.ToLower(written); {
		case !isWord(t) || lower == written:
		case is(&p.tokens[i+1], ",", ":", ":=", "=", "|", ")", "]"):
			names[written] = true
		case keyword.IsReserved(lower) || i == 0 && (lower == "program" || lower == "module"):
			offsets[written] = append(offsets[written], t.Pos.Offset)
		}
	}
	found := respellings{}
	for written := range offsets {
		for _, offset := range offsets[written] {
			if !names[written] {
				found[offset] = true
			}
		}
	}
	return found
}

func (p *parser) explainsBetterThan(other *parser) bool {
	return len(p.diags) < len(other.diags) || p.firstError > other.firstError
}

// reportRespelt reports each word once, where it first occurs.
func (p *parser) reportRespelt() {
	reported := map[string]bool{}
	for _, offset := range slices.Sorted(maps.Keys(p.respelt)) {
		written, reached := p.written[offset]
		if !reached || reported[written] {
			continue
		}
		reported[written] = true
		at := ast.Span{Source: p.src, Start: offset, End: offset + len(written)}
		if lower := strings.ToLower(written); lower != written {
			p.add(diag.Errorf(diag.MisspeltKeyword, at, "keywords are lower case: write %q, not %q", lower, written).OfferInstead(lower), false)
		} else {
			p.add(reservedName(at), false)
		}
	}
}

func reservedName(at ast.Span) *diag.Diagnostic {
	return diag.Errorf(diag.ReservedWord, at, "%q is a reserved word, so it cannot be used as a name", at.Snippet()).Notef("choose another name")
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
		p.report(diag.Errorf(diag.MisspeltKeyword, p.span(t), "%q is not a keyword", t.Value).Notef("did you mean %q?", meant).OfferInstead(meant))
		p.repair(t, lexer.Keyword, meant)
	}
	return near
}
