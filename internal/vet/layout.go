package vet

import (
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// This file warns where the layout of statements says one thing, and the grammar another.
//
// A statement such as "while a do if b then c" ends in a body, which may end in another:
// that is its tail. Whatever comes next, a statement or an "else", belongs to just one
// level of the tail, and is misleading if it is lined up with a different one.

// Layout gives the warnings that need no types.
func Layout(code []ast.Node) diag.List { return readLayout(code).found }

type layoutReader struct {
	found   diag.List
	misread map[ast.Stmt]bool // the statements that govern less than they seem to
}

func readLayout(code []ast.Node) *layoutReader {
	l := &layoutReader{misread: map[ast.Stmt]bool{}}
	for _, root := range code {
		ast.Inspect(root, l.visit)
		ast.Inspect(root, l.visitJumps)
	}
	return l
}

func (l *layoutReader) warnf(code diag.Code, at ast.Node, format string, args ...any) *diag.Diagnostic {
	d := diag.Warningf(code, at, format, args...)
	l.found = append(l.found, d)
	return d
}

func (l *layoutReader) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Block:
		for i := 1; i < len(n.Stmts); i++ {
			l.sequence(n.Stmts[i-1], n.Stmts[i])
		}
	case *ast.If:
		if n.Else == nil {
			l.danglingElse(n)
		}
	case *ast.Rule:
		return n.Body != nil
	}
	return true
}

// A level is a statement, and the body with which it ends.
type level struct {
	owner, body ast.Stmt
	kind        string // what to call the owner
	word        string // what stands before the body
}

// tail gives the levels of a statement, outermost first.
func tail(stmt ast.Stmt) (levels []level) {
	for {
		next := level{owner: stmt, word: "do"}
		switch s := stmt.(type) {
		case *ast.If:
			next.kind, next.word, next.body = `"if"`, "then", s.Then
			if s.Else != nil {
				next.kind, next.word, next.body = `"else" of the "if"`, "else", s.Else
			}
		case *ast.While:
			next.kind, next.body = `"while" loop`, s.Body
		case *ast.For:
			next.kind, next.body = `"for" loop`, s.Body
		case *ast.ForIn:
			next.kind, next.body = `"for" loop`, s.Body
		case *ast.Every:
			next.kind, next.body = `"every" loop`, s.Body
			if s.Goal == nil {
				next.word = "every"
			}
		default:
			return levels
		}
		levels = append(levels, next)
		stmt = next.body
	}
}

func isEmpty(stmt ast.Stmt) bool { return stmt.Extent().Start == stmt.Extent().End }

func (l *layoutReader) sequence(stmt, next ast.Stmt) {
	levels := tail(stmt)
	if len(levels) == 0 || isEmpty(next) {
		return
	}
	if last := levels[len(levels)-1]; isEmpty(last.body) {
		l.emptyBody(levels, next)
	} else {
		l.indentation(levels, next)
	}
}

func (l *layoutReader) markMisread(levels []level) {
	for _, level := range levels {
		l.misread[level.owner] = true
	}
}

// emptyBody warns of "then;" and "do;". It lets pass a heading that may do the work by
// itself, as in "while advance() do;", unless what follows looks like its body.
func (l *layoutReader) emptyBody(levels []level, next ast.Stmt) {
	outer, last := levels[0].owner, levels[len(levels)-1]
	gap := last.body.Extent()
	rest := strings.TrimLeft(gap.Source.Text[gap.End:], " \t")
	if !strings.HasPrefix(rest, ";") {
		return
	}
	looksLikeBody := is[*ast.Block](next) || startsLine(next) && isDeeper(next, outer)
	mayWork := last.word == "else" || is[*ast.Every](last.owner) || holds(last.owner, isWork)
	if !looksLikeBody && mayWork {
		return
	}
	l.markMisread(levels)
	semicolon := ast.Span{Source: gap.Source, Start: len(gap.Source.Text) - len(rest)}
	semicolon.End = semicolon.Start + 1
	outcome := "always runs"
	if !is[*ast.If](last.owner) {
		outcome = "is not part of the loop"
	}
	l.warnf(diag.EmptyBody, semicolon, `the ";" after %q ends the statement, so it does nothing, and what follows on %s %s`, last.word, lineOf(next, next), outcome).
		Notef(`remove this ";"`).
		Offer(`Remove ";"`, diag.Replace(semicolon, ""))
}

// isWork reports whether n may do something, or bind a variable.
func isWork(n ast.Node) bool {
	binary, isBinary := n.(*ast.Binary)
	return is[*ast.Call](n) || is[*ast.OnceGoal](n) || isBinary && binary.Op == ast.Comma
}

// indentation warns of a statement that is laid out as part of a body which has ended.
func (l *layoutReader) indentation(levels []level, next ast.Stmt) {
	for i := len(levels) - 1; i >= 0; i-- {
		level := levels[i]
		if is[*ast.Block](level.body) || !seemsToJoin(next, level, levels[0].owner) {
			continue
		}
		l.markMisread(levels)
		outcome := "it runs just once, after the loop"
		if is[*ast.If](level.owner) {
			outcome = "it runs whatever the condition is"
		}
		l.warnf(diag.MisleadingIndentation, firstLine(next), "this is indented as part of the %s on %s, but %s", level.kind, lineOf(level.owner, next), outcome).
			Notef(`%q governs only one statement; to govern several, put them between "begin" and "end"`, level.word).
			Notef("if this is meant to come afterwards, indent it less")
		return
	}
}

// seemsToJoin reports whether next looks like a second statement of the body of a level of outer.
func seemsToJoin(next ast.Stmt, level level, outer ast.Stmt) bool {
	switch {
	case !startsLine(next):
		return startsLine(level.body) && sharesLine(level.body, next) && isDeeper(level.body, outer)
	case startsLine(level.body):
		return isLinedUp(next, level.body) && isDeeper(next, outer)
	}
	return startsLine(outer) && sharesLine(outer, level.body) && len(tail(level.body)) == 0 && isDeeper(next, outer)
}

// danglingElse warns of an "else" that is lined up with outer, which has none, and that
// belongs to an "if" in its tail.
func (l *layoutReader) danglingElse(outer *ast.If) {
	for _, level := range tail(outer.Then) {
		inner, ok := level.owner.(*ast.If)
		if !ok || inner.Else == nil {
			continue
		}
		word := wordBetween("else", inner.Then, inner.Else)
		if !startsLine(word) || !seemsToAnswer(word, outer, inner) {
			continue
		}
		l.warnf(diag.DanglingElse, word, `this "else" is indented as if it belonged to the outer "if" on %s, but it belongs to the nearest "if", on %s`, lineOf(outer, word), lineOf(inner, word)).
			Notef(`to give it to the outer "if", write "begin" after the "then" of that one, and "end" before this "else"`)
		return
	}
}

func seemsToAnswer(word ast.Span, outer, inner *ast.If) bool {
	if sharesLine(outer, inner) {
		return isLinedUp(word, outer)
	}
	return isLinedUp(word, startOfLine(outer)) && isDeeper(startOfLine(inner), word)
}
