package tests

import (
	"flag"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/keyword"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/tools/assist"
	"github.com/leda-lang/leda/lexer"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

// These tests ask an editor's questions about the programs of the manual and of tests/.

const usualTrials = 40

var editorTrials = flag.Int("edits", usualTrials, "how many random edits each test of the editor's questions makes")

// An opened is an example in a workspace that has no files but the open ones.
type opened struct {
	examples.Example
	*assist.Workspace
	file   string
	source *ast.Source
	tokens []parser.Token
}

const projectFolder = "/project"

func openExample(e examples.Example) opened {
	o := opened{Example: e, Workspace: assist.New(assist.Config{}), file: filepath.Join(projectFolder, e.Path)}
	for name, text := range e.Files {
		o.SetText(filepath.Join(projectFolder, name), text)
	}
	o.source, _ = text.Source(o.file, []byte(e.Files[e.Path]))
	o.tokens = slices.Collect(parser.Tokens(o.source))
	return o
}

func (o opened) position(offset int) assist.Position {
	return text.AsOpen([]byte(o.Files[o.Path])).Position(offset)
}

func (o opened) names() []parser.Token {
	return slices.DeleteFunc(slices.Clone(o.tokens), func(t parser.Token) bool { return t.Type != lexer.Name || t.Snippet() == "_" })
}

// withRandomPrograms calls try for programs that are accepted, as often as -edits says.
func withRandomPrograms(t *testing.T, try func(o opened, random *rand.Rand)) {
	t.Parallel()
	programs := slices.DeleteFunc(shortPrograms(t), func(e examples.Example) bool { return e.Status == examples.Rejected })
	random := rand.New(rand.NewPCG(23, uint64(len(t.Name()))))
	for range *editorTrials {
		if o := openExample(programs[random.IntN(len(programs))]); len(o.names()) > 0 {
			try(o, random)
		}
	}
}

// shortPrograms gives those of the specification, and for a longer search those of tests/ too.
func shortPrograms(t *testing.T) []examples.Example {
	programs := examples.InPages(t, examples.Root(t, "spec.md"))
	if *editorTrials > usualTrials {
		programs = append(examples.Manual(t), examples.Language(t)...)
	}
	return slices.DeleteFunc(programs, func(e examples.Example) bool {
		return e.Stress || filepath.Ext(e.Path) != ".leda" || len(e.Files[e.Path]) > 3000
	})
}

// Whatever is missing, every question has an answer. And if one token was all, nothing
// but its loss is blamed.
func TestEditorWithTokensDeleted(t *testing.T) {
	withRandomPrograms(t, func(o opened, random *rand.Rand) {
		first := random.IntN(len(o.tokens))
		last := min(first+random.IntN(2)*random.IntN(6), len(o.tokens)-1)
		gap := o.tokens[first].Through(o.tokens[last].Span)
		broken := o.source.Text[:gap.Start] + " " + o.source.Text[gap.End:]
		defer func() {
			if fault := recover(); fault != nil {
				t.Errorf("%s without %q: %v\n%s", o.Name, gap.Snippet(), fault, debug.Stack())
			}
		}()
		o.SetText(o.file, broken)
		_, syntax := parser.ParseFile(ast.NewSource(o.file, broken))
		if found := o.Diagnostics(o.file); first == last && len(syntax) > 0 && len(found) != len(syntax) {
			t.Errorf("%s without %q at %s has errors that only follow from that:\n%s", o.Name, gap.Snippet(), gap.Place(), showDiagnostics(found))
		}
		at := text.AsOpen([]byte(broken)).Position(gap.Start)
		o.Hover(o.file, at)
		o.Complete(o.file, at)
		o.Signature(o.file, at)
		o.Outline(o.file)
	})
}

func TestEditorWithWordsOfTheDialectDeleted(t *testing.T) {
	t.Parallel()
	programs := slices.DeleteFunc(examples.InPages(t, examples.Root(t, "docs", "book-dialect.md")), func(e examples.Example) bool { return filepath.Ext(e.Path) != ".led" })
	random := rand.New(rand.NewPCG(23, 1))
	for range *editorTrials / 10 {
		o := openExample(programs[random.IntN(len(programs))])
		gap := o.tokens[random.IntN(len(o.tokens))] // LEDA's own tokens are near enough
		broken := o.source.Text[:gap.Start] + " " + o.source.Text[gap.End:]
		o.SetText(o.file, broken)
		hasError := slices.ContainsFunc(o.Diagnostics(o.file), func(d assist.Diagnostic) bool { return d.Severity == diag.Error })
		if module, _ := driver.New(driver.Config{}).Load(o.file, []byte(broken)); hasError != (module == nil) {
			t.Errorf("%s without %q at %s: the editor and the command disagree", o.Name, gap.Snippet(), gap.Place())
		}
	}
}

func TestEditorKnowsEveryName(t *testing.T) {
	withRandomPrograms(t, func(o opened, _ *rand.Rand) {
		for _, name := range o.names() {
			isWord := keyword.Is(name.Snippet()) || slices.Contains([]string{"logic", "min", "max", "C", "FORTRAN", "Go"}, name.Snippet())
			if !isWord && o.Hover(o.file, o.position(name.Start)) == nil {
				t.Errorf("%s: %q at %s has no description", o.Name, name.Snippet(), name.Place())
			}
		}
	})
}

// A name that uses something declared before it is among the completions at its place.
func TestEditorOffersWhatWasWritten(t *testing.T) {
	beforeANewName := regexp.MustCompile(`(for (\([\w, ()]*)?| as )$`)
	withRandomPrograms(t, func(o opened, random *rand.Rand) {
		names := o.names()
		name := names[random.IntN(len(names))]
		at := o.position(name.Start)
		declared := o.Definition(o.file, at)
		mayDeclare := beforeANewName.MatchString(o.source.Text[:name.Start])
		if declared == nil || mayDeclare || declared.File == o.file && declared.Start.Line >= at.Line {
			return
		}
		offered, _ := o.Complete(o.file, at)
		if !slices.ContainsFunc(offered, func(c assist.Completion) bool { return strings.TrimSuffix(c.Text, ":") == name.Snippet() }) {
			t.Errorf("%s: %q is not offered at %s", o.Name, name.Snippet(), name.Place())
		}
	})
}

// A name is given another that the program has, so that captures are likely. If that is
// allowed, the program must still print the same.
func TestEditorRenamesKeepTheOutput(t *testing.T) {
	withRandomPrograms(t, func(o opened, random *rand.Rand) {
		names := o.names()
		old, name := names[random.IntN(len(names))], names[random.IntN(len(names))].Snippet()
		edits, err := o.Rename(o.file, o.position(old.Start), name)
		mayShowNames := strings.Contains(o.Stdout, old.Snippet()) || o.Status != examples.OK
		if err != nil || mayShowNames || strings.Contains(o.source.Text, "external") {
			return
		}
		renamed := o.Example
		renamed.Files = applyEdits(o.Files, edits)
		if got := harness.Prepare(t, renamed).Do(t); got.Stdout != o.Stdout {
			t.Errorf("%s prints %q once %q at %s is %q", o.Name, got.Stdout, old.Snippet(), old.Place(), name)
		}
	})
}

// A name that the program lacks is refused only where something outside knows the old one.
func TestEditorRenamesToANewName(t *testing.T) {
	mayBeKnownOutside := regexp.MustCompile(`external|stored|tables|test|(?:plus|minus|times|divide|negation|less|equals|asString)\(`)
	withRandomPrograms(t, func(o opened, random *rand.Rand) {
		names := o.names()
		old := names[random.IntN(len(names))]
		if _, err := o.Renamable(o.file, o.position(old.Start)); err != nil || mayBeKnownOutside.MatchString(o.source.Text) {
			return
		}
		if _, err := o.Rename(o.file, o.position(old.Start), old.Snippet()+"Ännu"); err != nil && len(o.Files) == 1 {
			t.Errorf("%s: %q at %s cannot be renamed: %v", o.Name, old.Snippet(), old.Place(), err)
		}
	})
}

// A fix takes away the error that it is for.
func TestEditorFixesCure(t *testing.T) {
	t.Parallel()
	tried := 0
	for _, e := range shortPrograms(t) {
		if len(e.Messages) == 0 || e.Status == examples.Failed {
			continue
		}
		o := openExample(e)
		for _, d := range o.Diagnostics(o.file) {
			for _, fix := range d.Fixes {
				tried++
				o.SetText(o.file, applyEdits(o.Files, fix.Edits)[o.Path])
				isSame := func(other assist.Diagnostic) bool { return other.Range == d.Range && other.Message == d.Message }
				if slices.ContainsFunc(o.Diagnostics(o.file), isSame) {
					t.Errorf("%s: %s does not cure: %s", o.Name, fix.Title, d.Message)
				}
			}
		}
	}
	if tried == 0 {
		t.Error("no fix was offered")
	}
}

// applyEdits gives the files of the project after edits that are in order.
func applyEdits(files map[string]string, edits []assist.Edit) map[string]string {
	files = maps.Clone(files)
	for _, edit := range slices.Backward(edits) {
		name, _ := filepath.Rel(projectFolder, edit.File)
		saved := text.AsOpen([]byte(files[name]))
		span := ast.Span{Start: saved.Offset(edit.Start), End: saved.Offset(edit.End)}
		files[name] = string(saved.Apply([]diag.Edit{{Span: span, Text: strings.ReplaceAll(edit.Text, "\r", "")}}))
	}
	return files
}
