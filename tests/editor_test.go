package tests

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/tools/assist"
	"github.com/leda-lang/leda/stdlib"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/types"
)

var updateAnswers = flag.Bool("update-answers", false, "write the editor's answers into testdata/editor")

// Each archive in testdata/editor has some files, after questions with their answers:
//
//	> hover main.leda  road(Fr‸om
//	From : town
//
// A question has a verb, a file, and a piece of that with ‸ at the cursor. Before the piece
// may stand a new name, or a comment such as {here} in whose place the piece is typed.
func TestEditorAnswers(t *testing.T) {
	t.Parallel()
	for _, path := range examples.Find(t, "tests/testdata/editor", ".txtar") {
		archive := txtar.Parse([]byte(examples.Read(t, path)))
		project := examples.Example{Files: map[string]string{}}
		for _, file := range archive.Files {
			project.Files[file.Name] = string(file.Data)
		}
		parts := strings.Split(string(archive.Comment), "\n> ")
		for i, part := range parts[1:] {
			question, rest, _ := strings.Cut(part, "\n")
			want, remark, _ := strings.Cut("\n"+rest, "\n\n")
			got := strings.TrimSpace(answer(t, project, question))
			if got != strings.TrimSpace(want) && !*updateAnswers {
				t.Errorf("%s: %s\ngot:\n%s\nwant:%s", filepath.Base(path), question, got, want)
			}
			parts[i+1] = strings.TrimSpace(question+"\n"+got+"\n\n"+remark) + "\n"
		}
		if *updateAnswers {
			archive.Comment = []byte(strings.Join(parts, "\n> ") + "\n")
			if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}

const cursorMark = "‸"

func answer(t *testing.T, project examples.Example, question string) string {
	head, piece, _ := strings.Cut(question, "  ")
	words := append(strings.Fields(head), "")
	verb, argument := words[0], words[2]
	project.Path = words[1]
	o := openExample(project)
	content := project.Files[project.Path]
	before, after, _ := strings.Cut(piece, cursorMark)
	start := strings.Index(content, before+after)
	if strings.HasPrefix(argument, "{") {
		start = strings.Index(content, argument)
		content = strings.Replace(content, argument, before+after, 1)
		o.SetText(o.file, content)
	}
	if start < 0 {
		t.Fatalf("the place is not in the file: %s", question)
	}
	source, _ := text.Source(o.file, []byte(content[:start+len(before)]))
	return o.ask(t, verb, text.AsOpen([]byte(content)).Position(len(source.Text)), argument)
}

func (o opened) ask(t *testing.T, verb string, at assist.Position, argument string) string {
	switch verb {
	case "diagnostics":
		return cmp.Or(showDiagnostics(o.Diagnostics(o.file)), "none")
	case "hover":
		if h := o.Hover(o.file, at); h != nil {
			return strings.ReplaceAll(h.Heading+"\n"+h.Comment, "\n\n", "\n")
		}
	case "definition":
		if found := o.Definition(o.file, at); found != nil {
			return showLocation(*found)
		}
	case "references":
		found, err := o.References(o.file, at)
		return showAll(found, err, " ", func(r assist.Reference) string { return showLocation(r.Location) })
	case "rename":
		return o.showRenamed(at, argument)
	case "complete":
		return o.showCompletions(at)
	case "signature":
		if s := o.Signature(o.file, at); s != nil {
			return showSignature(s)
		}
	case "outline":
		return showOutline(o.Outline(o.file))
	default:
		t.Fatalf("there is no question %q", verb)
	}
	return "none"
}

func showAll[T any](items []T, err error, between string, show func(T) string) string {
	if err != nil {
		return "refused: " + err.Error()
	}
	shown := make([]string, len(items))
	for i, item := range items {
		shown[i] = show(item)
	}
	return strings.Join(shown, between)
}

func showLocation(l assist.Location) string {
	return fmt.Sprintf("%s:%d:%d", strings.TrimPrefix(filepath.ToSlash(l.File), projectFolder+"/"), l.Start.Line+1, l.Start.Column+1)
}

func showDiagnostics(found []assist.Diagnostic) string {
	return showAll(found, nil, "\n", func(d assist.Diagnostic) string {
		shown := fmt.Sprintf("%d:%d %s %s", d.Start.Line+1, d.Start.Column+1, d.Severity, d.Code)
		if d.Cause != nil {
			shown += " from " + showLocation(*d.Cause)
		}
		for _, fix := range d.Fixes {
			shown += "; " + fix.Title + ": " + showAll(fix.Edits, nil, ", ", func(e assist.Edit) string {
				return fmt.Sprintf("%q at %d:%d-%d", e.Text, e.Start.Line+1, e.Start.Column+1, e.End.Column+1)
			})
		}
		return shown
	})
}

// showRenamed gives the lines that change.
func (o opened) showRenamed(at assist.Position, name string) string {
	edits, err := o.Rename(o.file, at, name)
	files := applyEdits(o.Files, edits)
	edits = slices.CompactFunc(edits, func(a, b assist.Edit) bool { return a.File == b.File && a.Start.Line == b.Start.Line })
	return showAll(edits, err, "\n", func(e assist.Edit) string {
		file, _ := filepath.Rel(projectFolder, e.File)
		return file + ": " + strings.TrimSpace(strings.Split(files[file], "\n")[e.Start.Line])
	})
}

// showCompletions has "..." for the keywords and predeclared names, and leaves out the library's modules.
func (o opened) showCompletions(at assist.Position) string {
	offered, _ := o.Complete(o.file, at)
	predeclared := types.NewChecker(nil).NewSession(nil)
	own := slices.DeleteFunc(slices.Clone(offered), func(c assist.Completion) bool {
		object := predeclared.Lookup(c.Text)
		return c.Kind == assist.Keyword || object != nil && object.Declared().Doc == c.Comment ||
			c.Kind == assist.Module && c.Heading == "" && slices.Contains(stdlib.Modules(), c.Text)
	})
	if len(own) < len(offered) {
		own = append(own, assist.Completion{Text: "..."})
	}
	return cmp.Or(showAll(own, nil, " ", func(c assist.Completion) string { return c.Text }), "none")
}

func showSignature(s *assist.Signature) string {
	params := slices.Clone(s.Params)
	if s.Active < len(params) {
		params[s.Active] = "«" + params[s.Active] + "»"
	}
	return s.Callee + "(" + strings.Join(params, ", ") + ")" + s.Result
}

func showOutline(declarations []assist.Declaration) string {
	return showAll(declarations, nil, ", ", func(d assist.Declaration) string {
		if len(d.Parts) == 0 {
			return fmt.Sprint(d.Kind, " ", d.Name)
		}
		return fmt.Sprint(d.Kind, " ", d.Name, " (", showOutline(d.Parts), ")")
	})
}
