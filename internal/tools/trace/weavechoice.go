package trace

import (
	"cmp"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
)

// search takes the statements that make or drop choice points.
func (w *weaver) search(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.Suspend:
		suspending := &Probe{Role: Suspending, Span: w.at.Span, Offers: "the code after suspend", Sort: Results}
		resuming := &Probe{Role: Resuming, Span: w.at.Span, Construct: suspending, Scope: w.at.Scope}
		return ir.Join(&ir.Suspend{X: w.around(suspending, w.expr(s.X))}, w.probe(resuming))
	case *ir.Every:
		return w.every(s)
	case *ir.Once:
		return w.once(s)
	case *ir.Each:
		return w.each(s)
	case *ir.Choose:
		return w.choose(s)
	case *ir.Facts:
		return w.rows(s, s.Span, s.Args, Facts)
	case *ir.Scan:
		return w.rows(s, s.Span, s.Args, Rows)
	case *ir.Cut:
		return ir.Join(s, w.cuts("!", w.at.Span))
	case *ir.Try:
		return w.try(s)
	case *ir.Mark:
		return s
	}
	panic(ir.Unexpected(s))
}

func (w *weaver) cuts(by string, at ast.Span) ir.Stmt {
	return w.probe(&Probe{Role: Passing, Span: at, Cuts: by})
}

// bounded gives the probes of a construct that makes one choice point, and then
// searches: before it, inside it, and where the choice point resumes.
func bounded(span ast.Span, sort Sort, offers string) (before, inside, behind *Probe) {
	before = &Probe{Role: Choosing, Span: span, Sort: sort}
	inside = &Probe{Role: Branching, Span: span, Construct: before, Offers: offers}
	return before, inside, &Probe{Role: Passing, Span: span, Construct: before}
}

func (w *weaver) every(s *ir.Every) ir.Stmt {
	word, offers := "every", "the code after every"
	if w.at.mark.Begins != EveryStatement {
		word, offers = "the collection", "the end of the collection"
	}
	before, inside, behind := bounded(w.at.Span, EverySearch, offers)
	solved := &Probe{Role: Solved, Span: w.at.Span, Text: word + " has a solution", Fails: word + " asks for the next solution", Asks: true}
	every := &ir.Every{Body: ir.Join(w.probe(inside), w.stmt(s.Body), w.probe(solved))}
	return ir.Join(w.probe(before), every, w.probe(behind))
}

func (w *weaver) solve(x *ir.Solve) ir.Expr {
	before, inside, behind := bounded(x.Span, GoalSearch, "the case that the goal is false")
	solved := &Probe{Role: Solved, Span: x.Span, Text: "the goal has a solution", Cuts: "the end of the goal"}
	if x.Undo {
		before.Sort = NotSearch
		inside.Offers, solved.Cuts = "the case that the goal under not fails", "not"
	}
	at := w.at
	solve := &ir.Solve{Span: x.Span, Undo: x.Undo, Goal: ir.Join(w.probe(inside), w.stmt(x.Goal), w.probe(solved))}
	w.at = at
	return ir.After(w.probe(before), w.around(behind, solve))
}

func (w *weaver) once(s *ir.Once) ir.Stmt {
	by, at := "once", w.at.Span
	switch {
	case w.at.mark.Begins == OnceStatement, w.at.mark.Begins == OnceGoal:
	case w.rule.HoldsCut && encloses(w.rule.Span, at):
		by = "!"
	case w.at.mark.Begins == noPhrase:
		by = "the end of the initialiser"
	default:
		by = "the end of the turn"
	}
	return ir.Join(&ir.Once{Body: w.stmt(s.Body)}, w.cuts(by, at))
}

func (w *weaver) each(s *ir.Each) ir.Stmt {
	if w.isOwn(s.Span) {
		sort, offers := Answers, "the other answers" // of a tabled relation
		if s.Collection != nil {
			sort, offers = Assumptions, "the older assumptions" // of an open one
		}
		return w.branching(s, &Probe{Role: Choosing, Span: s.Span, Sort: sort, Fails: "there is no answer to give"}, offers)
	}
	text, goal := Excerpt(s.Span), w.at.mark
	w.at.failsUntested = true
	before := &Probe{Role: Choosing, Span: s.Span, Sort: Items, Fails: text + " is empty"}
	sequence := w.sequence(s.Sequence)
	last := &sequence.To
	if *last == nil {
		last = &sequence.Collection
	}
	*last = w.around(before, *last)
	taking := &Probe{Role: Taking, Span: s.Span, Construct: before, Offers: "the rest of " + text}
	var item ir.Expr = &ir.Var{Span: s.Span, Slot: s.Item}
	if goal.Ordinal == nil { // the sequence is of a relation's answers or gained rules
		before.Sort = Answers
		before.Fails, taking.Role, taking.Offers = text+" has no answer", Branching, "the other answers"
	} else if s.Collection == nil {
		item = goal.Ordinal(s.Sequence)
	}
	return ir.Join(&ir.Each{Sequence: sequence}, w.probe(taking, item))
}

