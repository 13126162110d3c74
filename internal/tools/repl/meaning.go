package repl

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A declaration keeps the meaning that its names had when it was checked. The same text,
// checked later or in a file, may find other things under those names. So :add and :save,
// which check it again, compare what the names denote in the two trees.

// A mention is a name in checked code, with what it denotes.
type mention struct {
	*ast.Name
	object    types.Object
	qualified bool // it stands after a "."
}

// mentionsIn lists them in the order of the text, without the names of modules.
func mentionsIn(info *types.Info, decl ast.Decl) (found []mention) {
	selected := map[*ast.Name]bool{}
	ast.Inspect(decl, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Select:
			selected[n.Name] = true
		case *ast.Name:
			if _, isModule := info.Objects[n].(*types.Module); !isModule && info.Objects[n] != nil {
				found = append(found, mention{n, info.Objects[n], selected[n]})
			}
		}
		return true
	})
	return found
}

// firstChanged gives the first of before that means something else in after, or nil.
// After may go on further. Same compares what is declared outside the two.
func firstChanged(before, after []mention, same func(a, b *types.Declaration) bool) *ast.Name {
	moved := map[ast.Span]ast.Span{}
	for i := range min(len(before), len(after)) {
		moved[before[i].Span] = after[i].Span
	}
	for i, m := range before {
		if i == len(after) {
			return m.Name
		}
		old, now := m.object.Declared(), after[i].object.Declared()
		place, isInside := moved[old.Span]
		if isInside && place != now.Span || !isInside && !same(old, now) {
			return m.Name
		}
	}
	return nil
}
