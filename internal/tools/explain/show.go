package explain

import (
	"strings"
	"unicode/utf8"
)

// width is the most characters on a line of a paragraph.
const width = 80

// String gives the account as a terminal shows it.
func (a Account) String() string {
	parts := []string{string(a.Code) + "\n"}
	for _, paragraph := range a.Paragraphs {
		parts = append(parts, filled(paragraph))
	}
	for _, example := range a.Examples {
		parts = append(parts, example.parts()...)
	}
	return strings.Join(parts, "\n")
}

func (e Example) parts() []string {
	parts := []string{"Wrong:\n"}
	if e.Mended {
		parts[0] = "Mended:\n"
	}
	for _, file := range e.Files {
		parts = append(parts, "  "+file.Name+"\n"+indented(file.Text))
	}
	if len(e.Files) > 0 {
		return append(parts, "  main."+e.Dialect+"\n"+indented(e.Text))
	}
	return append(parts, indented(e.Text))
}

func filled(paragraph string) string {
	var done, line string
	for _, word := range strings.Fields(paragraph) {
		switch {
		case line == "":
			line = word
		case utf8.RuneCountInString(line+word) < width:
			line += " " + word
		default:
			done, line = done+line+"\n", word
		}
	}
	return done + line + "\n"
}

func indented(program string) string {
	var out strings.Builder
	for line := range strings.Lines(program) {
		if line != "\n" {
			out.WriteString("    ")
		}
		out.WriteString(line)
	}
	return out.String()
}
