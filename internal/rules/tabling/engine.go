// Package tabling evaluates tabled and recomputed relations to a fixed point.
//
// Calls of a relation that have the same defined arguments are one subgoal, unless
// one of them passes an undefined variable twice where the other does not. A new
// subgoal gets a pass: its rules run through all their solutions, and the distinct
// ones are kept as its answers. A call of a subgoal that is still unfinished takes
// the answers found so far, and leaves a link. When a subgoal gains answers, those
// that have links to it need another pass.
//
// Unfinished subgoals lie on a stack. As in Tarjan's algorithm for strongly
// connected components, one that has no link to an older subgoal leads those above
// it: it runs their passes until none needs one, and then they all are complete.
//
// Later passes are semi-naive: they repeat as little as they can. A rule that made
// no link is skipped. A link gives only its new answers, unless the old ones may
// meet a new answer of another link on the way to a solution.
//
// The files best.go and barrier.go add min and max, and recursion through "not".
package tabling

import (
	"cmp"
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

// An Engine holds the evaluations under way in one interpreter.
type Engine struct {
	Tracer *trace.Tracer // may be nil
	tables *table.Space

	unfinished []*subgoal
	behind     []*subgoal // those that need another pass
	current    *subgoal   // whose pass is running, or nil
	oldest     int        // the lowest position linked to since the newest first pass began

	row []value.Value // scratch
}

// New makes an Engine for relations that read the tables of a Space.
func New(tables *table.Space) *Engine { return &Engine{tables: tables} }

// A subgoal is a call of a relation, with its answers.
type subgoal struct {
	columns     []int  // the arguments that the call leaves undefined
	answers     rowSet // with a value for each of columns
	*evaluation        // nil once it is complete
}

func (g *subgoal) isNew() bool { return g.evaluation != nil && g.passes == 0 }

// An evaluation is what only an unfinished subgoal needs.
type evaluation struct {
	memo     *memo
	number   int // in the memo
	position int // on the Engine's stack
	rules    value.Closure
	args     []value.Value // for rules
	cells    []value.Value // the variables that args refer to, one for each parameter

	firstCaller *subgoal // or nil
	ranking     *ranking // nil unless the relation has a Best
	shown       int      // how many answers any link has been given

	passes    int
	forgotten int // how many of them came before it last started again
	isBehind  bool
	links     map[*subgoal]*link // that it has to others
	readers   []*link            // that others have to it
	rule      ruleSet            // the one that is running
	linkRules ruleSet            // those that have made a link

	// These are set on the trail, so they describe the way that the running pass
	// has taken: the link that it went through last, whether any answer on the way
	// was new, and the word of the barrier that it is behind.
	lastLink, sawNew, barrier value.Value
}

// A ruleSet has a bit for each rule of a relation. The last bit stands for all the
// rules that have none of their own.
type ruleSet uint64

// A link is the use of one unfinished subgoal's answers by another.
type link struct {
	reader, source *subgoal

	// The reader's latest pass to use the link took the answers up to limit. Those
	// before old had been taken by earlier passes.
	pass, old, limit int

	leadsOn bool // some way through the rules has taken another link after this one
}

// solve evaluates a new subgoal. That leaves it complete, unless it has a link to
// an older one.
func (e *Engine) solve(host native.Host, g *subgoal) error {
	position, waiting, oldest := len(e.unfinished), len(e.behind), e.oldest
	g.position, g.firstCaller, e.oldest = position, e.current, position
	g.memo.unfinished++
	e.unfinished = append(e.unfinished, g)
	err := e.pass(host, g)
	if err == nil {
		err = e.lead(host, position, waiting)
	}
	switch {
	case err != nil:
		e.behind = slices.Delete(e.behind, waiting, len(e.behind))
		e.discard(position)
	case e.oldest == position:
		e.complete(position)
	}
	e.oldest = min(e.oldest, oldest)
	return err
}

// lead runs the passes of the subgoals from a position on, until none needs one or
// one has a link to an older subgoal.
func (e *Engine) lead(host native.Host, position, waiting int) (err error) {
	var past reviews
	for err == nil && e.oldest == position {
		if len(e.behind) > waiting {
			err = e.catchUp(host, waiting)
			continue
		}
		err = e.review(host, e.unfinished[position:], &past)
		if len(e.behind) == waiting {
			break
		}
	}
	return err
}

// catchUp gives a pass to each subgoal that has fallen behind since the list of
// those had the length waiting. The newest go first, because answers mostly flow
// from callees to callers.
func (e *Engine) catchUp(host native.Host, waiting int) error {
	round := slices.Clone(e.behind[waiting:])
	e.behind = slices.Delete(e.behind, waiting, len(e.behind))
	slices.SortFunc(round, func(a, b *subgoal) int { return cmp.Compare(b.position, a.position) })
	for _, g := range round {
		g.isBehind = false
		if err := e.pass(host, g); err != nil {
			return err
		}
	}
	return nil
}

// pass runs the rules of g, and keeps their solutions.
func (e *Engine) pass(host native.Host, g *subgoal) error {
	if err := host.Reserve(0); err != nil || len(g.columns) == 0 && g.answers.count > 0 {
		return err
	}
	caller, outerReads, known := e.current, e.tables.Watch(g.memo.reads), g.answers.count
	e.current, g.rule = g, 0
	g.passes++
	copy(g.cells, g.memo.keys.row(g.number)) // a block may have set them
	e.traceTable(g, false)
	var refusal error
	err := host.Each(&g.rules, g.args, func(value.Value) bool {
		refusal = e.keep(host, g)
		return refusal == nil
	})
	e.current = caller
	e.tables.Watch(outerReads)
	if err != nil || refusal != nil {
		return cmp.Or(err, refusal)
	}
	if g.answers.count > known {
		e.wakeReaders(g)
	}
	return nil
}

// answersPerPoll is how often a growing subgoal asks for leave to go on.
const answersPerPoll = 1 << 12

// keep makes an answer of the solution that g's rules have found.
func (e *Engine) keep(host native.Host, g *subgoal) error {
	if err := g.memo.checkShared(); err != nil {
		return err
	}
	e.row = e.row[:0]
	for _, column := range g.columns {
		e.row = append(e.row, g.cells[column])
	}
	if e.Tracer.IsWanted() {
		return e.keepTraced(host, g)
	}
	return g.keepRow(host, e.row)
}

// keepRow may change the row.
func (g *subgoal) keepRow(host native.Host, row []value.Value) error {
	if g.ranking != nil {
		return g.rank(host, row)
	}
	if _, added := g.answers.add(row); added {
		return g.poll(host)
	}
	return nil
}

// poll must follow each new answer.
func (g *subgoal) poll(host native.Host) error {
	if g.answers.count%answersPerPoll == 0 {
		return host.Reserve(g.answers.bytes())
	}
	return nil
}

func (e *Engine) wakeReaders(g *subgoal) {
	for _, l := range g.readers {
		if l.reader.evaluation != nil && l.limit < g.answers.count {
			e.fallBehind(l.reader)
		}
	}
}

func (e *Engine) fallBehind(g *subgoal) {
	if !g.isBehind {
		g.isBehind, e.behind = true, append(e.behind, g)
	}
}

// follow gives the answers of an unfinished subgoal that the running pass needs.
func (e *Engine) follow(host native.Host, source *subgoal) *reading {
	reader := e.current
	e.oldest = min(e.oldest, source.position)
	reader.linkRules |= reader.rule
	l := reader.linkTo(source)
	if l.pass != reader.passes {
		l.pass, l.old, l.limit = reader.passes, l.limit, source.answers.count
		source.shown = l.limit
	}
	if reader.lastLink.Defined() {
		value.Handled[link](reader.lastLink).leadsOn = true
	}
	host.Assign(value.Ref(&reader.lastLink), value.Handle(l))
	r := &reading{subgoal: source, to: l.limit, firstNew: l.old}
	switch {
	case reader.sawNew.Defined() || reader.memo.relation.Naive:
	case l.leadsOn:
		r.sawNew = &reader.sawNew
	default:
		r.from = l.old
		host.Assign(value.Ref(&reader.sawNew), value.Bool(true))
	}
	return r
}

func (g *subgoal) linkTo(source *subgoal) *link {
	l := g.links[source]
	if l == nil {
		if g.links == nil {
			g.links = map[*subgoal]*link{}
		}
		l = &link{reader: g, source: source}
		g.links[source], source.readers = l, append(source.readers, l)
	}
	return l
}

// complete finishes the subgoals from a position on. They rest on each other, and
// so on every table that any of them has read.
func (e *Engine) complete(position int) {
	group := e.unfinished[position:]
	leader := group[0].memo
	for _, g := range group {
		leader.reads.Include(g.memo.reads)
	}
	for _, g := range group {
		g.memo.reads.Include(leader.reads)
		g.dropRetired()
		g.answers.seal()
		e.traceTable(g, true)
	}
	e.pop(position)
}

// discard forgets the subgoals from a position on.
func (e *Engine) discard(position int) {
	for _, g := range e.unfinished[position:] {
		g.memo.subgoals[g.number] = nil
	}
	e.pop(position)
}

func (e *Engine) pop(position int) {
	for _, g := range e.unfinished[position:] {
		g.memo.finishOne()
		g.evaluation = nil
	}
	e.unfinished = slices.Delete(e.unfinished, position, len(e.unfinished))
}
