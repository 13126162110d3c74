package cure

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// undefined explains why the expression at a place has no value.
func (a *adviser) undefined(at path) {
	e, ok := at[0].(ast.Expr)
	if !ok {
		return
	}
	v := a.variable(e)
	switch index, isIndex := e.(*ast.Index); {
	case v != nil && v.Kind == types.RuleVar:
		a.unbound(v, at)
	case v != nil && types.LevelOf(v.Type) != holes.None:
	case v != nil && v.Kind == types.Field:
		a.unsetField(v, e, at)
	case v != nil && v.Kind == types.Parameter:
		a.undefinedArgument(v, at)
	case v != nil && v.Kind == types.Variable:
		a.unsetVariable(v, at)
	case isIndex && is[*types.Map](a.info.Types[index.X]):
		a.missingKey(index, at)
	case isIndex && is[*types.Array](a.info.Types[index.X]):
		a.unsetElement(index, at)
	case a.callee(e) != nil && a.callee(e).Decl.Body != nil && isCall(e):
		a.notef(`%q has returned nil, or a variable that had no value; if it may, test its result with defined(...) first`, a.callee(e).Name)
	}
}

func isCall(e ast.Expr) bool {
	_, ok := e.(*ast.Call)
	return ok
}

// undefinedArgument follows a parameter back to the call.
func (a *adviser) undefinedArgument(param *types.Var, at path) {
	if setter := a.nilSetter(param); setter != nil {
		a.noteNil(param, setter)
		return
	}
	call, arg := a.argumentFor(param)
	if arg == nil {
		return
	}
	a.notef("the call on %s passes %s for it, which has no value", a.line(call), quote(arg))
	if v := a.variable(arg); v != nil && v.Kind == types.Variable {
		a.unsetVariable(v, a.pathTo(arg.Extent()))
	} else if is[*types.Class](param.Type) {
		a.notef("if there may be no object, test for that first: if defined(%s) then ...", text(at[0]))
	}
}

// argumentFor finds what the innermost call under way has passed for a parameter.
func (a *adviser) argumentFor(param *types.Var) (*ast.Call, ast.Expr) {
	if len(a.Diagnostic.Calls) == 0 {
		return nil, nil
	}
	call := nearest[*ast.Call](a.pathTo(a.Diagnostic.Calls[0].Span))
	if call == nil || a.callee(call) != param.Owner {
		return nil, nil
	}
	if i := slices.Index(param.Owner.Params, param); i >= 0 && i < len(call.Args) {
		return call, call.Args[i]
	}
	return nil, nil
}

func (a *adviser) unsetVariable(v *types.Var, at path) {
	if setter := a.nilSetter(v); setter != nil {
		a.noteNil(v, setter)
		return
	}
	if entry := a.entryFor(v, at); entry != nil {
		a.notef("it is set from %s on %s, which has no value where the map lacks that key; ask first, as in: if %s in %s then ...",
			quote(entry), a.line(entry), text(entry.Indexes[0]), text(entry.X))
		return
	}
	decl, _ := v.Decl.(*ast.VarDecl)
	if decl == nil || decl.Value != nil || a.passedByValue(v) || a.unboundAgain(v, at) {
		return
	}
	setters := a.setters(v, at)
	class, isObject := v.Type.(*types.Class)
	switch first := firstValue(v.Type, at); {
	case len(setters) == 0 && a.hiddenBy(v) != nil:
		a.notef(`what is assigned to is another %q, declared on %s; remove one of the two declarations`, v.Name, a.line(a.hiddenBy(v).Span))
	case len(setters) == 0 && isObject:
		a.notef("its declaration on %s makes no object; make one before it is used, as in: %s := %s", a.line(v.Span), v.Name, construction(class))
	case first != "":
		a.notef("it is declared on %s with no first value; give it one: var %s : %s := %s", a.line(v.Span), v.Name, text(decl.Type), first)
	case len(setters) == 0:
		a.notef("%q is declared on %s, but nothing gives it a value before this; do that with %[1]s := ...", v.Name, a.line(v.Span))
	case setters[0].Extent().Start > at[0].Extent().Start:
		a.notef("it is declared on %s with no first value, and is not set until %s; give it one: var %s : %s := ...", a.line(v.Span), a.line(setters[0]), v.Name, text(decl.Type))
	default:
		a.notef("it is declared on %s with no first value, and %s has not given it one", a.line(v.Span), a.line(setters[0]))
		a.notef("give it a value before it is needed, or ask defined(%s) first", v.Name)
	}
}

