package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// This file holds the probes of the constructs that make or drop choice points.

// search takes the statements that make or drop choice points.
func (p *prober) search(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.Suspend:
		suspending := &trace.Probe{Role: trace.Suspending, Span: p.at.Span, Offers: "the code after suspend"}
		resuming := &trace.Probe{Role: trace.Resuming, Span: p.at.Span, Construct: suspending, Scope: p.at.Scope}
		return ir.Join(&ir.Suspend{X: p.around(suspending, p.expr(s.X))}, p.probe(resuming))
	case *ir.Every:
		return p.every(s)
	case *ir.Once:
		return p.once(s)
	case *ir.Each:
		return p.each(s)
	case *ir.Choose:
		return p.choose(s)
	case *ir.Facts:
		return p.rows(s, s.Span, s.Args, "fact")
	case *ir.Scan:
		return p.rows(s, s.Span, s.Args, "row")
	case *ir.Cut:
		return ir.Join(s, p.cuts("!", p.at.Span))
	case *ir.Try:
		return p.try(s)
	}
	return s
}

func (p *prober) cuts(by string, at ast.Span) ir.Stmt {
	return p.probe(&trace.Probe{Role: trace.Passing, Span: at, Cuts: by})
}

// bounded gives the probes of a construct that makes one choice point, and then
// searches: before it, inside it, and where the choice point resumes.
func bounded(span ast.Span, offers string) (before, inside, behind *trace.Probe) {
	before = &trace.Probe{Role: trace.Choosing, Span: span}
	inside = &trace.Probe{Role: trace.Branching, Span: span, Construct: before, Offers: offers}
	return before, inside, &trace.Probe{Role: trace.Passing, Span: span, Construct: before}
}

func (p *prober) every(s *ir.Every) ir.Stmt {
	word, offers := "every", "the code after every"
	if _, isWritten := p.at.node.(*ast.Every); !isWritten {
		word, offers = "the collection", "the end of the collection"
	}
	before, inside, behind := bounded(p.at.Span, offers)
	solved := &trace.Probe{Role: trace.Solved, Span: p.at.Span, Text: word + " has a solution", Fails: word + " asks for the next solution"}
	every := &ir.Every{Body: ir.Join(p.probe(inside), p.stmt(s.Body), p.probe(solved))}
	return ir.Join(p.probe(before), every, p.probe(behind))
}

func (p *prober) solve(x *ir.Solve) ir.Expr {
	before, inside, behind := bounded(x.Span, "the case that the goal is false")
	solved := &trace.Probe{Role: trace.Solved, Span: x.Span, Text: "the goal has a solution", Cuts: "the end of the goal"}
	if x.Undo {
		inside.Offers, solved.Cuts = "the case that the goal under not fails", "not"
	}
	at := p.at
	solve := &ir.Solve{Span: x.Span, Undo: x.Undo, Goal: ir.Join(p.probe(inside), p.stmt(x.Goal), p.probe(solved))}
	p.at = at
	return ir.After(p.probe(before), p.around(behind, solve))
}

func (p *prober) once(s *ir.Once) ir.Stmt {
	by, at := "once", p.at.Span
	switch _, isWritten := p.at.node.(*ast.Once); {
	case isWritten:
	case p.current != nil && encloses(p.current.Span, at) && holdsCut(p.current.Body):
		by = "!"
	case p.at.node == nil:
		by = "the end of the initialiser"
	default:
		by = "the end of the turn"
	}
	return ir.Join(&ir.Once{Body: p.stmt(s.Body)}, p.cuts(by, at))
}

