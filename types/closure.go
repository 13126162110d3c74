package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A routine used as a value may outlive the call that made it, so it may not
// capture a var or byName parameter, which points into that call's caller.

// A reach records the var and byName parameters that a routine needs, itself or
// through what it names. A named type has one too, for its array bounds, which
// are evaluated where the type is used.
type reach struct {
	depth    int      // 1 at the top level
	captured *Var     // the one of the outermost routine, or nil
	users    []*reach // of the routines and types that name this one
}

// closures is what a pass gathers for checkClosures.
type closures struct {
	capturing []*reach
	values    []routineValue
}

type routineValue struct {
	routine *Routine
	at      ast.Node
	mayWait bool // it is called in a constraint, and is no value to the reader
}

func (c *checker) newReach() *reach {
	if c.routine == nil {
		return &reach{depth: 1}
	}
	return &reach{depth: c.routine.reach.depth + 1}
}

// capture adds a parameter to r, and reports whether that is news. The
// outermost parameter stands for all, since it is the last to be left behind.
func (r *reach) capture(param *Var) bool {
	depth := param.Owner.reach.depth
	if depth >= r.depth || r.captured != nil && r.captured.Owner.reach.depth <= depth {
		return false
	}
	r.captured = param
	return true
}

// noteCapture records that the current routine or type names object.
func (c *checker) noteCapture(object Object) {
	if c.reach == nil {
		return
	}
	var named *reach
	switch object := object.(type) {
	case *Var:
		if object.Kind == Parameter && object.Passing != ast.ByValue && c.reach.capture(object) {
			c.closures.capturing = append(c.closures.capturing, c.reach)
		}
	case *Routine:
		named = object.reach
	case *TypeName:
		named = object.reach
	}
	if named != nil && named.depth > 1 {
		named.users = append(named.users, c.reach)
	}
}

// noteValue records that a routine is used as a value.
func (c *checker) noteValue(r *Routine, at ast.Node) {
	if r.Outer != nil {
		c.closures.values = append(c.closures.values, routineValue{routine: r, at: at})
	}
}

func (c *checker) checkClosures() {
	work := c.closures.capturing
	for len(work) > 0 {
		r := work[0]
		work = work[1:]
		for _, user := range r.users {
			if user.capture(r.captured) {
				work = append(work, user)
			}
		}
	}
	for _, value := range c.closures.values {
		param := value.routine.reach.captured
		if param == nil {
			continue
		}
		passing := "var"
		if param.Passing == ast.ByName {
			passing = "byName"
		}
		what, outlives := "be used as a value", "value"
		if value.mayWait {
			what, outlives = "be called in a constraint", "constraint"
		}
		c.errorf(diag.EscapingParameter, value.at, "%s cannot %s, because it uses the %s parameter %q of %s",
			value.routine.title(), what, passing, param.Name, param.Owner.title()).
			Notef("the %s could outlive that call; it may use a local variable that holds a copy of %q", outlives, param.Name)
	}
}
