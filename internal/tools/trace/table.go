package trace

import "iter"

// A Table is the answers that a call of a tabled relation has so far.
type Table struct {
	Call       string
	Count      int
	Answers    iter.Seq[string]
	IsComplete bool
}

// IsWanted reports whether any sink still takes events.
func (t *Tracer) IsWanted() bool { return t != nil && len(t.sinks) > 0 }

// Tabled says that a table has changed. The next Answer or Remark carries it.
func (t *Tracer) Tabled(table Table) { t.tables = append(t.tables, table) }

// Answered reports what has become of a solution of a pass. The pass backtracks next,
// which needs no other explanation.
func (t *Tracer) Answered(text string, isDropped bool) {
	t.emit(Event{Kind: Answer, Span: t.last.probe.Span, Text: printable(text), IsDropped: isDropped})
	t.explained = true
}

// Refused explains why a call of a tabled relation does not take an answer, and so fails.
func (t *Tracer) Refused(why string) { t.failure(t.last.span(), printable(why), false) }
