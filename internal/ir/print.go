package ir

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/leda-lang/leda/internal/value"
)

// Print writes routines as text for people; docs/tour.md explains the notation.
func Print(w io.Writer, routines []*Routine) error {
	p := &printer{Writer: bufio.NewWriter(w), titles: map[*Routine]string{}, uses: map[string]int{}}
	for _, r := range routines {
		p.title(r)
	}
	for i, r := range routines {
		if i > 0 {
			p.WriteString("\n")
		}
		p.routine(r)
	}
	return p.Flush()
}

type printer struct {
	*bufio.Writer
	depth  int
	titles map[*Routine]string
	uses   map[string]int // how many routines have had each title
}

// title gives a name for r that no other routine has.
func (p *printer) title(r *Routine) string {
	if p.titles[r] != "" {
		return p.titles[r]
	}
	title := r.Name
	if title == "" {
		title = "main"
	}
	if r.Relation && len(r.Mode) > 0 {
		title += "/" + string(r.Mode)
	}
	p.uses[title]++
	if n := p.uses[title]; n > 1 {
		title += fmt.Sprint("#", n)
	}
	p.titles[r] = title
	return title
}

func (p *printer) routine(r *Routine) {
	params := make([]string, r.Params)
	for i := range params {
		params[i] = slot(i)
	}
	p.printf("%s(%s)", p.title(r), strings.Join(params, ", "))
	if r.Span.Source != nil {
		p.printf("    // %s", r.Span.Place())
	}
	p.block(r.Body)
	p.WriteString("\n")
}

func (p *printer) printf(format string, args ...any) { fmt.Fprintf(p, format, args...) }

// line starts a line.
func (p *printer) line(format string, args ...any) {
	p.WriteString("\n" + strings.Repeat("    ", p.depth))
	p.printf(format, args...)
}

// lineWith starts a line that goes on with x.
func (p *printer) lineWith(start string, x Expr) {
	p.line("%s", start)
	p.expr(x)
}

func (p *printer) block(s Stmt) {
	p.depth++
	p.stmt(s)
	p.depth--
}

// headed prints a block under a heading.
func (p *printer) headed(heading string, s Stmt) {
	p.line("%s", heading)
	p.block(s)
}

func (p *printer) stmt(s Stmt) {
	switch s := s.(type) {
	case *Seq:
		for _, inner := range s.Stmts {
			p.stmt(inner)
		}
	case *Eval:
		p.lineWith("", s.X)
	case *Store:
		p.lineWith(variable(s.Var)+" := ", s.X)
	case *If:
		p.ifElse(s)
	case *Loop:
		p.loop(s)
	case *For:
		p.sequence(freeingIf(s.Frees)+"for", s.Sequence)
		p.block(s.Body)
	case *Outside:
		p.headed(freeingIf(s.Frees)+"outside", s.Body)
	case *Break:
		p.line("break")
	case *Continue:
		p.line("continue")
	case *Return:
		p.lineWith("return ", s.X)
	case *Try:
		p.headed("try", s.Body)
		for _, handler := range s.Handlers {
			p.headed(fmt.Sprint("on ", slot(handler.Slot), " : ", handler.Class.Name), handler.Body)
		}
	default:
		p.search(s)
	}
}

// search takes the statements that fail, or make or drop choice points.
func (p *printer) search(s Stmt) {
	switch s := s.(type) {
	case *Test:
		p.lineWith("test ", s.Cond)
	case *Fail:
		p.line("fail")
	case *Suspend:
		p.lineWith("suspend ", s.X)
	case *Every:
		p.headed("every", s.Body)
	case *Once:
		p.headed("once", s.Body)
	case *Each:
		p.sequence("each", s.Sequence)
	case *Choose:
		p.choose(s)
	case *Facts:
		p.line("facts(%s) among %d rows", columns(s.Args), len(s.Table.Rows))
	case *Scan:
		p.line("rows(%s) of %s", columns(s.Args), variable(s.Table))
	case *Mark:
		p.line("mark %s", slot(s.Slot))
	case *Cut:
		p.line("cut to %s", slot(s.Slot))
	default:
		panic(Unexpected(s))
	}
}

func (p *printer) ifElse(s *If) {
	for start := "if "; ; start = "else if " {
		p.lineWith(start, s.Cond)
		p.block(s.Then)
		next, chains := s.Else.(*If)
		if !chains {
			break
		}
		s = next
	}
	if len(Statements(s.Else)) > 0 {
		p.headed("else", s.Else)
	}
}

func (p *printer) loop(s *Loop) {
	if s.While != nil {
		p.lineWith("while ", s.While)
	} else {
		p.line("repeat")
	}
	p.block(s.Body)
	if s.Until != nil {
		p.lineWith("until ", s.Until)
	}
}

func (p *printer) sequence(word string, s *Sequence) {
	start := word + " " + slot(s.Item)
	if s.Collection != nil {
		p.lineWith(start+" in ", s.Collection)
		return
	}
	p.lineWith(start+" := ", s.From)
	if s.Down {
		p.WriteString(" downto ")
	} else {
		p.WriteString(" to ")
	}
	p.expr(s.To)
}

func (p *printer) choose(s *Choose) {
	p.line("choose")
	for i, alt := range s.Alts {
		if i > 0 {
			p.line("or")
		}
		for column, key := range alt.Keys {
			if key.Defined() {
				p.printf("    // for %s like %s", variable(s.Subjects[column]), outline(key))
			}
		}
		p.depth++
		p.stmt(alt.Guard)
		if alt.Commits {
			p.line("commit")
		}
		p.stmt(alt.Body)
		p.depth--
	}
}

func nameOf(c *value.Constructor) string {
	if c.IsTuple() {
		return "tuple"
	}
	return c.Name
}

