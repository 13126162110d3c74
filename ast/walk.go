package ast

import (
	"fmt"
	"slices"
)

// Inspect calls visit for n and, unless it returns false, inspects each child
// of n in source order. It never calls visit with nil, and panics at a node of a
// kind that this package does not declare.
func Inspect(n Node, visit func(Node) bool) {
	if n == nil || !visit(n) {
		return
	}
	w := walker(visit)
	switch n := n.(type) {
	case Expr:
		w.exprChildren(n)
	case Decl:
		w.declChildren(n)
	case Stmt:
		w.stmtChildren(n)
	case Type:
		w.typeChildren(n)
	default:
		w.partChildren(n)
	}
}

type walker func(Node) bool

// unknownNode is the panic of a switch that a new kind of node has not been added to.
func unknownNode(n Node) string { return fmt.Sprintf("ast: unexpected node %T", n) }

// walk inspects each node that is present. It is generic so that it can tell a
// nil pointer from a node.
func walk[N interface {
	comparable
	Node
}](w walker, nodes ...N) {
	var absent N
	for _, n := range nodes {
		if n != absent {
			Inspect(n, w)
		}
	}
}

func (w walker) exprChildren(e Expr) {
	switch e := e.(type) {
	case *Paren:
		walk(w, e.X)
	case *Unary:
		walk(w, e.X)
	case *Binary:
		walk(w, e.X, e.Y)
	case *Is:
		walk(w, e.X, e.Pattern)
	case *Call:
		walk(w, e.Callee)
		walk(w, e.Args...)
	case *Formatted:
		walk(w, e.X, e.Width, e.Decimals)
	case *Index:
		walk(w, e.X)
		walk(w, e.Indexes...)
	case *TypeArg:
		walk(w, e.Type)
	case *Select:
		walk(w, e.X)
		walk(w, e.Name)
	case *Inherited:
		walk(w, e.Name)
	case *ListLit:
		walk(w, e.Elems...)
		walk(w, e.Tail)
	case *FormattedString:
		walk(w, e.Parts...)
	case *MapLit:
		walk(w, e.Entries...)
	case *Entry:
		walk(w, e.Key, e.Value)
	case *Where:
		walk(w, e.Elem, e.Goal)
	case *Conditional:
		walk(w, e.Cond, e.Then, e.Else)
	case *OnceGoal:
		walk(w, e.Goal)
	case *RoutineLit:
		walk(w, e.Routine)
	case *BlockGoal:
		walk(w, e.Block)
	case *AssumedRule:
		walk(w, e.Head, e.Body)
	case *AssumedModule:
		walk(w, e.Name)
	case *Fresh:
		walk(w, e.Name)
		walk(w, e.Type)
	case *Name, *IntegerLit, *RealLit, *StringLit, *BooleanLit, *NilLit, *OpenEnd, *Cut, *FailGoal, *BadExpr:
	default:
		panic(unknownNode(e))
	}
}

func (w walker) declChildren(d Decl) {
	switch d := d.(type) {
	case *ConstDecl:
		walk(w, d.Name)
		walk(w, d.Type)
		walk(w, d.Value)
	case *TypeDecl:
		walk(w, d.Name)
		walk(w, d.TypeParams...)
		walk(w, d.Type)
	case *VarDecl:
		if d.Tuple == nil {
			walk(w, d.Names...)
		}
		walk(w, d.Tuple)
		walk(w, d.Type)
		walk(w, d.Value)
	case *RoutineDecl:
		walk(w, d.Name)
		walk(w, d.TypeParams...)
		walk(w, d.Params...)
		walk(w, d.Result)
		walk(w, d.External)
		walk(w, d.Decls...)
		walk(w, d.Body)
		walk(w, d.Clauses...)
		walk(w, d.Rules)
	case *ClassDecl:
		walk(w, d.Name)
		walk(w, d.TypeParams...)
		walk(w, d.Parent)
		walk(w, d.Members...)
	case *TableDecl:
		walk(w, d.Name)
		walk(w, d.Columns...)
		walk(w, d.ForeignName, d.ForeignSchema)
	case *ExtendDecl:
		walk(w, d.Relation)
		walk(w, d.Clauses...)
	default:
		panic(unknownNode(d))
	}
}

