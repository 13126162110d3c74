package assist

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/formatted"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/lexer"
)

// An unfinished is the start of a statement, a rule or a declaration, up to the cursor.
// It is read from tokens alone, since it may well not parse.
type unfinished struct {
	tokens []parser.Token
	open   []bracket // the innermost first
	ending string    // what it needs once those are closed
}

// A bracket is one that is open at the cursor.
type bracket struct {
	index  int // of its token
	closer string
	commas int // directly inside it, so far
}

// tokensUpTo gives the tokens that start before an offset, comments included. The last
// may reach beyond it.
func tokensUpTo(source *ast.Source, offset int) (tokens []parser.Token) {
	for t := range parser.Tokens(source) {
		if t.Start >= offset {
			break
		}
		tokens = append(tokens, t)
	}
	return tokens
}

// unfinishedAt reads back from the end of some tokens.
func unfinishedAt(tokens []parser.Token) unfinished {
	tokens = slices.DeleteFunc(slices.Clone(tokens), func(t parser.Token) bool { return t.Type == lexer.Comment })
	start, depth, commas := len(tokens), 0, 0
	var open []bracket
	for ; start > 0 && !bordersStatement(tokens[start-1], depth); start-- {
		t := tokens[start-1]
		switch closer := closerOf(t); {
		case closer != "" && depth > 0:
			depth--
		case closer != "":
			open, commas = append(open, bracket{start - 1, closer, commas}), 0
		case depth == 0 && t.Snippet() == ",":
			commas++
		}
		if closes(t) {
			depth++
		}
	}
	for i := range open {
		open[i].index -= start
	}
	return unfinished{tokens[start:], open, endingOf(tokens[start:])}
}

func bordersStatement(t parser.Token, depth int) bool {
	switch t.Snippet() {
	case ";":
		return depth == 0
	case ".":
		return t.Type != lexer.Selector
	case "begin", "end", "do", "then", "else", "repeat", "either", "orelse", "try", "otherwise":
		return true
	}
	return false
}

// closerOf gives what closes t, or "" if it opens nothing.
func closerOf(t parser.Token) string {
	switch text := t.Snippet(); {
	case text == "(":
		return ")"
	case text == "[":
		return "]"
	case t.Type != lexer.FormattedText || !strings.HasSuffix(text, "{"):
		return ""
	}
	return "}"
}

func closes(t parser.Token) bool {
	text := t.Snippet()
	return text == ")" || text == "]" || t.Type == lexer.FormattedText && !formatted.Starts(text)
}

func endingOf(tokens []parser.Token) string {
	has := func(text string) bool {
		return slices.ContainsFunc(tokens, func(t parser.Token) bool { return t.Snippet() == text })
	}
	switch {
	case len(tokens) == 1 && (has("var") || has("const")):
		return " := " + filler + ";"
	case len(tokens) == 1 && has("for"):
		return " in " + filler + " do;"
	case has("case") && !has("of"):
		return " of end;"
	case has("if"):
		return " then " + filler + " else " + filler + ";" // right for a statement and for an expression
	case has("for") && has(":=") && !has("to") && !has("downto"):
		return " to " + filler + " do;"
	case has("for"), has("while"), has("every"), len(tokens) > 0 && tokens[0].Snippet() == "on":
		return " do;"
	}
	return ";"
}

// closers gives what closes all the open brackets.
func (u unfinished) closers() string {
	var text string
	for _, b := range u.open {
		text += b.closer
		if b.closer == "}" {
			text += u.quoteBefore(b.index)
		}
	}
	return text
}

// quoteBefore gives the quote of the formatted string that a piece belongs to.
func (u unfinished) quoteBefore(piece int) string {
	for _, t := range slices.Backward(u.tokens[:piece+1]) {
		if text := t.Snippet(); t.Type == lexer.FormattedText && formatted.Starts(text) {
			return text[1:2]
		}
	}
	return ""
}

// calleeOf gives the name that is called by an open bracket, if it is that of a call. After
// the "to" of an update, that is the table.
func (u unfinished) calleeOf(b bracket) (callee parser.Token, isCall bool) {
	i := b.index - 1
	if b.closer != ")" || i < 0 {
		return callee, false
	}
	if text := u.tokens[i].Snippet(); text == "to" && i > 0 && u.tokens[i-1].Snippet() == ")" {
		i = u.openerOf(i-1) - 1
	} else if text == "]" { // type arguments
		i = u.openerOf(i) - 1
	}
	if i < 0 || u.tokens[i].Type != lexer.Name {
		return callee, false
	}
	return u.tokens[i], true
}

// openerOf gives the index of the bracket that another closes, or 0.
func (u unfinished) openerOf(closer int) int {
	depth := 0
	for i := closer; i > 0; i-- {
		switch u.tokens[i].Snippet() {
		case ")", "]":
			depth++
		case "(", "[":
			depth--
		}
		if depth == 0 {
			return i
		}
	}
	return 0
}
