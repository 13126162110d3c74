package reference

import (
	"fmt"
	"maps"
	"slices"
)

// A tabled call runs all the rules of its relation, and collects the answers. If
// it meets itself on the way, that inner call gives the answers found so far. The
// oldest call of such a cycle is its leader. The leader runs round after round,
// until one adds no answer to any call in the cycle. All of them are then complete.

// A memo holds the calls of one relation under one set of assumptions, by their
// arguments.
type memo map[string]*subgoal

type memoKey struct {
	relation *closure
	assumed  *assumption
}

// forgets reports whether the answers go when the outermost call completes.
func (k memoKey) forgets() bool { return k.relation.routine.Decl.Recomputed || k.assumed != nil }

// A subgoal is what is known about the calls that have the same arguments.
type subgoal struct {
	memoKey
	arguments string
	state     subgoalState
	answers   []row
	readings  readings

	// These are for a relation with a min or max parameter: see best.go.
	bettered            bool
	earlier, passedOver []row

	// These describe its latest round.
	started int
	caller  *subgoal
	leader  *subgoal // the oldest unfinished call whose answers it used, or nil
	grew    bool     // it, or one of its members, found an answer

	members []*subgoal // the unfinished calls that were made inside it
}

type subgoalState int

const (
	due      subgoalState = iota // it has not run in this round
	running                      // it is a caller of the current code
	resting                      // it has run in this round, but its leader has not finished
	complete                     // it has all its answers
)

// readings tell how many changes each table had had when it was read.
type readings map[*table]int

func (g *subgoal) dependOn(used readings) {
	for t, changes := range used {
		if earlier, ok := g.readings[t]; !ok || changes < earlier {
			g.readings[t] = changes
		}
	}
}

func (g *subgoal) isOutdated() bool {
	for t, changes := range g.readings {
		if t.changes != changes {
			return true
		}
	}
	return false
}

func (g *subgoal) follow(leader *subgoal) {
	if g.leader == nil || leader.started < g.leader.started {
		g.leader = leader
	}
}

func (c *context) callTabled(f *closure, args []*cell, solved step) step {
	given, asked := contents(args), slices.Clone(args)
	if best, _ := bestOf(f); best >= 0 {
		given[best], asked[best] = nil, c.newCell(nil)
	}
	g := c.subgoalFor(memoKey{f, c.enter(f.lexical).assumed}, asked)
	answer := func() step {
		c.noteUse(g)
		if g.state != complete && c.needsComplete {
			c.raiseParadox(g)
		}
		return forEach(g.answers, func(answer row, laterAnswers step) step {
			c.choose(laterAnswers)
			return c.unifyAnswer(f, answer, given, args, solved)
		}, c.fail)
	}
	if g.state == due {
		return c.runRound(g, asked, c.output.Len(), answer)
	}
	return answer
}

// raiseParadox is for a call that depends on itself through "not" or "where".
func (c *context) raiseParadox(g *subgoal) {
	for _, calls := range c.memos {
		for _, other := range calls {
			c.spend(1)
			if other.state != complete && len(other.answers) > 0 {
				unpromised("whether a call that has an answer goes on to depend on itself")
			}
		}
	}
	c.raise(undefinedError, "%s depends on itself", g.relation.routine.Name)
}

func (m *machine) subgoalFor(key memoKey, args []*cell) *subgoal {
	arguments := m.fingerprint(contents(args)...)
	for _, arg := range args {
		if arg.value == nil {
			arguments += fmt.Sprint(" ", slices.Index(args, arg), arg.isInput)
		}
	}
	if m.memos[key] == nil {
		m.memos[key] = memo{}
	}
	g := m.memos[key][arguments]
	if g == nil || g.state == complete && g.isOutdated() {
		g = &subgoal{memoKey: key, arguments: arguments, readings: readings{}}
		m.memos[key][arguments] = g
	}
	return g
}

