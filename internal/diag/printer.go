package diag

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/fatih/color"
	"github.com/mattn/go-isatty"
)

// MaxShown is the most diagnostics that a Printer shows of one list.
const MaxShown = 50

// minGutter is the least width of the column of line numbers.
const minGutter = 5

// WantsColour reports whether f is a terminal whose user has not turned colour
// off. Ask for each stream: one may be redirected while another is not.
func WantsColour(f *os.File) bool {
	if f == nil || os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return false
	}
	return isatty.IsTerminal(f.Fd()) || isatty.IsCygwinTerminal(f.Fd())
}

// A Printer shows diagnostics to people.
type Printer struct {
	w      io.Writer
	colour bool
}

// NewPrinter makes a printer that writes to w.
func NewPrinter(w io.Writer, colour bool) *Printer { return &Printer{w, colour} }

// Print shows the list, or MaxShown of it and a count of the rest. Warnings
// never crowd out errors. A write that fails is dropped, as there is nowhere
// left to report it.
func (p *Printer) Print(list List) {
	errorsLeft := min(list.count(Error), MaxShown)
	warningsLeft := MaxShown - errorsLeft
	var hidden List
	for _, d := range list {
		left := &warningsLeft
		if d.Severity == Error {
			left = &errorsLeft
		}
		*left--
		if *left < 0 {
			hidden = append(hidden, d)
			continue
		}
		io.WriteString(p.w, p.render(d))
	}
	if len(hidden) > 0 {
		fmt.Fprintf(p.w, "... and %s\n", hidden.summary())
	}
}

func (l List) count(severity Severity) (n int) {
	for _, d := range l {
		if d.Severity == severity {
			n++
		}
	}
	return n
}

func (l List) summary() string {
	var parts []string
	for _, severity := range []Severity{Error, Warning} {
		if n := l.count(severity); n > 0 {
			parts = append(parts, more(n, string(severity)))
		}
	}
	return strings.Join(parts, " and ")
}

func more(n int, noun string) string {
	if n == 1 {
		return "1 more " + noun
	}
	return fmt.Sprintf("%d more %ss", n, noun)
}

func (p *Printer) render(d *Diagnostic) string {
	var out strings.Builder
	tint := color.FgRed
	if d.Severity == Warning {
		tint = color.FgYellow
	}
	var shown excerpt
	number := ""
	if d.Span.Source != nil {
		shown = excerptOf(d.Span)
		number = strconv.Itoa(shown.line)
		out.WriteString(p.paint(visible(d.Span.Place())+":", color.Bold) + " ")
	}
	gutter := strings.Repeat(" ", max(minGutter, len(number))+1)
	fmt.Fprintf(&out, "%s %s\n", p.paint(string(d.Severity)+":", color.Bold, tint), p.headline(d, gutter))
	if d.Span.Source != nil {
		fmt.Fprintln(&out, strings.TrimRight(p.paint(fmt.Sprintf("%*s |", minGutter, number), color.FgBlue)+" "+shown.text, " "))
		fmt.Fprintf(&out, "%s%s %*s%s\n", gutter, p.paint("|", color.FgBlue), shown.lead, "", p.paint(shown.marker(), color.Bold, tint))
	}
	for _, note := range d.Notes {
		fmt.Fprintf(&out, "%s%s %s\n", gutter, p.paint("=", color.FgBlue), indented(note, gutter+"  "))
	}
	for _, call := range d.Calls {
		for _, line := range call.lines() {
			fmt.Fprintf(&out, "%s%s\n", gutter, visible(line))
		}
	}
	return out.String()
}

// headline gives the message, with the code at the end of its first line.
func (p *Printer) headline(d *Diagnostic, gutter string) string {
	first, rest, hasRest := strings.Cut(indented(d.Message, gutter), "\n")
	text := p.paint(first, color.Bold)
	if d.Code != "" {
		text += " [" + string(d.Code) + "]"
	}
	if hasRest {
		text += "\n" + p.paint(rest, color.Bold)
	}
	return text
}

func (c Call) lines() []string {
	lines := []string{"in " + c.Routine}
	if c.Span.Source != nil {
		lines[0] += ", called at " + c.Span.Place()
	}
	if c.Repeats > 0 {
		lines = append(lines, "... the same call "+more(c.Repeats, "time"))
	}
	if c.Omitted > 0 {
		lines = append(lines, "... "+more(c.Omitted, "call"))
	}
	return lines
}

// indented makes text safe to show, and keeps its later lines from passing for
// diagnostics of their own.
func indented(text, indent string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = visible(line)
	}
	return strings.Join(lines, "\n"+indent)
}

func (p *Printer) paint(text string, attributes ...color.Attribute) string {
	if !p.colour {
		return text
	}
	brush := color.New(attributes...)
	brush.EnableColor()
	return brush.Sprint(text)
}

// Error gives the diagnostic as a Printer shows it, without colour or the final
// line ending.
func (d *Diagnostic) Error() string { return List{d}.Error() }

// Error gives the list as a Printer shows it, without colour or the final line
// ending.
func (l List) Error() string {
	var out strings.Builder
	NewPrinter(&out, false).Print(l)
	return strings.TrimSuffix(out.String(), "\n")
}
