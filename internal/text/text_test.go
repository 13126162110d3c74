package text

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

const clean = "var café := 1;\n\n  writeln('“5 €”')\nend."

func encode(e encoding.Encoding, text string) string {
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return encoded
}

func asSaved(text string) map[string]string {
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	return map[string]string{
		"UTF-8":             text,
		"UTF-8 with BOM":    "\ufeff" + text,
		"CRLF":              crlf,
		"CR":                strings.ReplaceAll(text, "\n", "\r"),
		"decomposed":        norm.NFD.String(text),
		"UTF-16LE":          encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), crlf),
		"UTF-16BE":          encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), text),
		"UTF-16LE with BOM": encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
		"UTF-16BE with BOM": encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), crlf),
		"UTF-32LE with BOM": encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), crlf),
		"Windows-1252":      encode(charmap.Windows1252, crlf),
	}
}

func TestSourceInEveryEncoding(t *testing.T) {
	for name, data := range asSaved(clean) {
		src, diags := Source("a.leda", []byte(data))
		if src.Text != clean {
			t.Errorf("%s: got %q", name, src.Text)
		}
		if name != "Windows-1252" && len(diags) > 0 ||
			name == "Windows-1252" && !strings.HasPrefix(diags.Error(), "a.leda:1:8: warning: this file is not UTF-8") {
			t.Errorf("%s: got diagnostics %q", name, diags.Error())
		}
	}
}

func TestOneStrayByteSparesTheRest(t *testing.T) {
	src, diags := Source("a.leda", []byte("世界 é \xe9"))
	if src.Text != "世界 é é" || len(diags) != 1 || diags[0].Span.Place() != "a.leda:1:6" {
		t.Errorf("got %q, %v", src.Text, diags)
	}
}

func TestBinaryIsRefused(t *testing.T) {
	for data, want := range map[string]string{
		"%PDF-1.7\n":                       "a PDF document",
		`{\rtf1\ansi begin end.}`:          "a rich text (RTF) document",
		"PK\x03\x04\x14\x00":               "a ZIP archive",
		"begin\x00\x00\x00 end.":           "a binary file",
		"\x01\x02\x03\x04\x05":             "a binary file",
		"\x01\x00\x02\x00\x03\x00\x04\x00": "a binary file",
	} {
		if _, diags := Source("a.leda", []byte(data)); !strings.HasPrefix(diags.Error(), "error: a.leda is "+want) {
			t.Errorf("%q: got %q", data, diags.Error())
		}
	}
}

func TestReaderInEveryEncoding(t *testing.T) {
	longLine := strings.Repeat("é€x", bufferSize)
	for _, text := range []string{clean, longLine + "\n" + clean} {
		for name, data := range asSaved(text) {
			for _, split := range []func(io.Reader) io.Reader{iotest.DataErrReader, iotest.HalfReader, iotest.OneByteReader} {
				warnings := 0
				got, err := io.ReadAll(NewReader(split(strings.NewReader(data)), func(string) { warnings++ }))
				if string(got) != text || err != nil || warnings != strings.Count(name, "1252") {
					t.Errorf("%s: got %.60q, %v, %d warnings", name, got, err, warnings)
				}
			}
		}
	}
}

// A keyboard fails the test if it is read when no line has been typed.
type keyboard struct {
	t     *testing.T
	typed bytes.Buffer
}

func (k *keyboard) Read(p []byte) (int, error) {
	if k.typed.Len() == 0 {
		k.t.Fatal("the reader waits for the next line")
	}
	return k.typed.Read(p)
}

func TestReaderNeverWaitsBeyondALine(t *testing.T) {
	for _, lines := range [][][2]string{
		{{"\n", "\n"}, {"a\r", "a\n"}, {"\ne\u0301\n", "é\n"}, {"\xe9\n", "é\n"}},
		{{"\xff\xfea\x00\n\x00", "a\n"}, {"b\x00\r\x00", "b\n"}},
	} {
		keys := &keyboard{t: t}
		in := bufio.NewReader(NewReader(keys, nil))
		for _, line := range lines {
			keys.typed.WriteString(line[0])
			if got, err := in.ReadString('\n'); got != line[1] || err != nil {
				t.Errorf("typed %q, got %q, %v", line[0], got, err)
			}
		}
	}
}

func TestReaderGivesTextBeforeAnError(t *testing.T) {
	broken := errors.New("broken")
	got, err := io.ReadAll(NewReader(io.MultiReader(strings.NewReader("a\nb"), failedReader{broken}), nil))
	if string(got) != "a\nb" || err != broken {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzDecoding(f *testing.F) {
	for _, data := range asSaved(clean) {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		src, diags := Source("a.leda", data)
		read, err := io.ReadAll(NewReader(bytes.NewReader(data), nil))
		for _, text := range []string{src.Text, string(read), diags.Error()} {
			if err != nil || !utf8.ValidString(text) || strings.Contains(text, "\r") {
				t.Errorf("got %q, %v", text, err)
			}
		}
	})
}