// outline shows the part of a key that counts.
func outline(key value.Value) string {
	switch {
	case key.Kind() == value.Variant:
		return nameOf(key.Constructor())
	case key.Kind() == value.List && !key.Cell().Empty():
		return "[_ | _]"
	}
	return show(key)
}

func show(v value.Value) string { return strings.ReplaceAll(value.Show(v), "\n", `\n`) }

func columns(args []FactArg) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = fmt.Sprintf("%c %s", arg.Flow, variable(arg.Var))
	}
	return strings.Join(texts, ", ")
}

func slot(n int) string {
	if n == NoSlot {
		return "_"
	}
	return fmt.Sprint("@", n)
}

func variable(v *Var) string {
	switch {
	case v.Global != nil:
		return cmp.Or(v.Name, v.Snippet())
	case v.Indirect:
		return "*" + v.Name + slot(v.Slot)
	case v.Late:
		return "late " + v.Name + slot(v.Slot)
	}
	return v.Name + slot(v.Slot)
}

func (p *printer) expr(x Expr) {
	switch x := x.(type) {
	case *Const:
		if x.Value.Kind() == value.Reference {
			p.WriteString("&" + cmp.Or(x.Name, x.Snippet()))
		} else {
			p.WriteString(show(x.Value))
		}
	case *Var:
		p.WriteString(variable(x))
	case *Address:
		p.WriteString("&" + x.Name + slot(x.Slot))
	case *Hole:
		p.WriteString("hole" + slot(x.Slot))
	case *Apply:
		p.apply(x)
	case *Logic:
		if x.Or {
			p.infix("", x.X, "or", x.Y)
		} else {
			p.infix("", x.X, "and", x.Y)
		}
	case *Conditional:
		p.WriteString("(if ")
		p.expr(x.Cond)
		p.WriteString(" then ")
		p.expr(x.Then)
		p.WriteString(" else ")
		p.expr(x.Else)
		p.WriteString(")")
	case *Solve:
		if x.Undo {
			p.braced("solveAndUndo", x.Goal)
		} else {
			p.braced("solve", x.Goal)
		}
	case *Do:
		p.braced("do", Join(x.First, &Eval{x.X}))
	case *Hoisted:
		p.WriteString("hoisted" + slot(x.Saved.Slot))
	case *Attempt:
		p.WriteString("attempt ")
		p.expr(x.X)
	case *Inlined:
		p.inlined(x)
	default:
		panic(Unexpected(x))
	}
}

func (p *printer) inlined(x *Inlined) {
	heading := "inlined " + p.title(x.Routine)
	do, hasStatements := x.X.(*Do)
	if !hasStatements {
		p.WriteString(heading + " { ")
		p.expr(x.X)
		p.WriteString(" }")
	} else if last, ok := do.X.(*Const); ok && !last.Value.Defined() {
		p.braced(heading, do.First)
	} else {
		p.braced(heading, Join(do.First, &Eval{do.X}))
	}
}

func (p *printer) braced(word string, s Stmt) {
	p.WriteString(word + " {")
	p.block(s)
	p.line("}")
}

func (p *printer) infix(name string, x Expr, operator string, y Expr) {
	p.WriteString(name + "(")
	p.expr(x)
	p.WriteString(" " + operator + " ")
	p.expr(y)
	p.WriteString(")")
}

func (p *printer) apply(x *Apply) {
	if compare, ok := x.Op.(Compare); ok {
		p.infix(compare.Domain.String(), x.Args[0], compare.Outcomes.String(), x.Args[1])
		return
	}
	p.WriteString(p.operation(x.Op) + "(")
	for i, arg := range x.Args {
		if i > 0 {
			p.WriteString(", ")
		}
		p.expr(arg)
	}
	p.WriteString(")")
	if unify, ok := x.Op.(Unify); ok {
		p.WriteString(" with " + unify.Shape.String())
	}
	if match, ok := x.Op.(Match); ok {
		var slots []string
		for _, into := range match.Into {
			slots = append(slots, slot(into))
		}
		p.WriteString(" into " + strings.Join(slots, ", "))
	}
}

func (p *printer) operation(op Op) string {
	switch op := op.(type) {
	case Primitive:
		return op.String()
	case Construct:
		return "make " + nameOf(op.Constructor)
	case New:
		return "new " + op.Class.Name
	case Part:
		return "part " + op.Name
	case Field:
		return fmt.Sprint("field ", op.Index)
	case FieldRef:
		return fmt.Sprint("fieldRef ", op.Index)
	case SetField:
		return fmt.Sprint("setField ", op.Index)
	case Modify:
		return "modify " + p.operation(op.Read) + " by " + p.operation(op.With)
	case Match:
		if op.Constructor == nil {
			return "match cons"
		}
		return "match " + nameOf(op.Constructor)
	case Compose:
		return "compose " + nameOf(op.Constructor)
	case Unify:
		return "unify"
	case Convert:
		if op.Tries {
			return "try to convert " + op.From.String() + " to " + op.To.String()
		}
		return "convert " + op.From.String() + " to " + op.To.String()
	case IsEmpty:
		return "isEmpty"
	case MakeClosure:
		return "closure " + op.Code.Name
	case Captured:
		return fmt.Sprint("captured ", op.Index)
	case Call:
		if op.Last {
			return "lastCall " + p.title(op.Routine)
		}
		return "call " + p.title(op.Routine)
	case CallValue:
		return "callValue"
	case Invoke:
		return fmt.Sprint("invoke ", op.Method)
	case Native:
		return "go " + op.Func.Name
	}
	panic(Unexpected(op))
}

func freeingIf(frees bool) string {
	if frees {
		return "freeing "
	}
	return ""
}
