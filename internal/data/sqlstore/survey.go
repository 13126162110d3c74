package sqlstore

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// A survey says whether a column may have values that SQL would treat otherwise
// than LEDA does. It is kept until another program changes the database.
type survey struct {
	nulls   bool
	misfits bool // which are not of the declared type
}

func (c *column) surveyed() (*survey, error) {
	db := c.relation.db
	if err := db.refresh(); err != nil || c.survey != nil {
		return c.survey, err
	}
	s := &survey{}
	var err error
	if !c.notNull {
		s.nulls, err = c.holdsAny(db.newParameters(), c.in("t").raw+" IS NULL")
	}
	if err == nil {
		s.misfits, err = c.hasMisfits()
	}
	if err == nil {
		c.survey = s
	}
	return s, err
}

func (c *column) hasMisfits() (bool, error) {
	p := c.relation.db.newParameters()
	if test := c.misfitTest(p, c.in("t")); test != "" {
		return c.holdsAny(p, test)
	}
	return false, nil
}

// misfitTest tests x, which is c in some row. It is "" if c can have no misfit.
func (c *column) misfitTest(p *parameters, x operand) string {
	switch {
	case c.Type.Kind == table.Enumeration:
		return x.sql + " NOT IN (" + list(c.Type.Constructors, func(k *value.Constructor) string { return p.bind(k.Name, c.Type) }) + ")"
	case c.misfit != "":
		return fmt.Sprintf(c.misfit, x.raw)
	}
	return ""
}

// surveyAll surveys each column of r, in one scan if they are all in order.
func (r *relation) surveyAll() error {
	p, tests := r.db.newParameters(), []string{"FALSE"}
	for _, c := range r.columns {
		if c.survey != nil {
			continue
		}
		if !c.notNull {
			tests = append(tests, c.in("t").raw+" IS NULL")
		}
		if test := c.misfitTest(p, c.in("t")); test != "" {
			tests = append(tests, test)
		}
	}
	r.probing = 0
	return r.db.tentatively(func() error {
		isFlawed, err := r.columns[0].holdsAny(p, strings.Join(tests, " OR "))
		for _, c := range r.columns {
			switch {
			case err != nil, c.survey != nil:
			case isFlawed:
				_, err = c.surveyed()
			default:
				c.survey = &survey{}
			}
		}
		return err
	})
}

// holdsAny reports whether some row t passes a test.
func (c *column) holdsAny(p *parameters, test string) (bool, error) {
	return c.relation.db.finds(p, "SELECT 1 FROM "+c.relation.sqlName+" AS t WHERE "+test)
}

// forget drops all that is known of r's rows.
func (r *relation) forget() {
	r.version++
	r.reflected = nil
	for _, c := range r.columns {
		c.survey = nil
	}
}

// changed keeps the surveys true after a change of r. An insertion gives its values.
func (r *relation) changed(inserted []operand) {
	r.version++
	r.db.hasWritten, r.reflected = true, nil
	for i, c := range r.columns {
		switch {
		case c.survey == nil:
		case inserted != nil:
			c.survey.nulls = c.survey.nulls || inserted[i].mayBeNull
		case *c.survey != survey{}:
			c.survey = nil // those rows may be gone
		}
	}
	disturbed := r.disturbed[table.Adds]
	if inserted == nil {
		disturbed = slices.Concat(r.disturbed[table.Removes], r.disturbed[table.Alters])
	}
	for _, other := range disturbed {
		other.(*relation).forget()
	}
}
