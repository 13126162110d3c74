package text

import (
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// bufferSize is the most that a reader holds. A longer line goes out in parts.
const bufferSize = 32 << 10

// NewReader decodes the text that a program reads from r. It never waits for
// input beyond the end of a line, so r may be a terminal. It calls warn, which
// may be nil, once if it has to read the text as Windows-1252.
func NewReader(r io.Reader, warn func(message string)) io.Reader {
	return &reader{source: r, warn: warn}
}

type reader struct {
	source io.Reader
	warn   func(message string)

	buffer  []byte
	raw     []byte // the part of buffer that is not yet decoded
	decoded []byte // not yet given out; may share buffer
	err     error  // from source, to give once the bytes before it are out

	detected bool
	afterCR  bool // a "\n" that comes next is part of the same line end
}

func (r *reader) Read(p []byte) (int, error) {
	for len(r.decoded) == 0 && len(p) > 0 {
		if err := r.err; err != nil && len(r.raw) == 0 {
			r.err = nil // a terminal can go on after the end of its input
			return 0, err
		}
		r.fill()
		if !r.detected && len(r.raw) > 0 {
			r.chooseEncoding()
			continue
		}
		ready := r.readyLength()
		r.decoded, r.raw = r.decode(r.raw[:ready]), r.raw[ready:]
	}
	n := copy(p, r.decoded)
	r.decoded = r.decoded[n:]
	return n, nil
}

// fill reads until raw holds the end of a line, or no more can be read.
func (r *reader) fill() {
	if r.buffer == nil {
		r.buffer = make([]byte, bufferSize)
	}
	r.raw = r.buffer[:copy(r.buffer, r.raw)]
	for fresh := r.raw; !bytes.ContainsAny(fresh, "\r\n") && r.err == nil && len(r.raw) < bufferSize; {
		var n int
		n, r.err = r.source.Read(r.buffer[len(r.raw):])
		r.raw = r.buffer[:len(r.raw)+n]
		fresh = r.raw[len(r.raw)-n:]
	}
}

func (r *reader) chooseEncoding() {
	r.detected = true
	wide, markLength := detect(r.raw)
	r.raw = r.raw[markLength:]
	if wide == nil {
		return
	}
	rest := r.source
	if r.err != nil {
		rest = failedReader{r.err}
	}
	r.source = transform.NewReader(io.MultiReader(bytes.NewReader(bytes.Clone(r.raw)), rest), wide.NewDecoder())
	r.raw, r.err = nil, nil
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }

// readyLength gives how much of raw can be decoded without seeing what follows.
func (r *reader) readyLength() int {
	if r.err != nil {
		return len(r.raw)
	}
	if end := bytes.LastIndexAny(r.raw, "\r\n"); end >= 0 {
		return end + 1
	}
	// Hold back the last character, which may be cut short or gain an accent.
	for start := len(r.raw) - 1; start > len(r.raw)-norm.MaxSegmentSize; start-- {
		if rest := r.raw[start:]; utf8.RuneStart(rest[0]) && utf8.FullRune(rest) && norm.NFC.Properties(rest).BoundaryBefore() {
			return start
		}
	}
	return len(r.raw)
}

func (r *reader) decode(data []byte) []byte {
	if len(data) == 0 {
		return nil
	}
	endsInCR := data[len(data)-1] == '\r'
	if r.afterCR && data[0] == '\n' {
		data = data[1:]
	}
	r.afterCR = endsInCR
	data = unifyLineEnds(data)
	if isASCII(data) {
		return data
	}
	var decoded []byte
	for line := range bytes.Lines(data) {
		decoded = append(decoded, norm.NFC.Bytes(r.toUTF8(line))...)
	}
	return decoded
}

func (r *reader) toUTF8(line []byte) []byte {
	if utf8.Valid(line) {
		return line
	}
	if r.warn != nil {
		r.warn("the input is not UTF-8, so it was read as Windows-1252")
		r.warn = nil
	}
	line, _ = fromWindows1252(line)
	return line
}

func isASCII(data []byte) bool {
	var bits byte
	for _, b := range data {
		bits |= b
	}
	return bits < utf8.RuneSelf
}