// firstValue gives the value from which a variable can start, where its use makes that plain.
func firstValue(t types.Type, at path) string {
	switch t.(type) {
	case *types.List, *types.Set:
		return "[]"
	}
	operation, ok := at.parent().(*ast.Binary)
	if !ok || !isUpdate(at) {
		return ""
	}
	isNumber := t == types.Integer || t == types.Real
	switch {
	case operation.Op == ast.Plus && t == types.String:
		return "''"
	case operation.Op == ast.Times && isNumber:
		return "1"
	case (operation.Op == ast.Plus || operation.Op == ast.Minus) && isNumber:
		return "0"
	}
	return ""
}

// isUpdate reports whether a place is read to compute its own next value.
func isUpdate(at path) bool {
	switch s := nearest[ast.Stmt](at).(type) {
	case *ast.Assign:
		return sameText(s.Target, at[0])
	case *ast.Modify:
		return sameText(s.Operation.X, at[0])
	}
	return false
}

// construction shows how an object is made.
func construction(class *types.Class) string {
	if len(class.Def.Fields) == 0 {
		return class.String() + "()"
	}
	return class.String() + "(...)"
}

// setters lists the code that may set v, except the statement at a place, if that needs its old value.
func (a *adviser) setters(v *types.Var, at path) (found []ast.Node) {
	for _, s := range each[*ast.Assign](a.code...) {
		if slices.ContainsFunc(a.info.Targets(s.Target), func(e ast.Expr) bool { return a.variable(e) == v }) && !usage.IsInside(at[0], s) {
			found = append(found, s)
		}
	}
	for _, call := range each[*ast.Call](a.code...) {
		for i, arg := range call.Args {
			if a.variable(arg) == v && a.maySet(call, i) && !usage.IsInside(at[0], call) {
				found = append(found, call)
			}
		}
	}
	return found
}

func (a *adviser) maySet(call *ast.Call, i int) bool {
	if r := a.callee(call); r != nil {
		return i < len(r.Params) && r.Params[i].Passing == ast.ByReference
	}
	return a.callsTable(call) || a.callsBuiltin(call, "readln") || a.callsBuiltin(call, "assign") && i == 0
}

// entryFor finds the entry of a map that is the last thing before a place to be assigned to v, or gives nil.
func (a *adviser) entryFor(v *types.Var, at path) *ast.Index {
	var source ast.Expr
	if decl, ok := v.Decl.(*ast.VarDecl); ok {
		source = decl.Value
	}
	for _, s := range each[*ast.Assign](at[len(at)-1]) {
		if a.variable(s.Target) == v && s.End <= at[0].Extent().Start {
			source = s.Value
		}
	}
	if entry, ok := source.(*ast.Index); ok && is[*types.Map](a.info.Types[entry.X]) {
		return entry
	}
	return nil
}

// nilSetter finds an assignment that makes v follow a link, which may lead to no object.
func (a *adviser) nilSetter(v *types.Var) *ast.Assign {
	for _, s := range each[*ast.Assign](a.code...) {
		link, isLink := ast.Unparen(s.Value).(*ast.Select)
		if a.variable(s.Target) == v && isLink && a.variable(link.X) == v {
			return s
		}
	}
	return nil
}

