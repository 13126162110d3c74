package usage

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// FilledBy lists the variables and fields through which a statement, or a routine
// that it leads to, may insert into a table. With a parameter it lists what is passed
// for that, and with a variable that starts as another it lists that one too.
func (u *Usage) FilledBy(s ast.Stmt) []*types.Var {
	var filled []*types.Var
	sources := map[*types.Var][]*types.Var{}
	for _, code := range append(u.callGraph().calleesOf(s), s) {
		ast.Inspect(code, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.TableChange:
				if n.Kind != ast.Delete {
					filled = append(filled, u.holder(n.Row.Callee))
				}
			case *ast.Call:
				callee, _ := u.info.Object(n.Callee).(*types.Routine)
				for i := 0; callee != nil && i < len(n.Args); i++ {
					sources[callee.Params[i]] = append(sources[callee.Params[i]], u.holder(n.Args[i]))
					if callee.Decl.External != nil && callee.Signature.Kind == ast.Procedure {
						filled = append(filled, callee.Params[i])
					}
				}
			}
			return true
		})
	}
	var found orderedSet[*types.Var]
	for i := 0; i < len(filled); i++ {
		if v := filled[i]; v != nil && found.add(v) {
			filled = append(append(filled, sources[v]...), u.initialiser(v))
		}
	}
	return found.items
}

// holder gives the variable or field that e is, or is an element of, or else nil.
func (u *Usage) holder(e ast.Expr) *types.Var {
	if index, ok := ast.Unparen(e).(*ast.Index); ok {
		return u.holder(index.X)
	}
	v, _ := u.info.Object(e).(*types.Var)
	return v
}

// initialiser gives the holder of what v starts as, or nil.
func (u *Usage) initialiser(v *types.Var) *types.Var {
	switch decl := v.Decl.(type) {
	case *ast.ConstDecl:
		return u.holder(decl.Value)
	case *ast.VarDecl:
		return u.holder(decl.Value)
	}
	return nil
}
