package text

// NotText says what a file that starts with head is, such as "a PDF document", or
// gives "" if it may be text.
func NotText(head []byte) string {
	if format := formatOf(head); format != "" {
		return format
	}
	if wide, _ := detect(head); wide == nil && isBinary(head) {
		return "a binary file"
	}
	return ""
}
