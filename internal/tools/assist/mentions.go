package assist

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A symbol is what must keep one name: a declaration, or a family of them, such as a method
// with its overrides. It is told by the place of the first. A predeclared one has only a name.
type symbol struct {
	file   string // its real path
	offset int
	name   string
}

// A mention is a name in the source, which declares or uses something.
type mention struct {
	ast.Span
	text   string
	object types.Object
	symbol symbol
	typ    types.Type // that it has here, or nil

	// alias is set where the name is one that an import has given with "as".
	alias symbol

	// namesake is set for a rule variable that has the name of a parameter, to that parameter.
	namesake symbol
}

// declares reports whether the mention is that in its object's declaration.
func (m *mention) declares() bool { return m.Span == m.object.Declared().Span }

// A described is an object that package types has no kind for.
type described struct {
	types.Declaration
	heading string
}

// mentions lists the names of the module's own files, by file and then in order. It leaves
// out those that mean nothing, after an error.
func (a *analysis) mentions() []mention {
	if a.listed == nil && !a.isDialect() {
		for _, file := range a.module.Files {
			a.listed = append(a.listed, a.mentionsIn(file)...)
		}
	}
	return a.listed
}

// mentionAt gives the name that touches an offset of the file, or nil.
func (a *analysis) mentionAt(offset int) *mention {
	all := a.mentions()
	i := slices.IndexFunc(all, func(m mention) bool { return m.Source == a.source && holds(m.Span, offset) })
	if i < 0 {
		return nil
	}
	return &all[i]
}

// A lister gathers the mentions of one file.
type lister struct {
	*analysis
	found []mention

	// firsts leads from a variable to the one whose name it must share.
	firsts map[types.Object]types.Object
}

func (a *analysis) mentionsIn(file *ast.File) []mention {
	l := &lister{analysis: a, firsts: map[types.Object]types.Object{}}
	ast.Inspect(file, l.visit)
	slices.SortStableFunc(l.found, func(a, b mention) int { return a.Start - b.Start })
	return slices.CompactFunc(l.found, func(a, b mention) bool { return a.Start == b.Start })
}

// visit adds the names of n that Info.Objects lacks, or has too little about. A name that
// is added again, when the walk comes down to it, keeps its first mention.
func (l *lister) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Name:
		l.add(n, l.info().Objects[n], l.info().Types[n])
	case *ast.Select:
		l.selection(n)
	case *ast.Call:
		l.columns(n.Callee, n.Args)
	case *ast.TableChange:
		if n.To != nil {
			l.columns(n.Row.Callee, n.To.Args)
		}
	case *ast.VariantType:
		l.joinFields(l.info().Denoted[n])
	case *ast.RoutineType:
		l.parametersOfType(n)
	case *ast.RuleSetBody:
		l.productions(n)
	case *ast.Rule:
		l.asWritten(n.Grammar, n.Body)
	case *ast.AssumedRule:
		l.asWritten(n.Grammar, n.Body)
	}
	return true
}

func (l *lister) add(name *ast.Name, object types.Object, typ types.Type) {
	if object == nil || name.Start == name.End || name.Text == "_" && typ == nil {
		return
	}
	if c, isConstructor := object.(*types.Constructor); isConstructor && c.Variant.IsTuple() { // which has no name
		object = l.checker.NewSession(nil).Lookup("tuple")
	}
	if counter := l.info().Counters[name]; counter != nil && counter != object {
		l.firsts[counter] = object
	}
	m := mention{Span: name.Span, text: name.Text, object: object, symbol: l.symbolOf(l.first(object)), typ: typ}
	if name.Text != object.Declared().Name {
		m.alias = l.aliasOf(name.Text, object)
	}
	if param := namesakeOf(object); param != nil {
		m.namesake = l.symbolOf(param)
	}
	l.found = append(l.found, m)
}

func (a *analysis) symbolAt(span ast.Span) symbol {
	return symbol{file: a.files.key(span.Source.Name), offset: span.Start}
}

func (a *analysis) symbolOf(object types.Object) symbol {
	declared := object.Declared()
	if v, isVar := object.(*types.Var); isVar && v.Kind == types.Self {
		return symbol{file: a.files.key(v.Owner.Span.Source.Name), offset: v.Owner.Span.Start, name: v.Name}
	}
	if declared.Span.Source == nil {
		return symbol{name: declared.Name}
	}
	return a.symbolAt(declared.Span)
}

// first gives the first of an object's family.
func (l *lister) first(object types.Object) types.Object {
	for l.firsts[object] != nil {
		object = l.firsts[object]
	}
	method, isRoutine := object.(*types.Routine)
	if !isRoutine || method.Class == nil {
		return object
	}
	for parent := method.Class.Parent; parent != nil && method.Slot < len(parent.Def.Methods); parent = parent.Def.Parent {
		method = parent.Def.Methods[method.Slot]
	}
	return method
}

