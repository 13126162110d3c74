package lower

import (
	"slices"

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
		p.joinRoutine(shapeOf(r.Signature), r)
	}
	return p.code(r)
}
