package assist

import (
	"maps"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/keyword"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/lexer"
	"github.com/leda-lang/leda/types"
)

// A Completion is a word that could be written at the cursor.
type Completion struct {
	Text string
	Kind Kind
	Description
}

// Complete lists what could stand at a position, and gives the range that has been typed
// of it. It leaves it to the editor to pick those that fit what is in the range.
func (w *Workspace) Complete(file string, at Position) ([]Completion, Range) {
	c := w.cursorAt(file, at)
	word, before, isCode := c.word()
	if !isCode || book.IsDialect(file) {
		return nil, Range{}
	}
	typed := c.files.locate(ast.Span{Source: c.source, Start: word.Start, End: c.offset}).Range
	mended, path := firstThatParses(c.source.Name, mendings(before, word, filler))
	switch {
	case mended != nil:
		path[len(path)-1].(*ast.Name).Text = keyword.Cursor
		return w.analyseMended(mended).completions(path, before), typed
	case len(before) > 0 && before[len(before)-1].Type == lexer.Selector: // it ends a rule or the program
		return nil, typed
	}
	return keywords(), typed
}

// A chooser is what the checker leaves in Info.Objects for keyword.Cursor.
type chooser interface {
	Choices() map[string]types.Object
}

// completions lists what could stand for the name at the end of a path.
func (a *analysis) completions(path []ast.Node, before []parser.Token) []Completion {
	name, parent := path[len(path)-1].(*ast.Name), path[len(path)-2]
	if namesModule(parent, name) {
		return a.modules()
	}
	if choices, isLimited := a.limitedChoices(path); isLimited {
		return a.offer(choices)
	}
	columns := a.columnsAt(before)
	if pair, isPair := parent.(*ast.Formatted); isPair && pair.X == name && columns != nil {
		return a.offer(columns)
	}
	var labels []Completion
	for _, column := range a.offer(columns) {
		column.Text += ":"
		labels = append(labels, column)
	}
	switch scope := a.info().Objects[name].(type) {
	case chooser:
		return slices.Concat(labels, a.offer(scope.Choices()), keywords())
	case nil:
		return append(labels, keywords()...)
	}
	return nil // a new name is being declared
}

func namesModule(parent ast.Node, name *ast.Name) bool {
	switch parent := parent.(type) {
	case *ast.Import:
		return parent.Module == name
	case *ast.AssumedModule:
		return true
	}
	return false
}

func (a *analysis) modules() (modules []Completion) {
	for _, name := range load.Importable(load.Config{Files: a.files, Path: a.files.workspace.config.Path}, a.tree) {
		modules = append(modules, Completion{Text: name, Kind: Module})
	}
	return modules
}

// limitedChoices gives the choices for a name that is not looked up in the scope around it.
func (a *analysis) limitedChoices(path []ast.Node) (choices map[string]types.Object, isLimited bool) {
	name := path[len(path)-1]
	switch parent := path[len(path)-2].(type) {
	case *ast.Select:
		if parent.Name == name {
			return a.selectable(parent.X), true
		}
	case *ast.NamedType:
		if parent.Name == name && parent.Module != nil {
			return onlyTypes(a.selectable(parent.Module)), true
		}
	case *ast.Pick:
		if parent.Name == name {
			return a.selectable(innermost[*ast.Import](path).Module), true
		}
	case *ast.Inherited:
		return a.inheritable(innermost[*ast.ClassDecl](path)), true
	case *ast.Control:
		return productionsOf(innermost[*ast.RuleSetBody](path)), true
	case *ast.Rule:
		if parent.Name == name {
			return a.relationOf(path[len(path)-3]), true
		}
	}
	return nil, false
}

// innermost gives the last node of a kind on a path, or nil.
func innermost[N ast.Node](path []ast.Node) (found N) {
	for _, n := range path {
		if node, isOfKind := n.(N); isOfKind {
			found = node
		}
	}
	return found
}

// selectable gives what can follow x and a ".".
func (a *analysis) selectable(x ast.Expr) map[string]types.Object {
	if module, isModule := a.info().Object(x).(*types.Module); isModule {
		return module.Exports
	}
	return a.membersOf(a.info().Types[x])
}

func (a *analysis) membersOf(t types.Type) map[string]types.Object {
	members := map[string]types.Object{}
	if t != nil {
		for _, member := range a.checker.NewSession(a.module).Members(t) {
			members[member.Declared().Name] = member
		}
	}
	return members
}

func onlyTypes(choices map[string]types.Object) map[string]types.Object {
	choices = maps.Clone(choices)
	maps.DeleteFunc(choices, func(_ string, object types.Object) bool { return kindOf(object) != Type && kindOf(object) != Class })
	return choices
}

func (a *analysis) inheritable(decl *ast.ClassDecl) map[string]types.Object {
	methods := map[string]types.Object{}
	if decl == nil || decl.Parent == nil {
		return nil
	}
	if parent, isClass := a.info().Denoted[decl.Parent].(*types.Class); isClass {
		for _, method := range parent.Def.Methods {
			if !method.Decl.Abstract {
				methods[method.Name] = method
			}
		}
	}
	return methods
}

// relationOf gives the one name that the rules of a declaration can start with.
func (a *analysis) relationOf(decl ast.Node) map[string]types.Object {
	var relation types.Object
	switch decl := decl.(type) {
	case *ast.RoutineDecl:
		relation = a.info().Objects[decl.Name]
	case *ast.ExtendDecl:
		relation = a.info().Object(decl.Relation)
	}
	if relation == nil {
		return nil
	}
	return map[string]types.Object{relation.Declared().Name: relation}
}

// columnsAt gives the columns that could be named, as they are written, if the cursor is
// at the start of an argument of a declared table.
func (a *analysis) columnsAt(before []parser.Token) map[string]types.Object {
	u := unfinishedAt(before)
	if len(u.open) == 0 || !slices.Contains([]string{"(", ","}, u.tokens[len(u.tokens)-1].Snippet()) {
		return nil
	}
	callee, isCall := u.calleeOf(u.open[0])
	if !isCall {
		return nil
	}
	var columns map[string]types.Object
	if m := a.mentionAt(callee.End); m != nil && tableDeclOf(m.object) != nil {
		columns = map[string]types.Object{}
		for _, column := range a.columnsOf(m.object) {
			columns[column.Span.Snippet()] = column
		}
	}
	return columns
}

func (a *analysis) offer(choices map[string]types.Object) (completions []Completion) {
	for _, name := range slices.Sorted(maps.Keys(choices)) {
		if name != keyword.Cursor {
			completions = append(completions, Completion{name, kindOf(choices[name]), a.describe(choices[name])})
		}
	}
	return completions
}

func keywords() (completions []Completion) {
	for word := range strings.FieldsSeq(keyword.Reserved + " " + keyword.Leading) {
		completions = append(completions, Completion{Text: word, Kind: Keyword})
	}
	return completions
}
