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
// may be nil, once if it has to read the text as Windows-1252, or finds it damaged.
func NewReader(r io.Reader, warn func(message string)) *Reader {
	return &Reader{source: r, warn: warn}
}

// A Reader gives UTF-8 text. Its options are set before the first Read.
type Reader struct {
	// KeepAccents leaves accents and their letters apart where the input has them so.
	KeepAccents bool

	// Confuses may be set to report whether decoding a line would turn the name of
	// one file into that of another. Such a line is escaped instead.
	Confuses func(name, decoded string) bool

	source io.Reader
	warn   func(message string)

	buffer  []byte
	raw     []byte // the part of buffer that is not yet decoded
	decoded []byte // not yet given out; may share buffer
	err     error  // from source, to give once the bytes before it are out

	detected bool
	wide     bool // source gives what it has decoded from UTF-16 or UTF-32
	afterCR  bool // a "\n" that comes next is part of the same line end
}

func (r *Reader) Read(p []byte) (int, error) {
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
func (r *Reader) fill() {
	if r.buffer == nil {
		r.buffer = make([]byte, bufferSize)
	}
	r.raw = r.buffer[:copy(r.buffer, r.raw)]
	for fresh := r.raw; !bytes.ContainsAny(fresh, "\r\n") && r.err == nil && len(r.raw) < bufferSize; {
		fresh = r.readMore()
	}
}

// readMore adds to raw, which must be at the start of buffer.
func (r *Reader) readMore() (fresh []byte) {
	old := len(r.raw)
	n, err := r.source.Read(r.buffer[old:])
	r.raw, r.err = r.buffer[:old+n], err
	return r.raw[old:]
}

func (r *Reader) chooseEncoding() {
	r.detected = true
	if endsInHalfALineEnd(r.raw) && r.err == nil && len(r.raw) < bufferSize {
		r.readMore()
	}
	wide, markLength := detect(r.raw, census.showsUTF16)
	r.raw = r.raw[markLength:]
	if wide == nil {
		return
	}
	rest := r.source
	if r.err != nil {
		rest = failedReader{r.err}
	}
	r.source = transform.NewReader(io.MultiReader(bytes.NewReader(bytes.Clone(r.raw)), rest), wide.NewDecoder())
	r.raw, r.err, r.wide = nil, nil, true
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }

// readyLength gives how much of raw can be decoded without seeing what follows.
func (r *Reader) readyLength() int {
	if r.err != nil {
		return len(r.raw)
	}
	if end := bytes.LastIndexAny(r.raw, "\r\n"); end >= 0 {
		return end + 1
	}
	if end := bytes.LastIndexByte(r.raw, 0); end >= 0 {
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

func (r *Reader) decode(data []byte) []byte {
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
	for {
		end := bytes.IndexAny(data, "\n\x00") // a NUL ends an item of a list of names
		if end < 0 {
			return append(decoded, r.decodeLine(data)...)
		}
		decoded = append(append(decoded, r.decodeLine(data[:end])...), data[end])
		data = data[end+1:]
	}
}

func (r *Reader) decodeLine(line []byte) []byte {
	decoded, isUTF8 := line, utf8.Valid(line)
	if !isUTF8 {
		decoded, _ = fromWindows1252(line)
	}
	if !r.KeepAccents {
		decoded = Compose(decoded)
	}
	switch {
	case r.Confuses != nil && !bytes.Equal(decoded, line) && r.Confuses(string(line), string(decoded)):
		return []byte(Escape(string(line)))
	case !isUTF8:
		r.warnOnce("the input is not UTF-8, so it was read as Windows-1252")
	case r.wide && bytes.Contains(line, []byte("\ufffd")):
		r.warnOnce("the input has a damaged character, which was read as U+FFFD")
	}
	return decoded
}

func (r *Reader) warnOnce(message string) {
	if r.warn != nil {
		r.warn(message)
		r.warn = nil
	}
}

func isASCII(data []byte) bool {
	var bits byte
	for _, b := range data {
		bits |= b
	}
	return bits < utf8.RuneSelf
}
