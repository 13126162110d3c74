package external

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// Check finds the goals in code that would wait for ever, and warns of recursion
// through the outputs of oracles. Modes holds the external relations.
func Check(info *types.Info, modes map[*types.Routine][]Mode, code ast.Node) diag.List {
	if len(modes) == 0 {
		return nil
	}
	c := &checker{info: info, modes: modes}
	ast.Inspect(code, func(n ast.Node) bool {
		c.checkScope(n)
		if decl, ok := n.(*ast.RoutineDecl); ok {
			c.checkRecursion(decl)
			if decl.Short { // as a procedure, it has a statement that is not in the tree
				c.checkScope(info.Routines[decl].Decl.Body.Stmts[0])
			}
		}
		return true
	})
	return c.found
}

type checker struct {
	info  *types.Info
	modes map[*types.Routine][]Mode
	found diag.List
}

type varSet map[*types.Var]bool

// variables gives the rule variables that nodes name.
func variables[N ast.Node](info *types.Info, nodes ...N) varSet {
	found := varSet{}
	for _, n := range nodes {
		ast.Inspect(n, func(n ast.Node) bool {
			if name, ok := n.(*ast.Name); ok {
				if v, ok := info.Objects[name].(*types.Var); ok && v.Kind == types.RuleVar {
					found[v] = true
				}
			}
			return true
		})
	}
	return found
}

func (s varSet) meets(other varSet) bool {
	for v := range other {
		if s[v] {
			return true
		}
	}
	return false
}

func (s varSet) remove(other varSet) {
	for v := range other {
		delete(s, v)
	}
}

// leaves lists the goals that e joins with commas, "and", "or", "if" and "once".
func leaves(e ast.Expr) []ast.Expr {
	var found []ast.Expr
	for stack := []ast.Expr{e}; len(stack) > 0; {
		e, stack = ast.Unparen(stack[len(stack)-1]), stack[:len(stack)-1]
		switch e := e.(type) {
		case nil:
		case *ast.Conditional:
			stack = append(stack, e.Else, e.Then, e.Cond)
		case *ast.OnceGoal:
			stack = append(stack, e.Goal)
		case *ast.Binary:
			if e.Op == ast.Comma || e.Op == ast.And || e.Op == ast.Or {
				stack = append(stack, e.Y, e.X)
			} else {
				found = append(found, e)
			}
		default:
			found = append(found, e)
		}
	}
	return found
}

// callee gives what a goal calls, if it is a call, and the arguments.
func (c *checker) callee(goal ast.Expr) (types.Object, []ast.Expr) {
	if call, ok := goal.(*ast.Call); ok {
		return c.info.Object(call.Callee), c.info.Args(call)
	}
	return nil, nil
}

// oracleCall gives the external relation that a goal calls, or nil.
func (c *checker) oracleCall(goal ast.Expr) (*types.Routine, []ast.Expr) {
	callee, args := c.callee(goal)
	if r, ok := callee.(*types.Routine); ok && c.modes[r] != nil {
		return r, args
	}
	return nil, nil
}

// checkScope checks the goal of a node that has rule variables of its own.
func (c *checker) checkScope(n ast.Node) {
	undefined := varSet{}
	for _, v := range c.info.RuleVars[n] {
		undefined[v] = true
	}
	if len(undefined) == 0 {
		return
	}
	switch n := n.(type) {
	case *ast.Rule:
		undefined.remove(variables(c.info, n.Args...))
		c.checkGoal(n.Body, undefined)
	case *ast.AssumedRule:
		undefined.remove(variables(c.info, n.Head))
		c.checkGoal(n.Body, undefined)
	case *ast.Every:
		c.checkGoal(n.Goal, undefined)
	case *ast.Where:
		c.checkGoal(n.Goal, undefined)
	case *ast.Arm:
		c.checkGoal(n.Guard, undefined)
	case *ast.CallStmt:
		c.checkGoal(n.Call, undefined)
	case *ast.Production:
		c.checkGoal(n.Cond, undefined)
	case ast.Expr:
		c.checkGoal(n, undefined)
	}
}

// checkGoal hopes for the best: it takes every variable that any goal might
// define as defined. An external goal that no mode fits even then is an error.
func (c *checker) checkGoal(goal ast.Expr, undefined varSet) {
	goals := leaves(goal)
	if !c.holdsOracleCall(goal) {
		return
	}
	for count := -1; count != len(undefined); {
		count = len(undefined)
		for _, goal := range goals {
			undefined.remove(c.mayDefine(goal, undefined))
		}
	}
	for _, goal := range goals {
		if r, args := c.oracleCall(goal); r != nil && !c.canRun(r, args, undefined) {
			c.reportStuck(goal, undefined)
		} else if not, ok := goal.(*ast.Unary); ok {
			c.checkGoal(not.X, maps.Clone(undefined))
		}
	}
}

func (c *checker) holdsOracleCall(goal ast.Expr) (found bool) {
	ast.Inspect(goal, func(n ast.Node) bool {
		if call, ok := n.(*ast.Call); ok && !found {
			r, _ := c.oracleCall(call)
			found = r != nil
		}
		return !found
	})
	return found
}

func (c *checker) mayDefine(goal ast.Expr, undefined varSet) varSet {
	if r, args := c.oracleCall(goal); r != nil && !c.canRun(r, args, undefined) {
		return nil
	}
	switch goal := goal.(type) {
	case *ast.Unary:
		return nil
	case *ast.Binary:
		switch goal.Op {
		case ast.Equal:
			if isName(goal.X) && undefined.meets(variables(c.info, goal.Y)) && undefined.meets(variables(c.info, goal.X)) {
				return nil
			}
		case ast.In:
			return variables(c.info, goal.X)
		case ast.Implies:
		default:
			return nil
		}
	}
	return variables(c.info, goal)
}

func isName(e ast.Expr) bool {
	_, ok := ast.Unparen(e).(*ast.Name)
	return ok
}

func (c *checker) canRun(r *types.Routine, args []ast.Expr, undefined varSet) bool {
	return slices.ContainsFunc(c.modes[r], func(mode Mode) bool {
		return mode.fits(func(i int) bool { return !undefined.meets(variables(c.info, args[i])) })
	})
}

func (c *checker) reportStuck(goal ast.Expr, undefined varSet) {
	var names []string
	r, args := c.oracleCall(goal)
	for i, arg := range args {
		mayBeInput := slices.ContainsFunc(c.modes[r], func(mode Mode) bool { return mode.IsInput(i) })
		for v := range variables(c.info, arg) {
			if mayBeInput && undefined[v] {
				names = append(names, strconv.Quote(v.Name))
			}
		}
	}
	slices.Sort(names)
	d := diag.Errorf(diag.UnsafeGoal, goal, "this goal would wait for ever: no other goal defines %s", strings.Join(slices.Compact(names), " or "))
	c.found = append(c.found, d.Notef("%q can run only as %s", r.Name, writtenModes(c.modes[r])))
}
