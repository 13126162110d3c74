package tests

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/testsuite"
	"github.com/leda-lang/leda/internal/tools/format"
	"github.com/leda-lang/leda/lexer"
	"github.com/leda-lang/leda/tests/internal/examples"
)

func formatted(t *testing.T, source string) string {
	t.Helper()
	result, problems := format.File("main.leda", []byte(source))
	if problems != nil {
		t.Fatalf("%v\nin\n%s", problems, source)
	}
	return string(result)
}

// respaced gives a source with what gap says in place of each gap between two tokens. It
// leaves those in formatted strings, and those before comments, where the author's column counts.
func respaced(source string, gap func(old string) string) string {
	var result strings.Builder
	end, inString := -1, 0
	for t := range parser.Tokens(ast.NewSource("", source)) {
		old := source[max(end, 0):t.Start]
		if end >= 0 && inString == 0 && t.Type != lexer.Comment {
			old = gap(old)
		}
		result.WriteString(old + t.Snippet())
		end = t.End
		if t.Type == lexer.FormattedText && t.Snippet()[0] == 'f' {
			inString++
		}
		if t.Type == lexer.FormattedText && !strings.HasSuffix(t.Snippet(), "{") {
			inString--
		}
	}
	return result.String()
}

func lineEndsOf(gap string) string { return strings.Repeat("\n", strings.Count(gap, "\n")) }

// codeOf gives the lines of a source without their white space.
func codeOf(source string) (lines []string) {
	for line := range strings.Lines(strings.TrimRight(source, " \t\n")) {
		lines = append(lines, strings.Join(strings.Fields(line), ""))
	}
	return lines
}

func withoutComments(source string) string {
	comments := parser.Comments(ast.NewSource("", source))
	for _, c := range slices.Backward(comments) {
		source = source[:c.Start] + lineEndsOf(c.Snippet()) + source[c.End:]
	}
	return source
}

func checkFormatting(t *testing.T, source string, random *rand.Rand) {
	t.Helper()
	once := formatted(t, source)
	if !slices.Equal(codeOf(source), codeOf(once)) {
		t.Fatalf("more than white space has changed in\n%s", once)
	}
	if twice := formatted(t, once); twice != once {
		t.Fatalf("one pass gives\n%s\nand two give\n%s", once, twice)
	}

	bare := withoutComments(source)
	blanks := []string{" ", "  ", "\t", "       ", "\u00a0"}
	scrambled := respaced(bare, func(gap string) string {
		if gap == "" {
			return ""
		}
		return lineEndsOf(gap) + blanks[random.IntN(len(blanks))]
	})
	if got, want := formatted(t, scrambled), formatted(t, bare); got != want {
		t.Fatalf("with other white space it gives\n%s\nin place of\n%s", got, want)
	}

	breaks := []string{"\n", "\n\n  ", " // a\n", "\n{ b\n  c } ", " (* d\n *)", "\n  // e\n", " { f } ", " { g\n" + strings.Repeat(" ", 60) + "h }\n"}
	broken := formatted(t, respaced(source, func(gap string) string {
		if gap == "" || random.IntN(4) > 0 {
			return gap
		}
		return gap + breaks[random.IntN(len(breaks))]
	}))
	if twice := formatted(t, broken); twice != broken {
		t.Fatalf("with more lines and comments, one pass gives\n%s\nand two give\n%s", broken, twice)
	}
}

func TestFormatOurPrograms(t *testing.T) {
	t.Parallel()
	var sources []string
	for _, folder := range []string{"samples", "stdlib", "bench", "tests", "types"} {
		for _, path := range examples.Find(t, folder, ".leda") {
			sources = append(sources, examples.Read(t, path))
		}
	}
	for _, e := range slices.Concat(examples.Language(t), examples.Manual(t)) {
		if e.Path == "main.leda" {
			sources = append(sources, e.Source(t))
		}
	}
	for i, source := range testsuite.Share(t, sources, 12) {
		if _, syntax := parser.ParseFile(ast.NewSource("", source)); !syntax.HasErrors() {
			checkFormatting(t, source, rand.New(rand.NewPCG(1, uint64(i))))
		} else if result, problems := format.File("main.leda", []byte(source)); result != nil || !problems.HasErrors() {
			t.Errorf("this has a syntax error, and was formatted:\n%s", source)
		}
	}
}

func TestFormatStyle(t *testing.T) {
	t.Parallel()
	style := examples.Read(t, examples.Root(t, "tests", "testdata", "style.leda"))
	if got := formatted(t, style); got != style {
		t.Errorf("testdata/style.leda becomes\n%s", got)
	}
	for seed := range uint64(3) {
		checkFormatting(t, style, rand.New(rand.NewPCG(2, seed)))
	}
}

func TestFormatCorners(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]string{
		"":                                            "",
		" \n\n":                                       "",
		"#!leda  \n  // a  ":                          "#!leda  \n// a\n",
		"\n\nbegin  \n \n\nx:=-1 end .\n\n\n":         "\n\nbegin\n\n\n    x := -1 end.\n",
		"begin write ( a : - 1 , b [ 1 ] )end":        "begin write(a: -1, b[1]) end\n",
		"begin\n\t\t{ a\n\t\t  b\n\n\t\t}\nend":       "begin\n    { a\n      b\n\n    }\nend\n",
		"begin\n      { a\nb }\nend":                  "begin\n    { a\nb }\nend\n",
		"begin\nx; // a\n   // b\n// c\ny end":        "begin\n    x;    // a\n          // b\n    // c\n    y end\n",
		"begin\n{ a\n  b } x; { c\n         d }\nend": "begin\n    { a\n      b } x;    { c\n                d }\nend\n",
		"begin\r\nx;\ny\rend":                         "begin\r\n    x;\n    y\rend\r\n",
	} {
		if got := formatted(t, source); got != want {
			t.Errorf("%q gives %q, not %q", source, got, want)
		}
	}
}

func TestFormatKeepsTheEncoding(t *testing.T) {
	t.Parallel()
	const before, after = "begin\r\nwrite( 'é' ) // é\r\nend.", "begin\r\n    write('é')    // é\r\nend.\r\n"
	for name, save := range map[string]func([]byte) ([]byte, error){
		"a mark":        unicode.UTF8BOM.NewEncoder().Bytes,
		"UTF-16":        unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes,
		"bare UTF-16":   unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().Bytes,
		"Windows-1252":  charmap.Windows1252.NewEncoder().Bytes,
		"accents apart": func(text []byte) ([]byte, error) { return bytes.ReplaceAll(text, []byte("é"), []byte("e\u0301")), nil },
	} {
		source, _ := save([]byte(before))
		want, _ := save([]byte(after))
		if got := formatted(t, string(source)); got != string(want) {
			t.Errorf("%s: got %q, not %q", name, got, want)
		}
	}

	// Without its non-breaking spaces in Windows-1252, this file would be UTF-8, and print something else.
	if result, problems := format.File("main.leda", []byte("begin\xa0\xa0write('\xc3\xa9') end.")); result != nil || !problems.HasErrors() {
		t.Errorf("got %q", result)
	}
}
