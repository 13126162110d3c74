package text

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

func TestPlacesAsSaved(t *testing.T) {
	const before, after = "begin\r\n\t'e\u0301😀' ", "\r\nend.\x1a"
	for _, saving := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		data := []byte(encode(saving, before+"x"+after))
		src, _ := Source("main.leda", data)
		saved, x := AsSaved(data), strings.Index(src.Text, "x")
		if at := saved.Position(x); at != (Position{1, 8}) || saved.Offset(at) != x {
			t.Errorf("%v: x is at %v", saving, at)
		}
		if end := saved.Offset(Position{1, 99}); end != x+1 {
			t.Errorf("%v: the line ends at %d", saving, end)
		}
		got := saved.Apply([]diag.Edit{diag.Replace(ast.Span{Source: src, Start: x, End: x + 1}, "y\nz")})
		if string(got) != string(encode(saving, before+"y\r\nz"+after)) {
			t.Errorf("%v: the edit gave %q", saving, got)
		}
	}
}

func TestEditKeepsWindows1252(t *testing.T) {
	data := []byte(encode(charmap.Windows1252, "é Ã© é  x"))
	src, _ := Source("main.leda", data)
	gap := strings.Index(src.Text, " x")
	got := AsSaved(data).Apply([]diag.Edit{{Span: ast.Span{Source: src, Start: gap, End: gap + 1}}})
	if string(got) != string(encode(charmap.Windows1252, "é Ã© é x")) {
		t.Errorf("the edit gave %q", got)
	}
}

func TestEverySpaceIsFoundAgain(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	pieces := []string{"a", "e", "_", "\r", "\n", "\u0301", "\u0323", "\u1100", "\u1161", "\u212b", "😀", "\xe9", "\ufeff"}
	for range 3000 {
		var data []byte
		for range random.IntN(9) {
			data = append(data, pieces[random.IntN(len(pieces))]...)
		}
		data = append(data, " ."...)
		src, _ := Source("main.leda", data)
		space := ast.Span{Source: src, Start: len(src.Text) - 2, End: len(src.Text) - 1}
		saved := AsSaved(data)
		got := saved.Apply([]diag.Edit{diag.Replace(space, "\t")})
		if !bytes.Equal(got, bytes.ReplaceAll(data, []byte(" "), []byte("\t"))) || saved.Offset(saved.Position(space.Start)) != space.Start {
			t.Fatalf("%+q became %+q", data, got)
		}
	}
}
