package parser

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/formatted"
	"github.com/leda-lang/leda/lexer"
)

// explainInvalid reports a token that the lexer found invalid. It either
// repairs the token and returns true, or returns false to have it dropped.
func (p *parser) explainInvalid(t *token) bool {
	at := p.span(t)
	first, size := utf8.DecodeRuneInString(t.Value)
	opener := ast.Span{Source: p.src, Start: at.Start, End: at.Start + size}
	switch {
	case first == '{' || first == '(':
		p.unclosedComment(opener, first)
		return false
	case first == '#':
		p.report(foreignComment(opener, "#"))
		return false
	case strings.HasPrefix(t.Value, "/*"):
		opener.End++
		p.report(foreignComment(opener, "/*"))
		p.swallowedCode = p.swallowedCode || !strings.HasSuffix(t.Value, "*/")
		return false
	case formatted.Starts(t.Value):
		p.repairString(t, badFormattedString(at))
	case strings.ContainsRune("'\"‘’“”„`´", first):
		p.repairString(t, badQuote(opener, t.Value))
	case first == '.' && endsInNameOrBracket(p.src.Text[:at.Start]):
		p.report(diag.Errorf(diag.MalformedNumber, at, "a number cannot follow a point here").Notef("the first part of a tuple t is t[1]"))
		return false
	case first == '.' || '0' <= first && first <= '9':
		p.report(badNumber(at))
		p.repair(t, lexer.Integer, "0")
	default:
		return p.explainSymbol(t)
	}
	return true
}

func endsInNameOrBracket(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return unicode.IsLetter(last) || last == ')' || last == ']'
}

// repairString reports a faulty string, and has it read as an empty one.
func (p *parser) repairString(t *token, d *diag.Diagnostic) {
	end := p.span(t).End
	p.report(d)
	p.swallowedCode = p.swallowedCode || end == len(p.src.Text) || p.src.Text[end] == '\n'
	p.repair(t, lexer.String, "''")
}

func (p *parser) unclosedComment(opener ast.Span, first rune) {
	closer := "}"
	if first == '(' {
		closer = "*)"
		opener.End++
	}
	p.add(diag.Errorf(diag.UnclosedComment, opener, "this comment is never closed").Notef("end it with %q", closer), true)
	p.swallowedCode, p.endsInComment = true, true
}

func foreignComment(at ast.Span, marker string) *diag.Diagnostic {
	return diag.Errorf(diag.ForeignComment, at, "%q does not start a comment in LEDA", marker).
		Notef("a comment is written // to the end of the line, { like this } or (* like this *)")
}

func badQuote(opener ast.Span, text string) *diag.Diagnostic {
	const useStraight = `write a string between straight quotes, 'like this' or "like this"`
	switch quote := opener.Snippet(); {
	case quote == "`" || quote == "´":
		return diag.Errorf(diag.WrongQuote, opener, "a string cannot start with the accent %s", quote).Notef(useStraight)
	case quote != "'" && quote != `"`:
		return diag.Errorf(diag.WrongQuote, opener, "a string cannot start with the curly quote %s", quote).Notef(useStraight)
	case quote == "'" && apostropheBefore(opener).Source != nil:
		return strayApostrophe(apostropheBefore(opener))
	case strings.ContainsAny(text, "‘’“”"):
		return diag.Errorf(diag.UnclosedString, opener, "this string is never closed").Notef("a curly quote does not end a string; use %s", quote)
	default:
		return diag.Errorf(diag.UnclosedString, opener, "this string is never closed").Notef("end it with %s on the same line", quote)
	}
}

// apostropheBefore finds, earlier on the line, a quote that has ended a string in the middle of
// a word, or after a backslash. It gives the zero Span if there is none.
func apostropheBefore(quote ast.Span) ast.Span {
	text, isInside := quote.Source.Text, false
	for i := strings.LastIndexByte(text[:quote.Start], '\n') + 1; i < quote.Start; i++ {
		if text[i] != '\'' {
			continue
		}
		next, _ := utf8.DecodeRuneInString(text[i+1:])
		isInside = !isInside
		switch {
		case isInside:
		case text[i-1] == '\\':
			return ast.Span{Source: quote.Source, Start: i - 1, End: i + 1}
		case unicode.IsLetter(next):
			return ast.Span{Source: quote.Source, Start: i, End: i + 1}
		}
	}
	return ast.Span{}
}

