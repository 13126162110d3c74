// Package types checks LEDA programs. It resolves every name, infers the types
// of rule variables and of generic calls, and records what it learns in an
// [Info], beside the syntax tree.
//
// Each list of declarations is checked in two passes. The first declares the
// types and routines, which may be used before their declaration, and works out
// their headings. The second goes through the list in order, declares variables
// and constants as it meets them, and checks bodies.
//
// Types are inferred within one rule, goal or expression at a time; infer.go
// says how. An expression whose error has been reported has the type invalid,
// which fits everywhere, so that one mistake gives one message.
package types

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/skim"
)

// A Checker checks the modules of one program. It is not safe for concurrent use.
type Checker struct {
	importer func(name *ast.Name) *Module
	info     *Info

	universe    *scope
	narrow      map[string]*TypeName // the types that only external headings may use
	objectClass *Class
	errorClass  *Class
	hasLogic    bool // whether any module has written a logic type
}

// NewChecker makes a Checker that calls importer for each module that a file
// names. The importer finds the module, has the same Checker check it unless it
// already has, and returns it. Where it cannot, it reports that itself and
// returns nil.
func NewChecker(importer func(name *ast.Name) *Module) *Checker {
	c := &Checker{importer: importer, info: &Info{
		Types:    map[ast.Expr]Type{},
		Objects:  map[*ast.Name]Object{},
		Denoted:  map[ast.Type]Type{},
		Routines: map[*ast.RoutineDecl]*Routine{},
		ToReal:   map[ast.Expr]bool{},
		ToList:   map[ast.Expr]bool{},
		Wrappers: map[ast.Expr]*ast.RoutineLit{},
		Goals:    map[ast.Expr]bool{},
		Counters: map[*ast.Name]*Var{},
		levels:   map[ast.Expr]levels{},
		rows:     map[ast.Node][]ast.Expr{},

		instances: map[*ast.Name]*Instance{},

		tuples:   map[ast.Expr]construction{},
		RuleVars: map[ast.Node][]*Var{},
	}}
	c.predeclare()
	return c
}

// Info gives the tables that hold what has been learned about every module.
func (c *Checker) Info() *Info { return c.info }

// Check checks a program, or the files of one module, which must be free of
// syntax errors. It gives the errors and warnings in order of position. The
// Module is never nil, and can be imported even if there are errors.
func (c *Checker) Check(files []*ast.File) (*Module, diag.List) {
	pass := c.checkFiles(files, c.universe)
	return pass.module, pass.finish()
}

// checkFiles checks a module whose imports hide the names of outer.
func (c *Checker) checkFiles(files []*ast.File, outer *scope) *checker {
	module := &Module{Files: files, Exports: map[string]Object{}, offers: map[string]Object{}}
	imports := &scope{outer: outer, imported: true}
	c.makeRoomFor(files)
	pass := c.newPass(module, imports, imports)
	pass.files(files)
	return pass
}

// makeRoomFor spares the table of types from growing again and again under a file of data
// that it may not skim.
func (c *Checker) makeRoomFor(files []*ast.File) {
	const bytesPerExpr, worthwhile = 6, 100_000
	expected := 0
	for _, file := range files {
		expected += len(file.Source.Text) / bytesPerExpr
	}
	if !skim.IsAllowed(c.info) && expected > worthwhile+len(c.info.Types) {
		roomy := make(map[ast.Expr]Type, expected+len(c.info.Types))
		maps.Copy(roomy, c.info.Types)
		c.info.Types = roomy
	}
}

// A checker is the state of one pass over a module or an input of a Session.
type checker struct {
	*Checker
	context

	module  *Module
	imports *scope
	home    *scope // of the top-level declarations
	diags   diag.List
	errors  int

	lacking []*ast.Name // the modules for which the importer has reported an error of its own

	unit     *unit
	steps    int // what is left of the budget for comparing two types
	closures closures
	inline   map[*ast.VariantType]Type // the variants written in var declarations
	broken   map[ast.Stmt]bool         // the loops that a break leaves
	bodies   []*Routine                // the functions and procedures whose statements have been checked

	// shortLived holds the latest rule, pattern or for variable of each name,
	// to explain a use outside its scope.
	shortLived map[string]*Var

	// The latest callee and target of an assignment, to explain an unknown name.
	callee, assigned ast.Expr

	singletons  []singleton
	lateMatches []lateMatch

	sought   []*ast.Name   // each declared x in "where x in" and "every x in"
	hasValue map[*Var]bool // the variables that ":=" or "for" assigns

	// forLists holds the arguments of the routines of the module lists, and the
	// elements written in them, with the name of the routine.
	forLists map[ast.Expr]string
}

