package table

import (
	"cmp"
	"errors"
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A Join answers the calls of a Query from one statement.
//
// The program runs the goals one by one, as always. But each call gets its rows from the
// Join, and only those that lead to a solution. The solutions come in the order of nested
// calls, so a call's next row is in the next solution that agrees with the outer calls.
//
// That holds while the tables and the variables stay as they were. Just before a table
// changes, or when a variable is seen to have, the Join dissolves: each call that is
// under way fetches the rest of its own rows, and later calls go to their tables.
type Join struct {
	space  *Space
	query  *Query
	args   []value.Value
	tables []*Table

	Solutions
	steps []step // for each goal that the database has taken
	depth int    // how many of them are under way

	dissolved bool
}

// Solutions are those of a Query's first goals, in the order of nested calls. Each has
// the row of each call, and for each choice of an "or" whether it holds.
type Solutions struct {
	Starts []int // where each goal's part of a solution starts, and the last one ends
	Cells  []value.Value
	Rest   rowset.Feed // may be nil
}

// A step is the state of one goal. For a call, it is the table and the rowset.Feed.
type step struct {
	join *Join
	goal int

	variables []value.Value // as they were when the goal began
	answers   Row           // of an "or"
	table     *Table
	pattern   Row // no failure frees its values, since a goal of a Query builds none
	row       Row // the latest that the call has given

	// These are set if the Join has dissolved while the call was under way.
	rest rowset.Cursor
	feed rowset.Feed // of rest, or nil
	err  error
}

// Joiner gives the routine that starts q. Its result is a Join, or else undefined.
func (s *Space) Joiner(q *Query) *native.Func {
	return &native.Func{Name: "join", TakesUndefined: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		rule, err := s.prepare(q, args)
		if rule == nil || err != nil {
			return value.Value{}, err
		}
		s.dropLeftJoins()
		solutions, err := s.Database.Join(q, rule)
		if errors.Is(err, ErrUnsuitable) {
			return value.Value{}, nil
		} else if err != nil {
			return value.Value{}, err
		}
		j := &Join{space: s, query: q, args: slices.Clone(args), Solutions: solutions, steps: make([]step, len(solutions.Starts)-1)}
		rule.eachTable(func(v value.Value) { j.tables = append(j.tables, Of(v)) })
		if !q.FirstOnly || len(j.steps) < len(q.Goals) { // or else nothing can change before it ends
			s.joins = append(s.joins, j)
		}
		return value.Handle(j), nil
	}}
}

// JoinedRows gives the routine that takes a Join, or undefined, and the table that one
// of its goals calls. Its result is what that call should search.
func JoinedRows(goal int) *native.Func {
	return &native.Func{Name: "joinedRows", TakesUndefined: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		j := value.Handled[Join](args[0])
		if !j.covers(goal) || !j.begin(goal) {
			return args[1], nil
		}
		s := &j.steps[goal]
		s.table = Of(args[1])
		return value.NewTable(s), nil
	}}
}

// JoinedAnswer gives the routine that takes a Join, or undefined. Its result is whether
// a choice of one of the goals holds, or undefined if the program must find that out.
func JoinedAnswer(goal, choice int) *native.Func {
	return &native.Func{Name: "joinedAnswer", TakesUndefined: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		j := value.Handled[Join](args[0])
		if !j.covers(goal) || choice == 0 && !j.begin(goal) || choice > 0 && !j.resume(goal) {
			return value.Value{}, nil
		}
		s := &j.steps[goal]
		if choice == 0 {
			s.answers = j.part(goal)
		}
		if len(s.answers) > 0 {
			return s.answers[choice], nil
		}
		return value.Bool(true), nil // or there would be no such solution
	}}
}

func (j *Join) covers(goal int) bool { return j != nil && !j.dissolved && goal < len(j.steps) }

// part gives a goal's part of the current solution.
func (j *Join) part(goal int) Row { return j.Cells[j.Starts[goal]:j.Starts[goal+1]] }

// begin follows the start of a goal, and reports whether j still holds. It does not if
// an "or" has succeeded again, and the solutions that follow from it have been passed.
func (j *Join) begin(goal int) bool {
	j.depth = goal
	if goal > 0 && !j.agreesThrough(goal-1) {
		j.dissolve()
		return false
	}
	s := &j.steps[goal]
	*s = step{join: j, goal: goal, variables: j.query.values(s.variables[:0], j.args), pattern: s.pattern}
	j.depth++
	return true
}

