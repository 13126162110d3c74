package load

import (
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/lexer"
)

// importFix gives the fix that makes a file import a module.
func importFix(source *ast.Source, module string) diag.Fix {
	line := "import " + module + ";"
	return diag.Fix{Title: `Add "` + line + `"`, Edits: []diag.Edit{diag.InsertBefore(placeForImport(source), line+"\n")}}
}

// placeForImport gives the first token after any heading, or the first of the comments
// directly above that, which must stay with it.
func placeForImport(source *ast.Source) ast.Span {
	var place ast.Span
	end, inHeading := 0, false // end is that of the token before
	for t := range parser.Tokens(source) {
		lineEnds := strings.Count(source.Text[end:t.Start], "\n")
		isComment, isTrailing := t.Type == lexer.Comment, end > 0 && lineEnds == 0
		end = t.End
		if lineEnds > 1 || place.Source == nil && !(isComment && isTrailing) {
			place = t.Span
		}
		switch word := t.Snippet(); {
		case inHeading || word == "program" || word == "module":
			inHeading, place = word != ";", ast.Span{}
		case !isComment:
			return place
		}
	}
	return ast.Span{Source: source, Start: end, End: end}
}
