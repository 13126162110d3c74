package fuzz

import (
	"slices"
	"strings"

	participle "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/lexer"
)

// edited changes the tokens of source, in ways that often leave it well typed.
// Each four bytes of edits give a place, a kind of change, and a choice.
func edited(source string, edits []byte) string {
	const mostEdits = 6
	for range min(len(edits)/4, mostEdits) {
		if tokens := tokensOf(source); len(tokens) > 0 {
			at := (int(edits[0]) | int(edits[1])<<8) % len(tokens)
			source = edit{source, tokens, at, int(edits[3])}.apply(int(edits[2]))
		}
		edits = edits[4:]
	}
	return source
}

func tokensOf(source string) []participle.Token {
	scanner, _ := lexer.Definition{}.LexString("", source) // lexing never fails
	tokens, _ := participle.ConsumeAll(scanner)
	return tokens[:len(tokens)-1]
}

type edit struct {
	source string
	tokens []participle.Token
	at     int
	choice int
}

// interchangeable lists words and symbols that can often stand for each other.
const interchangeable = `+ - * div mod /
= <> < <= > >= == in
, or and
every once
return suspend
break continue fail return suspend
to downto
true false nil
integer real string
list set
var byName
0 1 2 -1 9223372036854775807 100000000000000000000 0.5 nil _`

func (e edit) apply(kind int) string {
	token := e.tokens[e.at]
	start, end := token.Pos.Offset, token.Pos.Offset+len(token.Value)
	replace := func(text string) string { return e.source[:start] + text + e.source[end:] }
	switch {
	case token.Value == ";" || token.Value == "begin" || token.Value == ".":
		return e.statement(kind)
	case token.Value == "var":
		return replace(e.oneOf("", "byName"))
	case kind%4 == 0 && (token.Value == "," || token.Value == ":-"):
		return replace(token.Value + e.oneOf(" !,", " not ", " fail or ", " true or ", " begin end,", " not not "))
	case kind%4 == 0 && (token.Type == lexer.Name || token.Type == lexer.Integer):
		return replace(strings.ReplaceAll(e.oneOf("nil", "_", "(@)", "[@][1]", "all(@)[1]", "(@ + @)", "[@ where true][1]", "Fresh"), "@", token.Value))
	}
	for line := range strings.Lines(interchangeable) {
		if words := strings.Fields(line); slices.Contains(words, token.Value) && kind%4 != 1 {
			return replace(e.oneOf(words...))
		}
	}
	return replace(e.oneOf(e.nearby(token.Type)...))
}

func (e edit) oneOf(texts ...string) string { return texts[e.choice%len(texts)] }

// nearby lists the tokens of one type around the place, which are likely to be in scope there.
func (e edit) nearby(kind participle.TokenType) []string {
	var texts []string
	for _, token := range e.tokens[max(0, e.at-15):min(len(e.tokens), e.at+15)] {
		if token.Type == kind {
			texts = append(texts, token.Value)
		}
	}
	return texts
}

// statement drops, repeats or wraps the statement or rule that follows the place.
func (e edit) statement(kind int) string {
	start := e.tokens[e.at].Pos.Offset + len(e.tokens[e.at].Value)
	end, closer := e.endOfStatement()
	text := e.source[start:end]
	switch {
	case kind%4 == 0:
		return e.source[:start] + " " + strings.TrimPrefix(e.source[end:], ".")
	case kind%4 == 1 && closer == ".":
		text += ". " + text
	case kind%4 == 1:
		text += "; " + text
	default:
		text = strings.ReplaceAll(e.oneOf(" every @ ", " once @ ", " either @ orelse @ end ", " for turn := 1 to 2 do @ ",
			" try @ on e : Error do write(e.message) end ", " every _ in 1..2 do @ ", " if true, begin @ end then ",
			" (procedure begin @ end)() ", " repeat @ until true ", " @; fail ", " @; suspend ", " every begin @; break end "), "@", text)
	}
	return e.source[:start] + text + e.source[end:]
}

func (e edit) endOfStatement() (offset int, closer string) {
	depth := 0
	for _, token := range e.tokens[e.at+1:] {
		switch token.Value {
		case "begin", "case", "either", "try", "repeat", "(":
			depth++
		case "end", "until", ")":
			depth--
		}
		if depth < 0 || depth == 0 && token.Type == lexer.Symbol && (token.Value == ";" || token.Value == ".") {
			return token.Pos.Offset, token.Value
		}
	}
	return len(e.source), ""
}
