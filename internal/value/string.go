package value

import (
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"
)

// A string has its length in code points in the high part of bits, and one of
// two forms. A plain string is ASCII, and ptr points at its bytes. A buffered
// string is a prefix of the textBuffer that ptr points at.
const (
	bufferedFlag = 1 << kindBits
	lengthShift  = kindBits + 1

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
func Str(text string) Value {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			text = strings.ToValidUTF8(text, "\uFFFD")
			return wrapText(text, utf8.RuneCountInString(text))
		}
	}
	return plainString(text)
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

// wrapText makes a string of valid text with the given number of code points.
func wrapText(text string, length int) Value {
	if len(text) == length {
		return plainString(text)
	}
	// The slice has no spare capacity, so nothing is ever written through it.
	b := &textBuffer{bytes: unsafe.Slice(unsafe.StringData(text), len(text)), length: length}
	b.extendIndex()
	return b.prefix(length)
}

func (v Value) isBuffered() bool    { return v.bits&bufferedFlag != 0 }
func (v Value) buffer() *textBuffer { return (*textBuffer)(v.ptr) }

// Len gives the number of code points in a string.
func (v Value) Len() int { return int(v.bits >> lengthShift) }

// ByteLen gives the size of a string in UTF-8.
func (v Value) ByteLen() int {
	if v.isBuffered() {
		return v.buffer().offset(v.Len())
	}
	return v.Len()
}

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
func bufferedText(v Value) string { return v.buffer().text(0, v.Len()) }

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
	return b.bytes[i], len(b.bytes) == b.length
}

// EqualText reports whether two strings have the same text.
func EqualText(a, b Value) bool {
	const oneCharacter = uint64(String) | 1<<lengthShift
	if a.bits == oneCharacter && b.bits == oneCharacter {
		return *(*byte)(a.ptr) == *(*byte)(b.ptr)
	}
	return a.Len() == b.Len() && a.Text() == b.Text()
}

// Substring gives the code points from index from up to, but not including,
// index to. Both count from 0, and the caller has checked them.
func (v Value) Substring(from, to int) Value {
	if !v.isBuffered() {
		return plainString(unsafe.String((*byte)(v.ptr), v.Len())[from:to])
	}
	if from == 0 && to > indexStride { // shares the index
		return v.buffer().prefix(to)
	}
	return wrapText(v.buffer().text(from, to), to-from)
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
	if a.isBuffered() && a.buffer().length == a.Len() {
		return a.buffer().withRoom(size).add(right, length)
	}
	return newTextBuffer(left, size).add(right, length)
}

// A textBuffer holds the text of several strings, each a prefix of it. Bytes
// are only ever added, so those strings never change.
type textBuffer struct {
	bytes  []byte
	length int   // in code points
	index  []int // index[i] is the offset of code point (i+1)*indexStride; empty while all is ASCII
}

const indexStride = 32

// newTextBuffer copies start. The add that must follow sets the length and index.
func newTextBuffer(start string, capacity int) *textBuffer {
	if capacity > longestPlainJoin {
		return &textBuffer{bytes: append(make([]byte, 0, capacity), start...)}
	}
	short := new(struct {
		textBuffer
		room [longestPlainJoin]byte
	})
	short.bytes = append(short.room[:0], start...)
	return &short.textBuffer
}

// withRoom gives b if it can grow to size, and otherwise a copy that can. A
// buffer never outgrows its capacity, or a short string could keep a long one alive.
func (b *textBuffer) withRoom(size int) *textBuffer {
	if size <= cap(b.bytes) {
		return b
	}
	larger := newTextBuffer(b.text(0, b.length), size+len(b.bytes))
	larger.index = slices.Clip(b.index)
	return larger
}

func (b *textBuffer) isASCII() bool { return len(b.bytes) == b.length }

func (b *textBuffer) prefix(length int) Value {
	return Value{unsafe.Pointer(b), uint64(String) | bufferedFlag | uint64(length)<<lengthShift}
}

// add appends text, which brings b to the given length, and gives all of b.
func (b *textBuffer) add(text string, length int) Value {
	b.bytes, b.length = append(b.bytes, text...), length
	if !b.isASCII() {
		b.extendIndex()
	}
	return b.prefix(length)
}

func (b *textBuffer) extendIndex() {
	for n := len(b.index); (n+1)*indexStride < b.length; n++ {
		b.index = append(b.index, b.skip(b.strideOffset(n), indexStride))
	}
}

// strideOffset gives the offset of code point n*indexStride.
func (b *textBuffer) strideOffset(n int) int {
	if n == 0 {
		return 0
	}
	return b.index[n-1]
}

// skip gives the offset that is count code points after offset.
func (b *textBuffer) skip(offset, count int) int {
	// The top four bits of a code point's first byte give its size.
	const sizes = "\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x02\x02\x03\x04"
	for range count {
		offset += int(sizes[b.bytes[offset]>>4])
	}
	return offset
}

// offset gives the offset in bytes of code point i.
func (b *textBuffer) offset(i int) int {
	switch {
	case b.isASCII():
		return i
	case i == b.length:
		return len(b.bytes)
	}
	return b.skip(b.strideOffset(i/indexStride), i%indexStride)
}

func (b *textBuffer) text(from, to int) string {
	part := b.bytes[b.offset(from):b.offset(to)]
	return unsafe.String(unsafe.SliceData(part), len(part))
}
