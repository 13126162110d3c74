package text

import "bytes"

// NotText says what a file that starts with head is, such as "a PDF document", or
// gives "" if it may be text.
func NotText(head []byte) string {
	if format := formatOf(head); format != "" {
		return format
	}
	// Unlike source, data may hold NULs that end its items. Runs of them are padding.
	padding := bytes.Count(head, []byte{0, 0})
	if wide, _ := detect(head, census.showsUTF16); wide == nil && tooMany(2*padding+countControls(head), head) {
		return "a binary file"
	}
	return ""
}
