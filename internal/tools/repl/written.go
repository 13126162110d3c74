package repl

import (
	"cmp"
	"slices"
	"strings"

	participle "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/lexer"
)

// This file gives declarations back as text.

// text gives an entry as it could be typed.
func (e entry) text() string {
	if e.Decl != nil {
		return sourceOf(e.Decl)
	}
	imports := make([]string, len(e.Imports))
	for i, imported := range e.Imports {
		imports[i] = imported.Snippet()
	}
	return "import " + strings.Join(imports, ", ") + ";"
}

// commented is text with the comments of a declaration.
func (e entry) commented() string {
	if e.Decl == nil {
		return e.text()
	}
	return commentary{}.around(e.Decl, e.Decl.Extent().Snippet())
}

func sourceOf(decl ast.Decl) string { return standingAlone(decl, decl.Extent().Snippet()) }

// standingAlone gives the text of a declaration the words that it had from its section.
func standingAlone(decl ast.Decl, text string) string {
	text = strings.TrimSuffix(text, ";") + ";"
	if section := sectionOf(decl); section != "" && firstWord(text) != section {
		return section + " " + text
	}
	return text
}

// A commentary finds the comments that belong to declarations. It holds the tokens of
// the sources that it has looked at.
type commentary map[*ast.Source][]participle.Token

// around gives text, which is a version of decl, as it could be typed, and with the
// comments that stand above decl and after it on its last line.
func (c commentary) around(decl ast.Decl, text string) string {
	at := decl.Extent()
	if c[at.Source] == nil {
		c[at.Source] = tokens(at.Source.Text)
	}
	all := c[at.Source]
	first := tokenAt(all, at.Start)
	if first > 0 && all[first-1].Value == sectionOf(decl) {
		first--
	}
	return commentsAbove(all, first) + standingAlone(decl, text) + commentBeside(all, tokenAt(all, at.End))
}

// tokenAt gives the index of the first token that does not start before an offset.
func tokenAt(all []participle.Token, offset int) int {
	i, _ := slices.BinarySearchFunc(all, offset, func(t participle.Token, offset int) int { return cmp.Compare(t.Pos.Offset, offset) })
	return i
}

func commentsAbove(all []participle.Token, i int) (text string) {
	for i--; i >= 0 && all[i].Type == lexer.Comment; i-- {
		isAdjacent := all[i].Pos.Line+strings.Count(all[i].Value, "\n")+1 >= all[i+1].Pos.Line
		followsCode := i > 0 && all[i-1].Type != lexer.Comment && all[i-1].Pos.Line == all[i].Pos.Line
		if !isAdjacent || followsCode {
			break
		}
		text = all[i].Value + "\n" + text
	}
	return text
}

func commentBeside(all []participle.Token, i int) string {
	if i < len(all) && all[i].Value == ";" {
		i++
	}
	if i < len(all) && all[i].Type == lexer.Comment && all[i].Pos.Line == all[i-1].Pos.Line {
		return " " + all[i].Value
	}
	return ""
}
