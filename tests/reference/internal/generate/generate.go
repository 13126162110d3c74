// Package generate makes random LEDA programs that are well typed, come to an end, and
// print only what spec.md promises.
//
// A seed first chooses a few features and a few types, so that a short program crosses
// them often. The main block is then written from the top down. Wherever it needs a
// variable or a routine, it takes one that exists or declares another. A routine can be
// called only once its body is complete, so the only recursion is that which is written
// on purpose, with an argument that shrinks.
//
// Each choice is a list of weighted options. An option that does not apply gives nil, and
// another is tried.
package generate

import (
	"math/rand/v2"
	"strconv"
)

// A Program is a random program. Its String is the source.
type Program struct{ root *node }

func (p *Program) String() string {
	var out printer
	out.print(p.root)
	return out.String()
}

// A feature is a part of the language that a program may use or do without.
type feature int

const (
	generators feature = iota
	backtracking
	relations
	tabling
	assumptions
	tables
	ruleSets
	classes
	closures
	generics
	exceptions
	undefinedValues
	extremeNumbers
	largeCollections
	grids
	sideEffects
	tuples
	logicTypes
	featureCount
)

// A generator holds the parts of one program that have been made so far.
type generator struct {
	*rand.Rand
	uses  [featureCount]bool
	types []typ // those that the program favours
	names int

	globals  []variable
	routines []*routine // that are complete
	tables   []table
	class    *class          // or nil
	grid     *grid           // or nil
	watched  *variable       // that the latest guard of a rule set measures, or nil
	keys     map[typ][]*node // those that each map starts with

	routinesLeft int // how many more may be begun
	room         int // how many more statements, goals and operators may be made

	declared  map[string]bool // the fixed declarations that are in use
	imports   *node
	typeDecls *node
	varDecls  *node
	bodies    *node // the declarations of routines
	setup     *node // statements that fill maps and tables
	shown     *node // the statements of the procedure "dump"
}

// One seed in so many gives a program of another sort.
const (
	helperSeeds     = 5  // see helpers.go
	outlastingSeeds = 10 // see outlasting.go
)

// New makes the program of a seed.
func New(seed uint64) *Program {
	g := &generator{
		Rand:      rand.New(rand.NewPCG(seed, 0)),
		keys:      map[typ][]*node{},
		declared:  map[string]bool{},
		imports:   series("\n"),
		typeDecls: series("\n"),
		varDecls:  series("\n"),
		bodies:    series("\n"),
		setup:     statements(),
		shown:     statements(),
	}
	if seed%helperSeeds == 0 {
		return &Program{g.helperProgram()}
	}
	if seed%outlastingSeeds == 1 {
		return &Program{g.outlastingProgram()}
	}
	g.chooseFeatures()
	g.chooseTypes()
	main := g.mainBlock()
	if !g.oneIn(3) {
		g.makeFailureFree()
	}
	g.bodies.add(form("procedure dump;\nbegin\n  %;\n  writeln\nend;", g.shown))
	return &Program{form("%\n%\n%\n%\nbegin\n  %;\n  %\nend.\n", g.imports, g.typeDecls, g.varDecls, g.bodies, g.setup, main)}
}

func (g *generator) chooseFeatures() {
	for f := range featureCount {
		g.uses[f] = g.oneIn(3)
	}
	g.uses[undefinedValues] = g.oneIn(4)
	g.uses[largeCollections] = g.oneIn(6)
	g.uses[extremeNumbers] = g.oneIn(5)
	g.uses[grids] = g.oneIn(5)
	g.uses[logicTypes] = g.oneIn(8)
	g.uses[ruleSets] = g.oneIn(4)
	if g.uses[ruleSets] {
		g.uses[undefinedValues], g.uses[largeCollections] = g.oneIn(2), g.oneIn(3)
	}
	g.uses[tables] = g.uses[ruleSets] || g.oneIn(5)
	g.uses[relations] = g.oneIn(2)
	g.uses[assumptions] = g.uses[assumptions] && g.uses[relations]
	g.uses[backtracking] = g.uses[backtracking] || g.uses[generators]
}

func (g *generator) mainBlock() *node {
	main := statements()
	s := scope{power: free, depth: 3, types: g.types}
	g.room, g.routinesLeft = 16, pick(g, 1, 2, 2, 3)
	if g.uses[logicTypes] {
		main.add(g.weaving(s), form("dump"))
		return main
	}
	if g.uses[ruleSets] {
		main.add(g.ruleSetRun(s), form("dump"))
		if !g.oneIn(4) {
			return main
		}
	}
	for range g.between(1, 2) {
		g.room = 10
		main.add(g.episode(s), form("dump"))
	}
	return main
}

// makeFailureFree adds a relation that builds a list. Only with one does failure free what has been built.
func (g *generator) makeFailureFree() {
	g.bodies.add(form("relation single(N : integer; var L : list[integer]); begin single(N, [N]). end;"))
	g.setup.add(form("once single(1, _)"))
}

// episode makes statements that the program usually outlives, whether they fail or throw.
func (g *generator) episode(s scope) *node {
	body := g.statements(s, g.between(1, 3))
	mayFail := g.uses[backtracking] || g.uses[relations] || g.uses[tables]
	if mayFail && !g.oneIn(8) {
		body = form(pick(g,
			"every begin\n  %\nend",
			"every begin\n  %\nend",
			"once either\n  %\norelse writeln('failed') end",
		), body).as(statementRole)
	}
	if g.oneIn(12) {
		return block(body)
	}
	return form("try\n  %\non e : Error do "+printClass+" end", body).as(statementRole)
}

// printClass prints enough of the exception e to tell its class, and none of its message.
const printClass = "writeln(str(e)[1..5])"

// declareOnce adds a declaration that is the same in every program that needs it.
func (g *generator) declareOnce(section *node, text string) {
	if !g.declared[text] {
		g.declared[text] = true
		section.add(form(text))
	}
}

// name gives a name that the program has not used.
func (g *generator) name(prefix string) string {
	g.names++
	return prefix + strconv.Itoa(g.names)
}

// spend takes room for one construct, and reports whether there was any.
func (g *generator) spend(s scope) bool {
	if s.depth <= 0 || g.room <= 0 {
		return false
	}
	g.room--
	return true
}
