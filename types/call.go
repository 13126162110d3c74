package types

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
)

// A call is a callee with its arguments, written with parentheses or not.
type call struct {
	whole      ast.Expr
	callee     ast.Expr
	args       []ast.Expr
	op         operand
	needsValue bool
}

// splitCall takes a call apart. Anything else is a callee without arguments.
func splitCall(e ast.Expr) (callee ast.Expr, args []ast.Expr) {
	if call, ok := ast.Unparen(e).(*ast.Call); ok {
		return call.Callee, call.Args
	}
	return e, nil
}

// startCall checks the callee of e.
func (c *checker) startCall(e ast.Expr) call {
	callee, args := splitCall(e)
	c.callee = callee
	if builtin := c.behindMethod(callee, len(args)); builtin != nil && (callee != e || builtin.needsNoParentheses()) {
		c.info.Objects[callee.(*ast.Name)] = builtin
		return call{whole: e, callee: callee, args: args, op: operand{object: builtin}}
	}
	op := c.operand(callee)
	if callee != e && c.isTupleName(op.object) {
		op = c.tupleOperand(diag.ArgumentCount, e, callee, len(args))
	}
	if op.typ != nil {
		op.typ = c.known(op.typ)
	}
	return call{whole: e, callee: callee, args: args, op: op}
}

// behindMethod gives the predeclared routine that a bare name calls, if it names
// a method too and only the predeclared routine takes n arguments, or else nil.
func (c *checker) behindMethod(callee ast.Expr, n int) *Builtin {
	builtin := c.builtinTaking(callee, n)
	if builtin == nil {
		return nil
	}
	if method, ok := c.scope.lookup(builtin.Name).(*Routine); !ok || method.Class == nil || len(method.Params) == n {
		return nil
	}
	return builtin
}

// builtinTaking gives the predeclared routine, hidden or not, that has callee's
// name and takes n arguments, or nil.
func (c *checker) builtinTaking(callee ast.Expr, n int) *Builtin {
	if name, ok := callee.(*ast.Name); ok {
		if builtin, ok := c.universe.names[name.Text].(*Builtin); ok && builtin.least <= n && n <= builtin.most {
			return builtin
		}
	}
	return nil
}

// calleeType gives the type of a callee before any type arguments, or nil.
func (k call) calleeType() Type {
	if r, ok := k.op.object.(*Routine); ok {
		return r.Signature
	}
	if isConstrain(k.op.object) {
		return constrainSignature
	}
	return k.op.typ
}

// isRelational reports whether calling a t makes a goal.
func isRelational(t Type) bool {
	sig, ok := t.(*Signature)
	return ok && sig.Kind == ast.Relation || is[*Table](t)
}

// callExpr checks a call whose value is needed. Whole is e with its parentheses.
func (c *checker) callExpr(whole ast.Expr, e *ast.Call, hint Type) Type {
	k := c.startCall(e)
	k.needsValue = true
	return c.startedCall(whole, k, hint)
}

// startedCall is finishCall within an expression, where the call of a relation is a goal.
func (c *checker) startedCall(whole ast.Expr, k call, hint Type) Type {
	t := k.calleeType()
	if !isRelational(t) && t != invalid && !isUnknown(t) {
		return c.finishCall(k, hint)
	}
	defer c.restore(c.context)
	g := c.enterExprGoal(whole)
	g.noteCallee(t)
	result := c.finishCall(k, hint)
	c.leaveExprGoal(g, whole, []ast.Expr{k.whole})
	if g.node == whole {
		c.postpone(func() { c.closeGoal(g) })
	}
	return result
}

