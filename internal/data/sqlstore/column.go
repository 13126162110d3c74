package sqlstore

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A column is one of those that a relation's declaration names.
type column struct {
	table.Column
	relation *relation
	sqlName  string // quoted
	sqlType  string
	notNull  bool

	hasDefault bool // a new row that leaves it out may get a value there

	conversion
	survey *survey // nil until it is needed
}

// A conversion makes a column of another program's look like one that we would have
// made. Its strings are formats for one piece of SQL.
//
// A misfit is a value that is not exactly one of the declared type. To fetch one is
// an error, and no conversion makes it equal to a value that fits.
type conversion struct {
	// read gives a value that SQL compares as LEDA does, free of any collation or
	// affinity, and write is its inverse. Match can stand for read on the left of "=".
	read, match, write string

	misfit string // tests for one; "" if the column can have none

	// spoilsSums is set if the dialect's summed raises an error for any misfit, or else
	// gives 0. No comparison then turns a misfit into an integer either.
	spoilsSums bool

	// decimal is set for numbers that read would spoil if they are misfits. It gives
	// them as text, which starts with misfitMark if it is known not to fit.
	decimal string

	// refusal says why the column would not give an encoded value back as it is, and
	// alters tests for such a value in SQL. They are nil where there is none, and
	// alters also where write raises an error for each.
	refusal func(stored any) error
	alters  func(x string) string

	// seek is set where read hides the column from its indexes. It gives a test that
	// they can serve, and which holds if here equals x; or "". If the test holds only
	// then, it is exact.
	seek func(here, x operand) (test string, isExact bool)

	indexed    string // in SQLite, gives the column as its indexes have it, if read does not
	nativeType string // in PostgreSQL, is the same for columns that seek can compare unconverted
}

const misfitMark = "~"

func (r *relation) newColumn(declared table.Column) *column {
	plain := conversion{read: "%s", match: "%s", write: "%s"}
	return &column{Column: declared, relation: r, sqlName: quoted(declared.Name), conversion: plain}
}

func (c *column) String() string {
	return fmt.Sprintf("the column %q of the stored table %q", c.Name, c.relation.Name)
}

func (c *column) isText() bool {
	return c.Type.Kind == table.String || c.Type.Kind == table.Enumeration
}

// holdOnly makes c refuse the values that fail a test.
func (c *column) holdOnly(holds func(stored any) bool) {
	c.refusal = func(stored any) error {
		if holds(stored) {
			return nil
		}
		return fmt.Errorf("it is %s in the database", c.sqlType)
	}
}

// operand binds a value that is to be stored in c, or says why c cannot hold it.
func (c *column) operand(p *parameters, v value.Value) (operand, error) {
	x, err := p.operand(v, c.Type)
	if x.isNull && c.notNull {
		return x, native.Faultf(value.IOError, "%s cannot be undefined: it is NOT NULL in the database", c)
	}
	if err == nil && !x.isNull && c.refusal != nil {
		err = c.refusal(x.constant)
	}
	if err != nil {
		return x, c.relation.db.fault(err, "%s cannot hold %s", c, shorten(value.Show(v)))
	}
	return x, nil
}

// in gives the column of the row that an alias stands for.
func (c *column) in(alias string) operand {
	name := alias + "." + c.sqlName
	return operand{sql: fmt.Sprintf(c.read, name), typ: c.Type, origin: c, raw: name}
}

// identity gives what tells the values of the column apart, even its misfits.
func (c *column) identity(alias string) string {
	if c.decimal != "" {
		return c.in(alias).raw
	}
	return c.in(alias).sql
}

// equals tests whether the column of a row is x. An undefined x equals only NULL.
func (c *column) equals(alias string, x operand) string {
	db, here := c.relation.db, c.in(alias)
	switch {
	case x.isNull:
		return here.raw + " IS NULL"
	case x.mayBeNull:
		return db.same(here.sql, x.sql)
	}
	key := db.key(c, here.raw)
	if c.relation.own && c.seek == nil && key != here.raw && key != here.sql {
		return fmt.Sprintf("%s = %s AND %s", key, db.key(c, x.sql), equal(here, x))
	}
	return equal(here, x)
}

// equal tests whether two defined operands are equal in LEDA, in a way that the
// indexes on either can serve.
func equal(x, y operand) string {
	var tests []string
	isExact := false
	for _, pair := range [][2]operand{{x, y}, {y, x}} {
		here, other := pair[0], pair[1]
		if !here.isConverted() || here.origin.seek == nil {
			continue
		}
		test, suffices := here.origin.seek(here, other)
		if test != "" && !slices.Contains(tests, test) {
			tests, isExact = append(tests, test), isExact || suffices
		}
	}
	if isExact {
		return conjunction(tests)
	}
	left := x.sql
	if x.isConverted() {
		left = fmt.Sprintf(x.origin.match, x.raw)
	}
	return conjunction(append(tests, left+" = "+y.sql))
}
