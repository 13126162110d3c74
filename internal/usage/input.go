package usage

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// Input knows which calls of eof guard the reading of items, and not of whole lines.
// For those, blank lines at the end of the input do not count.
//
// Each loop, routine and main block is listed as its uses of the input, in order, with
// those of the routines that it calls. An eof guards the reads up to the next eof,
// going round if this is a loop. They are reads of items if a blank line could not get
// past them: if all of them read items, or one does that is sure to be reached.
type Input struct {
	info     *types.Info
	verdicts map[ast.Expr]bool // by the call; where two lists differ, it guards lines
}

// NewInput makes an Input that has been given no code yet.
func NewInput(info *types.Info) *Input { return &Input{info: info, verdicts: map[ast.Expr]bool{}} }

// GuardsItems reports whether a call of eof guards the reading of items.
func (in *Input) GuardsItems(eof ast.Expr) bool { return in.verdicts[ast.Unparen(eof)] }

// Add makes checked code known.
func (in *Input) Add(code ast.Node) {
	if span := code.Extent(); span.Source == nil || !strings.Contains(span.Source.Text, "eof") {
		return
	}
	in.judge(false, code)
	ast.Inspect(code, func(n ast.Node) bool {
		if routine, ok := n.(*ast.RoutineDecl); ok {
			in.judge(false, statementsOf(routine)...)
		} else if isLoop(n) {
			in.judge(true, n)
		}
		return true
	})
}

// statementsOf gives the body of a function or procedure, or the clauses of a relation.
func statementsOf(routine *ast.RoutineDecl) (parts []ast.Node) {
	if routine.Body != nil {
		parts = append(parts, routine.Body)
	}
	for _, clause := range routine.Clauses {
		parts = append(parts, clause)
	}
	return parts
}

func isLoop(n ast.Node) bool {
	switch n.(type) {
	case *ast.While, *ast.Repeat, *ast.For, *ast.ForIn, *ast.Every:
		return true
	}
	return false
}

// An inputUse is a call of eof or of readln.
type inputUse struct {
	eof        ast.Expr // nil for a read
	readsItems bool
	inputContext
}

// An inputContext says what lies around a use, within the code that is being listed.
type inputContext struct {
	inBranch bool // it may not be reached
	inLoop   bool // so it is judged with that loop
	inTry    bool // the program deals with a line that does not fit
}

func (in *Input) judge(goesRound bool, parts ...ast.Node) {
	list := inputList{info: in.info, entered: map[*types.Routine]bool{}}
	list.addParts(parts, inputContext{})
	for i, use := range list.uses {
		if use.eof == nil || use.inLoop {
			continue
		}
		reads, stopped := leadingReads(list.uses[i+1:])
		if goesRound && !stopped {
			more, _ := leadingReads(list.uses)
			reads = slices.Concat(reads, more)
		}
		if earlier, judged := in.verdicts[use.eof]; len(reads) > 0 && (earlier || !judged) {
			in.verdicts[use.eof] = needItems(reads)
		}
	}
}

// leadingReads gives the uses before the first eof, and whether there is one.
func leadingReads(uses []inputUse) (reads []inputUse, stopped bool) {
	if end := slices.IndexFunc(uses, func(use inputUse) bool { return use.eof != nil }); end >= 0 {
		return uses[:end], true
	}
	return uses, false
}

func needItems(reads []inputUse) bool {
	all := true
	for _, read := range reads {
		needs := read.readsItems && !read.inTry
		if needs && !read.inBranch {
			return true
		}
		all = all && needs
	}
	return all
}

// An inputList gathers the uses of the input in some code.
type inputList struct {
	info    *types.Info
	uses    []inputUse
	entered map[*types.Routine]bool
	jumped  bool // a jump has been passed, so what follows may not be reached
}

// addParts adds the parts of a routine. Of several, any one may not be reached.
func (l *inputList) addParts(parts []ast.Node, around inputContext) {
	around.inBranch = around.inBranch || len(parts) > 1
	for _, part := range parts {
		l.add(part, around)
	}
}

func (l *inputList) add(code ast.Node, around inputContext) {
	ast.Inspect(code, func(n ast.Node) bool {
		if inner := around.inside(n); n != code && inner != around {
			l.add(n, inner)
			return false
		}
		switch n := n.(type) {
		case *ast.RoutineDecl:
			return false
		case *ast.Break, *ast.Continue, *ast.Return, *ast.Fail:
			l.jumped = true
		case *ast.Call:
			l.addCall(n, n.Callee, n.Args, around)
		case *ast.CallStmt:
			l.addCall(n.Call, n.Call, nil, around) // without parentheses
		}
		return true
	})
}

// inside gives the context of the parts of n.
func (c inputContext) inside(n ast.Node) inputContext {
	switch n.(type) {
	case *ast.If, *ast.Conditional, *ast.Case, *ast.Either:
		c.inBranch = true
	case *ast.Try:
		c.inTry = true
	}
	if isLoop(n) {
		c.inBranch, c.inLoop = true, true
	}
	return c
}

func (l *inputList) addCall(call, callee ast.Expr, args []ast.Expr, around inputContext) {
	around.inBranch = around.inBranch || l.jumped
	switch object := l.info.Object(callee).(type) {
	case *types.Builtin:
		switch object.Name {
		case "eof":
			l.uses = append(l.uses, inputUse{eof: call, inputContext: around})
		case "readln":
			readsItems := len(args) > 1 || len(args) == 1 && l.info.Types[args[0]] != types.String
			l.uses = append(l.uses, inputUse{readsItems: readsItems, inputContext: around})
		}
	case *types.Routine:
		if !l.entered[object] {
			l.entered[object] = true
			jumped := l.jumped
			l.addParts(statementsOf(object.Decl), around)
			l.jumped = jumped
		}
	}
}
