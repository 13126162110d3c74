package sqlstore

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
)

// A translator turns one table.Rule into SQL.
//
// SQL and LEDA agree as long as every operand is defined and of its declared type,
// and no number overflows. The translator makes sure of the first two by surveying
// the columns, and has the database raise an error for the third. Otherwise the
// rule is unsuitable, and the interpreter solves it.
type translator struct {
	*parameters
	db      *Database
	rule    *table.Rule
	aliases int
	doubts  *doubts // nil unless it is for a table.Query, which notes those and surveys nothing
	err     error   // the first; what is translated after it is of no use
}

// A selection is the FROM and WHERE that some goals have become.
type selection struct {
	*translator
	variables []operand // those without sql are not yet bound
	sources   []string
	tests     []string
	calls     []source
	outer     *selection // of which it is a subquery, or nil
	order     []string   // sorts the solutions as the interpreter would find them

	branch table.Branch
	recent []operand // the columns of branch.Recent
}

func (t *translator) fail(err error) {
	if t.err == nil {
		t.err = err
	}
}

func (t *translator) relation(named int) *relation {
	return table.Of(t.rule.Named[named]).Stored().(*relation)
}

func (t *translator) newAlias() string {
	t.aliases++
	return fmt.Sprint("t", t.aliases)
}

func (t *translator) translate(branch table.Branch) *selection {
	s := &selection{translator: t, variables: make([]operand, t.rule.Variables), branch: branch}
	if branch.Recent != nil {
		var source string
		source, s.tests, s.recent = t.relation(branch.Recent.Index).rows(t.parameters, t.newAlias(), &branch.Since.Position)
		s.sources = []string{source}
	}
	for _, goal := range branch.Goals {
		s.goal(goal)
	}
	return s
}

// inner starts a selection whose bindings s does not keep.
func (s *selection) inner() *selection {
	return &selection{translator: s.translator, variables: slices.Clone(s.variables), outer: s}
}

func (s *selection) String() string {
	where, join := "WHERE "+conjunction(s.tests), ", "
	if s.recent != nil {
		join = " CROSS JOIN " // which makes SQLite start with the new rows
	}
	if s.sources == nil {
		return where
	}
	return "FROM " + strings.Join(s.sources, join) + " " + where
}

func (s *selection) goal(goal *table.Term) {
	if len(s.sources) > mostJoined || len(s.tests) > longestChain {
		s.fail(table.ErrUnsuitable)
		return
	}
	switch goal.Op {
	case table.Call:
		s.call(goal)
	case table.And:
		for _, part := range goal.Args {
			s.goal(part)
		}
	case table.Unify:
		s.unify(goal.Args[0], goal.Args[1])
	case table.Defined:
		s.tests = append(s.tests, s.defined(goal).sql)
		if tested := goal.Args[0]; tested.Op == table.Variable {
			s.variables[tested.Index].guarded = true
		}
	default:
		s.tests = append(s.tests, s.defined(goal).sql)
	}
}

func (s *selection) isUnbound(term *table.Term) bool {
	return term.Op == table.Variable && s.variables[term.Index].sql == ""
}

func (s *selection) unify(x, y *table.Term) {
	if s.isUnbound(y) {
		x, y = y, x
	}
	if s.isUnbound(x) {
		s.variables[x.Index] = s.defined(y)
	} else {
		s.tests = append(s.tests, equal(s.defined(x), s.defined(y)))
	}
}

func (s *selection) call(goal *table.Term) {
	r, alias, columns := s.relation(goal.Index), "", s.recent
	if goal != s.branch.Recent {
		var from string
		alias = s.newAlias()
		from, _, columns = r.rows(s.parameters, alias, nil)
		s.sources, s.calls = append(s.sources, from), append(s.calls, source{r, alias, s.keyedColumns(r, goal) != nil})
		if r.order != "" {
			s.order = append(s.order, alias+"."+r.order)
		}
		r.noteLookUps(s.keyedColumns(r, goal), lookUpsPerIndex)
	}
	if s.doubts != nil {
		s.lookUp(goal, r, alias, columns)
		return
	}
	for i, arg := range goal.Args {
		switch {
		case s.isUnbound(arg):
			s.variables[arg.Index] = columns[i]
		case alias == "":
			s.tests = append(s.tests, equal(columns[i], s.defined(arg)))
		default:
			s.tests = append(s.tests, r.columns[i].equals(alias, s.defined(arg)))
		}
	}
}

// lookUp goes in the order of a plain call, so that each doubt is about the right rows: it
// works out the keys, fetches the rows that have them, and binds the other arguments.
func (s *selection) lookUp(goal *table.Term, r *relation, alias string, columns []operand) {
	before := *s
	before.sources = s.sources[:len(s.sources)-1]
	var others []int
	for i, arg := range goal.Args {
		if s.isUnbound(arg) {
			others = append(others, i)
		} else {
			s.tests = append(s.tests, r.columns[i].equals(alias, before.defined(arg)))
		}
	}
	for i, x := range columns {
		if slices.Contains(others, i) || !x.origin.spoilsSums { // or else it equals an integer
			s.doubtColumn(x)
		}
	}
	for _, i := range others {
		if arg := goal.Args[i]; s.isUnbound(arg) {
			s.variables[arg.Index] = columns[i]
		} else {
			s.tests = append(s.tests, r.columns[i].equals(alias, s.defined(arg)))
		}
	}
}

// keyedColumns lists the columns whose values are known when goal is reached.
func (s *selection) keyedColumns(r *relation, goal *table.Term) (keyed []*column) {
	isRecent := func(arg *table.Term) bool {
		return s.recent != nil && slices.ContainsFunc(s.branch.Recent.Args, func(other *table.Term) bool {
			return other.Op == table.Variable && other.Index == arg.Index
		})
	}
	for i, arg := range goal.Args {
		if !s.isUnbound(arg) || isRecent(arg) {
			keyed = append(keyed, r.columns[i])
		}
	}
	return keyed
}

// solvable tests whether a goal has a solution.
func (s *selection) solvable(goal *table.Term) string {
	if goal.Op == table.Or {
		choices := make([]string, len(goal.Args))
		for i, choice := range goal.Args {
			choices[i] = s.solvable(choice)
		}
		return "(" + strings.Join(choices, " OR ") + ")"
	}
	inner := s.inner()
	inner.goal(goal)
	if inner.sources == nil {
		return "(" + conjunction(inner.tests) + ")"
	}
	return "EXISTS (SELECT 1 " + inner.String() + ")"
}

// either is solvable for an "or" whose bindings later goals would see.
func (s *selection) either(goal *table.Term) string {
	goal.Inspect(func(term *table.Term) {
		if s.isUnbound(term) {
			s.fail(table.ErrUnsuitable)
		}
	})
	return s.solvable(goal)
}
