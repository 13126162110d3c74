// Package parser turns LEDA source into a syntax tree, or into errors that a
// beginner can act on.
//
// The shape of each declaration, statement and type is a small participle
// grammar: a struct with tags, beside the function that turns it into a node.
// The first tokens of an item choose its grammar, so nothing is parsed twice.
// Expressions are parsed by precedence climbing. Lists of statements, rules and
// declarations are loops, because that is where parsing resumes after an error.
//
// An error that leaves the parser unsure of its place makes it lost. A lost
// parser sees only the end of the input and reports nothing, so every function
// returns at once, up to the nearest one that can skip to a safe place.
package parser

import (
	"maps"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// ParseFile parses a program or one file of a module. The file is never nil,
// but where there are errors it is partial and must not be checked: see ParseDraft.
func ParseFile(src *ast.Source) (*ast.File, diag.List) {
	file, p := run(src, "file", (*parser).file)
	if file == nil {
		file = &ast.File{Span: ast.Span{Source: src}}
	}
	return file, p.diags
}

// ParseExpr parses a source that holds one expression. Where there are errors
// the expression is an *ast.BadExpr.
func ParseExpr(src *ast.Source) (ast.Expr, diag.List) {
	return parseAlone(src, (*parser).goal)
}

// ParseGoal is ParseExpr for a query, which may start with "?-" and end with ".".
func ParseGoal(src *ast.Source) (ast.Expr, diag.List) {
	return parseAlone(src, func(p *parser) ast.Expr {
		p.accept("?-")
		goal := p.goal()
		p.accept(".")
		return goal
	})
}

func parseAlone(src *ast.Source, read func(*parser) ast.Expr) (ast.Expr, diag.List) {
	expr, p := run(src, "input", func(p *parser) ast.Expr {
		expr := read(p)
		if !p.peek().EOF() {
			p.expected("an operator or the end of the input")
		}
		return expr
	})
	if len(p.diags) > 0 {
		expr = &ast.BadExpr{Span: ast.Span{Source: src, End: len(src.Text)}}
	}
	return expr, p.diags
}

// A parser holds the state of one pass over one source.
type parser struct {
	src     *ast.Source
	unit    string // what messages call the source: "file" or "input"
	grammar *grammar
	respelt respellings

	stream
	earlyFacts
	comments
	errorState
	blocks

	depth     int  // of nesting, up to MaxNesting
	mixesCode bool // statements may stand between declarations
	pasted    bool // the input is a whole program
	inRule    bool // this is the body of a rule of a relation
	inRuleSet bool // the "if" of a rule may follow a statement
}

// run reads a whole source. The result is the zero N where the source is
// refused for its size.
//
// A keyword used as a name, or a name meant as a keyword, upsets everything
// after it. So a faulty source is read again on the guess that it has such
// words, and the guess is kept if it explains the errors better. A correct
// source is never guessed about.
func run[N ast.Node](src *ast.Source, unit string, read func(*parser) N) (N, *parser) {
	p := newParser(src, unit)
	p.allowsEarly = true
	node := pass(p, read)
	if p.regretsEarly() {
		p = newParser(src, unit)
		node = pass(p, read)
	}
	for _, guess := range []func(*parser) respellings{(*parser).reservedNames, (*parser).miscasedKeywords} {
		if len(p.diags) == 0 || p.tokens == nil || p.curable && p.mixesCode {
			break
		}
		if words := guess(p); len(words) > 0 {
			maps.Copy(words, p.respelt)
			again := newParser(src, unit)
			again.respelt = words
			if reread := pass(again, read); again.explainsBetterThan(p) {
				node, p = reread, again
			}
		}
	}
	p.reportRespelt()
	if len(p.diags) == 0 && len(src.Text) > MaxTreeDepth {
		p.checkTreeDepth(node)
	}
	p.diags.Sort()
	return node, p
}

func newParser(src *ast.Source, unit string) *parser {
	return &parser{src: src, unit: unit, errorState: errorState{resumedAt: -1, faultyLines: map[int]bool{}}}
}

func pass[N ast.Node](p *parser, read func(*parser) N) (node N) {
	if !p.tokenize() {
		return node
	}
	p.grammar = borrowGrammar(p)
	defer p.grammar.release()
	return read(p)
}
