package text

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// detect gives the encoding of a text that starts with data, and the length of
// its byte order mark. The encoding is nil for text in single bytes or UTF-8.
// Text without a mark is UTF-16 if isUTF16 says so.
func detect(data []byte, isUTF16 func(census) bool) (wide encoding.Encoding, markLength int) {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, known := range []struct {
		mark string
		wide encoding.Encoding
	}{
		{"\xef\xbb\xbf", nil},
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", little},
		{"\xfe\xff", big},
	} {
		if bytes.HasPrefix(data, []byte(known.mark)) {
			return known.wide, len(known.mark)
		}
	}
	sample := data[:min(len(data), bufferSize)]
	switch {
	case bytes.IndexByte(sample, 0) < 0:
	case isUTF16(takeCensus(sample, 1)):
		return little, 0
	case isUTF16(takeCensus(sample, 0)):
		return big, 0
	}
	return nil, 0
}

// fromWindows1252 decodes text that is not valid UTF-8, and gives the offset in
// the result of the first character that was taken for Windows-1252. Text that
// is mostly UTF-8 keeps its valid characters.
func fromWindows1252(data []byte) (decoded []byte, firstGuess int) {
	keepValid := isMostlyUTF8(data)
	firstGuess = -1
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r >= utf8.RuneSelf && (size == 1 || !keepValid) {
			r, size = fromLegacyByte(data[0]), 1
			if firstGuess < 0 {
				firstGuess = len(decoded)
			}
		}
		decoded, data = utf8.AppendRune(decoded, r), data[size:]
	}
	return decoded, firstGuess
}

// fromLegacyByte keeps the five bytes that Windows-1252 leaves out as they are.
func fromLegacyByte(b byte) rune {
	if r := charmap.Windows1252.DecodeByte(b); r != utf8.RuneError {
		return r
	}
	return rune(b)
}

func isMostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}

func unifyLineEnds(data []byte) []byte {
	if bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	return bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}
