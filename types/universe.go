package types

// predeclare fills the outermost scope.
func (c *Checker) predeclare() {
	c.universe = &scope{}
	c.predeclareTypes()
	c.predeclareTuple()
	c.predeclareClasses()
	for _, builtin := range builtins() {
		c.universe.insert(builtin.Name, builtin)
	}
	c.narrow = map[string]*TypeName{
		"int32":  {Declaration: Declaration{Name: "int32", Doc: "An integer that external code holds in 32 bits."}, Type: Integer},
		"real32": {Declaration: Declaration{Name: "real32", Doc: "A real that external code holds in 32 bits."}, Type: Real},
	}
}

func (c *Checker) predeclareType(name string, t Type, doc string, params ...*TypeParam) {
	c.universe.insert(name, &TypeName{Declaration: Declaration{Name: name, Doc: doc}, Type: t, TypeParams: params})
}

func (c *Checker) predeclareTypes() {
	c.predeclareType("integer", Integer, "A whole number of any size.")
	c.predeclareType("real", Real, "A 64-bit floating-point number.")
	c.predeclareType("boolean", Boolean, "true or false.")
	c.predeclareType("string", String, "Immutable text, indexed by character from 1.")

	elem, member := &TypeParam{Name: "T"}, &TypeParam{Name: "T", Ordered: true}
	key, value := &TypeParam{Name: "K", Ordered: true}, &TypeParam{Name: "V"}
	c.predeclareType("list", &List{elem}, "An immutable sequence.", elem)
	c.predeclareType("set", &Set{member}, "An immutable set, which iterates in ascending order.", member)
	c.predeclareType("map", &Map{key, value}, "A mutable map, which iterates in insertion order.", key, value)
}

func (c *Checker) predeclareClasses() {
	c.objectClass = c.predeclareClass("object", nil, "The ancestor of every class.")
	c.errorClass = c.predeclareClass("Error", c.objectClass, "The ancestor of everything that can be thrown.")
	def := c.errorClass.Def
	def.addField(&Var{Declaration: Declaration{Name: "message", Doc: "What went wrong."}, Kind: Field, Type: String})

	c.predeclareClass("UndefinedError", c.errorClass, "Thrown on computing with an undefined value.")
	c.predeclareClass("ArithmeticError", c.errorClass, "Thrown on division by zero and its like.")
	c.predeclareClass("IndexError", c.errorClass, "Thrown on an index that is out of range.")
	c.predeclareClass("MatchError", c.errorClass, "Thrown when no arm of a case matches, or a variant lacks a field.")
	c.predeclareClass("AssertionError", c.errorClass, "Thrown by assert.")
	c.predeclareClass("IOError", c.errorClass, "Thrown when input or output goes wrong.")
	c.predeclareClass("ExternalError", c.errorClass, "Thrown when an external routine goes wrong.")
}

func (c *Checker) predeclareClass(name string, parent *Class, doc string) *Class {
	class := &Class{Def: &ClassDef{Name: name}}
	class.Def.inherit(parent)
	c.info.Classes = append(c.info.Classes, class.Def)
	c.predeclareType(name, class, doc)
	return class
}
