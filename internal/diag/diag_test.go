package diag

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
)

// marked gives the span between « and » in a source that holds the rest of text.
func marked(text string) ast.Span {
	before, rest, _ := strings.Cut(text, "«")
	inside, after, _ := strings.Cut(rest, "»")
	return ast.Span{Source: ast.NewSource("a.leda", before+inside+after), Start: len(before), End: len(before + inside)}
}

func TestExcerpts(t *testing.T) {
	x, y := strings.Repeat("x", 500), strings.Repeat("y", 500)
	for _, test := range []struct{ name, source, place, line, marker string }{
		{"plain", "a\n  f(«b»)\nc", "2:5", "    2 |   f(b)", "    ^"},
		{"tabs", "\ta\t«bc»", "1:4", "    1 |     a   bc", "        ^^"},
		{"wide", "'世界' + «名前»", "1:8", "    1 | '世界' + 名前", "         ^^^^"},
		{"combining", "q\u0301 «b»", "1:4", "    1 | q\u0301 b", "  ^"},
		{"control", "\x1b[2J\u202e «b»", "1:7", "    1 | <U+001B>[2J<U+202E> b", strings.Repeat(" ", 20) + "^"},
		{"several lines", "a «begin  \n b end»", "1:3", "    1 | a begin", "  ^^^^^"},
		{"empty at the end", "ab«»", "1:3", "    1 | ab", "  ^"},
		{"empty source", "«»", "1:1", "    1 |", "^"},
		{"long line", x + "«b»" + y, "1:501", "    1 | ..." + x[:40] + "b" + y[:40] + "...", strings.Repeat(" ", 43) + "^"},
		{"long span", "«" + x + "»y", "1:1", "    1 | " + x[:60] + "...", strings.Repeat("^", 63)},
	} {
		want := "a.leda:" + test.place + ": error: wrong [unknown-name]\n" + test.line + "\n      | " + test.marker
		if got := Errorf(UnknownName, marked(test.source), "wrong").Error(); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", test.name, got, want)
		}
	}
}

func runaway() *Diagnostic {
	at := marked("begin\n«f(1)» end")
	d := Errorf(UnknownName, at, "too deep").Notef("first\nsecond")
	d.Calls = []Call{{Routine: "f", Span: at, Repeats: 99}, {Routine: "g", Span: at, Omitted: 1}, {Routine: "h"}}
	return d
}

func TestNotesAndCalls(t *testing.T) {
	const want = `a.leda:2:1: error: too deep [unknown-name]
    2 | f(1) end
      | ^^^^
      = first
        second
      in f, called at a.leda:2:1
      ... the same call 99 more times
      in g, called at a.leda:2:1
      ... 1 more call
      in h
warning: nowhere [unknown-name]`
	if got := (List{runaway(), Warningf(UnknownName, ast.Span{}, "nowhere")}).Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestWarningsDoNotCrowdOutErrors(t *testing.T) {
	list := slices.Repeat(List{Warningf(UnknownName, ast.Span{}, "odd")}, MaxShown+5)
	got := append(list, Errorf(UnknownName, ast.Span{}, "wrong")).Error()
	if !strings.HasSuffix(got, "error: wrong [unknown-name]\n... and 6 more warnings") {
		t.Errorf("got\n%s", got)
	}
}

func TestColour(t *testing.T) {
	var out strings.Builder
	NewPrinter(&out, true).Print(List{runaway()})
	if !strings.Contains(out.String(), "\x1b[1;31merror:") {
		t.Errorf("no red in %q", out.String())
	}
	file, err := os.Create(t.TempDir() + "/out")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if WantsColour(file) {
		t.Error("a plain file wants colour")
	}
}

func TestJSON(t *testing.T) {
	d := runaway()
	d.Calls = d.Calls[:1]
	var out strings.Builder
	if err := WriteJSON(&out, List{d, Warningf(UnknownName, ast.Span{}, "a < b")}); err != nil {
		t.Fatal(err)
	}
	const want = `{"severity":"error","file":"a.leda","line":2,"column":1,"endLine":2,"endColumn":5,"message":"too deep","notes":["first\nsecond"],` +
		`"calls":[{"routine":"f","file":"a.leda","line":2,"column":1,"repeats":99,"omitted":0}],"code":"unknown-name"}
{"severity":"warning","file":"","line":0,"column":0,"endLine":0,"endColumn":0,"message":"a < b","notes":[],"calls":[],"code":"unknown-name"}
`
	if out.String() != want {
		t.Errorf("got\n%swant\n%s", &out, want)
	}
}

func TestJSONAgreesWithSourceOnLongLines(t *testing.T) {
	src := ast.NewSource("a.leda", strings.Repeat(strings.Repeat("aé世", 300)+"\n", 3))
	var list List
	for offset := range src.Text {
		list = append(list, Errorf(UnknownName, ast.Span{Source: src, Start: offset, End: offset}, "wrong"))
	}
	slices.Reverse(list)
	var out strings.Builder
	if err := WriteJSON(&out, list); err != nil {
		t.Fatal(err)
	}
	decoder := json.NewDecoder(strings.NewReader(out.String()))
	for _, d := range list {
		var got jsonPlace
		if err := decoder.Decode(&got); err != nil {
			t.Fatal(err)
		}
		if line, column := src.Position(d.Span.Start); got.Line != line || got.Column != column {
			t.Fatalf("got %v, want %d:%d", got, line, column)
		}
	}
}

func TestNearest(t *testing.T) {
	names := []string{"helen", "writeln", "write", "x", "total", "grandChild"}
	for name, want := range map[string]string{
		"hellen": "helen", "WriteLn": "writeln", "X": "x", "totla": "total", "grand_child": "grandChild",
		"y": "", "zeus": "", "hello": "", "total": "", "": "",
	} {
		if got, ok := Nearest(name, names); got != want || ok != (want != "") {
			t.Errorf("Nearest(%q) = %q, %v; want %q", name, got, ok, want)
		}
	}
}

func TestSort(t *testing.T) {
	z, a := ast.NewSource("z", "..."), ast.NewSource("a", "...")
	at := func(src *ast.Source, offset int) *Diagnostic {
		return Errorf(UnknownName, ast.Span{Source: src, Start: offset, End: offset}, "wrong")
	}
	want := List{at(z, 0), at(z, 2), at(z, 2), at(a, 1)}
	list := List{want[1], want[3], want[2], want[0]}
	list.Sort()
	if !slices.Equal(list, want) {
		t.Errorf("got\n%v", list)
	}
}
