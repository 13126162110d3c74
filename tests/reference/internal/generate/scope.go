package generate

import "slices"

// A power is what code may do. Each includes those before it.
type power int

const (
	pure    power = iota // it uses no outer variable, and so suits a tabled relation
	reading              // it changes and prints nothing, so it does not matter how often it runs
	closed               // it calls no routine value, so it can be one without calling itself
	free
)

// A variable is any name for a value.
type variable struct {
	name      string
	typ       typ
	fixed     bool // it cannot be assigned
	reference bool // it is a var or byName parameter, which no closure may use
	field     bool
}

func isRuleVariable(v variable) bool { return v.name[0] == 'X' }

// A scope says what may be written at a point of the program. It is passed by value.
type scope struct {
	power     power
	depth     int   // how much further constructs may nest
	types     []typ // those to choose from
	variables []variable
	routines  []*routine // those declared inside the routine

	routine  *routine  // that "return" would leave, or nil
	smaller  *node     // an argument with which that routine may call itself, or nil
	spare    *variable // of the relation, and still undefined; or nil
	inLoop   bool
	noGoals  bool // no relation or routine may be called
	mayCut   bool
	anyOrder bool // the order of a goal's solutions cannot be seen
	tables   []table

	inShort int // how many short functions it lies in
}

func (s scope) with(variables ...variable) scope {
	s.variables = append(slices.Clip(s.variables), variables...)
	return s
}

func (s scope) withoutVariables() scope {
	s.variables = nil
	return s
}

func (s scope) withoutRuleVariables() scope {
	s.variables = filter(s.variables, func(v variable) bool { return !isRuleVariable(v) })
	return s
}

func (s scope) withTypes(types ...typ) scope {
	s.types = types
	return s
}

func (s scope) deeper() scope {
	s.depth--
	return s
}

func (s scope) atDepth(depth int) scope {
	s.depth = depth
	return s
}

func (s scope) limitedTo(p power) scope {
	s.power = min(s.power, p)
	return s
}

// enclosed gives the scope of code that cannot be left by a jump or a cut.
func (s scope) enclosed() scope {
	s.routine, s.smaller, s.spare = nil, nil, nil
	s.inLoop, s.mayCut, s.anyOrder = false, false, false
	return s
}

func (s scope) acts() bool { return s.power >= closed }

// visible gives the variables that fit and are not hidden. Local ones come twice, to be
// chosen more often.
func (g *generator) visible(s scope, fits func(variable) bool) (found []variable) {
	hides := func(later []variable, v variable) bool {
		return slices.ContainsFunc(later, func(w variable) bool { return w.name == v.name })
	}
	for i, v := range s.variables {
		if fits(v) && !hides(s.variables[i+1:], v) {
			found = append(found, v, v)
		}
	}
	for _, v := range g.globals {
		if s.power > pure && fits(v) && !hides(s.variables, v) {
			found = append(found, v)
		}
	}
	return found
}

// variable gives a variable of a type, and may declare one. It gives nil if it cannot.
func (g *generator) variable(s scope, t typ, assignable bool) *node {
	found := g.visible(s, func(v variable) bool { return v.typ == t && !(assignable && v.fixed) })
	mayDeclare := s.power > pure && !t.has(generic)
	if mayDeclare && (len(found) == 0 || len(found) < 3 && g.oneIn(8)) {
		return form(g.declareGlobal(t, assignable))
	}
	if len(found) == 0 {
		return nil
	}
	return form(pick(g, found...).name)
}

func (g *generator) declareGlobal(t typ, assignable bool) string {
	v := variable{name: g.name("g"), typ: t}
	heading := v.name + " : " + g.spell(t)
	switch {
	case t.isMap():
		g.varDecls.add(form("var " + heading + ";"))
		g.fillMap(v)
	case !assignable && g.oneIn(g.constantOneIn(t)):
		v.fixed = true
		g.varDecls.add(form("const "+heading+" = %;", g.literal(t)))
	case t.isArray() && g.oneIn(5):
		g.varDecls.add(form("var " + v.name + " : array [" + pick(g, "0..3", "1..3", "-1..4") + "] of " + g.spell(t.element()) + ";"))
		g.setup.add(form("for i := 1 to "+g.number(2, 3)+" do "+v.name+"[i] := %", g.literal(t.element())))
	case t.isOrdered() && g.uses[undefinedValues] && !g.uses[ruleSets] && g.oneIn(8):
		g.varDecls.add(form("var " + heading + ";"))
	default:
		g.varDecls.add(form("var "+heading+" := %;", g.literal(t)))
		g.enlarge(v)
	}
	g.globals = append(g.globals, v)
	if t.isPrintable() {
		g.shown.add(g.show(form(v.name)))
	}
	return v.name
}

// constantOneIn favours constants whose contents can change, above all where a rule set
// must notice that.
func (g *generator) constantOneIn(t typ) int {
	switch {
	case t.isOrdered():
		return 10
	case g.uses[ruleSets]:
		return 2
	}
	return 4
}

// show prints a value that may be undefined.
func (g *generator) show(value *node) *node {
	g.declareOnce(g.bodies, "procedure show[T](x : T); begin if defined(x) then write(x, ' ') else write('nil ') end;")
	return form("show(%)", value)
}
