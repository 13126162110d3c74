package format

import (
	"github.com/leda-lang/leda/ast"
)

// An indenter leads a cursor through the tree.
//
// Each declaration and statement has a base: the indentation of its line if it starts one,
// and otherwise the base of the construct around it. Its own words, such as "else" and
// "end", stand at the base. Its parts, and the lines that continue it, are one step in.
type indenter struct {
	cursor
	code code
}

func indent(file *ast.File, tokens []*token, code code) {
	in := &indenter{cursor{rest: tokens}, code}
	in.frames = []frame{at(0, "program", "module", "import", "accumulate", "export", ".")}
	in.declarations(file.Decls, 0, 0)
	if file.Main != nil {
		in.statement(file.Main, 0, 0)
	}
	in.placeBefore(len(file.Source.Text))
	in.finish()
}

// at gives the frame of a construct.
func at(base int, words ...string) frame { return frame{base + step, base, words} }

// declarations places the words of sections at base, and routines, classes and tables at nested.
func (in *indenter) declarations(decls []ast.Decl, base, nested int) {
	for len(decls) > 0 {
		length := in.sectionLength(decls)
		if length > 0 {
			in.section(decls[:length], base)
		} else {
			in.declaration(decls[0], in.begin(decls[0].Extent().Start, nested, base))
		}
		decls = decls[max(length, 1):]
	}
}

// sectionLength counts the entries of the const, type or var section that starts decls.
func (in *indenter) sectionLength(decls []ast.Decl) int {
	for i, decl := range decls {
		switch decl.(type) {
		case *ast.ConstDecl, *ast.TypeDecl, *ast.VarDecl:
			if i == 0 || in.code.before(decl.Extent().Start).is(";") {
				continue
			}
		}
		return i
	}
	return len(decls)
}

// section sets all the entries under the first.
func (in *indenter) section(entries []ast.Decl, base int) {
	first := entries[0].Extent().Start
	base = in.begin(in.code.before(first).Start, base, base)
	in.placeBefore(first)
	indent := in.column + 1
	if breaksLine(in.upcoming()) {
		indent = base + step
	}
	if len(entries) > 1 { // so that no line which continues the first looks like an entry
		base, in.lineIndent = indent, indent
	}
	for _, entry := range entries {
		base = in.begin(entry.Extent().Start, indent, base)
		in.expression(entry, base+step)
	}
}

func (in *indenter) declaration(decl ast.Decl, base int) {
	switch d := decl.(type) {
	case *ast.RoutineDecl:
		in.routine(d, base)
	case *ast.ClassDecl:
		in.within(d, at(base, "end"), func() { in.declarations(d.Members, base, base+step) })
	case *ast.ExtendDecl:
		in.within(d, at(base, "begin", "end"), func() { in.clauses(d.Clauses, base) })
	default:
		in.expression(d, base+step)
	}
}

func (in *indenter) routine(r *ast.RoutineDecl, base int) {
	in.within(r, at(base, "begin", "end"), func() {
		in.declarations(r.Decls, base, base+step)
		if r.Body != nil {
			in.statement(r.Body, base, base)
		}
		in.clauses(r.Clauses, base)
		if r.Rules != nil {
			for _, p := range r.Rules.Productions {
				in.production(p, in.begin(p.Start, base+step, base))
			}
		}
	})
}

func (in *indenter) clauses(clauses []ast.Clause, base int) {
	inherited := base
	for _, clause := range clauses {
		if block, ok := clause.(*ast.Block); ok {
			inherited = in.statement(block, base+step, inherited)
			continue
		}
		inherited = in.begin(clause.Extent().Start, base+step, inherited)
		in.expression(clause, inherited+step)
	}
}

// production places "before", "if", "then" and "after" one step in, if they start lines.
func (in *indenter) production(p *ast.Production, base int) {
	baseOfWordBefore := func(part ast.Node) int {
		in.placeBefore(part.Extent().Start)
		return min(in.lineIndent, base+step)
	}
	in.within(p, at(base), func() {
		if p.Before != nil {
			in.body(p.Before, baseOfWordBefore(p.Before))
		}
		in.expression(p.Cond, baseOfWordBefore(p.Cond)+step)
		then := baseOfWordBefore(p.Actions[0])
		in.statements(p.Actions, then)
		if p.After != nil {
			in.body(p.After, baseOfWordBefore(p.After))
		}
	})
}