func (p *prober) each(s *ir.Each) ir.Stmt {
	if p.owner != nil && s.Span == p.owner.Span {
		return p.eachOwn(s)
	}
	text := trace.Excerpt(s.Span)
	goal, isWritten := p.at.node.(*ast.Binary)
	before := &trace.Probe{Role: trace.Choosing, Span: s.Span, Fails: text + " is empty"}
	sequence := p.sequence(s.Sequence)
	last := &sequence.To
	if *last == nil {
		last = &sequence.Collection
	}
	*last = p.around(before, *last)
	taking := &trace.Probe{Role: trace.Taking, Span: s.Span, Construct: before, Offers: "the rest of " + text}
	item := source{Sequence: s.Sequence}
	if !isWritten || goal.Op != ast.In { // the sequence is of a relation's answers or gained rules
		before.Fails, taking.Role, taking.Offers = text+" has no answer", trace.Branching, "the other answers"
	} else if variant, ok := p.typeOf(goal.X).(*types.Variant); ok && s.Collection == nil {
		item.enumeration = p.Constructors(variant.Def)
	}
	return ir.Join(&ir.Each{Sequence: sequence}, p.probe(taking, item.item()))
}

// rows takes a search of facts or of a table, which binds its arguments itself.
func (p *prober) rows(s ir.Stmt, at ast.Span, args []ir.FactArg, noun string) ir.Stmt {
	before := &trace.Probe{Role: trace.Searching, Span: at, Fails: "no " + noun + " matches"}
	var refs []ir.Expr
	for _, arg := range args {
		if arg.Flow == ir.Unknown {
			refs = append(refs, arg.Var.Ref())
		}
	}
	found := &trace.Probe{Role: trace.Branching, Span: at, Construct: before, Offers: "the other " + noun + "s"}
	return ir.Join(p.probe(before, refs...), s, p.probe(found))
}

func (p *prober) choose(s *ir.Choose) ir.Stmt {
	before, offers := &trace.Probe{Role: trace.Choosing, Span: s.Span}, "the other branches"
	if p.owner != nil && s.Span == p.owner.Span {
		before.Fails, offers = "no rule of "+p.owner.Name+" matches", "the other rules"
		if extension := p.unit.code.Span; p.owner.Decl.Open && extension != p.owner.Span {
			before.Span, before.Fails = extension, "no rule of this extension of "+p.owner.Name+" matches"
		}
	}
	choose := *s
	choose.Alts = make([]*ir.Alt, len(s.Alts))
	for i, alt := range s.Alts {
		start := &trace.Probe{Role: trace.Branching, Span: p.startOf(alt, s.Span), Construct: before}
		if i < len(s.Alts)-1 {
			start.Offers = offers
		}
		copied := *alt
		copied.Guard = ir.Join(p.probe(start), p.stmt(alt.Guard))
		var commit ir.Stmt = ir.Join()
		if alt.Commits {
			commit = p.cuts("!", p.firstCut(start.Span))
		}
		copied.Body, choose.Alts[i] = ir.Join(commit, p.stmt(alt.Body)), &copied
	}
	return ir.Join(p.probe(before), &choose)
}

// startOf gives the place of the first landmark in alt.
func (p *prober) startOf(alt *ir.Alt, otherwise ast.Span) ast.Span {
	for _, s := range ir.Statements(ir.Join(alt.Guard, alt.Body)) {
		if mark, ok := p.landmarkOf(s); ok {
			return mark.Span
		}
	}
	return otherwise
}

func (p *prober) firstCut(otherwise ast.Span) ast.Span {
	if p.current != nil {
		goals := usage.Conjuncts(p.current.Body)
		if i := slices.IndexFunc(goals, isCut); i >= 0 {
			return goals[i].Extent()
		}
	}
	return otherwise
}

func (p *prober) try(s *ir.Try) ir.Stmt {
	if _, isWritten := p.at.node.(*ast.Try); !isWritten {
		return s
	}
	span := p.at.Span
	passing := func() ir.Stmt { return p.probe(&trace.Probe{Role: trace.Passing, Span: span}) }
	try := *s
	try.Body, try.Handlers = ir.Join(passing(), p.stmt(s.Body)), nil
	for _, handler := range s.Handlers {
		copied := *handler
		catching := &trace.Probe{Role: trace.Catching, Span: p.startOf(&ir.Alt{Guard: ir.Join(), Body: handler.Body}, span)}
		copied.Body = ir.Join(p.probe(catching, &ir.Var{Slot: handler.Slot}), p.stmt(handler.Body))
		try.Handlers = append(try.Handlers, &copied)
	}
	return ir.Join(passing(), &try)
}