// aliasOf finds the import that has given an object another name. A module may export such a name.
func (l *lister) aliasOf(text string, object types.Object) symbol {
	gives := func(alias *ast.Name) bool {
		return alias != nil && alias.Text == text && l.info().Objects[alias] == object
	}
	for _, module := range withImports(l.module) {
		for _, file := range module.Files {
			for _, imp := range file.Imports {
				if gives(imp.Alias) {
					return l.symbolAt(imp.Alias.Span)
				}
				if i := slices.IndexFunc(imp.Picks, func(pick *ast.Pick) bool { return gives(pick.Alias) }); i >= 0 {
					return l.symbolAt(imp.Picks[i].Alias.Span)
				}
			}
		}
	}
	return symbol{}
}

// namesakeOf gives the parameter whose name has made object a rule variable, or nil.
func namesakeOf(object types.Object) *types.Var {
	v, isVar := object.(*types.Var)
	if !isVar || v.Kind != types.RuleVar || v.Owner == nil || v.Owner.Decl.Kind != ast.Relation {
		return nil
	}
	return named(v.Owner.Params, v.Name)
}

func named(vars []*types.Var, name string) *types.Var {
	if i := slices.IndexFunc(vars, func(v *types.Var) bool { return v.Name == name }); i >= 0 {
		return vars[i]
	}
	return nil
}

func (l *lister) selection(e *ast.Select) {
	if field := named(fieldsOf(l.info().Types[e.X]), e.Name.Text); field != nil {
		l.add(e.Name, field, l.info().Types[e])
	} else {
		l.add(e.Name, l.info().Objects[e.Name], l.info().Types[e])
	}
}

// fieldsOf gives the fields of all the constructors of t, if it is a variant.
func fieldsOf(t types.Type) (fields []*types.Var) {
	if variant, isVariant := t.(*types.Variant); isVariant {
		for _, constructor := range variant.Def.Constructors {
			fields = append(fields, constructor.Fields...)
		}
	}
	return fields
}

// joinFields makes one family of a variant's fields that share a name, as a selection reads any of them.
func (l *lister) joinFields(t types.Type) {
	fields := fieldsOf(t)
	for _, field := range fields {
		if first := named(fields, field.Name); first != field {
			l.firsts[field] = first
		}
	}
}

// parametersOfType adds the names in "function (n : integer) : string", which only tell the reader something.
func (l *lister) parametersOfType(t *ast.RoutineType) {
	for _, group := range t.Params {
		typ := l.info().Denoted[group.Type]
		if typ == nil { // after an error
			continue
		}
		for _, name := range group.Names {
			declared := types.Declaration{Name: name.Text, Span: name.Span}
			l.add(name, &types.Var{Declaration: declared, Kind: types.Parameter, Passing: group.Passing, Type: typ}, nil)
		}
	}
}

// columns adds the arguments that name a column, which they may do by a string or a reserved word.
func (l *lister) columns(callee ast.Expr, args []ast.Expr) {
	columns := l.columnsOf(l.info().Object(callee))
	for _, arg := range args {
		pair, isPair := arg.(*ast.Formatted)
		if !isPair {
			continue
		}
		label := &ast.Name{Span: pair.X.Extent(), Text: pair.X.Extent().Snippet()}
		switch x := pair.X.(type) {
		case *ast.Name:
			label = x
		case *ast.StringLit:
			label.Text = x.Value
		}
		if column := named(columns, label.Text); column != nil {
			l.add(label, column, nil)
		}
	}
}

func tableDeclOf(object types.Object) (decl *ast.TableDecl) {
	if v, isVar := object.(*types.Var); isVar {
		decl, _ = v.Decl.(*ast.TableDecl)
	}
	return decl
}

// columnsOf gives the named columns of an object, if it is a declared table.
func (a *analysis) columnsOf(object types.Object) (columns []*types.Var) {
	decl := tableDeclOf(object)
	if decl == nil {
		return nil
	}
	for _, group := range decl.Columns {
		for _, name := range group.Names {
			if column, isVar := a.info().Objects[name].(*types.Var); isVar {
				columns = append(columns, column)
			}
		}
	}
	return columns
}

// productionsOf gives the rules of a rule set, by name.
func productionsOf(body *ast.RuleSetBody) map[string]types.Object {
	rules := map[string]types.Object{}
	for _, p := range body.Productions {
		rules[p.Name.Text] = &described{types.Declaration{Name: p.Name.Text, Span: p.Name.Span}, "rule " + p.Name.Text}
	}
	return rules
}

func (l *lister) productions(body *ast.RuleSetBody) {
	rules := productionsOf(body)
	ast.Inspect(body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Production:
			l.add(n.Name, rules[n.Name.Text], nil)
			return false
		case *ast.Control:
			if len(n.Parts) == 0 {
				l.add(n.Name, rules[n.Name.Text], nil)
			}
		}
		return true
	})
}

// asWritten walks the body of a grammar rule, if an error has kept it from being spelt out.
func (l *lister) asWritten(grammar *ast.Grammar, spelt ast.Expr) {
	if grammar != nil && spelt == nil {
		ast.Inspect(grammar.Body, l.visit)
	}
}
