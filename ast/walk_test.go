package ast

import "testing"

func TestInspectRejectsAnUnknownNode(t *testing.T) {
	for kind, node := range map[string]Node{
		"expression":  struct{ Expr }{},
		"declaration": struct{ Decl }{},
		"statement":   struct{ Stmt }{},
		"type":        struct{ Type }{},
		"part":        struct{ Span }{},
	} {
		t.Run(kind, func(t *testing.T) {
			defer func() {
				if got := recover(); got != unknownNode(node) {
					t.Errorf("the panic is %v", got)
				}
			}()
			Inspect(node, func(Node) bool { return true })
		})
	}
}
