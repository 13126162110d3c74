package driver

import (
	"context"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/vet"
	"github.com/leda-lang/leda/types"
)

// A Session checks and runs inputs one after another, each of which sees what
// the earlier ones have declared. It knows nothing of terminals.
type Session struct {
	in    *Interpreter
	scope *types.Session
	code  []ast.Node // that may run again, and so must follow a redefinition
}

// NewSession starts a session that sees all that start declares or imports.
// Start may be nil. The session does not run it.
func (in *Interpreter) NewSession(start *types.Module) *Session {
	s := &Session{in: in, scope: in.checker.NewSession(start)}
	in.sessionScope = s.scope
	if start != nil {
		for _, file := range start.Files {
			for _, decl := range file.Decls {
				s.code = append(s.code, decl)
			}
		}
	}
	return s
}

// Scope gives the names that the next input can use.
func (s *Session) Scope() *types.Session { return s.scope }

// An Input is what a Session has accepted. It must be run or discarded before
// the next one is checked.
type Input struct {
	*types.Input
	modules  []*types.Module // that it has caused to be loaded
	codeFrom int             // where its part of Session.code starts
	undo     []func()        // for its redefinitions
	replaced []*ast.RoutineDecl
}

// Check checks any mix of imports, declarations, statements, expressions and
// queries. The Input is nil if the diagnostics hold an error.
func (s *Session) Check(source *ast.Source) (*Input, diag.List) {
	parsed, syntax, _ := parser.ParseInput(source)
	items := make([]types.Item, len(parsed.Items))
	for i, item := range parsed.Items {
		items[i] = types.Item(item)
	}
	return s.check(syntax, func() (*types.Input, diag.List) { return s.scope.Check(items...) })
}

// CheckItems is Check for what has been parsed already.
func (s *Session) CheckItems(items ...types.Item) (*Input, diag.List) {
	return s.check(nil, func() (*types.Input, diag.List) { return s.scope.Check(items...) })
}

// CheckFile is Check for the imports and declarations of a program or module, as
// load.Loader.Open gives them.
func (s *Session) CheckFile(name string, data []byte) (*Input, diag.List) {
	if book.IsDialect(name) {
		d := diag.Errorf(diag.WrongDialect, ast.Span{}, "%s is in the book's dialect, which cannot be loaded into a session", name)
		return nil, diag.List{d.Notef(`"leda run" runs such a program`)}
	}
	items, syntax, done := s.in.loader.Open(name, data)
	defer done()
	return s.check(syntax, func() (*types.Input, diag.List) { return s.scope.Check(items...) })
}

// check goes on from the diagnostics of parsing.
func (s *Session) check(syntax diag.List, typeCheck func() (*types.Input, diag.List)) (*Input, diag.List) {
	if syntax.HasErrors() {
		return nil, syntax
	}
	input := &Input{codeFrom: len(s.code)}
	modules, found := s.in.loader.Importing(func() (diagnostics diag.List) {
		input.Input, diagnostics = typeCheck()
		return diagnostics
	})
	input.modules = modules
	if input.Input == nil {
		s.in.loader.Unload(modules)
		return nil, vet.Unsilenced(slices.Concat(syntax, found))
	}
	code := s.keepCode(input)
	diagnostics := vet.Unsilenced(slices.Concat(syntax, s.in.loader.VettedInput(found, code), s.in.accept(code)))
	if !diagnostics.HasErrors() {
		diagnostics = append(diagnostics, s.redefine(input)...)
	}
	diagnostics = append(diagnostics, s.in.program.CheckDeclared()...)
	if diagnostics.HasErrors() {
		s.Discard(input)
		return nil, diagnostics
	}
	return input, diagnostics
}

// keepCode gives the syntax trees of an input, and keeps those that may run again.
func (s *Session) keepCode(input *Input) (all []ast.Node) {
	for _, item := range input.Items {
		code := codeOf(item)
		if code == nil {
			continue
		}
		all = append(all, code)
		if s.outlivesRun(item) {
			s.code = append(s.code, code)
		}
	}
	s.in.inputs = func() []ast.Node { return slices.Concat(all, s.code) }
	return all
}

// codeOf gives the syntax tree of an item, or nil for imports.
func codeOf(item types.Item) ast.Node {
	for _, code := range []ast.Node{item.Decl, item.Stmt, item.Expr, item.Query} {
		if code != nil {
			return code
		}
	}
	return nil
}

// outlivesRun reports whether an item declares anything, or has a routine that
// it might store in a variable.
func (s *Session) outlivesRun(item types.Item) bool {
	found := item.Decl != nil || item.Imports != nil
	ast.Inspect(codeOf(item), func(n ast.Node) bool {
		found = found || s.in.checker.Info().Literal(n) != nil
		return !found
	})
	return found
}

// Discard takes back the newest input, which has not been run.
func (s *Session) Discard(input *Input) {
	s.withdraw(input)
	s.in.loader.Unload(input.modules)
	s.code = s.code[:input.codeFrom]
	s.release(input)
}

// withdraw takes back the names and redefinitions of the newest input.
func (s *Session) withdraw(input *Input) {
	for _, undo := range slices.Backward(input.undo) {
		undo()
	}
	s.scope.Withdraw(input.Input)
}

// release frees what the checker knows of an input, if nothing can need that.
func (s *Session) release(input *Input) {
	if !slices.ContainsFunc(input.Items, s.outlivesRun) {
		s.scope.Rollback(input.Input)
	}
}

// TypeOf gives the type of an expression in an input that has not yet been run.
func (s *Session) TypeOf(e ast.Expr) types.Type { return s.in.checker.Info().WholeType(e) }

// ValueOf gives what a global variable or constant holds now.
func (s *Session) ValueOf(v *types.Var) value.Value { return *s.in.program.Global(v) }

// VariablesOf gives the variables that the solutions of such a query would show.
func (s *Session) VariablesOf(query ast.Expr) []*types.Var { return s.in.program.Shown(query) }

// UnusedInput takes back the line of standard input that eof() has looked at, if
// nothing has read it since.
func (s *Session) UnusedInput() string {
	if s.in.streams.In.Buffered() == 0 {
		return ""
	}
	s.in.input.ctx = context.Background()
	line, _ := s.in.streams.In.ReadString('\n')
	return line
}

// Run runs an input. For each expression and query it calls show, which takes
// as many answers as it wants. An error is as for Interpreter.Run; the input's
// declarations are then taken back, and its bindings undone.
func (s *Session) Run(ctx context.Context, input *Input, show func(*Answers)) error {
	defer s.release(input)
	if err := s.in.running(ctx, s.in.startModules); err != nil {
		s.Discard(input)
		return err
	}
	attempt := s.in.machine.Attempt()
	var err error
	for items := input.Items; len(items) > 0 && err == nil; {
		n := partLength(items)
		err = s.newPart(items[:n], nil, true).run(ctx, attempt, show)
		items = items[n:]
	}
	attempt.Close(err == nil)
	if err != nil {
		s.withdraw(input)
		return err
	}
	s.retire(input)
	return nil
}

// partLength counts the items at the start that backtrack together: a query
// alone, or else all up to a query or through an expression.
func partLength(items []types.Item) int {
	for i, item := range items {
		if item.Query != nil {
			return max(i, 1)
		} else if item.Expr != nil {
			return i + 1
		}
	}
	return len(items)
}