// finishCall checks the arguments of a call, and gives the type of its result.
func (c *checker) finishCall(k call, hint Type) Type {
	if c.namesArguments(k) {
		return c.namedCall(k)
	}
	switch object := k.op.object.(type) {
	case *Builtin:
		return c.result(k, c.builtinCall(k, object, hint))
	case *Constructor:
		return c.construct(k, object, hint)
	case *TypeName:
		return c.newObject(k, object, hint)
	case *Routine:
		k.op.typ = c.record(k.callee, c.instantiate(k.callee, k.op).apply(object.Signature))
	}
	if !isUnknown(k.op.typ) {
		return c.apply(k, k.op.typ, nil)
	}
	return c.callOfUnknown(k)
}

// callOfUnknown checks a call whose callee has no type yet, as a method of a rule variable
// may not. A "[...]" among its arguments learns what it makes once that type is known.
func (c *checker) callOfUnknown(k call) Type {
	hints, types := make([]Type, len(k.args)), make([]Type, len(k.args))
	for i, arg := range k.args {
		hints[i] = c.newUnknownFor(arg)
		types[i] = c.expr(arg, hints[i])
	}
	return c.given(k.callee, k.op.typ, nil, func(t Type) Type {
		if sig := signatureOf(t); sig != nil && len(sig.Params) == len(k.args) {
			for i, arg := range k.args {
				if isOnlyBrackets(arg) {
					c.unify(hints[i], withoutHoles(sig.Params[i].Type))
				}
			}
		}
		return c.apply(k, t, types)
	})
}

// newUnknownFor gives a hint that leaves open what kind of collection or routine e is.
func (c *checker) newUnknownFor(e ast.Expr) Type {
	if isOnlyBrackets(e) || c.needsContext(e) {
		hint := c.newUnknown()
		hint.isParameter = true
		return hint
	}
	return nil
}

// signatureOf gives the signature with which a t is called, or nil.
func signatureOf(t Type) *Signature {
	table, ok := t.(*Table)
	if !ok {
		sig, _ := t.(*Signature)
		return sig
	}
	sig := &Signature{Kind: ast.Relation}
	for _, column := range table.Columns {
		sig.Params = append(sig.Params, Param{ast.ByReference, column})
	}
	return sig
}

// apply checks a call of a value of type t. Where the arguments have been
// checked already, because t was not known, checked holds their types.
func (c *checker) apply(k call, t Type, checked []Type) Type {
	sig := signatureOf(t)
	if sig == nil {
		d := c.typeErrorf(diag.NotCallable, k.callee, "%s has type %s, so it cannot be called", quote(k.callee), t)
		adviseOnCallee(d, k.callee, t)
	}
	if sig == nil || !c.countArgs(k, t, len(sig.Params)) {
		if checked == nil {
			c.skip(k.args...)
		}
		c.abandon(checked...)
		c.abandon(t)
		return invalid
	}
	c.inArgumentOrder(k.args, sig.Params, func(i int) {
		c.noteListArgument(k.op.object, k.args[i])
		var given Type
		if checked != nil {
			given = checked[i]
		} else {
			given = c.expr(k.args[i], sig.Params[i].Type)
		}
		c.argument(k, i, given, sig)
	})
	switch sig.Kind {
	case ast.Relation:
		return Boolean
	case ast.Procedure:
		return c.result(k, noValue)
	}
	return withoutHoles(sig.Result)
}

// result gives the type of a call, unless it has no value and needs one.
func (c *checker) result(k call, t Type) Type {
	if t == noValue && k.needsValue {
		c.reportNoValue(k.whole)
		return invalid
	}
	return t
}

func (c *checker) reportNoValue(e ast.Expr) {
	callee, _ := splitCall(e)
	d := c.errorf(diag.NoResult, e, "%s is a procedure, so calling it gives no value", quote(callee))
	switch object := c.info.Object(callee).(type) {
	case *Builtin:
		if object.Name == "readln" {
			d.Notef("it reads into the variables that it is given, as in readln(n)")
		} else {
			d.Notef("call it as a statement of its own")
		}
	case *Routine:
		d.Notef("call it as a statement of its own; only a function gives a result")
	}
}

