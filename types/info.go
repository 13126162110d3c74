package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/skim"
)

// Info is what the checker has learned about the modules that it has checked.
// Where a module has no errors, its entries hold no invalid type and no type
// that is still being inferred.
type Info struct {
	// Types gives the type of every expression and pattern that has a value,
	// before any conversion. A callee has its *Signature with the type
	// arguments filled in, except that a Builtin, a constructor or a class as a
	// callee has no entry. An *ast.ListLit, an *ast.Where and a call of all
	// have a *List, *Set or *Array type. A class pattern has the class that it
	// tests for. A range has the type of its bounds. An expression of a logic
	// type has the ordinary type here: see Holes.
	Types map[ast.Expr]Type

	// Objects gives what every *ast.Name declares or denotes. That includes
	// the Name of an *ast.Select, except for the field of a variant, which is
	// found by name at run time. Each "_" in a head or a goal is a new RuleVar;
	// in the pattern of a case or an is, and in a delete, it has no entry.
	Objects map[*ast.Name]Object

	// Denoted gives the type that every ast.Type stands for.
	Denoted map[ast.Type]Type

	// Routines gives the routine of every declaration and literal. That of a short
	// function which serves as a procedure has a Decl of its own, which says so.
	Routines map[*ast.RoutineDecl]*Routine

	// ToReal holds the integer expressions whose value is converted to real:
	// arguments, results, elements, assigned values, the operands of "/", and
	// the integer side of a mixed operation or comparison. Where the language
	// keeps an integer exact, as in a comparison, it must not be rounded.
	ToReal map[ast.Expr]bool

	// ToList holds the arguments that are arrays or sets, and are passed as the
	// lists of their elements.
	ToList map[ast.Expr]bool

	// Wrappers gives, for a constructor, a class or a predeclared routine that is
	// used as a value, the short function that calls it. That is not in the tree. A
	// routine has one too, where it is to be passed an array or a set for a list.
	Wrappers map[ast.Expr]*ast.RoutineLit

	// Goals holds the expressions that imperative code solves once, as a goal,
	// for a boolean. Only the outermost expression of each is here. The bodies
	// of rules and the goals of every, where and productions are goals anyway,
	// and are not here.
	Goals map[ast.Expr]bool

	// RuleVars lists the rule variables that a node brings into being, in order
	// of first occurrence. Its keys are the expressions in Goals, and
	// *ast.Rule, *ast.Every, *ast.Where, *ast.Arm, *ast.CallStmt and *ast.Production
	// nodes, and the left side of an "=>" for the variables that it does not
	// share.
	RuleVars map[ast.Node][]*Var

	// Counters gives, for the name in each for loop, the ForVar that the loop's
	// body sees. Where Objects has another variable for the name, the loop sets
	// that one too.
	Counters map[*ast.Name]*Var

	// Classes lists every class, each after its parent, starting with object,
	// Error and the predeclared subclasses of Error.
	Classes []*ClassDef

	rows   map[ast.Node][]ast.Expr   // for Args
	tuples map[ast.Expr]construction // for Construction, under the last comma
	levels map[ast.Expr]levels       // for Holes

	skimRecord                        // see skim.go
	skimmedNames []constructorsByName // for each run in that record

	instances         map[*ast.Name]*Instance // for Instance
	shapes            []Type                  // for Spell
	tupleConstructors map[int]*Constructor    // by their number of parts
}

type construction struct {
	constructor *Constructor
	parts       []ast.Expr
}

// Construction takes e apart if it applies a constructor, as "fork(a, b, c)",
// "tuple(a, b)" and the tuple "(a, b)" do. Otherwise the constructor is nil. In the
// tree the last of these is an *ast.Binary, like the conjunction that it could have been.
func (info *Info) Construction(e ast.Expr) (*Constructor, []ast.Expr) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Call:
		if constructor, ok := info.Object(e.Callee).(*Constructor); ok {
			return constructor, e.Args
		}
	case *ast.Binary:
		if skim.Covers(info, e) {
			parts := commaParts(e)
			return info.tupleConstructor(len(parts)), parts
		}
		tuple := info.tuples[e]
		return tuple.constructor, tuple.parts
	}
	return nil, nil
}

// Args gives the arguments of an *ast.Call or an *ast.TableChange by position. Where
// columns are named, it gives their values in the order of the table's columns. For
// one that is left out it gives a "_" that is not in the tree, and lies at the end of
// the list. So sorting by Span gives the order in which they are to be evaluated.
// For an update it gives two such rows, end to end: what picks, and the new values.
func (info *Info) Args(n ast.Node) []ast.Expr {
	if row, isNamed := info.rows[n]; isNamed {
		return row
	}
	if change, ok := n.(*ast.TableChange); ok {
		return info.Args(change.Row)
	}
	return n.(*ast.Call).Args
}

// Literal gives the routine literal that n is or stands for, or nil.
func (info *Info) Literal(n ast.Node) *ast.RoutineLit {
	switch n := n.(type) {
	case *ast.RoutineLit:
		return n
	case ast.Expr:
		return info.Wrappers[n]
	}
	return nil
}

// Object gives what e denotes if it is a name, perhaps qualified, selected,
// inherited or given type arguments. Otherwise it gives nil.
func (info *Info) Object(e ast.Expr) Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Name:
		return info.named(e)
	case *ast.Select:
		return info.Objects[e.Name]
	case *ast.Inherited:
		return info.Objects[e.Name]
	case *ast.Index:
		switch generic := info.Object(e.X).(type) {
		case *Routine, *TypeName, *Constructor:
			return generic
		}
	}
	return nil
}