// resume follows backtracking into a goal, and reports whether j still holds.
func (j *Join) resume(goal int) bool {
	j.depth = goal + 1
	for i, was := range j.steps[goal].variables {
		if j.query.Variables[i].ByReference && *j.args[i].Target() != was {
			j.dissolve()
			break
		}
	}
	return !j.dissolved
}

// agreesThrough reports whether there is a current solution, and it has the rows that
// the calls up to some goal have given.
func (j *Join) agreesThrough(goal int) bool {
	if len(j.Cells) == 0 {
		return false
	}
	for ; goal >= 0; goal-- {
		if row := j.steps[goal].row; row != nil && !sameRow(row, j.part(goal)) {
			return false
		}
	}
	return true
}

func sameRow(a, b Row) bool {
	return slices.EqualFunc(a, b, value.Equal)
}

// following moves past the solutions with a call's latest row. It gives that call's
// next row, or nil.
func (j *Join) following(goal int) (_ Row, err error) {
	for j.agreesThrough(goal) {
		j.Cells = j.Cells[j.Starts[len(j.steps)]:]
		if len(j.Cells) == 0 && j.Rest != nil {
			if j.Cells, err = j.Rest.Next(); len(j.Cells) == 0 {
				j.Rest = nil
			}
		}
	}
	if !j.agreesThrough(goal - 1) {
		return nil, err
	}
	return j.part(goal), nil
}

// Count implements value.Rows.
func (s *step) Count() (int, error) { return s.table.Count() }

// Find implements rowset.Source.
func (s *step) Find(pattern Row, _ bool) (rowset.Cursor, error) {
	j := s.join
	if len(j.Cells) == 0 {
		return rowset.Cursor{}, nil
	}
	s.pattern, s.row = append(s.pattern[:0], pattern...), j.part(s.goal)
	return rowset.Found(pattern, s.row, s)
}

// Next implements rowset.Feed.
func (s *step) Next() (cells []value.Value, err error) {
	j := s.join
	if !j.dissolved && j.resume(s.goal) {
		next, err := j.following(s.goal)
		if !errors.Is(err, ErrUnsuitable) { // as when a sum has overflowed
			s.row = next
			return next, err
		}
		j.dissolve()
	}
	if s.err == nil {
		s.rest, s.err = s.rest.Refilled()
	}
	if s.err != nil || !s.rest.Valid() {
		return nil, s.err
	}
	row := s.rest.Row()
	s.rest.Advance()
	return row, nil
}

// Close implements rowset.Feed.
func (s *step) Close() {
	s.row = nil
	if s.feed != nil {
		s.feed.Close()
	}
	if s.goal == 0 && s.join.Rest != nil {
		s.join.Rest.Close()
	}
}

func (s *step) isUnderWay() bool { return s.row != nil }

// dropLeftJoins forgets the joins that have ended, or that the program has left.
func (s *Space) dropLeftJoins() {
	for n := len(s.joins); n > 0 && (s.joins[n-1].dissolved || !s.joins[n-1].steps[0].isUnderWay()); n-- {
		s.joins = slices.Delete(s.joins, n-1, n)
	}
}

// dissolveJoins precedes a change of t.
func (s *Space) dissolveJoins(t *Table) {
	s.dropLeftJoins()
	for _, j := range s.joins {
		if !j.dissolved && slices.Contains(j.tables, t) {
			j.dissolve()
		}
	}
}

func (j *Join) dissolve() {
	j.dissolved = true
	next := make([]Row, j.depth)
	for goal := j.depth - 1; goal >= 0; goal-- {
		if j.steps[goal].isUnderWay() {
			next[goal], _ = j.following(goal) // which only helps the call to find its place
		}
	}
	if j.Rest != nil {
		j.Rest.Close()
	}
	for goal := range j.depth {
		if s := &j.steps[goal]; s.isUnderWay() {
			s.err = s.goOnAlone(next[goal])
		}
	}
}

// goOnAlone makes the call afresh, and passes the rows that it has dealt with. If another
// program has taken the latest of those away, it stops at the one that was to be next.
func (s *step) goOnAlone(next Row) error {
	first, feed, err := s.table.stored.SelectInOrder(s.pattern)
	if err != nil {
		return err
	}
	s.feed = feed
	s.rest, err = rowset.Found(s.pattern, first, feed)
	for err == nil && s.rest.Valid() {
		row := s.rest.Row()
		if sameRow(row, next) {
			return nil
		}
		s.rest.Advance()
		if sameRow(row, s.row) {
			return nil
		}
		s.rest, err = s.rest.Refilled()
	}
	if next == nil {
		return err
	}
	return cmp.Or(err, native.Faultf(value.IOError, "another program has changed the stored table %q, and this call has lost its place", s.table.Name))
}
