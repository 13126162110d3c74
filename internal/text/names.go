package text

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// A file's name is any bytes, but a string of LEDA is UTF-8. So a byte of a name
// that is not UTF-8 stands in a string as the private character escapeBase + byte.
const escapeBase = 0x10fe00

// Escape gives UTF-8 text from which Unescape can get the bytes of name back.
func Escape(name string) string {
	if utf8.ValidString(name) {
		return name
	}
	var escaped []byte
	for name != "" {
		r, size := utf8.DecodeRuneInString(name)
		if r == utf8.RuneError && size == 1 {
			r = escapeBase + rune(name[0])
		}
		escaped, name = utf8.AppendRune(escaped, r), name[size:]
	}
	return string(escaped)
}

// Unescape undoes Escape.
func Unescape(text string) string {
	if !strings.ContainsFunc(text, isEscape) {
		return text
	}
	var name []byte
	for _, r := range text {
		if isEscape(r) {
			name = append(name, byte(r-escapeBase))
		} else {
			name = utf8.AppendRune(name, r)
		}
	}
	return string(name)
}

func isEscape(r rune) bool { return escapeBase+utf8.RuneSelf <= r && r <= escapeBase+0xff }

// AsRead gives what a Reader makes of a name.
func AsRead(name string) string {
	data := unifyLineEnds([]byte(name))
	if !utf8.Valid(data) {
		data, _ = fromWindows1252(data)
	}
	return string(Compose(data))
}

// Spellings gives the usual names, other than itself, that are read as name.
func Spellings(name string) []string {
	var others []string
	legacy, _ := charmap.Windows1252.NewEncoder().String(name)
	for _, other := range []string{norm.NFD.String(name), legacy} {
		if other != name && AsRead(other) == name {
			others = append(others, other)
		}
	}
	return others
}
