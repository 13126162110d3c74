package sqlstore

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
)

// A dialect is what differs between one kind of database and another.
type dialect interface {
	connect(ctx context.Context) (connection, error)
	isBusy(err error) bool // another program did not let go in time

	// isBadValue reports whether err comes from a value that SQL cannot compute or hold.
	isBadValue(err error) bool
	// isDuplicate reports whether err comes from a constraint that keeps values apart.
	isDuplicate(err error) bool
	// isTooLarge reports whether smaller statements might do what one could not.
	isTooLarge(err error) bool

	sharing
	planning

	// isAtomic reports whether one statement needs no transaction around it.
	isAtomic() bool
	stampQuery() string

	// describe fills in what the database knows of r, and reports whether r exists.
	describe(r *relation) (bool, error)
	// tables lists the tables and views: all of them, or at least those with a name
	// that differs from the given one in case alone.
	tables(db *Database, name string) ([]entry, error)
	columns(db *Database, e *entry) ([]catalogued, error)
	// suits reports whether a column in the database can serve c, and sets c's conversion.
	suits(c *column, found catalogued) bool
	// likelyKinds lists the types that a column may suit, the most natural first.
	likelyKinds(found catalogued) []table.Kind
	typeName(t *table.Type) string
	// key gives what our indexes hold for x, a value of c.
	key(c *column, x string) string
	// uniqueIndex reports whether our index of whole rows keeps out duplicates.
	uniqueIndex() bool
	// hidesIndexes reports whether a transaction can make an index on any table, and
	// drop it again, without holding other programs up.
	hidesIndexes() bool
	// isSlow runs a query that counts rows, and reports whether it has read many more.
	isSlow(db *Database, counting statement) (bool, error)
	// askInParts runs a query on several cores, and reports whether it has. Its rows come
	// in any order, and perhaps on other goroutines, but one at a time.
	askInParts(db *Database, q divisible, visit func(row []any) error) (bool, error)
	footprint(r *relation) (*footprint, error)
	// updating finds out how r, whose footprint is known, is to be updated.
	updating(r *relation) (*updating, error)
	// aliasesViews reports whether a view that a statement changes can have an alias.
	aliasesViews() bool
	// clearing gives the statement that empties a temporary table.
	clearing(name string) string

	// accepts says why the database cannot take an encoded value, if it cannot.
	accepts(stored any, t *table.Type) error
	parameter(n int, t *table.Type) string
	// fetched gives x in the form that a result should have it.
	fetched(x operand) string
	// same is equality under which NULL equals NULL.
	same(x, y string) string
	// unless is the negation of a test, under which NULL counts as false.
	unless(test string) string
	// among tests whether the columns of row t have the values of a row of source.
	among(columns []*column, values []operand, source string) string
	// checked gives the number x, or an error where LEDA would get another result.
	checked(x string, t *table.Type) string
	// summed gives the sum of an integer over all rows, or an error beyond 64 bits.
	summed(x string) string
	// byCodePoint makes the string x compare as LEDA's do.
	byCodePoint(x string) string
	function(op table.Op) string
}

func quoted(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// parameters holds the values that pieces of SQL mention. A piece may be used any
// number of times, so parameters get their numbers only in a whole statement.
type parameters struct {
	dialect dialect
	values  []any
	types   []*table.Type
}

// placeMark surrounds the position of a parameter in a piece of SQL.
const placeMark = "\x00"

func (p *parameters) bind(v any, t *table.Type) string {
	p.values, p.types = append(p.values, v), append(p.types, t)
	return placeMark + strconv.Itoa(len(p.values)-1) + placeMark
}

func (p *parameters) bindInteger(n int64) string { return p.bind(n, &table.Type{Kind: table.Integer}) }

func (p *parameters) statement(format string, pieces ...any) statement {
	var s statement
	parts, numbers := strings.Split(fmt.Sprintf(format, pieces...), placeMark), make([]int, len(p.values))
	for i := 1; i < len(parts); i += 2 {
		position, _ := strconv.Atoi(parts[i]) // bind wrote it
		if numbers[position] == 0 {
			s.args = append(s.args, p.values[position])
			numbers[position] = len(s.args)
		}
		parts[i] = p.dialect.parameter(numbers[position], p.types[position])
	}
	s.sql = strings.Join(parts, "")
	return s
}

// list joins what each gives for items with commas.
func list[T any](items []T, each func(T) string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = each(item)
	}
	return strings.Join(parts, ", ")
}

func conjunction(tests []string) string {
	if len(tests) == 0 {
		return "TRUE"
	}
	if len(tests) > longestChain { // as for a very wide table; SQLite would undo mere parentheses
		groups := []string{conjunction(tests[:longestChain])}
		for group := range slices.Chunk(tests[longestChain:], longestChain) {
			groups = append(groups, "("+conjunction(group)+") IS TRUE")
		}
		tests = groups
	}
	return strings.Join(tests, " AND ")
}
