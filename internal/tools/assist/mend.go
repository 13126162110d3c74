package assist

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/lexer"
)

// The parser drops a statement that has an error, and the one being typed nearly always
// has. So a few endings are tried for it, until the name of interest is in the tree.

// filler is the name that is put wherever one is needed.
const filler = "x"

// A mending is a text to try, and the offset at which the name then stands.
type mending struct {
	text   string
	offset int
}

// mendings lists the texts to try, the most faithful first. In each, word stands in place
// of a span, which the tokens come before.
func mendings(tokens []parser.Token, span ast.Span, word string) []mending {
	text, u := span.Source.Text, unfinishedAt(tokens)
	line, _, _ := strings.Cut(text[span.End:], "\n")
	upTo, laterLines := text[:span.Start]+word, text[span.End+len(line):]
	tries := []mending{{upTo + line + laterLines, span.Start}}
	closed := upTo + u.closers()
	// The others are for the first branch of a conditional expression, an arm of a case, and a heading.
	for _, ending := range []string{u.ending(), " else " + filler + ";", ": ;", ");"} {
		tries = append(tries, mending{closed + ending + laterLines, span.Start})
	}
	if len(tokens) > 0 && tokens[len(tokens)-1].Type == lexer.Selector {
		return tries
	}
	// The name alone, as a statement, still has nearly the right scope.
	starts := []int{strings.LastIndexByte(text[:span.Start], '\n') + 1}
	if len(u.tokens) > 0 {
		starts = slices.Insert(starts, 0, u.tokens[0].Start)
	}
	for _, start := range starts {
		if strings.TrimSpace(text[start:span.Start]) != "" {
			tries = append(tries, mending{text[:start] + " " + word + ";" + laterLines, start + 1})
		}
	}
	return tries
}

// firstThatParses gives the first of the tries whose name is in its tree, and the nodes
// from the root down to that name. The draft is nil if there is none.
func firstThatParses(file string, tries []mending) (*draft, []ast.Node) {
	for _, try := range tries {
		if near := try.nearby(); len(near.text) < len(try.text)/2 && !near.parses(file) {
			continue
		}
		parsed := parseDraft(ast.NewSource(file, try.text))
		if path := pathToName(parsed.tree, try.offset); path != nil {
			dropOtherBodies(parsed.tree.Decls, try.offset)
			return &parsed, path
		}
	}
	return nil, nil
}

func (m mending) parses(file string) bool {
	return pathToName(parseDraft(ast.NewSource(file, m.text)).tree, m.offset) != nil
}

// nearby cuts the text at the headings that start lines before and after the name. In a
// long file, trying that first spares parsing the whole for each try that fails.
func (m mending) nearby() mending {
	start, end := 0, len(m.text)
	for _, heading := range []string{"\nfunction ", "\nprocedure ", "\nrelation ", "\nclass "} {
		start = max(start, strings.LastIndex(m.text[:m.offset], heading))
		if next := strings.Index(m.text[m.offset:], heading); next >= 0 {
			end = min(end, m.offset+next)
		}
	}
	return mending{m.text[start:end], m.offset - start}
}

// dropOtherBodies spares the checker the routines that do not hold an offset, but for their
// headings.
func dropOtherBodies(decls []ast.Decl, offset int) {
	for _, decl := range decls {
		switch decl := decl.(type) {
		case *ast.ClassDecl:
			dropOtherBodies(decl.Members, offset)
		case *ast.RoutineDecl:
			if !holds(decl.Span, offset) {
				decl.Decls, decl.Body, decl.Clauses, decl.Rules = nil, nil, nil, nil
			}
		}
	}
}

func pathToName(tree *ast.File, offset int) []ast.Node {
	var path []ast.Node
	found := false
	ast.Inspect(tree, func(n ast.Node) bool {
		span := n.Extent()
		if found || offset < span.Start || offset >= span.End {
			return false
		}
		_, isName := n.(*ast.Name)
		path, found = append(path, n), isName && span.Start == offset
		return true
	})
	if !found {
		return nil
	}
	return path
}

// analyseMended checks a tree for its names and types alone.
func (w *Workspace) analyseMended(mended *draft) *analysis {
	// With an error in it, no later phase looks at the tree, which may lack bodies.
	mended.errors = diag.List{diag.Errorf(diag.UnexpectedToken, mended.tree, "this text is still being typed")}
	files, source := w.newSnapshot(), mended.tree.Source
	files.suppose(source.Name, source.Text)
	return w.analyse(source.Name, files, mended)
}
