package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A scanStep gives the first row of a table that fits, and its scanRetry the others.
type scanStep struct {
	*scanRetry
	table   variable
	pattern rowset.Row // filled at each call

	// lastGoal is set where the choice points are dropped straight after the scan.
	lastGoal bool
}

type scanRetry struct {
	known, wanted []factArg // known ones are Given or Unknown
	cursor        [len(rowset.SavedCursor{})]offset
	next          step
	exits         *exits
	site
}

func (c *compiler) scanSteps(s *ir.Scan, next step, exits *exits) step {
	retry := &scanRetry{next: c.meteredStep(s, next, exits), exits: exits, site: c.site(s)}
	for i := range retry.cursor {
		retry.cursor[i] = c.newSlot()
	}
	retry.known, retry.wanted = splitArgs(s.Args)
	return &scanStep{retry, variableOf(s.Table), make(rowset.Row, len(s.Args)), dropsChoices(next)}
}

func dropsChoices(s step) bool {
	switch s.(type) {
	case *endStep, *cutStep, *undoStep:
		return true
	}
	return false
}

func (s *scanStep) run(f *frame) (step, *frame) {
	undefined := 0
	for i := range s.known {
		arg := &s.known[i]
		s.pattern[arg.column] = *arg.in(f)
		if !s.pattern[arg.column].Defined() {
			undefined++
		}
	}
	// Two undefined arguments may be one variable, which not every row fits.
	firstOnly := s.lastGoal && undefined < 2
	s.m.closeLeftFeeds()
	cursor, err := s.table.in(f).Rows().(rowset.Source).Find(s.pattern, firstOnly)
	switch {
	case err != nil:
		return s.exits.take(f, s.raise(f, err))
	case !cursor.Valid():
		return s.failAt(f)
	case firstOnly:
		return s.unify(f, cursor)
	}
	if feed := cursor.Feed(); feed != nil {
		s.m.tieToNextChoicePoint(resumption{s.scanRetry, f}, feed.Close)
	}
	return s.yield(f, cursor)
}

func (s *scanRetry) run(f *frame) (step, *frame) {
	if s.m.stopping() {
		return s.exits.take(f, s.stopLoop(f))
	}
	cursor := rowset.SavedCursor{*f.at(s.cursor[0]), *f.at(s.cursor[1]), *f.at(s.cursor[2])}.Cursor()
	if cursor.Valid() {
		return s.yield(f, cursor)
	}
	cursor, err := cursor.Refilled()
	switch {
	case err != nil:
		return s.exits.take(f, s.raise(f, err))
	case !cursor.Valid():
		return s.failAt(f)
	}
	return s.yield(f, cursor)
}

// yield leaves a choice point only if a later row fits too, or a later batch may hold one.
func (s *scanRetry) yield(f *frame, cursor rowset.Cursor) (step, *frame) {
	later := cursor
	later.Advance()
	if later.Valid() || later.Feed() != nil {
		for i, v := range later.Save() {
			f.at(s.cursor[i]).Store(v)
		}
		s.m.makeChoicePoint(s, f)
	}
	return s.unify(f, cursor)
}

func (s *scanRetry) unify(f *frame, cursor rowset.Cursor) (step, *frame) {
	row := cursor.Row()
	for i := range s.known {
		arg := &s.known[i]
		switch v := arg.in(f); {
		case cursor.Keyed(arg.column):
		case !v.Defined() && !row[arg.column].Defined():
		case !v.Defined():
			s.m.assign(arg.ref(f), row[arg.column])
		case !value.Equal(*v, row[arg.column]):
			return s.failAt(f)
		}
	}
	for i := range s.wanted {
		f.at(s.wanted[i].offset).Store(row[s.wanted[i].column])
	}
	return s.next, f
}
