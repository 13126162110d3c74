// Package format lays LEDA source out in the one style. It changes only white space, and
// moves no token to another line.
//
// The source is cut into tokens, comments among them. Then spacing.go decides what stands
// between two tokens of a line, facts.go makes tables of facts, indent.go walks the tree to
// indent the lines, and comments.go lines up the comments. None of that looks at how the
// code was indented or spaced, so one pass settles it. Last, the result is read again, and
// refused unless it has the same tokens.
package format

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/lexer"
)

// File formats the bytes of a file, and keeps its encoding and its line ends. It gives
// diagnostics only where it cannot.
func File(name string, data []byte) ([]byte, diag.List) {
	src, problems := text.Source(name, data)
	if problems.HasErrors() {
		return nil, problems
	}
	edits, problems := Edits(src)
	if problems != nil {
		return nil, problems
	}
	if len(edits) == 0 {
		return data, nil
	}
	formatted := text.AsSaved(data).Apply(edits)

	// Other white space could make the encoding seem another.
	if reread, _ := text.Source(name, formatted); reread.Text != apply(src.Text, edits) {
		d := diag.Errorf(diag.NotUTF8, ast.Span{}, "%s would be read in another encoding once it was formatted", name)
		return nil, diag.List{d.Notef("save it as UTF-8 first")}
	}
	return formatted, nil
}

// Edits gives the changes that format a source, in order. It gives diagnostics only where
// it cannot, as for a syntax error.
func Edits(src *ast.Source) ([]diag.Edit, diag.List) {
	file, problems := parser.ParseFile(src)
	if problems.HasErrors() {
		return nil, problems
	}
	tokens := tokensOf(src)
	code := codeAmong(tokens)
	assignRoles(file, code)
	space(tokens)
	alignFacts(tokens)
	indent(file, tokens, code)
	alignComments(tokens)
	edits := editsOf(src, tokens)
	if len(edits) > 0 && !sameTokens(src, ast.NewSource(src.Name, apply(src.Text, edits))) {
		d := diag.Errorf(diag.CannotWrite, ast.Span{}, "formatting %s would change more than white space", src.Name)
		return nil, diag.List{d.Notef("that is a fault in the formatter, and the file is left as it is")}
	}
	return edits, nil
}

func apply(source string, edits []diag.Edit) string {
	var edited strings.Builder
	done := 0
	for _, edit := range edits {
		edited.WriteString(source[done:edit.Span.Start])
		edited.WriteString(edit.Text)
		done = edit.Span.End
	}
	return edited.String() + source[done:]
}

// sameTokens lets only the white space in a comment differ.
func sameTokens(a, b *ast.Source) bool {
	return slices.EqualFunc(slices.Collect(parser.Tokens(a)), slices.Collect(parser.Tokens(b)), func(x, y parser.Token) bool {
		if x.Type == lexer.Comment && y.Type == lexer.Comment {
			return slices.Equal(strings.Fields(x.Snippet()), strings.Fields(y.Snippet()))
		}
		return x.Type == y.Type && x.Snippet() == y.Snippet()
	})
}
