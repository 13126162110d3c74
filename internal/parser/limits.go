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
	// MaxTokens is the most words, literals, symbols and comments in one file.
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

// measure gives up on a source that is too large, or has too many brackets or
// blocks open, before any memory is spent on it.
func (p *parser) measure() {
	if len(p.src.Text) > MaxSourceBytes {
		p.giveUp(diag.Errorf(diag.TooLarge, ast.Span{}, "%s is too large: the limit is %d MB", p.src.Name, MaxSourceBytes>>20))
		return
	}
	count, brackets, blocks := 0, 0, 0
	for t := range lex(p.src.Text) {
		switch t.Value {
		case "(", "[":
			brackets++
		case ")", "]":
			brackets = max(brackets-1, 0)
		case "begin":
			blocks++
		case "end":
			blocks = max(blocks-1, 0)
		}
		if max(brackets, blocks) > MaxNesting {
			p.giveUp(tooDeep(p.span(&t)))
			return
		}
		count++
		if count > MaxTokens && !t.EOF() {
			p.giveUp(diag.Errorf(diag.TooLarge, p.span(&t), "this %s is too long: the limit is %d words and symbols", p.unit, MaxTokens))
			return
		}
	}
}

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
	return diag.Errorf(diag.TooLarge, at, "this is nested too deeply: the limit is %d levels", MaxNesting).
		Notef("move the inner parts into variables or routines of their own")
}

// checkTreeDepth goes down level by level, so that it needs no deep stack itself.
func (p *parser) checkTreeDepth(root ast.Node) {
	level := []ast.Node{root}
	if input, ok := root.(*Input); ok {
		level = input.nodes()
	}
	for depth := 0; len(level) > 0; depth++ {
		if depth > MaxTreeDepth {
			p.giveUp(diag.Errorf(diag.TooLarge, level[0], "this chain is too long: the limit is %d links", MaxTreeDepth).
				Notef("split it into several statements or rules"))
			return
		}
		var below []ast.Node
		for _, node := range level {
			if !isShortFact(node) {
				below = appendChildren(below, node)
			}
		}
		level = below
	}
}

// isShortFact spares a file of data from being searched for chains that it has no room for.
func isShortFact(node ast.Node) bool {
	rule, isRule := node.(*ast.Rule)
	return isRule && rule.Body == nil && rule.End-rule.Start < MaxNesting
}

func appendChildren(nodes []ast.Node, parent ast.Node) []ast.Node {
	ast.Inspect(parent, func(n ast.Node) bool {
		if n != parent {
			nodes = append(nodes, n)
		}
		return n == parent
	})
	return nodes
}
