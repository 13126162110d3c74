package diag

import (
	"fmt"
	"unicode"
	"unicode/utf8"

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
func (d *Diagnostic) OfferInstead(text string) *Diagnostic { return d.OfferAt(d.Span, text) }

// OfferAt adds the fix that puts text in place of a node, and returns d. It keeps a word
// apart from its neighbours, as "mod" must be in place of the sign in "a%b".
func (d *Diagnostic) OfferAt(at ast.Node, text string) *Diagnostic {
	span, spaced := at.Extent(), text
	if span.Source == nil {
		return d
	}
	if wouldJoin(span.Source.Text[:span.Start], text) {
		spaced = " " + spaced
	}
	if wouldJoin(text, span.Source.Text[span.End:]) {
		spaced += " "
	}
	return d.Offer(fmt.Sprintf("Write %q", text), Replace(span, spaced))
}

func wouldJoin(left, right string) bool {
	last, _ := utf8.DecodeLastRuneInString(left)
	first, _ := utf8.DecodeRuneInString(right)
	isInWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }
	return isInWord(last) && isInWord(first)
}
