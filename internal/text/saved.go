package text

import (
	"bytes"
	"cmp"
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/leda-lang/leda/internal/diag"
)

// A Saved leads from the offsets of what Source makes of a file back to the file as it
// was saved: to its bytes, and to the lines and columns that an editor shows.
type Saved struct {
	data    []byte
	wide    encoding.Encoding // nil for single bytes or UTF-8
	lineEnd string            // the first that the file has

	places     []place // for each offset of the source, and for its end
	lineStarts []int   // offsets of the source
}

// A place is where a letter starts in the file. The accents that Source has joined to
// it, like the two halves of "\r\n", have no places of their own.
type place struct{ offset, column int32 }

// A Position counts from 0. Its column is in units of UTF-16, as in editors and in
// JavaScript: a tab is one, an emoji two, and the byte order mark none.
type Position struct{ Line, Column int }

// AsSaved gives the way back for a file that Source does not refuse.
func AsSaved(data []byte) *Saved {
	wide, markLength := detect(data, census.suggestsUTF16)
	s := &Saved{data: data, wide: wide, places: make([]place, 0, len(data)+1), lineStarts: []int{0}}
	written, sizes := characters(data[markLength:], wide)
	at := place{offset: int32(markLength)}
	var letter []byte
	for rest := bytes.TrimSuffix(written, []byte(endOfFileMark)); len(rest) > 0; {
		var taken []byte
		letter, taken = nextLetter(letter[:0], rest)
		for range letter {
			s.places = append(s.places, at)
		}
		for _, r := range string(taken) {
			at.offset += int32(sizes[0])
			at.column += int32(utf16.RuneLen(r))
			sizes = sizes[1:]
		}
		if letter[0] == '\n' {
			at.column = 0
			s.endLine(taken)
		}
		rest = rest[len(taken):]
	}
	s.places = append(s.places, at)
	return s
}

// AsOpen is AsSaved for the text that an editor holds. Most take a byte order mark out of
// that. One that has left it in counts it as a column.
func AsOpen(data []byte) *Saved {
	s := AsSaved(data)
	if bytes.HasPrefix(data, []byte("\ufeff")) {
		firstLine := s.places
		if len(s.lineStarts) > 1 {
			firstLine = firstLine[:s.lineStarts[1]]
		}
		for i := range firstLine {
			firstLine[i].column++
		}
	}
	return s
}

func (s *Saved) endLine(lineEnd []byte) {
	s.lineStarts = append(s.lineStarts, len(s.places))
	if s.lineEnd == "" {
		s.lineEnd = string(lineEnd)
	}
}

// characters gives data in UTF-8, and how many bytes of data each character took.
func characters(data []byte, wide encoding.Encoding) (written []byte, sizes []uint8) {
	if wide != nil {
		return wideCharacters(data, wide.NewDecoder())
	}
	written = data
	keepsValid := true
	if !utf8.Valid(data) {
		written, _ = fromWindows1252(data)
		keepsValid = isMostlyUTF8(data)
	}
	for len(data) > 0 {
		size := 1
		if keepsValid {
			_, size = utf8.DecodeRune(data)
		}
		sizes, data = append(sizes, uint8(size)), data[size:]
	}
	return written, sizes
}

func wideCharacters(data []byte, decoder *encoding.Decoder) (written []byte, sizes []uint8) {
	written, _ = decoder.Bytes(data)
	var room [utf8.UTFMax]byte
	for _, r := range string(written) {
		_, size, _ := decoder.Transform(room[:utf8.RuneLen(r)], data, true) // it stops when the room is full
		sizes, data = append(sizes, uint8(size)), data[size:]
	}
	return written, sizes
}

// nextLetter appends to letter what Source makes of the line end, or the character with
// its accents, that starts text. It also gives the part of text which that took.
func nextLetter(letter, text []byte) (_, taken []byte) {
	switch {
	case bytes.HasPrefix(text, []byte("\r\n")):
		return append(letter, '\n'), text[:2]
	case text[0] == '\r' || text[0] == '\n':
		return append(letter, '\n'), text[:1]
	case isASCII(text[:min(2, len(text))]):
		return append(letter, text[0]), text[:1]
	}
	letter, rest := composeLetter(letter, text)
	return letter, text[:len(text)-len(rest)]
}

// Position gives the place in an editor of an offset of the source.
func (s *Saved) Position(offset int) Position {
	offset = min(offset, len(s.places)-1)
	return Position{sort.SearchInts(s.lineStarts, offset+1) - 1, int(s.places[offset].column)}
}

// Offset undoes Position. A place beyond the end of its line, or of the file, is that end.
func (s *Saved) Offset(at Position) int {
	end := len(s.places) - 1
	if at.Line >= len(s.lineStarts) {
		return end
	}
	line := max(at.Line, 0)
	if line+1 < len(s.lineStarts) {
		end = s.lineStarts[line+1] - 1
	}
	start := s.lineStarts[line]
	return start + sort.Search(end-start, func(i int) bool { return int(s.places[start+i].column) >= at.Column })
}

// Apply gives the file with edits of its source made, and every other byte as it was.
// They must be in order and not overlap. New text gets the file's line ends, and is in
// UTF-8 unless the file is in UTF-16 or UTF-32.
func (s *Saved) Apply(edits []diag.Edit) []byte {
	var edited []byte
	var done int32
	for _, edit := range edits {
		added := []byte(s.WithLineEnds(edit.Text))
		if s.wide != nil {
			added, _ = s.wide.NewEncoder().Bytes(added) // these encodings have every character
		}
		edited = append(edited, s.data[done:s.places[edit.Span.Start].offset]...)
		edited = append(edited, added...)
		done = s.places[edit.Span.End].offset
	}
	return append(edited, s.data[done:]...)
}

// WithLineEnds gives text with the line ends of the file in place of "\n".
func (s *Saved) WithLineEnds(text string) string {
	return strings.ReplaceAll(text, "\n", cmp.Or(s.lineEnd, "\n"))
}