func (a *adviser) noteNil(v *types.Var, setter *ast.Assign) {
	a.notef("%s on %s has no value at the end of a chain; test for that first, as in: while defined(%s) do", quote(setter.Value), a.line(setter), v.Name)
}

// passedByValue explains a variable that a routine has meant to set, through a parameter without var.
func (a *adviser) passedByValue(v *types.Var) bool {
	for _, call := range each[*ast.Call](a.code...) {
		r, i := a.callee(call), slices.IndexFunc(call.Args, func(arg ast.Expr) bool { return a.variable(arg) == v })
		if r == nil || i < 0 || i >= len(r.Params) || r.Params[i].Passing != ast.ByValue || len(a.setters(r.Params[i], path{call})) == 0 {
			continue
		}
		a.notef(`%s on %s sets only its own copy of it; in the heading on %s, write: var %s : %s`,
			quote(call), a.line(call), a.line(r.Params[i].Span), r.Params[i].Name, r.Params[i].Type)
		return true
	}
	return false
}

// unboundAgain explains a variable that is used after the search which bound it.
func (a *adviser) unboundAgain(v *types.Var, at path) bool {
	for _, setter := range a.setters(v, at) {
		call, isCall := setter.(*ast.Call)
		loop := nearest[*ast.Every](a.pathTo(setter.Extent()))
		if isCall && a.isQuery(call) && loop != nil && loop.End <= at[0].Extent().Start {
			a.notef(`"every" on %s undoes what it has bound when it ends; use %s inside it, or keep the first solution with: if %s then ...`, a.line(loop), v.Name, text(call))
			return true
		}
	}
	return false
}

// hiddenBy finds a variable of the same name as v, that is assigned.
func (a *adviser) hiddenBy(v *types.Var) *types.Var {
	for _, s := range each[*ast.Assign](a.code...) {
		if other := a.variable(s.Target); other != nil && other != v && other.Name == v.Name && other.Kind == types.Variable && other.Global != v.Global {
			return other
		}
	}
	return nil
}

func (a *adviser) unsetField(field *types.Var, e ast.Expr, at path) {
	decl, _ := field.Decl.(*ast.VarDecl)
	switch first := firstValue(field.Type, at); {
	case decl == nil || decl.Value != nil:
	case first != "":
		a.notef("the field is declared on %s with no first value; give it one: %s : %s := %s", a.line(field.Span), field.Name, text(decl.Type), first)
	case is[*types.Class](field.Type):
		a.notef("this field holds no object until it is given one; if there may be none, test for that first: if defined(%s) then ...", text(e))
	default:
		a.notef("nothing has given the field %q a value; the arguments with which an object is made fill its fields in order%s", field.Name, a.fieldOrder(field))
	}
}

// fieldOrder shows a call that fills a field, and those before it.
func (a *adviser) fieldOrder(field *types.Var) string {
	for _, class := range a.info.Classes {
		if i := slices.Index(class.Fields, field); i >= 0 {
			var names []string
			for _, f := range class.Fields[:i+1] {
				names = append(names, f.Name)
			}
			return ", as in " + class.Name + "(" + strings.Join(names, ", ") + ")"
		}
	}
	return ""
}

func (a *adviser) unsetElement(element *ast.Index, at path) {
	t := a.info.Types[element]
	first := firstValue(t, at)
	if class, isObject := t.(*types.Class); isObject {
		first = construction(class)
	}
	switch {
	case types.LevelOf(a.info.WholeType(element)) != holes.None:
	case first == "":
		a.notef("the elements of an array have no value until they are given one, and nothing has set this one")
	case len(element.Indexes) == 1 && a.info.Types[element.Indexes[0]] == types.Integer:
		a.notef("the elements of an array start with no value; set them first: for k := low(%[1]s) to high(%[1]s) do %[1]s[k] := %s", text(element.X), first)
	default:
		a.notef("the elements of an array start with no value; first set each to %s, in a loop", first)
	}
}
