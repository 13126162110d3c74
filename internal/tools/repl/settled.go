package repl

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// An initialiser in a saved file runs without the statements that came before it in the
// session, and with the newest routines. Where it might then go wrong, or give a constant
// another value, the file has the value in its place, if that can be written down.

// settleValues finds those initialisers, among all that are in entries.
func (p *program) settleValues(entries []entry) {
	older := map[ast.Decl]bool{}
	for _, e := range entries {
		older[e.Decl] = true
		names := driver.DeclaredNames(e.Decl)
		if len(names) != 1 || !p.dependsOnSession(e.Decl, older) {
			continue
		}
		v := p.info.Objects[names[0]].(*types.Var)
		if literal := literalOf(p.session.ValueOf(v), v.Type); literal != "" {
			p.settled[e.Decl] = fmt.Sprintf(" : %s := %s", v.Type, literal)
			if v.Kind == types.Constant {
				p.settled[e.Decl] = fmt.Sprintf(" : %s = %s", v.Type, literal)
			}
			p.mentions[e.Decl] = []mention{{Name: names[0], object: v}}
		}
	}
}

func (p *program) dependsOnSession(decl ast.Decl, older map[ast.Decl]bool) (depends bool) {
	_, isConstant := decl.(*ast.ConstDecl)
	if _, isVariable := decl.(*ast.VarDecl); !isConstant && !isVariable {
		return false
	}
	p.reach(decl, map[ast.Decl]bool{}, func(used ast.Decl) {
		_, usesConstant := used.(*ast.ConstDecl)
		mayDiffer := !older[used] || holdsValue(used) && !usesConstant
		if !p.ranTogether(used, decl) && (isConstant && mayDiffer || startsUndefined(used)) {
			depends = true
		}
	})
	return depends
}

// ranTogether reports whether no statement can have come between two declarations.
func (p *program) ranTogether(a, b ast.Decl) bool {
	return a == b || a.Extent().Source == b.Extent().Source && !p.typed[a]
}

func startsUndefined(decl ast.Decl) bool {
	v, ok := decl.(*ast.VarDecl)
	return ok && v.Value == nil
}

// longest is the size in bytes beyond which the text of a value is not looked at.
const longest = 1 << 16

// literalOf gives "" for a value that has no literal, or a very long one.
func literalOf(v value.Value, t types.Type) string {
	if !v.Defined() || !hasLiterals(t) {
		return ""
	}
	printed, err := value.Printer{Escapes: true, Limit: longest}.Append(nil, v)
	if v.Kind() == value.String {
		printed = []byte(value.Literal(string(printed)))
	}
	if isReadBack := slices.Equal(text.Compose(printed), printed); err != nil || !isReadBack {
		return ""
	}
	return string(printed)
}

func hasLiterals(t types.Type) bool {
	switch t := t.(type) {
	case *types.List:
		return hasLiterals(t.Elem)
	case *types.Set:
		return hasLiterals(t.Elem)
	}
	return t == types.Integer || t == types.Real || t == types.Boolean || t == types.String
}

// changeable names what may have another value now than its declaration would give it.
func (p *program) changeable() (names []string) {
	for _, decl := range p.decls {
		if p.mayHaveChanged(decl) {
			for _, name := range driver.DeclaredNames(decl) {
				names = append(names, p.spelling(mention{Name: name, object: p.info.Objects[name]}))
			}
		}
	}
	return names
}

func (p *program) mayHaveChanged(decl ast.Decl) bool {
	switch decl := decl.(type) {
	case *ast.TableDecl:
		return !decl.Stored
	case *ast.ConstDecl:
		return slices.ContainsFunc(p.mentions[decl], mayVary) || hasMutablePart(p.session.ValueOf(p.info.Objects[decl.Name].(*types.Var)))
	}
	return holdsValue(decl) && p.settled[decl] == ""
}

// mayVary reports whether a name is of a routine or a variable, and so need not give the same twice.
func mayVary(m mention) bool {
	switch object := m.object.(type) {
	case *types.Routine:
		return true
	case *types.Var:
		return object.Kind == types.Variable
	}
	return false
}

// hasMutablePart reports whether a value is or holds an array, a map or an object.
func hasMutablePart(v value.Value) (found bool) {
	printer := value.Printer{Limit: longest, Mutable: func(value.Value) string {
		found = true
		return ""
	}}
	printer.Append(nil, v)
	return found
}
