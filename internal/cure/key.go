package cure

import (
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// missingKey explains an entry of a map that is computed with, and is not there.
func (a *adviser) missingKey(entry *ast.Index, at path) {
	m, key := text(entry.X), text(entry.Indexes[0])
	if len(a.Operands) == 2 {
		a.noteKeys(a.Operands[0].Map(), a.Operands[1])
	}
	operation, _ := at.parent().(*ast.Binary)
	switch first := firstValue(a.info.Types[entry], at); {
	case first != "" && operation != nil && isUpdate(at) && operation.Op != ast.Times && operation.X == at[0]:
		a.notef("%s %s= %s starts from %s where the key is absent", text(entry), operation.Op, text(operation.Y), first)
	case is[*types.Map](a.info.Types[entry]) && isInTarget(at):
		a.notef("an inner map is not made by itself; first write: if %s not in %s then %s := [:]", key, m, text(entry))
	case a.callsBuiltin(at.parent(), "push") && at.parent().(*ast.Call).Args[0] == at[0]:
		a.notef(`pushAt(%s, %s, item) makes the array where the key is absent; it comes with "import maps;"`, m, key)
	default:
		a.notef(`ask first, as in: if %s in %s then ...; or read it with getOr(%[2]s, %[1]s, fallback), after "import maps;"`, key, m)
	}
}

func isInTarget(at path) bool {
	switch s := nearest[ast.Stmt](at).(type) {
	case *ast.Assign:
		return usage.IsInside(at[0], s.Target)
	case *ast.Modify:
		return usage.IsInside(at[0], s.Operation.X)
	}
	return false
}

// noteKeys says which key a map lacks, and what it has instead.
func (a *adviser) noteKeys(m *value.MapData, key value.Value) {
	const mostListed, mostSearched = 6, 10_000
	var keys []string
	if m.Len() <= mostSearched {
		for _, k := range m.Keys() {
			keys = append(keys, value.Show(k))
		}
	}
	missing := value.Show(key)
	switch near, isNear := diag.Nearest(missing, keys); {
	case m.Len() == 0:
		a.notef("the key is %s, and the map is empty", missing)
	case m.Len() <= mostListed:
		a.notef("the key is %s, and the map has only %s", missing, strings.Join(keys, ", "))
	case isNear && key.Kind() == value.String:
		a.notef("the key is %s; the nearest that the map has is %s", missing, near)
	default:
		a.notef("the key is %s", missing)
	}
}
