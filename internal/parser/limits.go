package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// Source beyond these limits is refused, so that no later phase runs out of
// stack or memory.
const (
	// MaxSourceBytes is the size of the largest file.
	MaxSourceBytes = 32 << 20
	// MaxTokens is the most names, literals and symbols in one file.
	MaxTokens = 5_000_000
	// MaxNesting is how deep brackets, statements, types and routines may lie
	// inside one another.
	MaxNesting = 1000
	// MaxTreeDepth bounds a chain of operators, selections or "else if"s,
	// each link of which makes the syntax tree one level deeper.
	MaxTreeDepth = 250_000
	// MaxDigits is the length of the longest number.
	MaxDigits = 100_000
)

// maxErrors is where the parser gives up on a text that is hardly LEDA.
const maxErrors = 200

// nested runs read one level deeper, or gives up if that is too deep.
func nested[N any](p *parser, read func() N) N {
	if p.depth > MaxNesting {
		p.giveUp(tooDeep(p.here()))
	}
	p.depth++
	node := read()
	p.depth--
	return node
}

func tooDeep(at ast.Span) *diag.Diagnostic {
	return diag.Errorf(at, "this is nested too deeply: the limit is %d levels", MaxNesting).
		Notef("move the inner parts into variables or routines of their own")
}

func (p *parser) checkTreeDepth(parent ast.Node, depth int) {
	if depth > MaxTreeDepth {
		p.giveUp(diag.Errorf(parent, "this chain is too long: the limit is %d links", MaxTreeDepth).
			Notef("split it into several statements or rules"))
		return
	}
	if input, ok := parent.(*Input); ok {
		for _, node := range input.nodes() {
			p.checkTreeDepth(node, depth)
		}
	}
	ast.Inspect(parent, func(n ast.Node) bool {
		if n != parent && !p.gaveUp {
			p.checkTreeDepth(n, depth+1)
		}
		return n == parent
	})
}
