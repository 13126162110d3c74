package repl

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/types"
)

// A program is the declarations of a session, made fit for one file.
//
// A session has a scope that grows, and a file has just one. So the file also takes the
// hidden declarations that the visible ones still use, and where one name has had two
// meanings, one of them is written in another way.
type program struct {
	session *driver.Session
	scope   *types.Session
	info    *types.Info
	imports []*ast.Import
	decls   []ast.Decl // in the order of the file

	owners   map[types.Object]ast.Decl // for all that has been declared at the top level
	typed    map[ast.Decl]bool
	mentions map[ast.Decl][]mention
	renamed  map[types.Object]string
	settled  map[ast.Decl]string // what follows the name, where a value stands for an initialiser
	remarks  []string            // on what a user will notice in the file
}

func (w *workspace) asProgram() *program {
	p := &program{
		session: w.session, scope: w.session.Scope(), info: w.interpreter.Checker().Info(),
		owners: map[types.Object]ast.Decl{}, typed: map[ast.Decl]bool{}, mentions: map[ast.Decl][]mention{},
		renamed: map[types.Object]string{}, settled: map[ast.Decl]string{},
	}
	for _, e := range w.entries {
		p.imports = append(p.imports, e.Imports...)
		p.typed[e.Decl] = e.typed
		for _, object := range p.declaredBy(e.Decl) {
			p.owners[object] = e.Decl
		}
	}
	p.settleValues(w.entries)
	needed := map[ast.Decl]bool{}
	for _, e := range w.current() {
		p.reach(e.Decl, needed, func(ast.Decl) {})
	}
	placed := map[ast.Decl]bool{}
	for _, e := range w.entries {
		if needed[e.Decl] {
			p.place(e.Decl, placed)
		}
	}
	p.separateNames()
	return p
}

// declaredBy lists what a declaration, which may be nil, adds to its scope.
func (p *program) declaredBy(decl ast.Decl) (objects []types.Object) {
	for _, name := range driver.DeclaredNames(decl) {
		objects = append(objects, p.info.Objects[name])
	}
	ast.Inspect(decl, func(n ast.Node) bool {
		if constructor, ok := n.(*ast.Constructor); ok {
			objects = append(objects, p.info.Objects[constructor.Name])
		}
		_, hasOwnScope := n.(*ast.RoutineDecl)
		return !hasOwnScope
	})
	return objects
}

// reach visits a declaration, unless it is nil or has been seen, and all that it leads to.
func (p *program) reach(decl ast.Decl, seen map[ast.Decl]bool, visit func(ast.Decl)) {
	if decl == nil || seen[decl] {
		return
	}
	seen[decl] = true
	if p.mentions[decl] == nil {
		p.mentions[decl] = mentionsIn(p.info, decl)
	}
	visit(decl)
	for _, m := range p.mentions[decl] {
		p.reach(p.owners[m.object], seen, visit)
	}
}

// place puts a declaration next in the file. But an initialiser comes after the variables
// that it leads to. Those may be younger, if it calls a routine that has been replaced.
func (p *program) place(decl ast.Decl, placed map[ast.Decl]bool) {
	if placed[decl] {
		return
	}
	placed[decl] = true
	if holdsValue(decl) {
		p.reach(decl, map[ast.Decl]bool{}, func(used ast.Decl) {
			if holdsValue(used) {
				p.place(used, placed)
			}
			if startsUndefined(used) && !p.ranTogether(used, decl) {
				p.remarks = append(p.remarks, fmt.Sprintf("%q may need a value in %q, which is declared without one: give it one in the file",
					driver.DeclaredNames(decl)[0].Text, driver.DeclaredNames(used)[0].Text))
			}
		})
	}
	if p.settled[decl] != "" {
		p.remarks = append(p.remarks, fmt.Sprintf("%q is saved as its value, since its initialiser depends on the session", driver.DeclaredNames(decl)[0].Text))
	}
	p.decls = append(p.decls, decl)
}

func holdsValue(decl ast.Decl) bool {
	switch decl.(type) {
	case *ast.VarDecl, *ast.ConstDecl, *ast.TableDecl:
		return true
	}
	return false
}

// separateNames renames what is hidden, and what would come to stand for something else.
func (p *program) separateNames() {
	for _, decl := range p.decls {
		for _, object := range p.declaredBy(decl) {
			if name := object.Declared().Name; p.scope.Lookup(name) != object {
				p.remarks = append(p.remarks, fmt.Sprintf("an earlier %q is still needed, and is called %s there", name, p.rename(object)))
			}
		}
		for _, m := range p.mentions[decl] {
			p.escapeCapture(m)
		}
	}
}