// noteUse records that the tabled call under way uses the answers of g.
func (c *context) noteUse(g *subgoal) {
	if c.subgoal == nil {
		return
	}
	c.spend(len(g.readings))
	c.subgoal.dependOn(g.readings)
	for g.state == resting {
		c.spend(1)
		g = g.leader
	}
	if g.state == running {
		c.subgoal.follow(g)
	}
}

func (c *context) unifyAnswer(f *closure, answer, given row, args []*cell, next step) step {
	var equations []equation
	for i, v := range answer {
		if given[i] == nil && v != nil {
			equations = append(equations, equation{unknown{cell: args[i]}, known{v}, f.routine.Decl.Name})
		}
	}
	return c.unifyAll(equations, next)
}

// runRound runs the rules on copies of the arguments. Written is how long the
// output was before the first round.
func (c *context) runRound(g *subgoal, args []*cell, written int, done step) step {
	g.state, g.started, g.caller, g.leader, g.grew = running, c.tick(), c.subgoal, nil, false
	copies := c.newCells(contents(args))
	for i, arg := range args {
		copies[i].isInput = arg.isInput
		if arg.value == nil {
			copies[i] = copies[slices.Index(args, arg)] // a variable that is passed twice
		}
	}
	inner := c.guardedBy(func(exception *object) step {
		c.discard(g)
		return c.throw(exception)
	})
	inner.subgoal, inner.needsComplete = g, false
	c.choose(func() step { return c.endRound(g, args, written, done) })
	return inner.tryRules(g.relation, copies, c.observe(func() step {
		if best, _ := bestOf(g.relation); best >= 0 {
			c.addBest(g, contents(copies), best)
		} else {
			c.addAnswer(g, contents(copies))
		}
		return c.fail
	}))
}

func (m *machine) addAnswer(g *subgoal, answer row) {
	at := slices.IndexFunc(g.answers, func(old row) bool { return m.orderRows(old, answer) == 0 })
	if at < 0 {
		g.answers, g.grew = append(g.answers, answer), true
	} else if !slices.EqualFunc(g.answers[at], answer, m.isUnchanged) {
		unpromised("which of two equal answers a tabled relation keeps")
	}
}

func (c *context) endRound(g *subgoal, args []*cell, written int, done step) step {
	c.spend(len(g.members))
	if g.leader != nil && c.output.Len() > written {
		return unpromised("how often a rule runs in a cycle of tabled calls")
	}
	switch {
	case g.leader == g && g.grew:
		for _, member := range g.members {
			if member.state == resting {
				member.state = due
			}
		}
		return c.runRound(g, args, written, done)
	case g.leader == g && c.startAgain(g):
		g.grew = true
		return c.endRound(g, args, written, done)
	case g.leader == g || g.leader == nil:
		c.finish(g)
	default:
		g.state = resting
		g.caller.members = append(append(g.caller.members, g), g.members...)
		g.caller.grew = g.caller.grew || g.grew
		g.members = nil
	}
	return done
}

// finish completes a leader, with the members that ran in its last round.
func (m *machine) finish(leader *subgoal) {
	leader.state = resting
	for _, g := range append(leader.members, leader) {
		if g.state == resting {
			g.state, g.answers = complete, m.sorted(g.answers)
			g.dependOn(leader.readings)
		}
	}
	m.discard(leader)
}

// discard forgets what is incomplete in a call that is over, and the complete calls
// of each relation that forgets and is no longer running. Its other calls belong to
// a cycle that is still going round, and would otherwise start afresh for ever.
func (m *machine) discard(over *subgoal) {
	for _, g := range append(over.members, over) {
		if g.state != complete {
			g.state = due
			delete(m.memos[g.memoKey], g.arguments)
		}
		if g.forgets() && !m.isRunning(g.memoKey, over.caller) {
			m.spend(len(m.memos[g.memoKey]))
			maps.DeleteFunc(m.memos[g.memoKey], func(_ string, old *subgoal) bool { return old.state == complete })
		}
	}
	over.members = nil
}

func (m *machine) isRunning(key memoKey, innermost *subgoal) bool {
	for g := innermost; g != nil; g = g.caller {
		m.spend(1)
		if g.memoKey == key {
			return true
		}
	}
	return false
}
