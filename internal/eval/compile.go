package eval

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A code is a routine, ready to run: a plain body, or else steps from entry.
//
// A routine also has a deep code, made when plain calls run out of room on Go's
// stack. That is all steps, and calls only deep codes.
type code struct {
	routine *ir.Routine
	deep    bool
	size    int   // of a frame, in slots
	height  int32 // how deep its plain nodes nest
	body    block
	entry   step

	// watched is for a call that a watch may have seen. That must see every level of a
	// recursion, so it is the routine as written where body is unrolled.
	watched block
}

type codeKey struct {
	routine *ir.Routine
	deep    bool
}

// codes holds what a Machine has compiled.
type codes struct {
	failureFrees bool

	effects    *ir.Effects
	compiled   map[codeKey]*code
	targets    map[targetsKey]*targets
	uncompiled []*code
	lastCalls  []ast.Span

	factIndexes map[*ir.FactTable]*factIndex
}

// refreshCodes forgets all code if the program has been translated again.
func (m *Machine) refreshCodes() {
	effects, frees := m.program.Effects(), m.program.FailureFrees()
	if effects == m.effects && frees == m.failureFrees {
		return
	}
	m.codes = codes{
		effects: effects, failureFrees: frees,
		compiled: map[codeKey]*code{}, targets: map[targetsKey]*targets{}, factIndexes: map[*ir.FactTable]*factIndex{},
	}
}

// request gives a code that will be ready once the current compilation ends.
func (m *Machine) request(routine *ir.Routine, deep bool) *code {
	key := codeKey{routine, deep}
	if m.compiled[key] == nil {
		m.compiled[key] = &code{routine: routine, deep: deep}
		m.uncompiled = append(m.uncompiled, m.compiled[key])
	}
	return m.compiled[key]
}

func (m *Machine) code(routine *ir.Routine, deep bool) *code {
	wanted := m.request(routine, deep)
	for len(m.uncompiled) > 0 {
		next := m.uncompiled[0]
		m.uncompiled = m.uncompiled[1:]
		m.compile(next)
	}
	return wanted
}

// targets finds the code of each closure or method that a dynamic call reaches.
type targets struct {
	targetsKey
	m    *Machine
	byID []*code
}

type targetsKey struct {
	family *ir.Family // nil for any routine in its general mode
	deep   bool
}

func (m *Machine) targetsOf(family *ir.Family, deep bool) *targets {
	if family != nil && family.InMode == nil {
		family = nil
	}
	key := targetsKey{family, deep}
	if m.targets[key] == nil {
		m.targets[key] = &targets{targetsKey: key, m: m}
	}
	return m.targets[key]
}

func (t *targets) find(c *value.Code) *code { return t.lookUp(c, (*targets).add) }

// lookUp takes its slow path as a parameter, as allocate does.
func (t *targets) lookUp(c *value.Code, add func(*targets, *value.Code) *code) *code {
	if uint(c.ID) < uint(len(t.byID)) && t.byID[c.ID] != nil {
		return t.byID[c.ID]
	}
	return add(t, c)
}

func (t *targets) add(c *value.Code) *code {
	routine := t.m.program.Routine(c)
	if t.family != nil {
		routine = t.family.InMode[routine]
	}
	t.byID = append(t.byID, make([]*code, max(0, c.ID+1-len(t.byID)))...)
	t.byID[c.ID] = t.m.code(routine, t.deep)
	return t.byID[c.ID]
}

// A compiler builds the nodes and steps of one code.
type compiler struct {
	m *Machine
	*code
	within           site    // of the code being built, but for its span
	ownSlots         int     // the routine's own, which temporaries follow
	slots, mostSlots int     // with those
	whole            ir.Stmt // the body
	scratch          *ir.Var
	nesting          int32
	quick            bool // quick forms are wanted
	inOperand        bool // of a quick form, where nothing general is
	failQuietly      *quietFail
}

func (m *Machine) compile(code *code) {
	routine, version := code.routine, m.versionOf(code)
	c := &compiler{m: m, code: code, ownSlots: version.Slots, slots: version.Slots, quick: !m.general, failQuietly: &quietFail{m}}
	c.within = site{m: m, routine: routine}
	c.scratch = c.temporary(ast.Span{})
	body := version.Body
	if routine.Span.Source != nil {
		body = c.metered(routine.Span, body)
	}
	c.whole = body
	if code.deep || m.effects.OfCall(routine).Has(ir.Leaves) {
		exits := &exits{m: m}
		code.entry = c.steps(body, &endOfRoutine{m}, exits)
	} else {
		code.body = c.block(body)
		code.watched = code.body
		if routine.Unrolled && m.limits.inlines() {
			code.watched = c.block(routine.AsWritten.Body)
		}
	}
	code.size = headerSlots + c.mostSlots
	code.height += callHeight
}

// callHeight is what a call costs on Go's stack, counted in nodes.
const callHeight = 3

func (c *compiler) temporary(span ast.Span) *ir.Var {
	c.slots++
	c.mostSlots = max(c.mostSlots, c.slots)
	return &ir.Var{Span: span, Slot: c.slots - 1}
}

func (c *compiler) newSlot() offset { return offsetOf(c.temporary(ast.Span{}).Slot) }

// nest counts a level of plain nodes, until the function that it gives is called.
func (c *compiler) nest() func() {
	c.nesting++
	c.height = max(c.height, c.nesting)
	return func() { c.nesting-- }
}

func (c *compiler) site(at ast.Node) site {
	s := c.within
	s.span = at.Extent()
	return s
}

func (c *compiler) has(n ir.Node, some ir.Effect) bool { return c.m.effects.Of(n).Has(some) }

// needsSteps reports whether steps must run n themselves, and not leave it to a
// plain node.
func (c *compiler) needsSteps(n ir.Node) bool {
	return c.has(n, ir.Searches) || c.deep && c.has(n, ir.Calls)
}
