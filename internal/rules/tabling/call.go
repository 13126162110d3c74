package tabling

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/assume"
	"github.com/leda-lang/leda/internal/value"
)

// A Passing says how a mode of a relation takes an argument.
type Passing int

// The passings.
const (
	Value    Passing = iota
	Variable         // a reference to a variable, which may be defined
	Output           // a reference to fill
)

// A Mode is one way to call a Relation. Its code is:
//
//	answers := Open(context, captured..., args...)
//	for each i from 1 to Count(answers): Deliver(answers, i, args...)
type Mode struct {
	*Relation
	Captured, Args []Passing

	// Rules runs the relation's rules. It takes the captured variables and the
	// arguments as the Mode does, but never a Value for the best parameter.
	Rules *value.Code
}

// A reading is the answers of a subgoal that one call goes through.
type reading struct {
	*subgoal
	from, to int

	// Taking an answer from firstNew on sets sawNew, unless that is nil.
	firstNew int
	sawNew   *value.Value
}

// Open starts a call, and gives the answers for it.
func (m *Mode) Open() *native.Func {
	return &native.Func{Name: "open", TakesUndefined: true, Backtracks: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		g, memo, err := m.subgoalFor(assume.Of(args[0]), args[1:])
		if err != nil {
			return value.Value{}, err
		}
		if g.isNew() {
			err = m.Engine.solve(host, g)
		}
		m.Engine.passOnReads(memo)
		switch {
		case err != nil:
			return value.Value{}, err
		case g.evaluation == nil:
			return value.Handle(&reading{subgoal: g, to: g.answers.count}), nil
		case m.Engine.current.barrier.Defined():
			return value.Value{}, m.Engine.current.paradox(g)
		}
		return value.Handle(m.Engine.follow(host, g)), nil
	}}
}

// subgoalFor finds or makes the subgoal of a call. It leaves the solving to its
// caller, so that a deep recursion does not keep its large frame at every level.
func (m *Mode) subgoalFor(context *assume.Context, args []value.Value) (*subgoal, *memo, error) {
	e := m.Engine
	if e.current != nil {
		if err := e.current.memo.checkShared(); err != nil {
			return nil, nil, err
		}
	}
	e.row = appendValues(e.row[:0], m.Captured, args)
	memo, err := m.memoFor(context, e.row)
	if err != nil {
		return nil, nil, err
	}
	e.row = appendValues(e.row[:0], m.Args, args[len(m.Captured):])
	m.markEchoes(e.row, args[len(m.Captured):])
	if m.Best != nil {
		e.row[m.Best.Param] = value.Value{} // a given value is compared only with the best
	}
	number, added := memo.keys.add(e.row)
	if added {
		memo.subgoals = append(memo.subgoals, nil)
	}
	if memo.subgoals[number] == nil {
		memo.subgoals[number] = m.newSubgoal(memo, number)
	}
	return memo.subgoals[number], memo, nil
}

// markEchoes makes the key of p(X, X) differ from that of p(X, Y). The rules may
// read the second argument after binding the first.
func (m *Mode) markEchoes(key, args []value.Value) {
	for i, passing := range m.Args {
		if passing != Variable || key[i].Defined() {
			continue
		}
		for first := range i {
			if m.Args[first] == Variable && !m.isBest(first) && args[first].Target() == args[i].Target() {
				key[i] = m.echoOf(first)
				break
			}
		}
	}
}

// passOnReads makes the caller's answers rest on the tables that a memo's do.
func (e *Engine) passOnReads(m *memo) {
	outerReads := e.tables.Watch(nil)
	e.tables.Watch(outerReads)
	if outerReads != nil {
		outerReads.Include(m.reads)
	}
}

func appendValues(row []value.Value, passings []Passing, args []value.Value) []value.Value {
	for i, passing := range passings {
		switch passing {
		case Value:
			row = append(row, args[i])
		case Variable:
			row = append(row, *args[i].Target())
		default:
			row = append(row, value.Value{})
		}
	}
	return row
}