func (c *checker) countArgs(k call, t Type, want int) bool {
	if len(k.args) == want {
		return true
	}
	d := c.wrongCount(k, count(want, "argument"))
	if r, ok := k.op.object.(*Routine); ok && want > 0 {
		d.Notef("it is declared as %s", r.shortHeading())
	} else if want > 0 {
		d.Notef("its type is %s", t)
	}
	c.noteGrammar(d, k, signatureOf(t))
	if hidden := c.builtinTaking(k.callee, len(k.args)); hidden != nil {
		d.Notef("here the name hides the predeclared routine %q", hidden.Name)
	}
	return false
}

// wrongCount reports a call whose callee takes another number of arguments.
func (c *checker) wrongCount(k call, takes string) *diag.Diagnostic {
	given := "none"
	if len(k.args) > 0 {
		given = fmt.Sprint(len(k.args))
	}
	return c.errorf(diag.ArgumentCount, k.whole, "%s takes %s, but is given %s", quote(k.callee), takes, given)
}

// shortHeading gives a routine's heading as written, or its type if that is long.
func (r *Routine) shortHeading() string {
	if heading := r.Decl.Heading.Snippet(); len(heading) <= 100 && isOneLine(heading) {
		return heading
	}
	return r.Signature.String()
}

// parameterRole names the i-th parameter of a callee.
func (k call) parameterRole(i int) role {
	return func() string {
		name := ""
		switch object := k.op.object.(type) {
		case *Routine:
			name = object.Params[i].Name
		case *Constructor:
			name = object.Fields[i].Name
		case *TypeName:
			name = object.Type.(*Class).Def.Fields[i].Name
		}
		callee := quote(k.callee)
		if callee == "this" {
			callee = "this call"
		}
		if name == "" {
			return fmt.Sprintf("argument %d of %s", i+1, callee)
		}
		return fmt.Sprintf("argument %d (%s) of %s", i+1, name, callee)
	}
}

// argument checks the i-th argument of a call, whose type is given.
func (c *checker) argument(k call, i int, given Type, sig *Signature) {
	arg, param, r := k.args[i], sig.Params[i], k.parameterRole(i)
	switch param.Passing {
	case ast.ByReference:
		c.warnOfUpdate(k, i)
		c.passByReference(k, arg, given, param.Type, r, sig.Kind)
	case ast.ByValue:
		c.passByValue(arg, given, param.Type, r)
		c.noteLateMatch(k, arg)
	default:
		c.flow(arg, given, param.Type, r)
	}
}

// passByReference checks what is given for a var parameter or a column.
func (c *checker) passByReference(k call, arg ast.Expr, given, want Type, r role, callee ast.RoutineKind) {
	if LevelOf(want) != holes.None && callee == ast.Relation {
		c.flow(arg, given, want, r)
		return
	}
	if c.isReference(arg) {
		if LevelOf(want) != holes.None {
			c.notes().noteFlow(arg, want)
			c.checkHolesByReference(arg, want, r)
		}
		if !c.unify(given, withoutHoles(want)) {
			c.inexactReference(arg, given, want, r)
		}
		return
	}
	c.flow(arg, given, want, r)
	if callee == ast.Relation {
		c.checkBindings(arg, want)
		c.noteLateMatch(k, arg)
	} else if isUnknown(prune(given)) {
		c.afterwards(func() { c.recheckReference(arg, want, r) })
	}
}

// recheckReference checks an argument that has only now turned out to be a
// field or an element.
func (c *checker) recheckReference(arg ast.Expr, want Type, r role) {
	if t := c.typeOfExpr(arg); c.isReference(arg) && !c.unify(t, withoutHoles(want)) && !c.unit.failed {
		c.inexactReference(arg, t, want, r)
	}
}

func (c *checker) inexactReference(arg ast.Expr, given, want Type, r role) {
	if !(prune(given) == Integer && prune(want) == Real) && !c.subtype(given, withoutHoles(want)) {
		c.mismatch(arg, given, want, r)
		return
	}
	c.typeErrorf(diag.InexactType, arg, "%s must have exactly the type %s, but %s has type %s", r(), want, quote(arg), given).
		Notef("the call may store any %s in it", resolved(want))
}

