package assist

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/types"
)

// A Signature shows how something is called: Callee(Params[0]; Params[1])Result.
type Signature struct {
	Callee  string
	Params  []string
	Result  string // with its colon; may be empty
	Comment string

	// Active is the parameter at the cursor, or len(Params) if there is none for it.
	Active int
}

// Signature describes the innermost call whose arguments are being written at a position.
// It gives nil if there is none.
func (w *Workspace) Signature(file string, at Position) *Signature {
	if book.IsDialect(file) {
		return nil
	}
	c := w.cursorAt(file, at)
	u := unfinishedAt(c.tokens)
	for _, b := range u.open {
		callee, isCall := u.calleeOf(b)
		if !isCall {
			continue
		}
		a, m := w.calleeAt(c, callee.Span)
		if m == nil || m.declares() {
			return nil
		}
		return a.signature(m, b.commas, u.labelIn(b))
	}
	return nil
}

// calleeAt finds what a name means, even if its call does not parse. The mention may be nil.
func (w *Workspace) calleeAt(c cursor, callee ast.Span) (*analysis, *mention) {
	before := c.tokens[:slices.IndexFunc(c.tokens, func(t parser.Token) bool { return t.Span == callee })]
	tries := mendings(before, callee, callee.Snippet()+"()")
	tries[0].text = c.source.Text // the call as it is
	mended, path := firstThatParses(c.source.Name, tries)
	if mended == nil {
		return nil, nil
	}
	a := w.analyseMended(mended)
	return a, a.mentionAt(path[len(path)-1].Extent().End)
}

// labelIn gives what stands before a colon at the start of the last argument in a bracket, or "".
func (u unfinished) labelIn(b bracket) string {
	start := b.index + 1
	for i, depth := start, 0; i < len(u.tokens); i++ {
		switch u.tokens[i].Snippet() {
		case "(", "[":
			depth++
		case ")", "]":
			depth--
		case ",":
			if depth == 0 {
				start = i + 1
			}
		}
	}
	if start+1 < len(u.tokens) && u.tokens[start+1].Snippet() == ":" {
		return u.tokens[start].Snippet()
	}
	return ""
}

// signature describes a callee that is being given the argument at a position, perhaps by name.
func (a *analysis) signature(callee *mention, position int, label string) *Signature {
	s := &Signature{Callee: callee.text, Comment: callee.object.Declared().Doc, Active: position}
	if _, isBuiltin := callee.object.(*types.Builtin); isBuiltin {
		s.takeFromComment()
		return s
	}
	params, result, isCallable := a.parametersOf(callee)
	if !isCallable {
		return nil
	}
	for i, param := range params {
		s.Params = append(s.Params, typed(param))
		if label != "" && label == param.Span.Snippet() {
			s.Active = i
		}
	}
	if result != nil {
		s.Result = " : " + result.String()
	}
	s.Active = min(s.Active, len(s.Params))
	return s
}

// takeFromComment serves a predeclared routine, which has no one signature. Its comment
// starts with a call, such as "max(a, b, ...)".
func (s *Signature) takeFromComment() {
	_, rest, _ := strings.Cut(s.Comment, "(")
	if list, _, _ := strings.Cut(rest, ")"); list != "" {
		s.Params = strings.Split(list, ", ")
	}
	if slices.Contains(s.Params, "...") {
		s.Active = min(s.Active, len(s.Params)-1)
	}
	s.Active = min(s.Active, len(s.Params))
}

func (a *analysis) parametersOf(callee *mention) (params []*types.Var, result types.Type, isCallable bool) {
	switch object := callee.object.(type) {
	case *types.Routine:
		return object.Params, object.Signature.Result, true
	case *types.Constructor:
		return object.Fields, nil, !object.Variant.IsTuple()
	case *types.TypeName:
		if class, isClass := object.Type.(*types.Class); isClass {
			return class.Def.Fields, nil, true
		}
	case *types.Var:
		if columns := a.columnsOf(object); columns != nil {
			return columns, nil, true
		}
		return parametersOfType(object.Type)
	}
	return nil, nil, false
}

// parametersOfType is parametersOf for a value, whose parameters have no names.
func parametersOfType(t types.Type) (params []*types.Var, result types.Type, isCallable bool) {
	switch t := t.(type) {
	case *types.Signature:
		for _, param := range t.Params {
			params = append(params, &types.Var{Type: param.Type, Passing: param.Passing})
		}
		return params, t.Result, true
	case *types.Table:
		for _, column := range t.Columns {
			params = append(params, &types.Var{Type: column})
		}
		return params, nil, true
	}
	return nil, nil, false
}