func strayApostrophe(at ast.Span) *diag.Diagnostic {
	return diag.Errorf(diag.UnclosedString, at, "this apostrophe ends the string").
		Notef(`write it twice, as in 'That''s all', or put the text between double quotes`).OfferInstead("''")
}

func badNumber(at ast.Span) *diag.Diagnostic {
	text := abbreviate(at.Snippet())
	if text[0] == '.' {
		return diag.Errorf(diag.MalformedNumber, at, "a real needs a digit before its point").Notef("write 0%s", text).OfferInstead("0" + at.Snippet())
	}
	d := diag.Errorf(diag.MalformedNumber, at, "%q is neither a number nor a name", text)
	switch lower := strings.ToLower(text); {
	case strings.HasPrefix(lower, "0x"):
		return d.Notef("a hexadecimal number is 0x and then digits and the letters A to F, as in 0x1F")
	case strings.HasPrefix(lower, "0b"):
		return d.Notef("a binary number is 0b and then the digits 0 and 1, as in 0b101")
	case strings.Trim(text, "0123456789_.") == "":
		return d.Notef(`in a number, each "_" stands between two digits, as in 1_000_000`)
	}
	return d.Notef("a number is written as 42, 4.2 or 4e2, and a name cannot start with a digit")
}

func (p *parser) explainSymbol(t *token) bool {
	at := p.span(t)
	first, _ := utf8.DecodeRuneInString(t.Value)
	if is(t, "&") {
		p.report(p.adviseOnAmpersand(diag.Errorf(diag.ForeignOperator, at, `"&" is not an operator in LEDA`), t))
		p.repair(t, lexer.Symbol, "and")
		return true
	}
	if meant := operatorMeantBy(t.Value); meant != "" {
		d := diag.Errorf(diag.ForeignOperator, at, "%s is not an operator in LEDA", quote(t.Value))
		if is(t, "%") {
			d.Notef(`for a remainder, write "mod" instead; a comment starts with //`)
		} else if is(t, `\=`) {
			d.Notef(`write "<>" instead; to ask whether terms with holes cannot be unified, write: not A = B`)
		} else {
			d.Notef("write %q instead", meant)
		}
		p.report(d.OfferInstead(meant))
		p.repair(t, lexer.Symbol, meant)
		return true
	}
	switch {
	case is(t, "++"):
		p.report(diag.Errorf(diag.ForeignOperator, at, `"++" is not an operator in LEDA`).Notef(`to count, write x += 1; to join lists or strings, "+"`))
	case is(t, "**", "^", "/="):
		p.report(diag.Errorf(diag.ForeignOperator, at, "%q is not an operator in LEDA", t.Value).Notef("%s", insteadOfOperator(t.Value)))
	case unicode.Is(unicode.Pd, first) || first == '−':
		p.report(diag.Errorf(diag.StrayCharacter, at, "%c is a typographic dash, not a minus sign", first).Notef(`write "-" instead`).OfferInstead("-"))
		p.repair(t, lexer.Symbol, "-")
	case first == '}':
		p.report(diag.Errorf(diag.StrayCharacter, at, `this "}" closes no comment`).Notef(`a comment ends at its first "}", so comments do not nest`))
		return false
	case is(t, "?") && strings.HasPrefix(p.src.Text[at.End:], " "):
		p.report(diag.Errorf(diag.StrayCharacter, at, `"?" is not an operator in LEDA`).Notef(conditionalHint))
	case unicode.IsGraphic(first):
		p.report(diag.Errorf(diag.StrayCharacter, at, "the character %s (%U) has no meaning outside a string or comment", quote(t.Value), first))
	default:
		p.report(diag.Errorf(diag.StrayCharacter, at, "there is an invisible character (%U) here", first).Notef("delete it").Offer("Delete it", diag.Replace(at, "")))
		return false
	}
	return true
}

// operatorMeantBy translates the operators of other languages and of print.
func operatorMeantBy(symbol string) string {
	switch symbol {
	case "=:=", "===":
		return "="
	case "!=", "!==", `\=`, `=\=`, `\==`, "≠":
		return "<>"
	case "&&", "∧":
		return "and"
	case "||", "∨":
		return "or"
	case `\+`, "¬", "~":
		return "not"
	case "=<", "≤":
		return "<="
	case "≥":
		return ">="
	case "%":
		return "mod"
	case "×":
		return "*"
	case "÷":
		return "/"
	case "…":
		return ".."
	case "←", "≔":
		return ":="
	}
	return ""
}
