package playground

import (
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/tools/assist"
)

// at makes a question about the place of the "‸" in a program.
func at(program string) Question {
	before, after, _ := strings.Cut(program, "‸")
	place := assist.Position{Line: strings.Count(before, "\n"), Column: len(before) - strings.LastIndex(before, "\n") - 1}
	modules := map[string]string{"zoo/animals.leda": "module animals; export okapi;\n// A shy one.\nconst okapi = 1;"}
	return Question{Request{Name: "zoo/main.leda", Program: before + after, Modules: modules}, place}
}

func TestTheEditorSeesModules(t *testing.T) {
	words := at("import animals; begin writeln(oka‸").Complete().Words
	if !slices.ContainsFunc(words, func(c assist.Completion) bool { return c.Text == "okapi" }) {
		t.Errorf("the completions are %v", words)
	}
	if hover := at("import animals; begin writeln(oka‸pi) end.").Hover(); hover == nil || hover.Comment != "A shy one." {
		t.Errorf("the hover is %v", hover)
	}
}

const styled = `type tree : (leaf,
             fork(left, right : tree));
var a := 1;
    b := 2;
class Box;
var n : integer;
    function size() : integer;
    var k := 0;
    begin
        return n
    end;
end;
relation small(var N : integer);
begin
    small(1).
    small(N) :-
        N in 1..2,
        N > 1.
end;
begin
    if a < b then
        writeln(a,
            b)
    else begin
        repeat
            a += 1
        until a > b
    end;
    case a of
        1 : writeln(1);
        otherwise writeln(2)
    end;
    either
        try
            fail
        on e : Error do
            writeln(e)
        end
    orelse
        a := 0
    end
end.
`

func TestEachLineIsIndentedFromThoseAbove(t *testing.T) {
	if f := (Request{Name: "main.leda", Program: styled}).Format(); len(f.Edits) > 0 || f.Refusal != "" {
		t.Fatalf("the formatter disagrees: %v", f)
	}
	above := ""
	for line := range strings.Lines(styled) {
		text := strings.TrimLeft(line, " ")
		if column := at(above + "‸" + text).Indent(); column == nil || *column != len(line)-len(text) {
			t.Errorf("%q is not put in its place", line)
		}
		above += line
	}
}

func TestIndentationIsLeftAlone(t *testing.T) {
	for _, program := range []string{"begin { a comment\n‸goes on }", "begin x := := 1;\n‸"} {
		if column := at(program).Indent(); column != nil {
			t.Errorf("%q gives %d", program, *column)
		}
	}
}

func TestEachLineIsAskedForWhenItIsWanted(t *testing.T) {
	var page transcript
	lines := []string{"4", "Λ"}
	ask := func() (line string, ok bool) {
		page.WriteString("<asked>")
		if ok = len(lines) > 0; ok {
			line, lines = lines[0], lines[1:]
		}
		return line, ok
	}
	const program = "var n := 0; s := ''; begin write('n'); readln(n); write(n); readln(s); write(s); write(eof(), eof()) end."
	Request{Name: "main.leda", Program: program, AskLine: ask}.Run(t.Context(), &page)
	if got := page.String(); got != "n<asked>4<asked>Λ<asked>truetrue" {
		t.Errorf("the page shows %q", got)
	}
}
