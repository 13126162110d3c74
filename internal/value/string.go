package value

import (
	"strings"
	"unicode/utf8"
	"unsafe"
)

// A string has its length in code points in the high part of bits, and one of
// three forms. A plain string is short and ASCII, and ptr points at its bytes. Any
// other is buffered: it starts where the textBuffer that ptr points at does, or, with
// suffixFlag, where the suffix that ptr points at does.
const (
	bufferedFlag = 1 << kindBits
	suffixFlag   = 2 << kindBits
	lengthShift  = kindBits + 2

	// longestPlain bounds, in bytes, what a plain string can keep alive.
	longestPlain = 1024

	// longestPlainJoin is the size up to which copying the left operand of a
	// concatenation costs less than a buffer would.
	longestPlainJoin = 64
)

// ascii holds every one-character plain string.
const ascii = "\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f" +
	"\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f" +
	" !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_" +
	"`abcdefghijklmnopqrstuvwxyz{|}~\x7f"

// Str makes a string. Each run of bytes that is not UTF-8 becomes U+FFFD.
//
// It copies the text, which may be a small piece of something that should not be
// kept alive, unless the text is so long that a second copy would matter.
func Str(text string) Value {
	const longestCopied = 1 << 20
	text, length := repaired(text)
	if len(text) > longestCopied {
		return adoptText(text, length)
	}
	return copyText(text, length)
}

// repaired gives text as valid UTF-8, with its number of code points.
func repaired(text string) (valid string, length int) {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			text = strings.ToValidUTF8(text, "\uFFFD")
			return text, utf8.RuneCountInString(text)
		}
	}
	return text, len(text)
}

// plainString makes a string of ASCII text. The shortest ones all point into
// ascii, so they are never nil, keep nothing alive, and are often identical.
func plainString(text string) Value {
	data := unsafe.StringData(text)
	switch len(text) {
	case 0:
		data = unsafe.StringData(ascii)
	case 1:
		data = unsafe.StringData(ascii[text[0]:])
	}
	return Value{unsafe.Pointer(data), uint64(String) | uint64(len(text))<<lengthShift}
}

// adoptText makes a string of valid text with the given number of code points.
func adoptText(text string, length int) Value {
	if len(text) == length && length <= longestPlain {
		return plainString(text)
	}
	// The slice has no spare capacity, so nothing is ever written through it.
	b := &textBuffer{bytes: unsafe.Slice(unsafe.StringData(text), len(text))}
	return b.add("", length)
}

// copyText is adoptText for a copy of the text.
func copyText(text string, length int) Value {
	const tiny = 16
	switch {
	case len(text) <= 1:
		return plainString(text)
	case len(text) == length || len(text) > tiny:
		return adoptText(strings.Clone(text), length)
	}
	b := new(struct { // one allocation for a character, or a short word
		textBuffer
		room [tiny]byte
	})
	b.bytes = b.room[:0:len(text)]
	return b.add(text, length)
}

func (v Value) isBuffered() bool { return v.bits&bufferedFlag != 0 }

// buffer gives where a buffered string lies.
func (v Value) buffer() suffix {
	if v.bits&suffixFlag != 0 {
		return *(*suffix)(v.ptr)
	}
	return suffix{(*textBuffer)(v.ptr), 0}
}

// Len gives the number of code points in a string.
func (v Value) Len() int { return int(v.bits >> lengthShift) }

// ByteLen gives the size of a string in UTF-8.
func (v Value) ByteLen() int { return len(v.Text()) }

// Text gives the text of a string, without copying it.
func (v Value) Text() string {
	if v.bits&bufferedFlag != 0 {
		return bufferedText(v)
	}
	return unsafe.String((*byte)(v.ptr), v.bits>>lengthShift)
}

// bufferedText stays out of line so that Text is small enough to be inlined.
//
//go:noinline
func bufferedText(v Value) string {
	b := v.buffer()
	return b.text(b.start, b.start+v.Len())
}

// ASCIIAt gives character i, counted from 0, of a string or an undefined value.
// It reports false unless there is one and it is cheap to see that all is ASCII.
func (v Value) ASCIIAt(i int64) (c byte, ok bool) {
	if uint64(i) >= v.bits>>lengthShift {
		return 0, false
	}
	if !v.isBuffered() {
		return *(*byte)(unsafe.Add(v.ptr, i)), true
	}
	b := v.buffer()
	return b.bytes[b.start+int(i)], len(b.bytes) == b.length
}

// ASCIIBytes gives all of a string, to be read only. It gives none for an undefined value, or
// unless it is cheap to see that all is ASCII.
func (v Value) ASCIIBytes() []byte {
	if !v.isBuffered() {
		return unsafe.Slice((*byte)(v.ptr), v.Len())
	}
	if b := v.buffer(); b.isASCII() {
		return b.bytes[b.start:][:v.Len()]
	}
	return nil
}

// Character makes the string of one ASCII character.
func Character(c byte) Value {
	return Value{unsafe.Add(unsafe.Pointer(unsafe.StringData(ascii)), c), oneCharacter}
}

// oneCharacter is the bits of a plain string of length 1.
const oneCharacter = uint64(String) | 1<<lengthShift

// ASCIICharacter gives all of a string or an undefined value. It reports false unless
// it is cheap to see that this is one ASCII character.
func (v Value) ASCIICharacter() (c byte, ok bool) {
	if v.bits != oneCharacter {
		return 0, false
	}
	return *(*byte)(v.ptr), true
}

// EqualText reports whether two strings have the same text.
func EqualText(a, b Value) bool {
	if a.bits == oneCharacter && b.bits == oneCharacter {
		return *(*byte)(a.ptr) == *(*byte)(b.ptr)
	}
	return a.Len() == b.Len() && a.Text() == b.Text()
}

// Substring gives the code points from index from up to, but not including,
// index to. Both count from 0, and the caller has checked them.
func (v Value) Substring(from, to int) Value {
	if v.isBuffered() {
		b := v.buffer()
		return b.slice(b.start+from, b.start+to)
	}
	part := unsafe.String((*byte)(v.ptr), v.Len())[from:to]
	if len(part) > 1 && v.Len() > longestPlainJoin && isSmallShare(len(part), v.Len()) {
		part = strings.Clone(part)
	}
	return plainString(part)
}

// isSmallShare reports whether a part is too small to be keeping the whole alive.
func isSmallShare(part, whole int) bool { return 4*part < whole }

// Cut is Substring for offsets in bytes, which must lie between code points.
func (v Value) Cut(from, to int) Value {
	if !v.isBuffered() {
		return v.Substring(from, to)
	}
	b := v.buffer()
	start := b.offset(b.start)
	return b.slice(b.position(start+from), b.position(start+to))
}

// Concat gives a + b. Appending again and again to the latest result takes
// time in proportion to the text appended.
func Concat(a, b Value) Value {
	switch {
	case b.Len() == 0:
		return a
	case a.Len() == 0:
		return b
	}
	left, right, length := a.Text(), b.Text(), a.Len()+b.Len()
	size := len(left) + len(right)
	if size == length && size <= longestPlainJoin {
		return plainString(left + right)
	}
	if !a.isBuffered() || a.buffer().start+a.Len() < a.buffer().length {
		return newTextBuffer(left, size).add(right, length)
	}
	// A buffer never outgrows its capacity, or a short string could keep a long one alive.
	end := a.buffer()
	if len(end.bytes)+len(right) > cap(end.bytes) {
		return end.moved(size+len(left)).add(right, length)
	}
	end.add(right, end.start+length)
	return Value{a.ptr, a.bits + uint64(b.Len())<<lengthShift}
}
