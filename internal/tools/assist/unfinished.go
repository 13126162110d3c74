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
	var open []bracket
	i, depth, commas := len(tokens)-1, 0, 0
	branch := 0 // where the nearest branch of an "if" starts, unless a bracket shows that to be an expression
	for ; i >= 0; i-- {
		i = skipClosure(tokens, i)
		t := tokens[i]
		if bordersStatement(t, depth) {
			break
		}
		switch closer, text := closerOf(t), t.Snippet(); {
		case closer != "" && depth > 0:
			depth--
		case depth > 0:
		case closer != "":
			open, commas, branch = append(open, bracket{i, closer, commas}), 0, 0
		case text == ",":
			commas++
		case branch == 0 && (text == "then" || text == "else"):
			branch = i + 1
		}
		if closes(t) {
			depth++
		}
	}
	start := max(i+1, branch)
	for i := range open {
		open[i].index -= start
	}
	return unfinished{tokens[start:], open}
}

func bordersStatement(t parser.Token, depth int) bool {
	switch t.Snippet() {
	case ";":
		return depth == 0
	case ".":
		return t.Type != lexer.Selector
	case "begin", "end", "do", "repeat", "either", "orelse", "try", "otherwise":
		return true
	}
	return false
}

// skipClosure gives the index of the first word of a closure, given that of its "end"
// before a comma or a closing bracket. It gives any other index back.
func skipClosure(tokens []parser.Token, last int) int {
	if tokens[last].Snippet() != "end" || last+1 == len(tokens) || tokens[last+1].Snippet() != "," && !closes(tokens[last+1]) {
		return last
	}
	blocks, brackets := 0, 0
	for i := last; i >= 0; i-- {
		switch tokens[i].Snippet() {
		case "end":
			blocks++
		case "begin", "case", "try", "either":
			blocks--
		case ")":
			brackets++
		case "(":
			brackets--
		case "function", "procedure", "relation": // after a colon, it starts a type
			if blocks == 0 && brackets == 0 && i > 0 && tokens[i-1].Snippet() != ":" {
				return i
			}
		}
	}
	return last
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

// ending gives what the statement needs once its brackets are closed.
func (u unfinished) ending() string {
	tokens := u.tokens
	if len(u.open) > 0 {
		tokens = tokens[:u.open[len(u.open)-1].index+1]
	}
	has := func(text string) bool { return count(tokens, text) > 0 }
	switch {
	case len(tokens) == 1 && (has("var") || has("const")):
		return " := " + filler + ";"
	case len(tokens) == 1 && has("for"):
		return " in " + filler + " do;"
	case has("case") && !has("of"):
		return " of end;"
	case missingBranches(tokens) != "": // right for a statement and for an expression
		return missingBranches(tokens) + ";"
	case has("for") && has(":=") && !has("to") && !has("downto"):
		return " to " + filler + " do;"
	case has("for"), has("while"), has("every"), len(tokens) > 0 && tokens[0].Snippet() == "on":
		return " do;"
	}
	return ";"
}

// missingBranches gives what finishes each "if" among some tokens.
func missingBranches(tokens []parser.Token) string {
	ifs, thens, elses := count(tokens, "if"), count(tokens, "then"), count(tokens, "else")
	const then, otherwise = " then " + filler, " else " + filler
	return strings.Repeat(then+otherwise, max(ifs-thens, 0)) + strings.Repeat(otherwise, max(thens-elses, 0))
}

func count(tokens []parser.Token, text string) (n int) {
	for _, t := range tokens {
		if t.Snippet() == text {
			n++
		}
	}
	return n
}

// closers gives what closes all the open brackets.
func (u unfinished) closers() string {
	var text string
	end := len(u.tokens)
	for _, b := range u.open {
		text += missingBranches(u.tokens[b.index:end]) + b.closer
		end = b.index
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
