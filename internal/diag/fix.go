package diag

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
)

// A Fix is a cure that an editor can apply. A diagnostic has one only where its
// message or a note says the same to a person.
type Fix struct {
	Title string // a short command, such as: Write ":="
	Edits []Edit // in order, and not overlapping
}

// An Edit puts Text in place of a span, which is empty for an insertion.
type Edit struct {
	Span ast.Span
	Text string // its lines end in "\n"
}

// Replace makes the edit that puts text in place of a node.
func Replace(at ast.Node, text string) Edit { return Edit{at.Extent(), text} }

// InsertBefore makes the edit that puts text just before a node.
func InsertBefore(at ast.Node, text string) Edit {
	span := at.Extent()
	span.End = span.Start
	return Edit{span, text}
}

// InsertAfter makes the edit that puts text just after a node.
func InsertAfter(at ast.Node, text string) Edit {
	span := at.Extent()
	span.Start = span.End
	return Edit{span, text}
}

// Offer adds a fix and returns d.
func (d *Diagnostic) Offer(title string, edits ...Edit) *Diagnostic {
	d.Fixes = append(d.Fixes, Fix{title, edits})
	return d
}

// OfferInstead adds the fix that puts text in place of what d marks, and returns d.
func (d *Diagnostic) OfferInstead(text string) *Diagnostic {
	return d.Offer(fmt.Sprintf("Write %q", text), Replace(d.Span, text))
}
