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
	return h.word(b.text(b.start+from, b.start+to))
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

// word copies a short ASCII text into a batch.
func (h *Heap) word(text string) Value {
	length := len(text)
	if h.freeText < length {
		h.text, h.freeText = new([textPerBatch]byte), textPerBatch
	}
	h.freeText -= length
	word := h.text[h.freeText:][:length]
	copy(word, text)
	return plainString(unsafe.String(&word[0], length))
}
