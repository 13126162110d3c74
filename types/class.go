package types

import (
	"maps"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A classSet holds the classes of one list of declarations until each has been
// defined. A class is defined after its parent, wherever that is declared.
type classSet map[*ClassDef]*pendingClass

type pendingClass struct {
	def     *ClassDef
	outside context // the scope around the class, with its type parameters
	started bool
	members []func() // check the members, in order
}

func (c *checker) declareClass(decl *ast.ClassDecl, classes classSet) (heading, bodies func()) {
	if !c.scope.global {
		c.errorf(diag.MisplacedDeclaration, decl.Name, "a class can be declared only at the top level of a file")
	}
	def := &ClassDef{Name: decl.Name.Text, Decl: decl, privacy: privacy{home: c.module}}
	class := &pendingClass{def: def, outside: c.context}
	class.outside.scope, def.TypeParams = c.declareTypeParams(decl.TypeParams)
	classes[def] = class
	c.declare(decl.Name, &TypeName{Declaration: declaration(decl.Name, decl.Doc), Type: def.self(), TypeParams: def.TypeParams})

	return func() { c.defineClass(class, classes) }, func() {
		defer c.restore(c.context)
		c.context = class.outside
		c.validateBounds(decl.TypeParams)
		c.validate(decl.Parent)
		for _, check := range class.members {
			check()
		}
	}
}

// self gives the type of the class as its own methods see it.
func (def *ClassDef) self() *Class { return &Class{Def: def, Args: asTypes(def.TypeParams)} }

func (def *ClassDef) inherit(parent *Class) {
	def.Parent, def.members = parent, map[string]Object{}
	if parent != nil {
		def.Fields, def.Methods = slices.Clone(parent.Def.Fields), slices.Clone(parent.Def.Methods)
		def.keepsArgs, def.incomplete = parent.Def.keepsArgs, parent.Def.incomplete
		maps.Copy(def.members, parent.Def.members)
	}
}

func (def *ClassDef) addField(field *Var) {
	field.class, field.Index = def, len(def.Fields)
	def.Fields = append(def.Fields, field)
	def.members[field.Name] = field
}

func (c *checker) defineClass(class *pendingClass, classes classSet) {
	if class.started {
		return
	}
	class.started = true
	defer c.restore(c.context)
	c.context = class.outside
	def := class.def
	c.resolveBounds(def.Decl.TypeParams, def.TypeParams)
	if parent := c.parentOf(def.Decl, classes); parent != nil {
		def.inherit(parent)
	} else {
		def.inherit(c.objectClass)
		def.incomplete = true
	}
	c.info.Classes = append(c.info.Classes, def)

	var methods []func()
	for _, member := range def.Decl.Members {
		switch member := member.(type) {
		case *ast.VarDecl:
			class.members = append(class.members, c.declareFields(def, member))
		case *ast.RoutineDecl:
			methods = append(methods, c.declareMethod(def, member))
		default:
			c.errorf(diag.MisplacedDeclaration, member, "a class holds only fields and methods").Notef("declare this before the class")
			def.incomplete = true
		}
	}
	class.members = append(class.members, methods...)
	if i := slices.IndexFunc(def.Methods, func(m *Routine) bool { return m.Decl.Abstract }); i >= 0 {
		def.abstract = def.Methods[i]
	}
}

// parentOf gives the parent of a class, fully defined, or nil after an error.
func (c *checker) parentOf(decl *ast.ClassDecl, classes classSet) *Class {
	if decl.Parent == nil {
		return c.objectClass
	}
	t := c.typeOf(decl.Parent)
	parent, ok := t.(*Class)
	if !ok {
		c.typeErrorf(diag.BadParent, decl.Parent, "a class can inherit only from a class, and %s is not one", t)
		return nil
	}
	if pending := classes[parent.Def]; pending != nil {
		c.defineClass(pending, classes)
	}
	if parent.Def.members == nil {
		c.errorf(diag.RecursiveType, decl.Parent, "class %s would be its own ancestor", decl.Name.Text)
		return nil
	}
	if c.hidden(parent.Def.privacy) {
		c.errorf(diag.OpaqueType, decl.Parent, "cannot inherit from %s, because module %s exports it as opaque", parent, parent.Def.home.Name)
	}
	return parent
}

// declareFields adds fields to a class, and gives the function that checks
// their initialiser.
func (c *checker) declareFields(def *ClassDef, decl *ast.VarDecl) func() {
	if decl.Tuple != nil {
		c.errorf(diag.MisplacedDeclaration, decl.Tuple, "the fields of a class cannot be declared as a tuple").Notef("declare each by itself")
		def.incomplete = true
		return func() {}
	}
	var declared Type
	if decl.Type != nil {
		declared = c.typeOf(decl.Type)
	}
	var fields []*Var
	for _, name := range decl.Names {
		field := &Var{Declaration: declaration(name, decl.Doc), Kind: Field, Type: declared, Decl: decl}
		if declared == nil {
			field.Type = literalType(decl.Value)
		}
		c.info.Objects[name] = field
		fields = append(fields, field)
		if other := def.members[name.Text]; other != nil {
			c.memberClash(def, name, other)
		} else {
			def.addField(field)
		}
	}
	return func() {
		c.validate(decl.Type)
		t := c.initialise(decl.Names[0], declared, decl.Value)
		for _, field := range fields {
			field.Type = t
		}
	}
}

func declarer(member Object) *ClassDef {
	if field, ok := member.(*Var); ok {
		return field.class
	}
	return member.(*Routine).Class
}

func (c *checker) memberClash(def *ClassDef, name *ast.Name, other Object) {
	if declarer(other) == def {
		c.redeclared(name, other)
		return
	}
	c.errorf(diag.DeclaredTwice, name, "class %s inherits %s named %q from %s", def.Name, describe(other), name.Text, declarer(other).Name)
}

// declareMethod adds a method to a class, and gives the function that checks
// its body.
func (c *checker) declareMethod(def *ClassDef, decl *ast.RoutineDecl) func() {
	defer c.restore(c.context)
	method := c.newRoutine(decl)
	method.Class, method.Slot = def, len(def.Methods)
	method.Self = &Var{Declaration: Declaration{Name: "self"}, Kind: Self, Type: def.self(), Owner: method}
	c.info.Objects[decl.Name] = method
	c.scope = &scope{outer: c.scope, names: def.members, incomplete: def.incomplete}
	c.openScope()
	c.scope.insert("self", method.Self)
	inner := c.heading(method)

	other := def.members[method.Name]
	overridden, _ := other.(*Routine)
	switch {
	case other == nil:
		def.Methods = append(def.Methods, method)
		def.members[method.Name] = method
		c.checkOperatorMethod(method)
	case overridden != nil && overridden.Class != def:
		method.Slot = overridden.Slot
		def.Methods[method.Slot], def.members[method.Name] = method, method
	default:
		c.memberClash(def, decl.Name, other)
		overridden = nil
	}
	return func() {
		if overridden != nil {
			c.checkOverride(method, overridden)
		}
		c.routineBody(method, inner)
	}
}

func (c *checker) checkOverride(method, overridden *Routine) {
	bindings := bindingsFor(method.Class.self(), overridden.Class)
	if !c.sameTypeParams(method.TypeParams, overridden.TypeParams, bindings) {
		c.errorf(diag.BadOverride, method.Decl.Name, "%q must have the same type parameters and bounds as the method of %s that it overrides",
			method.Name, overridden.Class.Name)
		return
	}
	if want := bindings.apply(overridden.Signature); !c.unify(method.Signature, want) {
		c.errorf(diag.BadOverride, method.Decl.Name, "%q must keep the signature of the method of %s that it overrides", method.Name, overridden.Class.Name).
			Notef("there it is %s", want).Notef("here it is %s", method.Signature)
	}
}

// sameTypeParams reports whether two lists agree in length and bounds. It adds
// to bindings the renaming of theirs to ours.
func (c *checker) sameTypeParams(ours, theirs []*TypeParam, bindings substitution) bool {
	if len(ours) != len(theirs) {
		return false
	}
	maps.Copy(bindings, bindAll(theirs, asTypes(ours)))
	return slices.EqualFunc(ours, theirs, func(our, their *TypeParam) bool {
		if our.Bound == nil || their.Bound == nil {
			return our.Bound == their.Bound && our.Ordered == their.Ordered && our.tabular == their.tabular
		}
		return c.unify(our.Bound, bindings.apply(their.Bound))
	})
}

// checkOperatorMethod checks the shape of a method that an operator calls.
func (c *checker) checkOperatorMethod(method *Routine) {
	var operands int
	var result Type // nil for any
	var gives, shape string
	switch method.Name {
	case "plus", "minus", "times", "divide":
		operands, gives, shape = 1, "an arithmetic operator", "one value parameter"
	case "negation":
		operands, gives, shape = 0, `unary "-"`, "no parameters"
	case "less", "equals":
		operands, result, gives, shape = 1, Boolean, "a comparison", "one value parameter and a boolean result"
	case "asString":
		operands, result, gives, shape = 0, String, "its printed form", "no parameters and a string result"
	default:
		return
	}
	sig := method.Signature
	switch {
	case sig.Kind != ast.Function || len(sig.Params) != operands ||
		operands == 1 && sig.Params[0].Passing != ast.ByValue || result != nil && !c.unify(sig.Result, result):
		c.errorf(diag.SpecialMethod, method.Decl.Name, "a method named %q gives its class %s, so it must be a function with %s", method.Name, gives, shape)
		method.misshapen = true
	case len(method.TypeParams) > 0:
		c.errorf(diag.SpecialMethod, method.Decl.Name, "a method named %q gives its class %s, so it cannot have type parameters", method.Name, gives)
		method.misshapen = true
	case method.Name == "equals":
		c.checkEquals(method)
	}
}

// checkEquals makes sure that equals can be given any instance of its class,
// as it is when objects are compared inside lists or by generic code.
func (c *checker) checkEquals(method *Routine) {
	def, param := method.Class, method.Signature.Params[0].Type
	at := method.Decl.Params[0].Type
	switch {
	case def.incomplete:
	case !c.subtype(def.self(), param):
		c.typeErrorf(diag.SpecialMethod, at, `the parameter of "equals" must have type %s or one of its ancestors, but has type %s`, def.self(), param)
		method.misshapen = true
	case !anyPart(param, isTypeParam):
	case def.Parent.Def == c.objectClass.Def:
		def.keepsArgs = true
	default:
		c.errorf(diag.SpecialMethod, at, `"equals" cannot take %s, because by way of %s it could be given an object with other type arguments`, param, def.Parent).
			Notef(`declare "equals" in the topmost class of the family`)
	}
}

// ancestor gives class as an instance of def, or nil if it is not one.
func ancestor(class *Class, def *ClassDef) *Class {
	for class != nil && class.Def != def {
		class = parent(class)
	}
	return class
}

// parent gives the parent of class with its type arguments, or nil.
func parent(class *Class) *Class {
	if class.Def.Parent == nil {
		return nil
	}
	return bindAll(class.Def.TypeParams, class.Args).apply(class.Def.Parent).(*Class)
}

// bindingsFor gives the type arguments that class passes up to its ancestor def.
func bindingsFor(class *Class, def *ClassDef) substitution {
	if len(def.TypeParams) > 0 {
		if as := ancestor(class, def); as != nil {
			return bindAll(def.TypeParams, as.Args)
		}
	}
	return substitution{}
}

// classOf gives the class whose members a value of type t has, or nil.
func classOf(t Type) *Class {
	switch t := prune(t).(type) {
	case *Class:
		return t
	case *TypeParam:
		return t.Bound
	}
	return nil
}
