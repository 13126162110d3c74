package diag

import (
	"cmp"
	"slices"

	"github.com/leda-lang/leda/ast"
)

// Sort orders the list by source, as the sources first appear, and then by
// offset. Diagnostics at one place keep their order.
func (l List) Sort() {
	rank := map[*ast.Source]int{}
	for _, d := range l {
		if _, seen := rank[d.Span.Source]; !seen {
			rank[d.Span.Source] = len(rank)
		}
	}
	slices.SortStableFunc(l, func(a, b *Diagnostic) int {
		return cmp.Or(
			cmp.Compare(rank[a.Span.Source], rank[b.Span.Source]),
			cmp.Compare(a.Span.Start, b.Span.Start))
	})
}