// A context says where the checker is. It is saved and restored as a whole.
type context struct {
	scope   *scope
	routine *Routine // the innermost one, or nil
	reach   *reach   // of the innermost routine or named type, or nil

	loop   ast.Stmt // what break would leave, or nil
	sealed string   // the block, if any, that control may not jump out of

	rule       *rule  // the rule around, or nil
	goal       *goal  // what new rule variables belong to, or nil
	inHead     bool   // whether this is the head of a rule
	mayCut     bool   // whether "!" is allowed
	cutBarrier string // what stands between here and the rule, if it is not

	inExternal bool // whether this is the heading of an external routine
}

// newPass starts a pass that declares into a new scope inside outer, and imports
// into imports.
func (c *Checker) newPass(module *Module, imports, outer *scope) *checker {
	pass := &checker{
		Checker: c,
		module:  module,
		imports: imports,
		inline:  map[*ast.VariantType]Type{},
		broken:  map[ast.Stmt]bool{},

		shortLived: map[string]*Var{},
		hasValue:   map[*Var]bool{},
		forLists:   map[ast.Expr]string{},
	}
	pass.scope = &scope{outer: outer, global: true}
	pass.home = pass.scope
	return pass
}

func (c *checker) finish() diag.List {
	c.checkEndings()
	c.checkClosures()
	c.warnOfSingletons()
	c.warnOfTests()
	c.warnOfLateMatches()
	order := map[*ast.Source]int{}
	for i, file := range c.module.Files {
		order[file.Source] = i
	}
	slices.SortStableFunc(c.diags, func(a, b *diag.Diagnostic) int { return order[a.Span.Source] - order[b.Span.Source] })
	c.diags.Sort()
	return c.diags
}

// restore goes back to a saved context: defer c.restore(c.context).
func (c *checker) restore(saved context) { c.context = saved }

func (c *checker) errorf(code diag.Code, at ast.Node, format string, args ...any) *diag.Diagnostic {
	d := diag.Errorf(code, at, format, args...)
	c.diags = append(c.diags, d)
	c.errors++
	return d
}

func (c *checker) warnf(code diag.Code, at ast.Node, format string, args ...any) *diag.Diagnostic {
	d := diag.Warningf(code, at, format, args...)
	c.diags = append(c.diags, d)
	return d
}

// typeErrorf is errorf, but reports nothing where a type among args is invalid,
// since that follows from an earlier error.
func (c *checker) typeErrorf(code diag.Code, at ast.Node, format string, args ...any) *diag.Diagnostic {
	for i, arg := range args {
		switch arg.(type) {
		case Basic, *unknown, *Logic, *List, *Set, *Map, *Array, *Table, *Variant, *Class, *Signature:
			t := resolved(arg.(Type))
			if isInvalid(t) {
				return &diag.Diagnostic{}
			}
			args[i] = t
		}
	}
	d := c.errorf(code, at, format, args...)
	c.noteOption(d, at, args)
	return d
}

// unknownNode is the panic of a switch that a new kind of node has not been added to.
func unknownNode(n ast.Node) string { return fmt.Sprintf("types: unexpected node %T", n) }

// quote names a node in a message: by its text if that is short, else as "this".
func quote(node ast.Node) string {
	const longest = 32
	if text := quoteUnwritten(node); text != "" {
		return text
	}
	text := node.Extent().Snippet()
	switch _, isString := node.(*ast.StringLit); {
	case text == "" || len(text) > longest || !isOneLine(text):
		return "this"
	case isString:
		return text
	}
	return `"` + text + `"`
}

func isOneLine(text string) bool { return !strings.Contains(text, "\n") }

// count gives "no arguments", "1 argument" or "2 arguments".
func count(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// contains reports whether inner lies within outer.
func contains(outer, inner ast.Span) bool {
	return outer.Source == inner.Source && outer.Start <= inner.Start && inner.End <= outer.End
}

// A verdict remembers the answer to a question that is costly to ask.
type verdict int8

const (
	unasked verdict = iota
	yes
	no
)

func (v *verdict) ask(question func() bool) bool {
	if *v == unasked {
		answer := no
		if question() {
			answer = yes
		}
		*v = answer
	}
	return *v == yes
}
