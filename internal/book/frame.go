package book

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Which routine an expression runs in is known only once its use is, for it may
// be passed by name. So the checker leaves each ir.Var without a slot, and each
// closure without what it captures, and this file fills them in.

// A variable is a variable, a constant or a parameter.
type variable struct {
	name   string
	typ    typ
	mode   syntax.Mode
	global *value.Value
	owner  *routine // nil too for a temporary, which belongs to the routine that it ends up in

	isParam, isConstant            bool
	isAssigned, isLent, isCaptured bool
}

// onHeap reports whether v's slot refers to a variable of its own on the heap. A
// closure may capture a byRef parameter, so whatever is lent must outlive its frame.
func (v *variable) onHeap() bool {
	return v.mode == syntax.ByValue && (v.isLent || v.isCaptured && (v.isAssigned || !v.isParam))
}

// A use is what an ir.Var stands for: a variable, or else what its slot holds.
type use struct {
	*variable
	slotItself bool
}

func (c *checker) load(v *variable, at ast.Span) *ir.Var {
	node := &ir.Var{Span: at, Global: v.global, Name: v.name}
	if v.global == nil {
		c.uses[node] = use{variable: v}
	}
	return node
}

func (c *checker) slotOf(v *variable, at ast.Span) *ir.Var {
	node := &ir.Var{Span: at, Name: v.name}
	c.uses[node] = use{v, true}
	return node
}

// A frame describes a routine's slots. They hold what it captures, then self, then
// the parameters from last to first, and then its other variables.
type frame struct {
	self   *variable
	params []*variable
	locals []*variable // those that the program declares

	captures []*variable
	captured map[*variable]bool
	nodes    []*ir.Var
	mentions []mention  // of other routines, in this one
	users    []*routine // that mention this one
}

// A mention calls a routine or makes a closure of it, and must pass what it captures.
type mention struct {
	node    *ir.Apply
	routine *routine
}

func (r *routine) addParam(name string, p param) *variable {
	v := &variable{name: name, typ: p.typ, mode: p.mode, owner: r, isParam: true}
	r.params = append(r.params, v)
	return v
}

func (c *checker) layOutFrames() {
	byBody := map[*ir.Routine]*routine{}
	for _, r := range c.routines {
		byBody[r.Routine] = r
	}
	for _, r := range c.routines {
		c.survey(r, byBody)
	}
	for _, r := range c.routines {
		for _, node := range r.nodes {
			c.capture(r, c.uses[node].variable, node.Span)
		}
	}
	for _, r := range c.routines {
		c.assignSlots(r)
	}
}

// survey lists the variables and the routines that r mentions.
func (c *checker) survey(r *routine, byBody map[*ir.Routine]*routine) {
	ir.Inspect(r.Body, func(n ir.Node) {
		if store, ok := n.(*ir.Store); ok {
			n = store.Var
		}
		switch n := n.(type) {
		case *ir.Var:
			if n.Global == nil {
				r.nodes = append(r.nodes, n)
			}
		case *ir.Apply:
			var other *routine
			if call, ok := n.Op.(ir.Call); ok {
				other = byBody[call.Routine]
			} else if closure, ok := n.Op.(ir.MakeClosure); ok {
				other = c.routines[closure.Code.ID]
			}
			if other != nil {
				r.mentions, other.users = append(r.mentions, mention{n, other}), append(other.users, r)
			}
		}
	})
}

// capture makes v reach r from its owner, through every routine that mentions r.
func (c *checker) capture(r *routine, v *variable, at ast.Span) {
	if v.owner == nil || v.owner == r || r.captured[v] {
		return
	}
	if r.isMethod {
		c.errorf(diag.OutOfReach, at, "the method %s cannot use %q, which belongs to a function around its class", r.Name, v.name).Notef("keep the value in a field instead")
		return
	}
	if r.captured == nil {
		r.captured = map[*variable]bool{}
	}
	r.captures, r.captured[v], v.isCaptured = append(r.captures, v), true, true
	for _, user := range r.users {
		c.capture(user, v, at)
	}
}

func (c *checker) assignSlots(r *routine) {
	slots := map[*variable]int{}
	var entry []ir.Stmt
	slot := func(v *variable) *ir.Var {
		if _, known := slots[v]; !known {
			slots[v] = len(slots)
			if v.owner == r {
				entry = append(entry, prepare(v, slots[v]))
			}
		}
		return &ir.Var{Slot: slots[v]}
	}
	first := r.captures
	if r.self != nil {
		first = []*variable{r.self}
	}
	for _, v := range inSlots(r.params, first...) {
		slot(v)
	}
	r.Params = len(slots)
	for _, node := range r.nodes {
		u := c.uses[node]
		node.Slot, node.Indirect = slot(u.variable).Slot, !u.slotItself && (u.mode == syntax.ByRef || u.onHeap())
	}
	for _, m := range r.mentions {
		var captured []ir.Expr
		for _, v := range m.routine.captures {
			captured = append(captured, slot(v))
		}
		m.node.Args = append(captured, m.node.Args...)
	}
	r.Slots, r.Body = len(slots), ir.Join(append(entry, r.Body)...)
}

// prepare gives the code that sets up a routine's own variable.
func prepare(v *variable, slot int) ir.Stmt {
	var first ir.Expr = &ir.Const{}
	if v.isParam {
		first = &ir.Var{Slot: slot}
	}
	if v.onHeap() {
		first = ir.NewApply(ast.Span{}, ir.NewVariable, first)
	} else if v.isParam {
		return ir.Join()
	}
	return &ir.Store{Var: &ir.Var{Slot: slot}, X: first}
}