// constructed gives the type that a constructor or class makes, and its type
// arguments. They are taken from the hint where that is of the same type.
func (c *checker) constructed(at ast.Expr, op operand, hint Type) (Type, substitution) {
	bindings := c.instantiate(at, op)
	var t Type
	switch object := op.object.(type) {
	case *Constructor:
		t = bindings.apply(&Variant{object.Variant, asTypes(object.Variant.TypeParams)})
	case *TypeName:
		t = bindings.apply(object.Type)
	}
	hint = prune(hint)
	if len(bindings) > 0 && op.typeArgs == nil && sameShape(t, hint) {
		c.unify(t, hint)
	}
	return t, bindings
}

func (c *checker) construct(k call, constructor *Constructor, hint Type) Type {
	t, bindings := c.constructed(k.callee, k.op, hint)
	if !c.countFields(k, constructor) {
		c.skip(k.args...)
		c.abandon(t)
		return t
	}
	for i, field := range constructor.Fields {
		c.value(k.args[i], bindings.apply(field.Type), k.parameterRole(i))
	}
	return t
}

// countFields checks that a call or a pattern has a part for each field.
func (c *checker) countFields(k call, constructor *Constructor) bool {
	switch n := len(constructor.Fields); {
	case n == 0 && k.whole != k.callee:
		c.errorf(diag.NotCallable, k.whole, "the constructor %q carries no data, so it is written without parentheses", constructor.Name)
	case n != len(k.args):
		c.wrongCount(k, count(n, "argument")).Notef("it is declared as %s", constructor.notation())
	default:
		return true
	}
	return false
}

// newObject checks "Class(fields)".
func (c *checker) newObject(k call, name *TypeName, hint Type) Type {
	if !is[*Class](name.Type) {
		if !isInvalid(name.Type) {
			d := c.errorf(diag.NotCallable, k.callee, "%q is a type but not a class, so it cannot be called", name.Name)
			if name.Name == "map" {
				d.Notef(`to apply a function to each item of a list, use mapList, after "import lists;"`)
			} else if advice := conversionAdvice(name.Name); advice != "" {
				d.Notef("%s", advice)
			}
		}
		c.skip(k.args...)
		return invalid
	}
	t, _ := c.constructed(k.callee, k.op, hint)
	class := t.(*Class)
	if abstract := class.Def.abstract; abstract != nil {
		d := c.errorf(diag.AbstractClass, k.callee, "cannot make an object of class %s, because its method %q is abstract", class.Def.Name, abstract.Name)
		c.adviseOnAbstract(d, class.Def)
	}
	if !c.checkFieldCount(k, class.Def, true) {
		c.skip(k.args...)
		c.abandon(class)
		return class
	}
	for i, arg := range k.args {
		c.value(arg, c.fieldType(arg, class, class.Def.Fields[i]), k.parameterRole(i))
	}
	if i := slices.IndexFunc(k.args, c.introduces); i >= 0 {
		c.errorf(diag.ObjectInGoal, k.args[i], "%s has no value yet, and %s(...) here makes an object rather than matching one", quote(k.args[i]), name.Name).
			Notef(`a class pattern stands after "is" or in a case`)
	}
	return class
}

// checkFieldCount checks that a call or a pattern may name that many fields.
func (c *checker) checkFieldCount(k call, def *ClassDef, makes bool) bool {
	switch {
	case def.incomplete:
	case c.hidden(def.privacy) && (makes || len(k.args) > 0):
		c.reportOpaque(k.callee, def.Name, def.privacy)
	case len(k.args) > len(def.Fields):
		c.errorf(diag.ArgumentCount, k.args[len(def.Fields)], "class %s has %s, but is given %d", def.Name, count(len(def.Fields), "field"), len(k.args))
	default:
		return true
	}
	return false
}
