package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/optimise"
	"github.com/leda-lang/leda/internal/rules/assume"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// Options choose how to translate. None of them changes what a program does.
type Options struct {
	// General turns specialisation off: every relation runs in its general mode.
	General bool
}

// A Program translates the code of one interpreter, as it is needed. It also
// owns the global variables.
type Program struct {
	info    *types.Info
	usage   *usage.Usage
	input   *usage.Input
	options Options
	descriptors
	externals
	tables
	tracing
	translation

	freshConstants assume.Constants
	mustSucceed    func(*ast.Every) bool // may be nil
}

// A translation is the code made so far. It rests on knowing every routine that
// a dynamic call can reach, so it starts again when more of those appear.
type translation struct {
	effects    *ir.Effects
	optimiser  *optimise.Optimiser
	instances  map[*types.Routine][]*instance
	families   map[familyKey]*family
	fieldUnits map[*types.Var]*unit
	factTables map[*ast.Rule]*factTable
	classCount int
	stale      bool
	census     census
	openRelations
	remembered

	queue []*unit // to be built
	fresh []*unit // not yet known to effects
}

// A unit is a routine of the core language, with the way to build it.
type unit struct {
	code   *ir.Routine
	build  func(*builder)
	queued bool

	instance *instance // that it is the unit of; may be nil
}

// New makes a Program for the code that info describes.
func New(info *types.Info, options Options) *Program {
	p := &Program{info: info, usage: usage.NewUsage(info), input: usage.NewInput(info), options: options, descriptors: newDescriptors()}
	p.restart()
	return p
}

// RequireSuccess makes it an AssertionError for the statement after "do" to fail, in each
// every that chosen picks.
func (p *Program) RequireSuccess(chosen func(*ast.Every) bool) { p.mustSucceed = chosen }

// Declare makes checked code known. All code must be declared before any that
// uses it is translated.
func (p *Program) Declare(code ast.Node) {
	keptHoles, constrained := p.usage.KeepsHoles(), p.usage.Constrains()
	p.usage.Add(code)
	p.stale = p.stale || p.usage.KeepsHoles() != keptHoles || p.usage.Constrains() != constrained
	p.input.Add(code)
}

// CheckDeclared gives the errors that the code declared so far has brought about, and
// that only the ways between its routines show.
func (p *Program) CheckDeclared() diag.List {
	if p.usage.FindBarriers() {
		p.stale = true // one may be in code that has been translated
	}
	return append(p.usage.CheckTabling(), p.usage.TypeArgumentErrors()...)
}

// Effects describes every routine that the Program has given out.
func (p *Program) Effects() *ir.Effects { return p.effects }

// FailureFrees reports whether those routines keep all that must outlast a failure: see ir.Keep.
func (p *Program) FailureFrees() bool { return p.optimiser.FailureFrees() }

// Main translates what running a program or module does: its initialisers, and
// then its main block.
func (p *Program) Main(module *types.Module) *ir.Routine {
	return p.entry(func(b *builder) {
		b.traceModule(module)
		b.startIn(module)
		for _, file := range module.Files {
			b.declarations(file.Decls)
		}
		for _, file := range module.Files {
			if file.Main != nil {
				b.stmt(file.Main)
			}
		}
	})
}

// entry translates code that nothing calls, and all that it needs. It may make
// the routines given out earlier out of date, so none of them may be running.
func (p *Program) entry(build func(*builder)) *ir.Routine {
	for {
		if p.stale || p.classCount != len(p.info.Classes) {
			p.restart()
		}
		u := p.newUnit("", build)
		for len(p.queue) > 0 {
			p.buildQueued()
			p.refuseLateWithChoices()
		}
		if !p.stale {
			p.finish()
			return u.code
		}
	}
}

func (p *Program) restart() {
	p.translation = translation{
		effects:    ir.NewEffects(),
		instances:  map[*types.Routine][]*instance{},
		families:   map[familyKey]*family{},
		fieldUnits: map[*types.Var]*unit{},
		factTables: map[*ast.Rule]*factTable{},
		classCount: len(p.info.Classes),
	}
	p.optimiser = optimise.New(p.effects, p.Routine)
	for _, r := range p.escaped {
		p.joinRoutine(shapeOf(r.Signature), r)
	}
}

func (p *Program) newUnit(name string, build func(*builder)) *unit {
	u := &unit{code: &ir.Routine{Name: name}, build: build}
	p.fresh = append(p.fresh, u)
	p.enqueue(u)
	return u
}

func (p *Program) enqueue(u *unit) {
	if !u.queued {
		u.queued, p.queue = true, append(p.queue, u)
	}
}

func (p *Program) buildQueued() {
	for len(p.queue) > 0 {
		u := p.queue[0]
		u.queued, p.queue = false, p.queue[1:]
		b := &builder{Program: p, unit: u, variables: map[*types.Var]*variable{}}
		if p.tracer != nil {
			b.landmarks, b.noticed = p.tracer.Landmarks(), map[*types.Var]bool{}
		}
		u.code.Body = b.block(func() { u.build(b) })
		u.code.Slots = b.mostSlots
		if p.tracer != nil {
			b.weave()
		}
	}
}

// finish analyses the new routines, and improves them with what it learns.
func (p *Program) finish() {
	routines := make([]*ir.Routine, len(p.fresh))
	for i, u := range p.fresh {
		routines[i] = u.code
	}
	p.fresh = nil
	p.effects.Add(routines)
	if !p.options.General {
		p.optimiser.Relations(routines)
	}
	if !p.options.General && p.tracer == nil { // a trace shows each call
		p.optimiser.Routines(routines)
	}
	for _, f := range p.families {
		f.analysed = true
	}
}

// Routine gives the body of a closure or method that running code has reached.
func (p *Program) Routine(code *value.Code) *ir.Routine { return p.bodies[code.ID]() }
