package lower

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// A familyKey is the shape of a routine value, or a method of a class.
type familyKey struct {
	shape  string
	class  *types.ClassDef
	method int
}

// A family holds the routines that a dynamic call might reach.
type family struct {
	ir.Family
	routines []*types.Routine // of the members that are general instances
	modes    []*familyMode
	analysed bool
}

// A familyMode is a family of relations in one mode. To its callers it looks
// like an instance.
type familyMode struct {
	ir.Family
	*instance
}

// mostFamilyModes bounds how often all the members of a family are translated.
const mostFamilyModes = 8

// shapeOf leaves types out, because a generic routine has many.
func shapeOf(signature *types.Signature) familyKey {
	passings := make([]ast.Passing, len(signature.Params))
	for i, param := range signature.Params {
		passings[i] = param.Passing
	}
	return familyKey{shape: fmt.Sprint(signature.Kind, passings)}
}

func (p *Program) family(key familyKey) *family {
	if p.families[key] == nil {
		p.families[key] = &family{}
	}
	return p.families[key]
}

func (p *Program) join(key familyKey, member *ir.Routine) {
	f := p.family(key)
	f.Members = append(f.Members, member)
	p.stale = p.stale || f.analysed
}

func (p *Program) joinRoutine(key familyKey, r *types.Routine) {
	p.join(key, p.general(r).code)
	f := p.family(key)
	f.routines = append(f.routines, r)
	for _, mode := range f.modes {
		p.joinMode(mode, r)
	}
}

func (p *Program) joinMode(mode *familyMode, r *types.Routine) {
	in := p.instance(r, mode.flows)
	mode.Members, mode.InMode[p.general(r).code] = append(mode.Members, in.code), in.code
	in.families = append(in.families, mode.instance)
	for i, may := range in.mayStayUndefined {
		if may {
			p.leaveUndefined(mode.instance, i)
		}
	}
}

// inMode gives a mode of a family that can take arguments with these flows, or
// nil for the general one.
func (p *Program) inMode(f *family, flows []ir.Flow) *familyMode {
	flows = slices.Clone(flows)
	for i := range flows {
		if p.usage.ExposedDynamically(len(flows), i) {
			flows[i] = ir.Unknown
		}
	}
	if i := slices.IndexFunc(f.modes, func(mode *familyMode) bool { return slices.Equal(mode.flows, flows) }); i >= 0 {
		return f.modes[i]
	}
	if p.options.General || len(f.modes) == mostFamilyModes {
		return nil
	}
	mode := &familyMode{instance: &instance{flows: flows, mayStayUndefined: make([]bool, len(flows))}}
	mode.InMode = map[*ir.Routine]*ir.Routine{}
	f.modes = append(f.modes, mode)
	for _, r := range f.routines {
		p.joinMode(mode, r)
	}
	return mode
}

// overrides lists the bodies that a method can have in a class or below it.
func (p *Program) overrides(def *types.ClassDef, slot int) []*types.Routine {
	var found []*types.Routine
	for _, class := range p.info.Classes {
		if usage.Descends(class, def) && !class.Methods[slot].Decl.Abstract && !slices.Contains(found, class.Methods[slot]) {
			found = append(found, class.Methods[slot])
		}
	}
	return found
}

func (p *Program) methodFamily(def *types.ClassDef, slot int) *family {
	key := familyKey{class: def, method: slot}
	if p.families[key] == nil {
		for _, method := range p.overrides(def, slot) {
			p.joinRoutine(key, method)
		}
	}
	return p.family(key)
}
