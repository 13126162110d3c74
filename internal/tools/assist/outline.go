package assist

import (
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/text"
)

// A Declaration is an entry in the outline of a file.
type Declaration struct {
	Name     string
	Kind     Kind
	Location       // of the whole
	At       Range // of the name
	Parts    []Declaration
}

// Outline lists what a file declares outside its blocks, in order.
func (w *Workspace) Outline(file string) []Declaration { return w.newSnapshot().outline(file) }

// Search lists the declarations in the workspace whose names hold some text, in any case.
// They have no parts: those are listed by themselves.
func (w *Workspace) Search(part string) ([]Declaration, error) {
	var found []Declaration
	var add func([]Declaration)
	add = func(declarations []Declaration) {
		for _, d := range declarations {
			if strings.Contains(strings.ToLower(d.Name), strings.ToLower(part)) {
				found = append(found, Declaration{d.Name, d.Kind, d.Location, d.At, nil})
			}
			add(d.Parts)
		}
	}
	files := w.newSnapshot()
	sources, err := files.sourcesIn(wholly(w.config.Folders))
	for _, file := range sources {
		add(files.outline(file))
	}
	return found, err
}

func (s *snapshot) outline(file string) []Declaration {
	if book.IsDialect(file) {
		return nil
	}
	data, _ := s.ReadFile(file)
	source, _ := text.Source(file, data)
	return s.declarations(parseDraft(source).tree.Decls, false)
}

func (s *snapshot) declarations(decls []ast.Decl, inClass bool) (found []Declaration) {
	for _, decl := range decls {
		switch d := decl.(type) {
		case *ast.ConstDecl:
			found = append(found, s.declaration(d.Name, Constant, d, nil))
		case *ast.VarDecl:
			kind := Variable
			if inClass {
				kind = Field
			}
			found = append(found, s.each(d.Names, kind, d)...)
		case *ast.TypeDecl:
			found = append(found, s.declaration(d.Name, Type, d, s.constructors(d.Type)))
		case *ast.ClassDecl:
			found = append(found, s.declaration(d.Name, Class, d, s.declarations(d.Members, true)))
		case *ast.TableDecl:
			found = append(found, s.declaration(d.Name, Table, d, s.fields(d.Columns)))
		case *ast.RoutineDecl:
			parts := append(s.declarations(d.Decls, false), s.rules(d.Rules)...)
			found = append(found, s.declaration(d.Name, kindOfRoutine(d, inClass), d, parts))
		case *ast.ExtendDecl:
			found = append(found, s.declaration(d.Relation, Relation, d, nil))
		}
	}
	return found
}

func (s *snapshot) declaration(name ast.Node, kind Kind, whole ast.Node, parts []Declaration) Declaration {
	return Declaration{name.Extent().Snippet(), kind, s.locate(whole.Extent()), s.locate(name.Extent()).Range, parts}
}

func (s *snapshot) each(names []*ast.Name, kind Kind, whole ast.Node) (found []Declaration) {
	for _, name := range names {
		found = append(found, s.declaration(name, kind, whole, nil))
	}
	return found
}

func (s *snapshot) fields(groups []*ast.ParamGroup) (found []Declaration) {
	for _, group := range groups {
		found = append(found, s.each(group.Names, Field, group)...)
	}
	return found
}

func (s *snapshot) constructors(written ast.Type) (found []Declaration) {
	if variant, isVariant := written.(*ast.VariantType); isVariant {
		for _, c := range variant.Constructors {
			found = append(found, s.declaration(c.Name, Constructor, c, s.fields(c.Fields)))
		}
	}
	return found
}

func (s *snapshot) rules(body *ast.RuleSetBody) (found []Declaration) {
	if body != nil {
		for _, p := range body.Productions {
			found = append(found, s.declaration(p.Name, Rule, p, nil))
		}
	}
	return found
}
