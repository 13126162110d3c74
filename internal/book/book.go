// Package book is the front end for the dialect of Timothy Budd's
// "Multiparadigm Programming in Leda".
//
// The dialect is made to be read in one pass, so one walk over the syntax tree
// resolves names, checks types and builds the core language of package ir. A
// second, in frame.go, gives the variables their slots.
//
// A relation here is an ordinary function value, which calls the rest of the
// search once for each solution, and a program may write one by hand. So "&", "|"
// and "<-" are functions of the prelude, and need no choice points of the engine.
package book

import (
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

// IsDialect reports whether a file's name says that it is in the book's dialect.
func IsDialect(name string) bool { return filepath.Ext(name) == ".led" }

// An Includer finds the file that an include names. It gives the same Source
// each time that it finds one file, and nil with an error where it finds none.
type Includer func(*syntax.Include) (*ast.Source, diag.List)

// A Program is ready for the engine to run.
type Program struct {
	Main      *ir.Routine
	Functions []string // the names of those that the program declares

	source  *ast.Source
	body    syntax.Body
	include Includer

	routines []*ir.Routine // by the ID of their code
	effects  *ir.Effects
}

// Translate checks a program. It gives nil if the diagnostics hold an error.
func Translate(source *ast.Source, include Includer) (*Program, diag.List) {
	body, errors := syntax.Parse(source, syntax.Program)
	if errors != nil {
		return nil, errors
	}
	return translate(source, body, newChecker(include, nil))
}

// Traced gives the same program, made to report its next run to a tracer.
func (p *Program) Traced(tracer *trace.Tracer) *Program {
	c := newChecker(p.include, tracer)
	traced, _ := translate(p.source, p.body, c)
	c.hideDepth(c.standard["_goal"].(*routine))
	c.hideDepth(c.standard["_solving"].(*routine))
	return traced
}

func translate(source *ast.Source, body syntax.Body, c *checker) (*Program, diag.List) {
	main := c.program(source, body)
	if !c.diagnostics.HasErrors() {
		c.layOutFrames()
	}
	c.diagnostics.Sort()
	if c.diagnostics.HasErrors() {
		return nil, c.diagnostics
	}
	p := &Program{Main: main.Routine, Functions: c.functions, source: source, body: body, include: c.find}
	for _, r := range c.routines {
		p.routines = append(p.routines, r.Routine)
	}
	return p, c.diagnostics
}

// Routines lists the main block, and then the other routines but for the prelude's.
func (p *Program) Routines() []*ir.Routine {
	isLeftOut := func(r *ir.Routine) bool { return r == p.Main || r.Span.Source == nil }
	return append([]*ir.Routine{p.Main}, slices.DeleteFunc(slices.Clone(p.routines), isLeftOut)...)
}

// Effects is for eval.Program.
func (p *Program) Effects() *ir.Effects {
	if p.effects == nil {
		p.effects = ir.NewEffects()
		p.effects.Add(p.routines)
	}
	return p.effects
}

// Routine is for eval.Program.
func (p *Program) Routine(code *value.Code) *ir.Routine { return p.routines[code.ID] }

// ErrorClass is for eval.Program. The dialect cannot catch an error, so all that
// matters of the class is its name.
func (p *Program) ErrorClass(name string) *value.Class {
	return &value.Class{Name: name, Fields: []string{"message"}}
}

// Locate moves a run-time error that arose in the prelude to the program's call.
func Locate(d *diag.Diagnostic) {
	if d.Span.Source != nil || len(d.Calls) == 0 {
		return
	}
	d.Span = d.Calls[0].Span
	if d.Calls[0].Repeats > 0 {
		d.Calls[0].Repeats--
	} else {
		d.Calls = slices.Delete(d.Calls, 0, 1)
	}
}

// KeepsHoles is false, since the dialect has no logic types.
func (p *Program) KeepsHoles() bool { return false }

// FailureFrees is false, since the translation does not mark what must outlast a failure.
func (p *Program) FailureFrees() bool { return false }
