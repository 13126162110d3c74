package lower

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// descriptors are what values refer to, so they last as long as the Program.
type descriptors struct {
	globals   map[*types.Var]*value.Value
	constants map[*types.Var]value.Value // undefined if not known in advance
	variants  map[*types.VariantDef][]*value.Constructor
	classes   map[*types.ClassDef]*value.Class
	codes     map[*types.Routine]*value.Code
	bodies    []func() *ir.Routine // by the ID of a Code
	escaped   []*types.Routine     // that a value can lead to
	isEscaped map[*types.Routine]bool
	heap      value.Heap // for constants
}

func newDescriptors() descriptors {
	return descriptors{
		globals:   map[*types.Var]*value.Value{},
		constants: map[*types.Var]value.Value{},
		variants:  map[*types.VariantDef][]*value.Constructor{},
		classes:   map[*types.ClassDef]*value.Class{},
		codes:     map[*types.Routine]*value.Code{},
		isEscaped: map[*types.Routine]bool{},
	}
}

// Global gives the place of a global variable.
func (p *Program) Global(v *types.Var) *value.Value {
	if p.globals[v] == nil {
		p.globals[v] = new(value.Value)
	}
	return p.globals[v]
}

// Constructors gives the constructors of an enumeration or variant.
func (p *Program) Constructors(def *types.VariantDef) []*value.Constructor {
	if p.variants[def] == nil {
		var names []string
		var fields [][]string
		for _, c := range def.Constructors {
			names, fields = append(names, c.Name), append(fields, namesOf(c.Fields))
		}
		p.variants[def] = value.NewVariantType(names, fields)
	}
	return p.variants[def]
}

func (p *Program) constructor(c *types.Constructor) *value.Constructor {
	return p.Constructors(c.Variant)[c.Index]
}

func namesOf(vars []*types.Var) []string {
	names := make([]string, len(vars))
	for i, v := range vars {
		names[i] = v.Name
	}
	return names
}

// ErrorClass gives a predeclared class of Error.
func (p *Program) ErrorClass(name string) *value.Class {
	i := slices.IndexFunc(p.info.Classes, func(def *types.ClassDef) bool { return def.Name == name })
	return p.class(p.info.Classes[i])
}

func (p *Program) class(def *types.ClassDef) *value.Class {
	if p.classes[def] != nil {
		return p.classes[def]
	}
	class := &value.Class{Name: def.Name, Fields: namesOf(def.Fields)}
	p.classes[def] = class
	if def.Parent != nil {
		class.Parent = p.class(def.Parent.Def)
	}
	for _, method := range def.Methods {
		class.Methods = append(class.Methods, p.code(method))
	}
	if method := findMethod(def, "asString"); method != nil && !method.Decl.Abstract {
		class.AsString = p.escape(method)
	}
	if method := findMethod(def, "equals"); method != nil && !method.Decl.Abstract {
		class.Equals = p.escape(method)
		class.EqualsOwner = p.class(classOf(method.Signature.Params[0].Type))
	}
	return class
}

func findMethod(def *types.ClassDef, name string) *types.Routine {
	for _, method := range def.Methods {
		if method.Name == name {
			return method
		}
	}
	return nil
}

// classOf gives the class whose methods a value of type t has, or nil.
func classOf(t types.Type) *types.ClassDef {
	switch t := t.(type) {
	case *types.Class:
		return t.Def
	case *types.TypeParam:
		if t.Bound != nil {
			return t.Bound.Def
		}
	}
	return nil
}

func (p *Program) code(r *types.Routine) *value.Code {
	if p.codes[r] == nil {
		p.codes[r] = p.newCode(routineName(r), func() *ir.Routine { return p.general(r).code })
	}
	return p.codes[r]
}

func (p *Program) newCode(name string, body func() *ir.Routine) *value.Code {
	p.bodies = append(p.bodies, body)
	return &value.Code{Name: name, ID: len(p.bodies) - 1}
}

// escape gives the code of a routine that is called through a value.
func (p *Program) escape(r *types.Routine) *value.Code {
	if !p.isEscaped[r] {
		p.isEscaped[r], p.escaped = true, append(p.escaped, r)
		p.join(shapeOf(r.Signature), p.general(r).code)
	}
	return p.code(r)
}

// A familyKey is the shape of a routine value, or a method of a class.
type familyKey struct {
	shape  string
	class  *types.ClassDef
	method int
}

type family struct {
	ir.Family
	analysed bool
}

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

// overrides lists the bodies that a method can have in a class or below it.
func (p *Program) overrides(def *types.ClassDef, slot int) []*types.Routine {
	var found []*types.Routine
	for _, class := range p.info.Classes {
		if descends(class, def) && !class.Methods[slot].Decl.Abstract && !slices.Contains(found, class.Methods[slot]) {
			found = append(found, class.Methods[slot])
		}
	}
	return found
}

func descends(class, ancestor *types.ClassDef) bool {
	for class != ancestor && class.Parent != nil {
		class = class.Parent.Def
	}
	return class == ancestor
}

func (p *Program) methodFamily(def *types.ClassDef, slot int) *ir.Family {
	key := familyKey{class: def, method: slot}
	if p.families[key] == nil {
		for _, method := range p.overrides(def, slot) {
			p.join(key, p.general(method).code)
		}
	}
	return &p.family(key).Family
}
