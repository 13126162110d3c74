package library

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// letterRoutines follow Unicode's rules for no language in particular. A letter
// includes the marks after it, and a change of case may change the length.
func letterRoutines() routines {
	return routines{
		"upper": changing(upper), "lower": changing(lower), "foldCase": changing(foldCase),
		"capitalise": changing(capitalise), "backwards": changing(backwards),
		"isLetter": madeOfLetters(isLetter), "isUpper": madeOfLetters(unicode.IsUpper), "isLower": madeOfLetters(unicode.IsLower),
	}
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func upper(s string) string {
	if isASCII(s) {
		return strings.ToUpper(s)
	}
	return cases.Upper(language.Und).String(s)
}

func lower(s string) string {
	if isASCII(s) {
		return strings.ToLower(s)
	}
	return cases.Lower(language.Und).String(s)
}

func foldCase(s string) string {
	if isASCII(s) {
		return strings.ToLower(s)
	}
	return composed(cases.Fold().String(s))
}

func capitalise(s string) string {
	_, size := utf8.DecodeRuneInString(s)
	if isASCII(s[:size]) {
		return strings.ToUpper(s[:size]) + s[size:]
	}
	return cases.Title(language.Und).String(s[:size]) + s[size:]
}

func isMark(r rune) bool { return r >= utf8.RuneSelf && unicode.IsMark(r) }

// isLetter also takes the vowel signs and other marks of one script, such as those of
// Hindi, so that a word is made of letters when it is tested a character at a time.
func isLetter(r rune) bool {
	return unicode.IsLetter(r) || isMark(r) && (!unicode.Is(unicode.Inherited, r) || unicode.Is(unicode.Other_Alphabetic, r))
}

// followsLetter reports whether r is part of the letter before it: a mark, or a
// joiner as in Persian and Sinhala.
func followsLetter(r rune) bool { return isMark(r) || r == '\u200c' || r == '\u200d' }

func madeOfLetters(kind func(rune) bool) *native.Func {
	return ofTwo(func(text, _ value.Value) value.Value {
		s := text.Text()
		for i, r := range s {
			if !kind(r) && (i == 0 || !followsLetter(r)) {
				return value.Bool(false)
			}
		}
		return value.Bool(s != "")
	})
}

// backwards keeps each mark after its letter.
func backwards(s string) string {
	var reversed strings.Builder
	reversed.Grow(len(s))
	for s != "" {
		start := max(0, strings.LastIndexFunc(s, func(r rune) bool { return !isMark(r) }))
		reversed.WriteString(s[start:])
		s = s[:start]
	}
	return reversed.String()
}
