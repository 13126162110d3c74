package parser

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/keyword"
)

func source(text string) *ast.Source { return ast.NewSource("a.leda", text) }

func wholeGrammar(t testing.TB) string {
	data, err := os.ReadFile("testdata/grammar.leda")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustParse(t *testing.T, text string) *ast.File {
	t.Helper()
	file, diags := ParseFile(source(text))
	if len(diags) > 0 {
		t.Fatal(diags)
	}
	return file
}

// shape writes a tree as nested lists, with its leaves as in the source.
func shape(n ast.Node) string {
	label := strings.TrimPrefix(fmt.Sprintf("%T", n), "*ast.")
	switch n := n.(type) {
	case *ast.Binary:
		label = string(n.Op)
	case *ast.Unary:
		label = string(n.Op)
	case *ast.ParamGroup:
		label = [...]string{"value", "var", "byName"}[n.Passing]
	case *ast.NamedType:
		return n.Snippet()
	}
	parts := []string{label}
	for _, child := range appendChildren(nil, n) {
		parts = append(parts, shape(child))
	}
	if len(parts) == 1 {
		return n.Extent().Snippet()
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func TestExpressions(t *testing.T) {
	for text, want := range map[string]string{
		"a - b - c * -d div e":        "(- (- a b) (div (* c (- d)) e))",
		"not a = b and c or d":        "(or (and (not (= a b)) c) d)",
		"x in 1..n + 1":               "(in x (.. 1 (+ n 1)))",
		"a, b => c => d or e, f":      "(, (, a (=> b (=> c (or d e)))) f)",
		"s is c(r) and r > 1":         "(and (Is s (Call c r)) (> r 1))",
		"-a.b[1, 2](c, d => e)":       "(- (Call (Index (Select a b) 1 2) c (=> d e)))",
		"f((a, b), x:8:2)":            "(Call f (Paren (, a b)) (Formatted x 8 2))",
		"[x where p, q] + [a, b | t]": "(+ (Where x (, p q)) (ListLit a b t))",
		"f[array of T, list[T]]":      "(Index f (TypeArg (ArrayType T)) (Index list T))",
		"inherited m(inherited)":      "(Call (Inherited m) inherited)",
		"module m => module":          "(=> (AssumedModule m) module)",
		"fresh X : T => (p :- q, r)":  "(=> (Fresh X T) (AssumedRule p (, q r)))",
		"!, fail, begin f end":        "(, (, ! fail) (BlockGoal (Block (CallStmt f))))",
	} {
		expr, diags := ParseExpr(source(text))
		if got := shape(expr); got != want {
			t.Errorf("%s: got %s, want %s\n%v", text, got, want, diags)
		}
	}
}

func TestStatements(t *testing.T) {
	for text, want := range map[string]string{
		"if a then if b then c; else d":      "(If a (If b (CallStmt c) (CallStmt d)))",
		"if a then else if b then c else d":  "(If a  (If b (CallStmt c) (CallStmt d)))",
		"every p(X) do f":                    "(Every (Call p X) (CallStmt f))",
		"every p(X)":                         "(Every (CallStmt (Call p X)))",
		"every x := p, q":                    "(Every (Assign x (, p q)))",
		"every begin f end":                  "(Every (Block (CallStmt f)))",
		"every begin f end, p do fail":       "(Every (, (BlockGoal (Block (CallStmt f))) p) fail)",
		"suspend(i) + 1":                     "(Suspend (+ (Paren i) 1))",
		"insert(t)":                          "(CallStmt (Call insert t))",
		"insert t(1)":                        "(TableChange (Call t 1))",
		"try return on e : E do on := 1 end": "(Try (Block return) (Handler e E (Assign on 1)))",
		"case x of 1, 2: f otherwise g; end": "(Case x (Arm 1 2 (CallStmt f)) (CallStmt g))",
		"var f : procedure (a, b, var c)":    "(VarDecl f (RoutineType (value a) (value b) (var c)))",
		"var f : relation (var a, b : c, d)": "(VarDecl f (RoutineType (var a b c) (value d)))",
		"var f : procedure (byName a; b: c)": "(VarDecl f (RoutineType (byName a) (value b c)))",
	} {
		if got := shape(mustParse(t, "begin "+text+" end").Main.Stmts[0]); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestLiterals(t *testing.T) {
	expr, diags := ParseExpr(source(`[010, 18446744073709551616, 25e-1, 'it''s \n', "\"\\\t\u{e9}"]`))
	if len(diags) > 0 {
		t.Fatal(diags)
	}
	e := expr.(*ast.ListLit).Elems
	got := fmt.Sprintln(e[0].(*ast.IntegerLit).Value, e[1].(*ast.IntegerLit).Value, e[2].(*ast.RealLit).Value,
		e[3].(*ast.StringLit).Value, e[4].(*ast.StringLit).Value)
	if want := "10 18446744073709551616 2.5 it's \\n \"\\\té\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// checkSpans insists that each node lies inside its parent, after its siblings.
func checkSpans(t *testing.T, parent ast.Node) {
	at := parent.Extent().Start
	for _, child := range appendChildren(nil, parent) {
		span := child.Extent()
		if span.Source == nil || span.Start < at || span.End < span.Start || span.End > parent.Extent().End {
			t.Fatalf("%T at %d..%d is out of place in %T %q", child, span.Start, span.End, parent, parent.Extent().Snippet())
		}
		at = span.End
		checkSpans(t, child)
	}
}

func TestTheTreeHoldsEveryName(t *testing.T) {
	file := mustParse(t, wholeGrammar(t))
	checkSpans(t, file)
	inTree := map[int]bool{}
	ast.Inspect(file, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok && name.Text == name.Snippet() {
			inTree[name.Start] = true
		}
		return true
	})
	_, p := run(file.Source, "file", (*parser).file)
	for _, token := range p.tokens {
		if isWord(&token) && !keyword.Is(token.Value) && !inTree[token.Pos.Offset] {
			t.Errorf("%s on line %d is neither a keyword nor in the tree", token.Value, token.Pos.Line)
		}
	}
}

func TestDeclarations(t *testing.T) {
	file := mustParse(t, wholeGrammar(t))
	got := []string{file.Doc}
	for _, decl := range file.Decls {
		switch d := decl.(type) {
		case *ast.ConstDecl:
			got = append(got, d.Doc)
		case *ast.TypeDecl:
			got = append(got, d.Doc)
		case *ast.VarDecl:
			got = append(got, d.Doc)
		case *ast.TableDecl:
			got = append(got, fmt.Sprint(d.Doc, d.Stored))
		case *ast.RoutineDecl:
			if d.Recomputed {
				got = append(got, fmt.Sprint(d.External.Library.Value, d.External.Modes[1].Inputs))
			} else if d.Tabled {
				got = append(got, d.Doc, fmt.Sprint(len(d.Params), len(d.Clauses)))
			}
		}
	}
	const want = "Every construct of the grammar. It parses, but is not meant to be checked.|The most there can be.|||" +
		"A tree\nof anything.|||||||Who is whose.true|./oracles.so[false true]|Finds a way.|3 5"
	if got := strings.Join(got, "|"); got != want {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	if !file.IsModule || !file.Imports[3].Accumulate || !file.Exports[1].Opaque || file.Exports[2].Opaque {
		t.Error("the heading, imports or exports are wrong")
	}
}
