package text

import (
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Compose joins each letter of UTF-8 text with the accents after it, where Unicode
// has one character for the two. The parts of a Korean syllable join likewise.
//
// That is one half of Unicode's form NFC. The other half would change what was
// written: it swaps a character for its look-alike (the ohm sign for omega, one
// ideograph for another), takes some letters apart, and sorts marks.
func Compose(text []byte) []byte {
	settled := norm.NFC.QuickSpan(text)
	if settled == len(text) {
		return text
	}
	composed := append(make([]byte, 0, len(text)), text[:settled]...)
	for rest := text[settled:]; len(rest) > 0; {
		composed, rest = composeLetter(composed, rest)
	}
	return composed
}

// composeLetter moves the first character of text, and its marks, to composed.
func composeLetter(composed, text []byte) (_, rest []byte) {
	letter, size := utf8.DecodeRune(text)
	var kept []byte     // the marks that stay apart
	var keptClass uint8 // the highest class among them; a mark cannot pass one of its own class
	for rest = text[size:]; len(rest) > 0; rest = rest[size:] {
		properties := norm.NFC.Properties(rest)
		if properties.BoundaryBefore() {
			break
		}
		var mark rune
		mark, size = utf8.DecodeRune(rest)
		class := properties.CCC()
		if joined, ok := join(letter, mark); ok && (kept == nil || keptClass < class) {
			letter = joined
		} else if class == 0 {
			break
		} else {
			kept, keptClass = append(kept, rest[:size]...), max(keptClass, class)
		}
	}
	return append(utf8.AppendRune(composed, letter), kept...), rest
}

// join gives the one character that stands for a letter with a mark, if there is one.
func join(letter, mark rune) (joined rune, ok bool) {
	both := norm.NFC.String(string(letter) + string(mark))
	joined, size := utf8.DecodeRuneInString(both)
	return joined, size == len(both) && norm.NFC.IsNormalString(string(letter)) && norm.NFC.IsNormalString(string(mark))
}

// MayCompose reports whether Compose could join r to a character before it.
func MayCompose(r rune) bool {
	const firstAccent = '\u0300'
	if r < firstAccent {
		return false
	}
	alone := string(r)
	return norm.NFC.QuickSpanString(alone) < len(alone) && norm.NFC.IsNormalString(alone)
}
