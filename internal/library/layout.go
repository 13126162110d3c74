package library

import (
	"iter"
	"strings"
	"time"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A layoutPart is a code of a layout, or text that stands for itself.
type layoutPart struct {
	text     string
	format   string // the code in Go's notation; empty for text
	readings string // what to parse it with, which allows for a missing zero
	field    int    // of a moment, or noField
}

const noField = -1

// partsOf splits a layout. Go's own layouts cannot be given to users as they are,
// because they have no way to keep a "2" or a "Jan" as text.
func partsOf(layout string) iter.Seq[layoutPart] {
	codes := []layoutPart{
		{"YYYY", "2006", "2006", 0}, {"MMMM", "January", "January", 1}, {"MMM", "Jan", "Jan", 1}, {"MM", "01", "1", 1},
		{"DDDD", "Monday", "Monday", noField}, {"DDD", "Mon", "Mon", noField}, {"DD", "02", "2", 2}, {"D", "2", "2", 2},
		{"hh", "15", "15", 3}, {"mm", "04", "04", 4}, {"ss", "05", "05", 5},
	}
	next := func() (layoutPart, int) {
		if end := strings.IndexByte(layout, ']'); layout[0] == '[' && end > 0 {
			return layoutPart{text: layout[1:end]}, end + 1
		}
		for _, code := range codes {
			if strings.HasPrefix(layout, code.text) {
				return code, len(code.text)
			}
		}
		return layoutPart{text: layout[:1]}, 1
	}
	return func(yield func(layoutPart) bool) {
		for layout != "" {
			part, size := next()
			if layout = layout[size:]; !yield(part) {
				return
			}
		}
	}
}

func formatTime(_ native.Host, args []value.Value) (value.Value, error) {
	t, err := timeOf(args[0])
	var text []byte
	for part := range partsOf(args[1].Text()) {
		if part.format == "" {
			text = append(text, part.text...)
		} else {
			text = t.AppendFormat(text, part.format)
		}
	}
	return value.Str(string(text)), err
}

func parseTime(host native.Host, args []value.Value) (value.Value, error) {
	m, rest, fits := momentOf(time.Unix(0, 0).UTC()), strings.TrimSpace(args[0].Text()), true
	for part := range partsOf(strings.TrimSpace(args[1].Text())) {
		if rest, fits = part.read(rest, &m); !fits {
			break
		}
	}
	if !fits || rest != "" {
		return value.Value{}, native.Faultf(value.MatchError, "%s is not a date or time in the layout %s", value.Show(args[0]), value.Show(args[1]))
	}
	if _, exists := m.time(); !exists {
		return value.Value{}, native.Faultf(value.MatchError, "there is no such date as %s", value.Show(args[0]))
	}
	return m.value(host, args[2]), nil
}

// read takes the longest start of text that fits the part, and notes it in m.
func (part layoutPart) read(text string, m *moment) (rest string, fits bool) {
	if part.format == "" {
		return strings.CutPrefix(text, part.text)
	}
	for size := min(len(text), len("September")); size > 0; size-- {
		if t, err := time.Parse(part.readings, text[:size]); err == nil && t.Nanosecond() == 0 {
			if part.field != noField {
				m[part.field] = momentOf(t)[part.field]
			}
			return text[size:], true
		}
	}
	return text, false
}
