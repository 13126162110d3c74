package text

import (
	"bytes"
	"unicode/utf8"
)

// A census counts what a text holds if it is UTF-16 in one byte order. The sign of
// UTF-16 is the zero that is the high byte of every Latin character.
type census struct {
	units    int
	latin    int // printable, with a high byte of zero
	lowZeros int // which the other byte order would give
	lineEnds int
	spacing  int // spaces and quotation marks

	otherwiseText bool // apart from its zeros, it is good UTF-8
}

// takeCensus takes the high byte to be the first of its pair if high is 0, and the
// second if it is 1.
func takeCensus(sample []byte, high int) census {
	c := census{units: len(sample) / 2, otherwiseText: utf8.Valid(sample) && !bytes.ContainsFunc(sample, isControl)}
	for i := 0; i+1 < len(sample); i += 2 {
		switch low := sample[i+1-high]; {
		case low == 0:
			c.lowZeros++
		case sample[i+high] != 0 || isControl(rune(low)):
		case low == '\n' || low == '\r':
			c.latin++
			c.lineEnds++
		case low == ' ' || low == '"':
			c.latin++
			c.spacing++
		default:
			c.latin++
		}
	}
	return c
}

func (c census) isMostlyLatin() bool { return 2*c.latin > c.units }

// suggestsUTF16 is enough where a NUL could be nothing else, as in source.
func (c census) suggestsUTF16() bool {
	return c.latin > 2*c.lowZeros && (c.isMostlyLatin() || 20*c.latin > c.units && !c.otherwiseText)
}

// showsUTF16 asks for more, because in data NULs may end items, as "find -print0"
// writes them. It takes a line end, or a long run that is no list of single letters.
func (c census) showsUTF16() bool {
	const longRun = 8
	isProse := c.latin >= longRun && c.isMostlyLatin() && (c.spacing > 0 || !c.otherwiseText)
	return c.suggestsUTF16() && (c.lineEnds > 0 || isProse)
}

// endsInHalfALineEnd reports whether the next byte would tell if data is UTF-16.
func endsInHalfALineEnd(data []byte) bool {
	if len(data)%2 == 0 || bytes.IndexByte(data, 0) < 0 {
		return false
	}
	return !takeCensus(data, 1).showsUTF16() && takeCensus(append(bytes.Clone(data), 0), 1).showsUTF16()
}
