package value

import (
	"strconv"
	"unsafe"
)

const (
	// longestWord is the size up to which slices of a text are copied into batches.
	longestWord = 16

	// textPerBatch is all that a word can keep alive. A slice of a short plain string
	// may keep as much.
	textPerBatch = longestPlainJoin
)

// Substring is Value.Substring, but quicker for a program that takes a long ASCII text
// apart into words. Those must be copied so that they let the text go, and here
// several share an allocation.
func (h *Heap) Substring(v Value, from, to int) Value {
	length := to - from
	if length < 2 || length > longestWord || !v.isBuffered() {
		return v.Substring(from, to)
	}
	text := v.ASCIIBytes()
	if text == nil {
		return v.Substring(from, to)
	}
	return h.word(unsafe.String(&text[from], length))
}

// Str is the function Str, but quicker for the many short texts of a file of data.
func (h *Heap) Str(text string) Value {
	if len(text) < 2 || len(text) > longestWord {
		return Str(text)
	}
	if valid, length := repaired(text); length != len(valid) {
		return copyText(valid, length)
	}
	return h.word(text)
}

// StrOf is Str for bytes that the caller goes on to reuse.
func (h *Heap) StrOf(text []byte) Value {
	if len(text) > longestPlain { // of which Str may not make a copy
		return Str(string(text))
	}
	return h.Str(unsafe.String(unsafe.SliceData(text), len(text)))
}

// Concat is the function Concat, but quicker for a short result.
func (h *Heap) Concat(a, b Value) Value {
	length := a.Len() + b.Len()
	if length > longestWord || a.isBuffered() || b.isBuffered() || a.Len() == 0 || b.Len() == 0 {
		return Concat(a, b)
	}
	word := h.room(length)
	copy(word[copy(word, a.Text()):], b.Text())
	return plainString(unsafe.String(&word[0], length))
}

// IntText gives the digits of an integer.
func (h *Heap) IntText(n int64) Value {
	var room [len("-9223372036854775808")]byte
	digits := strconv.AppendInt(room[:0], n, 10)
	return h.word(unsafe.String(&digits[0], len(digits)))
}

// room takes some bytes from a batch.
func (h *Heap) room(length int) []byte {
	if h.freeText < length {
		h.text, h.freeText = new([textPerBatch]byte), textPerBatch
	}
	h.freeText -= length
	return h.text[h.freeText:][:length]
}

// word copies a short ASCII text into a batch.
func (h *Heap) word(text string) Value {
	word := h.room(len(text))
	copy(word, text)
	return plainString(unsafe.String(&word[0], len(text)))
}
