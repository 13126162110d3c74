package sqlstore

import (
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
	s, p, x := &survey{}, db.newParameters(), c.in("t")
	misfit := db.misfit(x.raw, c.Type)
	if c.Type.Kind == table.Enumeration {
		misfit = x.sql + " NOT IN (" + list(c.Type.Constructors, func(k *value.Constructor) string { return p.bind(k.Name, c.Type) }) + ")"
	}
	rows := "SELECT 1 FROM " + c.relation.sqlName + " AS t WHERE "
	var err error
	if !c.notNull {
		s.nulls, err = db.finds(p, rows+x.raw+" IS NULL")
	}
	if misfit != "" && err == nil {
		s.misfits, err = db.finds(p, rows+misfit)
	}
	if err == nil {
		c.survey = s
	}
	return s, err
}

func (r *relation) forget() {
	for _, c := range r.columns {
		c.survey = nil
	}
}

// changed keeps the surveys true after a change of r. An insertion gives its values.
func (r *relation) changed(inserted []operand) {
	r.db.hasWritten = true
	for i, c := range r.columns {
		switch {
		case c.survey == nil:
		case inserted != nil:
			c.survey.nulls = c.survey.nulls || inserted[i].mayBeNull
		case *c.survey != survey{}:
			c.survey = nil // those rows may be gone
		}
	}
	for _, other := range r.db.relations {
		if other != r && other.MayAlias(r.Schema) {
			other.forget()
		}
	}
}
