package library

import (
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
func partsOf(layout string) (parts []layoutPart) {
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
	for layout != "" {
		part, size := next()
		parts, layout = append(parts, part), layout[size:]
	}
	return parts
}

// layouts keeps the parts of those that a program has used lately.
type layouts map[string][]layoutPart

func (known layouts) partsOf(layout string) []layoutPart {
	const mostLayouts = 16
	parts, isKnown := known[layout]
	if !isKnown {
		if len(known) == mostLayouts {
			clear(known)
		}
		parts = partsOf(layout)
		known[layout] = parts
	}
	return parts
}

func (known layouts) formatTime(_ native.Host, args []value.Value) (value.Value, error) {
	t, err := timeOf(args[0])
	var text []byte
	for _, part := range known.partsOf(args[1].Text()) {
		if part.format == "" {
			text = append(text, part.text...)
		} else {
			text = t.AppendFormat(text, part.format)
		}
	}
	return value.Str(string(text)), err
}

// parseTime first reads the text just as formatTime would have written it, with a day
// of either width, and then as a person might have.
func (known layouts) parseTime(host native.Host, args []value.Value) (value.Value, error) {
	text, layout := args[0].Text(), args[1].Text()
	m, fits := readMoment(text, known.partsOf(layout), asFormatted(1))
	if !fits {
		m, fits = readMoment(text, known.partsOf(layout), asFormatted(2))
	}
	if !fits {
		m, fits = readMoment(strings.TrimSpace(text), known.partsOf(strings.TrimSpace(layout)), asTyped)
	}
	if !fits {
		return value.Value{}, native.Faultf(value.MatchError, "%s is not a date or time in the layout %s", value.Show(args[0]), value.Show(args[1]))
	}
	if _, exists := m.time(); !exists {
		return value.Value{}, native.Faultf(value.MatchError, "there is no such date as %s", value.Show(args[0]))
	}
	return m.value(host, args[2]), nil
}

// A codeReader gives the number that the start of text spells for a code's field, and how
// many bytes that took, which is 0 if it does not fit.
type codeReader func(code layoutPart, text string) (number, size int)

func readMoment(text string, layout []layoutPart, read codeReader) (m moment, fits bool) {
	const year, month, day, firstLeapYear = 0, 1, 2, 1972
	m = moment{year: 1970, month: 1, day: 1}
	hasYear := false
	for _, part := range layout {
		if part.format == "" {
			text, fits = strings.CutPrefix(text, part.text)
		} else {
			number, size := read(part, text)
			text, fits = text[size:], size > 0
			if part.field != noField {
				m[part.field] = number
			}
			hasYear = hasYear || part.field == year
		}
		if !fits {
			return m, false
		}
	}
	if !hasYear && m[month] == 2 && m[day] == 29 {
		m[year] = firstLeapYear
	}
	return m, text == ""
}

// asFormatted reads every number at its full width, and D at dayWidth.
func asFormatted(dayWidth int) codeReader {
	return func(code layoutPart, text string) (number, size int) {
		if !isDigit(rune(code.format[0])) {
			return asTyped(code, text)
		}
		width, isPadded := len(code.format), code.text != "D"
		if !isPadded {
			width = dayWidth
		}
		for size < min(width, len(text)) && isDigit(rune(text[size])) {
			number, size = 10*number+int(text[size]-'0'), size+1
		}
		if size < width || !isPadded && text[0] == '0' || !fitsField(number, code.field) {
			return 0, 0
		}
		return number, size
	}
}

// asTyped reads the longest start of text that fits the code.
func asTyped(code layoutPart, text string) (number, size int) {
	for size := min(len(text), len("September")); size > 0; size-- {
		t, err := time.Parse(code.readings, text[:size])
		switch {
		case err != nil || t.Nanosecond() != 0:
		case code.field == noField:
			return 0, size
		default:
			return momentOf(t)[code.field], size
		}
	}
	return 0, 0
}