// rows takes a search of facts or of a table, which binds its arguments itself.
func (w *weaver) rows(s ir.Stmt, at ast.Span, args []ir.FactArg, sort Sort) ir.Stmt {
	noun := string(sort)
	before := &Probe{Role: Searching, Span: at, Sort: sort, Fails: "no " + noun + " matches"}
	if sort == Rows { // a table has no call of its own to show
		before.Fails += " " + Excerpt(at)
		w.at.failsUntested = true
	}
	var refs []ir.Expr
	for _, arg := range args {
		if arg.Flow == ir.Unknown {
			refs = append(refs, arg.Var.Ref())
		}
	}
	return w.branching(s, before, "the other "+noun+"s", refs...)
}

// branching takes a statement that completes once for each of its alternatives.
func (w *weaver) branching(s ir.Stmt, before *Probe, offers string, args ...ir.Expr) ir.Stmt {
	return ir.Join(w.probe(before, args...), s, w.probe(&Probe{Role: Branching, Span: before.Span, Construct: before, Offers: offers}))
}

func (w *weaver) choose(s *ir.Choose) ir.Stmt {
	before, offers := w.choosing(s)
	committer, alternatives := w.committer(s), w.alternativesOf(s)
	choose := *s
	choose.Alts = make([]*ir.Alt, len(s.Alts))
	for i, alt := range s.Alts {
		start := &Probe{Role: Branching, Span: alternatives[i].Span, Construct: before}
		if i < len(s.Alts)-1 {
			start.Offers, start.Untried = offers, alternatives[i+1:]
		}
		copied := *alt
		copied.Guard = ir.Join(w.probe(start), w.stmt(alt.Guard))
		var commit ir.Stmt = ir.Join()
		if alt.Commits && committer != "" {
			commit = w.cuts(committer, start.Span)
		} else if alt.Commits {
			commit = w.cuts("!", cmp.Or(w.rule.Cut, start.Span))
		}
		copied.Body, choose.Alts[i] = ir.Join(commit, w.stmt(alt.Body)), &copied
	}
	return ir.Join(w.probe(before), &choose)
}

// choosing gives the probe that stands before a choice, and what its choice point is for.
func (w *weaver) choosing(s *ir.Choose) (before *Probe, offers string) {
	before = &Probe{Role: Choosing, Span: s.Span, Sort: Branches}
	if w.at.Span == s.Span && w.at.mark.Begins == CaseStatement {
		before.Sort = Arms
	}
	if !w.isOwn(s.Span) {
		return before, "the other branches"
	}
	isOutermost := !w.hasRules
	w.hasRules = true
	before.Sort, before.Fails = Rules, "no rule of "+w.Declared+" matches"
	if w.IsGained {
		before.Span, before.Fails = w.code.Span, "no rule of this extension of "+w.Declared+" matches"
	} else if w.Open && isOutermost {
		before.Sort = Origins
		return before, "the declared rules"
	}
	return before, "the other rules"
}

// committer names what makes a conditional or a case keep to a branch. It gives "" for
// any other choice.
func (w *weaver) committer(s *ir.Choose) string {
	switch {
	case w.at.Span != s.Span:
	case w.at.mark.Begins == ConditionalGoal:
		return "then"
	case w.at.mark.Begins == CaseStatement:
		return "the chosen arm"
	}
	return ""
}

func (w *weaver) alternativesOf(s *ir.Choose) []Alternative {
	alternatives := make([]Alternative, len(s.Alts))
	for i, alt := range s.Alts {
		alternatives[i] = w.startOf(ir.Join(alt.Guard, alt.Body), s.Span)
	}
	return alternatives
}

// startOf describes code by its first landmark. Without one, it has no text.
func (w *weaver) startOf(code ir.Stmt, otherwise ast.Span) Alternative {
	for _, s := range ir.Statements(code) {
		if landmark := w.landmarkOf(s); landmark != nil {
			return Alternative{landmark.Text, landmark.Span, landmark.mark.Number}
		}
	}
	return Alternative{Span: otherwise}
}

func (w *weaver) try(s *ir.Try) ir.Stmt {
	if w.at.mark.Begins != TryStatement {
		return s
	}
	span := w.at.Span
	passing := func() ir.Stmt { return w.probe(&Probe{Role: Passing, Span: span}) }
	try := *s
	try.Body, try.Handlers = ir.Join(passing(), w.stmt(s.Body)), nil
	for _, handler := range s.Handlers {
		copied := *handler
		catching := &Probe{Role: Catching, Span: w.startOf(handler.Body, span).Span}
		copied.Body = ir.Join(w.probe(catching, &ir.Var{Slot: handler.Slot}), w.stmt(handler.Body))
		try.Handlers = append(try.Handlers, &copied)
	}
	return ir.Join(passing(), &try)
}
