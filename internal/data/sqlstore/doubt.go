package sqlstore

import (
	"slices"
	"strings"
	"time"

	"github.com/leda-lang/leda/internal/data/table"
)

// A doubt is a kind of row for which a query would not mean what its goals do: one with
// a misfit, with NULL in an operand, or on which arithmetic throws. It matters if the goals
// reach such a row, even one that a later goal rejects.
//
// A survey of a table dispels the doubts about its columns for many queries. But a look-up
// in a huge table cannot afford one, so a probe searches only the rows that the goals reach.
type doubt struct {
	column   *column // nil for arithmetic
	isMisfit bool
	test     string // holds for such a row, or raises an error
	reach    string // the FROM and WHERE of the goals so far
}

type doubts struct{ open []doubt }

// doubt notes a test for the rows that s has reached.
func (s *selection) doubt(d doubt) {
	reached := &selection{translator: s.translator}
	for at := s; at != nil; at = at.outer {
		reached.sources, reached.tests = slices.Concat(at.sources, reached.sources), slices.Concat(at.tests, reached.tests)
	}
	d.reach = reached.String()
	if d.test != "" && !slices.Contains(s.doubts.open, d) {
		s.doubts.open = append(s.doubts.open, d)
	}
}

// doubtColumn follows a call, which would fetch each of its columns.
func (s *selection) doubtColumn(x operand) {
	s.doubt(doubt{column: x.origin, isMisfit: true, test: x.origin.misfitTest(s.parameters, x)})
}

// doubtOperand precedes the use of a value that must be defined.
func (s *selection) doubtOperand(x operand) {
	if x.origin != nil && !x.origin.notNull && !x.guarded {
		s.doubt(doubt{column: x.origin, test: x.raw + " IS NULL"})
	}
}

// doubtResult follows arithmetic. An integer's overflow is no error in LEDA, and so may
// be missed.
func (s *selection) doubtResult(term *table.Term, x operand) {
	divisor := term.Args[len(term.Args)-1]
	divides := (term.Op == table.Div || term.Op == table.Mod) && (divisor.Op != table.Constant || divisor.Value.IsSmall() && divisor.Value.Int() == 0)
	if divides || x.typ.Kind == table.Real && term.Op <= table.Divide {
		s.doubt(doubt{test: x.sql + " IS NULL"})
	}
}

// take removes the doubts that pass a test, and gives a test for any of their rows.
func (all *doubts) take(passes func(doubt) bool) string {
	var tests []string
	all.open = slices.DeleteFunc(all.open, func(d doubt) bool {
		if passes(d) {
			tests = append(tests, d.test)
		}
		return passes(d)
	})
	return strings.Join(tests, " OR ")
}

// dropMisfitsOf forgets the misfits that only the solutions of s can have.
func (all *doubts) dropMisfitsOf(s *selection) {
	whole := s.String()
	all.take(func(d doubt) bool { return d.isMisfit && d.reach == whole })
}

// dispelDoubts gives table.ErrUnsuitable if the goals reach a row that is in doubt.
func (s *selection) dispelDoubts(readsAll bool) error {
	if err := s.consultSurveys(readsAll); err != nil || len(s.doubts.open) == 0 {
		return err
	}
	if first := s.calls[0]; !readsAll && !first.isLookUp && !first.isWorthSurveying(0) {
		return table.ErrUnsuitable // plain calls may well find a solution sooner than a probe ends
	}
	var probes []string
	for len(s.doubts.open) > 0 {
		reach := s.doubts.open[0].reach
		test := s.doubts.take(func(d doubt) bool { return d.reach == reach })
		probes = append(probes, "SELECT 1 "+reach+" AND ("+test+")")
	}
	defer s.charge(time.Now())
	return s.db.tentatively(func() error {
		found, err := s.db.finds(s.parameters, strings.Join(probes, " UNION ALL "))
		if found {
			return table.ErrUnsuitable
		}
		return err
	})
}

// consultSurveys drops the doubts that a survey rules out, where one is known or is worth
// making. ReadsAll is set if all the solutions are wanted.
func (s *selection) consultSurveys(readsAll bool) error {
	if len(s.doubts.open) == 0 {
		return nil
	}
	err := s.db.refresh()
	scanned := int64(0)
	if first := s.calls[0]; readsAll && !first.isLookUp {
		scanned = first.roughSize()
	}
	s.doubts.take(func(d doubt) bool {
		if d.column == nil || err != nil {
			return false
		}
		if r := d.column.relation; d.column.survey == nil && r.isWorthSurveying(scanned) {
			err = r.surveyAll()
		}
		known := d.column.survey
		return known != nil && (d.isMisfit && !known.misfits || !d.isMisfit && !known.nulls)
	})
	return err
}

// charge counts the time since start against the tables that s calls.
func (s *selection) charge(start time.Time) {
	for _, call := range s.calls {
		call.probing += time.Since(start)
	}
}

// isWorthSurveying reports whether a survey of r costs little beside a query that scans
// some rows, or no more than probes have cost already.
func (r *relation) isWorthSurveying(scanned int64) bool {
	const fewRows, rowsPerScanned, timePerRow = 1000, 8, 100 * time.Nanosecond
	size := r.roughSize()
	return size >= 0 && size <= fewRows+rowsPerScanned*max(0, scanned)+int64(r.probing/timePerRow)
}

// roughSize estimates how many rows r has, without counting them. It is -1 if unknown.
func (r *relation) roughSize() int64 {
	query := r.db.sizing(r)
	if query.sql == "" {
		return -1
	}
	size, err := r.db.number(query)
	if err != nil { // which the query itself will meet
		return -1
	}
	return size
}

// hasMoreRowsThan takes no longer than to pass over that many. In doubt it says yes.
func (r *relation) hasMoreRowsThan(count int64) bool {
	if size := r.roughSize(); size > 0 && size < count {
		return false
	}
	p := r.db.newParameters()
	has, err := r.db.finds(p, "SELECT 1 FROM "+r.sqlName+" LIMIT 1 OFFSET "+p.bindInteger(count))
	return has || err != nil
}
