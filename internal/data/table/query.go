package table

import (
	"errors"
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/native/aggregate"
	"github.com/leda-lang/leda/internal/value"
)

// A Query is a conjunction that starts with the call of a table. Its Variable and
// Named terms both stand for its Variables, but only the first kind can be bound.
type Query struct {
	Goals     []*Term
	Variables []QueryVariable
	Item      *Term // what an aggregate takes from each solution, or nil
	FirstOnly bool  // no solution but the first will be wanted
}

// A QueryVariable is an argument of the routine that starts a Query.
type QueryVariable struct {
	Type        *Type
	ByReference bool // because it may change while the query is under way
	FromColumn  bool // an earlier call has met it, so a warning is due if it is undefined
}

// IsChoice reports whether a goal is an "or", which succeeds once for each of its
// Args that does.
func (t *Term) IsChoice() bool { return t.Op == Or && t.Type == nil }

// IsVariable reports whether t, which is in a Query, stands for one of its Variables.
func (t *Term) IsVariable() bool { return t.Op == Variable || t.Op == Named }

// values appends what the variables hold now.
func (q *Query) values(to, args []value.Value) []value.Value {
	for i, v := range args {
		if q.Variables[i].ByReference {
			v = *v.Target()
		}
		to = append(to, v)
	}
	return to
}

// sharesUnknowns reports whether two undefined variables are really one.
func (q *Query) sharesUnknowns(args []value.Value) bool {
	for i, v := range args {
		if q.Variables[i].ByReference && !v.Target().Defined() && slices.Contains(args[:i], v) {
			return true
		}
	}
	return false
}

// hasUndefinedKey reports whether the goals must be left to give that warning.
func (q *Query) hasUndefinedKey(values []value.Value) bool {
	for i, v := range values {
		if q.Variables[i].FromColumn && !v.Defined() {
			return true
		}
	}
	return false
}

// prepare gives the first goals of q as a Rule, as far as their tables are stored.
// It gives nil if there are no such goals.
func (s *Space) prepare(q *Query, args []value.Value) (*Rule, error) {
	if first := args[q.Goals[0].Index]; !q.Variables[q.Goals[0].Index].ByReference && !isStored(first) {
		return nil, nil
	}
	rule := &Rule{Variables: len(args), Named: q.values(nil, args), Branches: make([]Branch, 1)}
	count := slices.IndexFunc(q.Goals, func(goal *Term) bool {
		rule.Branches[0].Goals = []*Term{goal}
		return !rule.IsStored()
	})
	if count < 0 {
		count = len(q.Goals)
	}
	if count == 0 || q.sharesUnknowns(args) || q.hasUndefinedKey(rule.Named) {
		return nil, nil
	}
	rule.Branches[0].Goals = q.Goals[:count]
	return rule, rule.readTables()
}

func isStored(v value.Value) bool { return v.Defined() && Of(v).stored != nil }

// Summariser gives the routine that has the database compute an aggregate over q. Its
// result is an aggregate.Accumulator, or undefined if the program must do the work.
func (s *Space) Summariser(q *Query, kind aggregate.Kind) *native.Func {
	return &native.Func{Name: "summarise", TakesUndefined: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		rule, err := s.prepare(q, args)
		if rule == nil || err != nil || len(rule.Branches[0].Goals) < len(q.Goals) {
			return value.Value{}, err
		}
		summary, err := s.Database.Summarise(q, rule, kind)
		if errors.Is(err, ErrUnsuitable) {
			return value.Value{}, nil
		}
		return value.Handle(summary), err
	}}
}

// UndefinedKeyWarner gives the routine to call when an undefined column has left the
// variable at some place undefined, and it is passed to a table. If that happens inside
// a routine that gets it, through is the routine's name, and otherwise "".
func (s *Space) UndefinedKeyWarner(at ast.Span, through string) *native.Func {
	effect := "here it matches every row"
	if through != "" {
		effect = fmt.Sprintf("in %q it would match every row", through)
	}
	return &native.Func{Name: "warnOfUndefinedKey", Run: func(native.Host, []value.Value) (value.Value, error) {
		if s.Warn != nil && !slices.Contains(s.warned, at) {
			s.warned = append(s.warned, at)
			s.Warn(diag.Warningf(diag.UndefinedKey, at, "%q came from an undefined column, so %s", at.Snippet(), effect).
				Notef("to leave out the rows where it is undefined, put defined(%s) before this call", at.Snippet()))
		}
		return value.Value{}, nil
	}}
}
