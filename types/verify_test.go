package types_test

import (
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// verifyInfo checks what Info promises about programs without errors.
func (l *loader) verifyInfo() {
	info := l.Info()
	for e, t := range info.Types {
		l.verifyType(e, t)
	}
	for written, t := range info.Denoted {
		l.verifyType(written, t)
	}
	listed := map[*types.Var]int{}
	for _, vars := range info.RuleVars {
		for _, v := range vars {
			listed[v]++
		}
	}
	for name, object := range info.Objects {
		if v, ok := object.(*types.Var); ok {
			l.verifyType(name, v.Type)
			if v.Kind == types.RuleVar && listed[v] != 1 {
				l.complain(name, "is not listed exactly once in RuleVars")
			}
		}
	}
	for e := range info.ToReal {
		if info.Types[e] != types.Integer {
			l.complain(e, "is converted, but is not an integer")
		}
	}
	for _, file := range l.files {
		l.verifyEntries(file)
	}
}

func (l *loader) complain(at ast.Node, what string) {
	l.tb.Errorf("%s: %s %s", at.Extent().Place(), at.Extent().Snippet(), what)
}

func (l *loader) verifyType(at ast.Node, t types.Type) {
	if t == nil || strings.Contains(t.String(), "?") || !types.IsFinished(t) {
		l.complain(at, "has an unfinished type")
	}
}

func (l *loader) verifyEntries(file *ast.File) {
	info := l.Info()
	exempt := map[ast.Node]bool{}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Control:
			return false
		case *ast.TypeParam:
			if node.Bound != nil && node.Bound.Extent().Snippet() == "ordered" {
				return false
			}
		case *ast.Production:
			exempt[node.Name] = true
		case *ast.External:
			return false
		case *ast.RoutineType:
			for _, group := range node.Params {
				for _, name := range group.Names {
					exempt[name] = true
				}
			}
		case *ast.Select:
			_, exempt[node.Name] = info.Types[node.X].(*types.Variant)
		}
		if !exempt[node] && !hasEntry(info, node) {
			l.complain(node, "has no entry")
		}
		return true
	})
}

func hasEntry(info *types.Info, node ast.Node) bool {
	switch node := node.(type) {
	case *ast.Name:
		return node.Text == "_" || info.Objects[node] != nil
	case *ast.RoutineDecl:
		return info.Routines[node] != nil
	case ast.Type:
		return info.Denoted[node] != nil
	case *ast.IntegerLit, *ast.RealLit, *ast.StringLit, *ast.BooleanLit, *ast.NilLit,
		*ast.Unary, *ast.Binary, *ast.Is, *ast.ListLit, *ast.Where, *ast.MapLit, *ast.FormattedString, *ast.RoutineLit:
		return info.Types[node.(ast.Expr)] != nil
	}
	return true
}
