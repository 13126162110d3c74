// Package text decodes the bytes that users give to LEDA, as any editor may have
// saved them, in four steps:
//
//  1. A byte order mark, or the pattern of zeros in a line, shows UTF-16 or UTF-32.
//  2. Every line end becomes "\n".
//  3. What is not UTF-8 is taken for Windows-1252, with a warning.
//  4. Accents are joined to their letters.
//
// Nothing else changes. Source does this to a whole file, and a Reader to a stream.
// A Saved leads back from a source to its file, for tools that point at it or change it.
// File names must keep their bytes, so they are escaped instead: see Escape.
package text

import (
	"bytes"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// endOfFileMark is what DOS editors leave after the last line.
const endOfFileMark = "\x1a"

// Source decodes the file called name. The source is never nil; it is empty if
// the file is refused with an error.
func Source(name string, data []byte) (*ast.Source, diag.List) {
	if format := formatOf(data); format != "" {
		return refuse(name, format)
	}
	wide, markLength := detect(data, census.suggestsUTF16)
	data = data[markLength:]
	if wide != nil {
		data, _ = wide.NewDecoder().Bytes(data) // what cannot be decoded becomes U+FFFD
	}
	if isBinary(data) {
		return refuse(name, "a binary file")
	}
	data = bytes.TrimSuffix(unifyLineEnds(data), []byte(endOfFileMark))
	if utf8.Valid(data) {
		return ast.NewSource(name, string(Compose(data))), nil
	}
	data, firstGuess := fromWindows1252(data)
	src := ast.NewSource(name, string(Compose(data)))
	return src, diag.List{notUTF8(src, len(Compose(data[:firstGuess])))}
}

func notUTF8(src *ast.Source, offset int) *diag.Diagnostic {
	_, size := utf8.DecodeRuneInString(src.Text[offset:])
	at := ast.Span{Source: src, Start: offset, End: offset + size}
	return diag.Warningf(diag.NotUTF8, at, "this file is not UTF-8, so it was read as Windows-1252").
		Notef("if the marked character is not the one that you wrote, save the file as UTF-8")
}

func refuse(name, format string) (*ast.Source, diag.List) {
	src := ast.NewSource(name, "")
	d := diag.Errorf(diag.NotSource, ast.Span{}, "%s is %s, not LEDA source", name, format).
		Notef("a program must be saved as plain text, not in a binary or formatted file")
	return src, diag.List{d}
}

// formatOf names the formats that people hand in by mistake, or gives "".
func formatOf(data []byte) string {
	for _, format := range []struct{ signature, name string }{
		{"%PDF-", "a PDF document"},
		{`{\rtf`, "a rich text (RTF) document"},
		{"PK\x03\x04", "a ZIP archive or an office document"},
		{"\xd0\xcf\x11\xe0", "an office document"},
		{"\x1f\x8b", "a gzip archive"},
		{"\x89PNG", "a PNG image"},
		{"\xff\xd8\xff", "a JPEG image"},
		{"\x7fELF", "a compiled program"},
		{"SQLite format 3\x00", "an SQLite database"},
	} {
		if bytes.HasPrefix(data, []byte(format.signature)) {
			return format.name
		}
	}
	return ""
}

func isBinary(data []byte) bool {
	return bytes.IndexByte(data, 0) >= 0 || tooMany(countControls(data), data)
}

// tooMany allows a few control characters, which the parser can point at.
func tooMany(controls int, data []byte) bool {
	const few = 2
	return controls > few+len(data)/50
}

func countControls(data []byte) (count int) {
	for _, b := range data {
		if isControl(rune(b)) {
			count++
		}
	}
	return count
}

// isControl reports whether r is a control character, other than NUL, that text seldom has.
func isControl(r rune) bool { return 0 < r && r < ' ' && (r < '\t' || r > '\r') && r != '\x1b' }
