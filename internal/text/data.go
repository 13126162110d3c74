package text

import "bytes"

// NotText says what a file that starts with head is, such as "a PDF document", or
// gives "" if it may be text.
func NotText(head []byte) string {
	if format := formatOf(head); format != "" {
		return format
	}
	// Unlike source, data may hold a NUL among its few control characters.
	if wide, _ := detect(head); wide == nil && isBinary(bytes.ReplaceAll(head, []byte{0}, []byte{1})) {
		return "a binary file"
	}
	return ""
}
