package value

import "unsafe"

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
	b := v.buffer()
	if !b.isASCII() {
		return v.Substring(from, to)
	}
	if h.freeText < length {
		h.text, h.freeText = new([textPerBatch]byte), textPerBatch
	}
	h.freeText -= length
	word := h.text[h.freeText:][:length]
	copy(word, b.bytes[b.start+from:])
	return plainString(unsafe.String(&word[0], length))
}