// newSubgoal gives the rules variables of their own, because they may run again
// after the caller has gone.
func (m *Mode) newSubgoal(memo *memo, number int) *subgoal {
	cells := slices.Concat(memo.outer, memo.keys.row(number))
	args, captured := slices.Clone(cells), len(m.Captured)
	for i, passing := range m.Captured {
		if passing != Value {
			args[i] = value.Ref(&cells[i])
		}
	}
	g := &subgoal{evaluation: &evaluation{
		memo: memo, number: number, cells: cells[captured:], args: args[captured:],
		rules: value.Closure{Code: m.Rules, Captured: args[:captured]},
	}}
	for i, passing := range m.Args {
		if passing == Value && !m.isBest(i) {
			continue
		}
		if first := slices.Index(m.echoes, g.cells[i]); first >= 0 {
			g.args[i] = g.args[first]
			continue
		}
		g.args[i] = value.Ref(&g.cells[i])
		if !g.cells[i].Defined() {
			g.columns = append(g.columns, i)
		}
	}
	g.answers = rowSet{width: len(g.columns)}
	if m.Best != nil {
		g.ranking = newRanking(m.Best, g.columns)
	}
	return g
}

// Count gives the number of answers that Open has given.
func Count() *native.Func {
	return &native.Func{Name: "count", Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		r := value.Handled[reading](args[0])
		return value.Int(int64(r.to - r.from)), nil
	}}
}

// Deliver binds the undefined arguments to an answer. It fails if the answer has been
// retired, or an argument has another value: the best one, or one that a ":=" has
// defined since the call began.
func (m *Mode) Deliver() *native.Func {
	return &native.Func{Name: "deliver", TakesUndefined: true, Backtracks: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		r := value.Handled[reading](args[0])
		number, args := r.from+int(args[1].Int())-1, args[2:]
		if r.isRetired(number) {
			return value.Value{}, m.Engine.refuseRetired()
		}
		if r.sawNew != nil && number >= r.firstNew {
			host.Assign(value.Ref(r.sawNew), value.Bool(true))
		}
		for i, v := range r.answers.row(number) {
			switch column := r.columns[i]; {
			case m.Args[column] == Output:
				args[column].Fill(v)
			case m.Args[column] == Value:
				if !value.Equal(v, args[column]) {
					return value.Value{}, m.Engine.refuseUnequal(v, args[column])
				}
			case !v.Defined():
			case !args[column].Target().Defined():
				host.Assign(args[column], v)
			case !value.Equal(v, *args[column].Target()):
				return value.Value{}, m.Engine.refuseUnequal(v, *args[column].Target())
			}
		}
		return value.Value{}, nil
	}}
}

// StartRule stands before rule i of a relation, counted from 0, and fails unless
// the running pass needs to try it.
func (e *Engine) StartRule(i int) *native.Func {
	rule := ruleSet(1) << min(i, 63)
	return &native.Func{Name: "startRule", Backtracks: true, Run: func(native.Host, []value.Value) (value.Value, error) {
		g := e.current
		g.rule = rule
		if g.passes > g.forgotten+1 && g.linkRules&rule == 0 {
			return value.Value{}, native.ErrFail
		}
		return value.Value{}, nil
	}}
}

// Pass gives the number of the running pass of its subgoal, counted from 1.
func (e *Engine) Pass() int { return e.current.passes }

// Describe says, for a trace, what answers Open has given.
func Describe(answers value.Value) string {
	r := value.Handled[reading](answers)
	kept := r.countKept(0, r.answers.count)
	count := fmt.Sprintf("%d answers", kept)
	if kept == 1 {
		count = "1 answer"
	}
	if r.evaluation == nil {
		return "the table is complete, with " + count
	}
	text := fmt.Sprintf("the table is unfinished, with %s so far; this call takes %d", count, r.countKept(r.from, r.to))
	if had := r.countKept(0, r.from); had > 0 {
		text += fmt.Sprintf(", having had %d in earlier passes", had)
	}
	if later := r.countKept(r.to, r.answers.count); later > 0 {
		text += fmt.Sprintf(", and leaves %d for a later pass", later)
	}
	return text
}

// countKept counts the answers in a range that are not retired.
func (g *subgoal) countKept(from, to int) int {
	kept := to - from
	for i := from; i < to && g.evaluation != nil && g.ranking != nil; i++ {
		if g.isRetired(i) {
			kept--
		}
	}
	return kept
}