// statements places a list that belongs to a construct with the given base.
func (in *indenter) statements(list []ast.Stmt, base int) {
	inherited := base
	for _, s := range list {
		inherited = in.statement(s, base+step, inherited)
	}
}

// body places the one statement of a construct. A "begin" stands under the construct's first word.
func (in *indenter) body(s ast.Stmt, base int) {
	if _, isBlock := s.(*ast.Block); isBlock {
		in.statement(s, base, base)
	} else if s != nil {
		in.statement(s, base+step, base)
	}
}

// statement takes indent and inherited as cursor.begin does, and gives the base.
func (in *indenter) statement(s ast.Stmt, indent, inherited int) (base int) {
	span := s.Extent()
	if span.Start == span.End {
		return inherited
	}
	if word := in.code.before(span.Start); word.is("var") {
		span.Start = word.Start
	}
	base = in.begin(span.Start, indent, inherited)
	in.within(span, at(base, "then", "else", "do", "of", "until", "orelse", "end"), func() { in.parts(s, base) })
	return base
}

func (in *indenter) parts(stmt ast.Stmt, base int) {
	headed := func(body ast.Stmt, heading ...ast.Expr) {
		for _, e := range heading {
			in.expression(e, base+step)
		}
		in.body(body, base)
	}
	switch s := stmt.(type) {
	case *ast.Block:
		in.statements(s.Stmts, base)
	case *ast.If:
		headed(s.Then, s.Cond)
		headed(s.Else)
	case *ast.While:
		headed(s.Body, s.Cond)
	case *ast.For:
		headed(s.Body, s.From, s.To)
	case *ast.ForIn:
		headed(s.Body, s.Collection)
	case *ast.Every:
		headed(s.Body, s.Goal)
	case *ast.Once:
		headed(s.Body)
	case *ast.Repeat:
		in.statements(s.Body.Stmts, base)
		in.expression(s.Cond, base+step)
	case *ast.Either:
		for _, branch := range s.Branches {
			in.statements(branch.Stmts, base)
		}
	case *ast.Try:
		in.statements(s.Body.Stmts, base)
		for _, handler := range s.Handlers {
			own := in.begin(handler.Start, base, base)
			in.within(handler, at(own, "do"), func() { in.body(handler.Body, own) })
		}
	case *ast.Case:
		in.caseParts(s, base)
	default:
		in.expression(s, base+step)
	}
}

func (in *indenter) caseParts(s *ast.Case, base int) {
	in.expression(s.Subject, base+step)
	own := base
	for _, arm := range s.Arms {
		own = in.begin(arm.Start, base+step, own)
		in.within(arm, at(own), func() {
			for _, pattern := range arm.Patterns {
				in.expression(pattern, own)
			}
			in.expression(arm.Guard, own+step)
			in.body(arm.Body, own)
		})
	}
	if s.Otherwise != nil {
		word := in.code.before(s.Otherwise.Extent().Start)
		in.body(s.Otherwise, in.begin(word.Start, base+step, own))
	}
}

// expression places a node, which may be nil, whose lines all start at indent. Only
// brackets, conditionals, blocks and routines inside it have a shape of their own.
func (in *indenter) expression(node ast.Node, indent int) {
	if node != nil {
		in.within(node, frame{indent: indent}, func() { ast.Inspect(node, in.operand) })
	}
}

// operand places a node that has a shape of its own, or else asks for its parts.
func (in *indenter) operand(node ast.Node) (goOn bool) {
	base := func() int {
		in.placeBefore(node.Extent().Start)
		return in.begin(node.Extent().Start, in.top().indent, in.lineIndent)
	}
	switch n := node.(type) {
	case *ast.FormattedString:
	case *ast.BlockGoal:
		own := base()
		in.statement(n.Block, own, own)
	case *ast.RoutineLit:
		if n.Routine.Short {
			return true
		}
		in.routine(n.Routine, base())
	case *ast.Conditional:
		in.conditional(n)
	default:
		return true
	}
	return false
}

// conditional sets "then" and "else" where any other line of the expression would start.
func (in *indenter) conditional(c *ast.Conditional) {
	in.placeBefore(c.Start)
	base := in.top().indent
	in.begin(c.Start, base, base)
	in.within(c, at(base, "then", "else"), func() {
		for {
			in.expression(c.Cond, base+step)
			in.expression(c.Then, base+step)
			next, isChain := c.Else.(*ast.Conditional)
			if !isChain || in.code.from(next.Start).startsLine {
				break
			}
			c = next
		}
		in.expression(c.Else, base+step)
	})
}