func (w walker) stmtChildren(s Stmt) {
	switch s := s.(type) {
	case *Assign:
		walk(w, s.Target, s.Value)
	case *Modify:
		walk(w, s.Operation)
	case *CallStmt:
		walk(w, s.Call)
	case *Block:
		walk(w, s.Stmts...)
	case *If:
		walk(w, s.Cond)
		walk(w, s.Then, s.Else)
	case *While:
		walk(w, s.Cond)
		walk(w, s.Body)
	case *Repeat:
		walk(w, s.Body)
		walk(w, s.Cond)
	case *For:
		walk(w, s.Var)
		walk(w, s.From, s.To)
		walk(w, s.Body)
	case *ForIn:
		walk(w, s.Target(), s.Collection)
		walk(w, s.Body)
	case *Case:
		walk(w, s.Subject)
		walk(w, s.Arms...)
		walk(w, s.Otherwise)
	case *Return:
		walk(w, s.Value)
	case *Suspend:
		walk(w, s.Value)
	case *Every:
		walk(w, s.Goal)
		walk(w, s.Body)
	case *Once:
		walk(w, s.Body)
	case *Either:
		walk(w, s.Branches...)
	case *Try:
		walk(w, s.Body)
		walk(w, s.Handlers...)
	case *TableChange:
		walk(w, s.Row)
		if s.To != nil {
			walk(w, s.To.Args...)
		}
	case *Break, *Continue, *Fail, *Stop, *BadStmt:
	default:
		panic(unknownNode(s))
	}
}

func (w walker) typeChildren(t Type) {
	switch t := t.(type) {
	case *NamedType:
		walk(w, t.Module, t.Name)
		walk(w, t.Args...)
	case *ArrayType:
		walk(w, t.Dimensions...)
		walk(w, t.Elem)
	case *RoutineType:
		walk(w, t.Params...)
		walk(w, t.Result)
	case *VariantType:
		walk(w, t.Constructors...)
	case *LogicType:
		walk(w, t.Type)
	case *TableType:
		walk(w, t.Columns...)
	default:
		panic(unknownNode(t))
	}
}

// partChildren handles the nodes that are only ever part of one construct.
func (w walker) partChildren(n Node) {
	switch n := n.(type) {
	case *File:
		walk(w, n.Name)
		walk(w, topLevel(n)...)
		walk(w, n.Main)
	case *Import:
		walk(w, n.Module, n.Alias)
		walk(w, n.Picks...)
	case *Pick:
		walk(w, n.Name, n.Alias)
	case *Export:
		walk(w, n.Name)
	case *Rule:
		walk(w, n.Name)
		walk(w, n.Args...)
		walk(w, n.Body)
	case *External:
		walk(w, n.Language)
		walk(w, n.Library, n.Symbol)
		walk(w, n.Modes...)
	case *RuleSetBody:
		walk(w, n.Productions...)
		walk(w, n.Control)
	case *Production:
		walk(w, n.Name)
		walk(w, n.Before)
		walk(w, n.Cond)
		walk(w, n.Actions...)
		walk(w, n.After)
	case *Control:
		walk(w, n.Name)
		walk(w, n.Parts...)
	case *Arm:
		walk(w, n.Patterns...)
		walk(w, n.Guard)
		walk(w, n.Body)
	case *Handler:
		walk(w, n.Var)
		walk(w, n.Class)
		walk(w, n.Body)
	case *Constructor:
		walk(w, n.Name)
		walk(w, n.Fields...)
	case *TypeParam:
		walk(w, n.Name)
		walk(w, n.Bound)
	case *ParamGroup:
		walk(w, n.Names...)
		walk(w, n.Type)
	case *Mode, Span:
	default:
		panic(unknownNode(n))
	}
}

// topLevel merges the imports, exports and declarations of a file, which may
// alternate in the source.
func topLevel(f *File) []Node {
	nodes := appendNodes(appendNodes(appendNodes(nil, f.Imports), f.Exports), f.Decls)
	slices.SortStableFunc(nodes, func(a, b Node) int { return a.Extent().Start - b.Extent().Start })
	return nodes
}

func appendNodes[N Node](nodes []Node, more []N) []Node {
	for _, n := range more {
		nodes = append(nodes, n)
	}
	return nodes
}
