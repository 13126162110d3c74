package tests

import (
	"fmt"
	goast "go/ast"
	goparser "go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/lexer"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

func TestTourShowsWhatThePhasesGive(t *testing.T) {
	blocks := map[string]string{}
	for _, block := range examples.Blocks(t, examples.Root(t, "docs", "tour.md")) {
		blocks[block.Kind] = block.Text
	}
	program := blocks["leda"]
	file, _ := parser.ParseFile(ast.NewSource("main.leda", program))
	run := harness.Program(t, program)
	run.Core = true
	for kind, got := range map[string]string{
		"tokens": tokensOf(t, strings.Split(program, "\n")[7]),
		"tree":   treeOf(file.Main, 0),
		"core":   run.Do(t).Stdout,
	} {
		if got != blocks[kind] {
			t.Errorf("the block %q should be\n%s", kind, got)
		}
	}
}

func tokensOf(t *testing.T, line string) string {
	kinds := map[int]string{}
	for name, kind := range (lexer.Definition{}).Symbols() {
		kinds[int(kind)] = name
	}
	scanner, _ := lexer.Definition{}.LexString("", line)
	var texts []string
	for {
		next, err := scanner.Next()
		if err != nil {
			t.Fatal(err)
		}
		if next.EOF() {
			return strings.Join(texts, "   ") + "\n"
		}
		texts = append(texts, kinds[int(next.Type)]+" "+next.Value)
	}
}

func treeOf(n ast.Node, depth int) string {
	var children string
	ast.Inspect(n, func(child ast.Node) bool {
		if child != n {
			children += treeOf(child, depth+1)
		}
		return child == n
	})
	line := strings.Repeat("    ", depth) + strings.TrimPrefix(fmt.Sprintf("%T", n), "*ast.")
	if binary, ok := n.(*ast.Binary); ok {
		line += " " + string(binary.Op)
	} else if children == "" {
		line += " " + n.Extent().Snippet()
	}
	return line + "\n" + children
}

// The guides to the source name files by their paths, and declarations as
// package.name or package.Type.method.
func TestGuidesNameWhatExists(t *testing.T) {
	declared := map[string]bool{}
	for _, path := range examples.Find(t, ".", ".go") {
		noteDeclarations(t, path, declared)
	}
	for _, page := range []string{"docs/tour.md", "docs/architecture.md", "CONTRIBUTING.md"} {
		for _, m := range regexp.MustCompile("`([\\w./]+)`").FindAllStringSubmatch(examples.Read(t, examples.Root(t, page)), -1) {
			name := m[1]
			packageName, _, isQualified := strings.Cut(name, ".")
			found, _ := filepath.Glob(examples.Root(t, name))
			switch {
			case strings.Contains(name, "NAME"):
			case strings.Contains(name, "/") && found == nil:
				t.Errorf("%s names the path %s, which does not exist", page, name)
			case isQualified && declared[packageName] && !declared[name]:
				t.Errorf("%s names %s, which is not declared", page, name)
			}
		}
	}
}

func noteDeclarations(t *testing.T, path string, declared map[string]bool) {
	file, err := goparser.ParseFile(token.NewFileSet(), path, nil, goparser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	prefix := file.Name.Name + "."
	declared[file.Name.Name], declared[filepath.Base(path)] = true, true
	goast.Inspect(file, func(n goast.Node) bool {
		switch n := n.(type) {
		case *goast.TypeSpec:
			declared[prefix+n.Name.Name] = true
		case *goast.ValueSpec:
			declared[prefix+n.Names[0].Name] = true
		case *goast.FuncDecl:
			declared[prefix+receiverOf(n)+n.Name.Name] = true
			return false
		}
		return true
	})
}

// receiverOf gives the name of a method's type and a dot, or "" for a function.
func receiverOf(f *goast.FuncDecl) (name string) {
	if f.Recv != nil {
		goast.Inspect(f.Recv.List[0].Type, func(n goast.Node) bool {
			if ident, ok := n.(*goast.Ident); ok && name == "" {
				name = ident.Name + "."
			}
			return true
		})
	}
	return name
}