// escapeCapture deals with a name that a later routine, type or constructor has taken.
// In a file, those are visible above their declarations too.
func (p *program) escapeCapture(m mention) {
	later := p.scope.Lookup(m.Text)
	if _, isVariable := later.(*types.Var); isVariable || p.owners[later] == nil || m.qualified {
		return
	}
	_, isConstructor := later.(*types.Constructor)
	local, _ := m.object.(*types.Var)
	switch {
	case m.object.Declared().Span.Source == nil && local == nil && p.renamed[later] == "":
		p.remarks = append(p.remarks, fmt.Sprintf("the predeclared %q is still needed, so yours is called %s there", m.Text, p.rename(later)))
	case local == nil:
	case local.Kind == types.RuleVar && m.Text != strings.ToLower(m.Text), local.Kind == types.PatternVar && isConstructor:
		p.rename(local)
	}
}

// rename gives an object a name that nothing else has, unless it has got one already.
func (p *program) rename(object types.Object) string {
	for n := 1; p.renamed[object] == ""; n++ {
		if name := fmt.Sprint(object.Declared().Name, "_", n); !p.isTaken(name) {
			p.renamed[object] = name
		}
	}
	return p.renamed[object]
}

func (p *program) isTaken(name string) bool {
	return p.scope.Lookup(name) != nil || slices.Contains(slices.Collect(maps.Values(p.renamed)), name) ||
		slices.ContainsFunc(p.decls, func(decl ast.Decl) bool { return strings.Contains(decl.Extent().Snippet(), name) })
}

// spelling gives what the file must say for a mention.
func (p *program) spelling(m mention) string {
	if name := p.renamed[m.object]; name != "" {
		return name
	}
	if m.qualified || p.scope.Lookup(m.Text) == m.object {
		return m.Text
	}
	for _, imported := range p.imports { // its bare name has been hidden, or has become ambiguous
		qualifier := imported.Module.Text
		if imported.Alias != nil {
			qualifier = imported.Alias.Text
		}
		if name := m.object.Declared().Name; p.scope.Qualifier(qualifier).Exports[name] == m.object {
			return qualifier + "." + name
		}
	}
	return m.Text
}

// respelt gives the text of a declaration with the names that it has in the file.
func (p *program) respelt(decl ast.Decl) string {
	if rest := p.settled[decl]; rest != "" {
		return p.spelling(p.mentions[decl][0]) + rest
	}
	byPlace := func(a, b mention) int { return a.Start - b.Start }
	var text strings.Builder
	rest := decl.Extent()
	for _, m := range slices.SortedStableFunc(slices.Values(p.mentions[decl]), byPlace) {
		if isWritten := m.Snippet() == m.Text; isWritten && m.Start >= rest.Start {
			text.WriteString(rest.Source.Text[rest.Start:m.Start] + p.spelling(m))
			rest.Start = m.End
		}
	}
	return text.String() + rest.Snippet()
}

func (p *program) text() string {
	var imports, parts []string
	for _, imported := range p.imports {
		if line := "import " + imported.Snippet() + ";"; !slices.Contains(imports, line) {
			imports = append(imports, line)
		}
	}
	if imports != nil {
		parts = append(parts, strings.Join(imports, "\n"))
	}
	comments := commentary{}
	for _, decl := range p.decls {
		parts = append(parts, comments.around(decl, p.respelt(decl)))
	}
	return strings.Join(parts, "\n\n") + "\n"
}

// verify checks the text of the program as "leda run" would at a path. It gives the first
// reason why that would not mean what the session does, or nil.
func (p *program) verify(config driver.Config, path, text string) *diag.Diagnostic {
	config.Database = nil
	fresh := driver.New(config)
	module, diagnostics := fresh.Load(path, []byte(text))
	if module == nil {
		return firstError(diagnostics)
	}
	var before, after []mention
	for i, decl := range p.decls {
		if table, ok := decl.(*ast.TableDecl); ok && table.Stored && p.renamed[p.info.Objects[table.Name]] != "" {
			return diag.Errorf(diag.BadUsage, table.Name, "this stored table is still needed, but its name has another meaning too")
		}
		saved := mentionsIn(fresh.Checker().Info(), module.Files[0].Decls[i])
		if p.settled[decl] != "" {
			saved = saved[:1]
		}
		before, after = append(before, p.mentions[decl]...), append(after, saved...)
	}
	if changed := firstChanged(before, after, areWrittenAlike); changed != nil {
		return diag.Errorf(diag.BadUsage, changed, "in %s, this %q would mean something else", path, changed.Text)
	}
	return nil
}

// areWrittenAlike is as near as the declarations of two interpreters come to being the same.
func areWrittenAlike(a, b *types.Declaration) bool {
	if a.Span.Source == nil || b.Span.Source == nil {
		return a.Span == b.Span && a.Name == b.Name
	}
	return a.Span.Start == b.Span.Start && a.Span.Source.Text == b.Span.Source.Text
}

func (p *program) hasStoredTables() bool {
	return slices.ContainsFunc(p.decls, func(decl ast.Decl) bool {
		table, ok := decl.(*ast.TableDecl)
		return ok && table.Stored
	})
}
