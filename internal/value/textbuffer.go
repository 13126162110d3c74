package value

import (
	"slices"
	"unicode/utf8"
	"unsafe"
)

// A textBuffer holds the text of several strings, each a part of it. Bytes
// are only ever added, so those strings never change.
type textBuffer struct {
	bytes  []byte
	length int   // in code points
	index  []int // index[i] is the offset of code point (i+1)*indexStride; empty while all is ASCII
	copied int   // how many bytes have been copied for long slices
}

// A suffix is a buffer from one of its code points on.
type suffix struct {
	*textBuffer
	start int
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

// moved is newTextBuffer for the text of s.
func (s suffix) moved(capacity int) *textBuffer {
	larger := newTextBuffer(s.text(s.start, s.length), capacity)
	if s.start == 0 {
		larger.index = slices.Clip(s.index)
	}
	return larger
}

// slice makes a string of the code points from up to to. A large share of b stays
// in b, and a small one is copied so that it does not keep b alive. But a loop may
// take any number of long slices, so those are copied only until that has cost as
// much as making b did.
func (b *textBuffer) slice(from, to int) Value {
	text, length := b.text(from, to), to-from
	switch {
	case len(text) <= 1:
		return plainString(text)
	case !isSmallShare(len(text), cap(b.bytes)):
	case len(text) <= longestPlain:
		return copyText(text, length)
	case b.copied < len(b.bytes):
		b.copied += len(text)
		return copyText(text, length)
	}
	if from == 0 {
		return b.prefix(length)
	}
	return Value{unsafe.Pointer(&suffix{b, from}), b.prefix(length).bits | suffixFlag}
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

// position is the inverse of offset.
func (b *textBuffer) position(offset int) int {
	if b.isASCII() {
		return offset
	}
	n, _ := slices.BinarySearch(b.index, offset+1)
	return n*indexStride + utf8.RuneCount(b.bytes[b.strideOffset(n):offset])
}

func (b *textBuffer) text(from, to int) string {
	if !b.isASCII() {
		from, to = b.offsets(from, to)
	}
	part := b.bytes[from:to]
	return unsafe.String(unsafe.SliceData(part), len(part))
}

func (b *textBuffer) offsets(from, to int) (start, end int) {
	start = b.offset(from)
	if to < b.length && to-from < to%indexStride {
		return start, b.skip(start, to-from)
	}
	return start, b.offset(to)
}
