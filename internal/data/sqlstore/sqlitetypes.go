package sqlstore

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
)

// This file converts SQLite's columns. Any of them can hold a value of any type. Its
// declared type gives it only an affinity, by which SQLite changes the values that are
// stored in it or compared with it: under a numeric one, the text '007' becomes 7.

// The affinities. That of integers differs from the numeric one only in a CAST.
const (
	noAffinity      = "none"
	textAffinity    = "text"
	realAffinity    = "real"
	numericAffinity = "numeric"
)

// sqliteColumns gives with each column whether we have indexed it as JSON, and the
// collation of an index that has it, if that is one of the two that merge strings.
const sqliteColumns = `WITH blind AS MATERIALIZED (
		SELECT i.name, i.coll, min(i.seqno) FROM pragma_index_list(?1) AS l, pragma_index_xinfo(l.name) AS i
		WHERE i.key AND upper(i.coll) IN ('NOCASE', 'RTRIM') GROUP BY i.name
	), ours AS MATERIALIZED (SELECT group_concat(sql) AS sql FROM sqlite_schema WHERE tbl_name = ?1 AND name GLOB 'leda_index_*')
	SELECT c.name, c.type, c."notnull", c.pk, instr(ours.sql, format('json("%w")', c.name)) > 0, ifnull(blind.coll, ''), c.hidden = 1,
		c.hidden > 1 OR upper(c.dflt_value) <> 'NULL', c.hidden > 1
	FROM ours, pragma_table_xinfo(?1) AS c LEFT JOIN blind ON blind.name = c.name ORDER BY c.cid`

func (sqlite) columns(db *Database, e *entry) (found []catalogued, err error) {
	err = db.ask(statement{sqliteColumns, []any{e.name}}, func(row []any) error {
		sqlType, isGenerated := row[1].(string), row[8] == int64(1)
		found = append(found, catalogued{
			name: row[0].(string), sqlType: sqlType, notNull: row[2] == int64(1), keyPart: int(row[3].(int64)),
			isJSON: row[4] == int64(1) || mentions(sqlType, "JSON"), collation: row[5].(string),
			isHidden: row[6] == int64(1), hasDefault: row[7] == int64(1), inView: e.isView, family: affinity(sqlType, e.isStrict),
			holdsOnlyIntegers: e.isStrict && mentions(sqlType, "INT") && !isGenerated,
		})
		return nil
	})
	return found, err
}

func mentions(sqlType string, words ...string) bool {
	sqlType = strings.ToUpper(sqlType)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(sqlType, word) })
}

// affinity goes by words in the name of a type, as SQLite itself does.
func affinity(sqlType string, isStrict bool) string {
	switch {
	case mentions(sqlType, "INT"):
		return numericAffinity
	case mentions(sqlType, "CHAR", "CLOB", "TEXT"):
		return textAffinity
	case mentions(sqlType, "BLOB"), sqlType == "", isStrict && mentions(sqlType, "ANY"):
		return noAffinity
	case mentions(sqlType, "REAL", "FLOA", "DOUB"):
		return realAffinity
	}
	return numericAffinity
}

// likelyKinds lists all the kinds that suit a column. List stands for any structure.
func (sqlite) likelyKinds(found catalogued) []table.Kind {
	name := found.sqlType
	switch {
	case name == "", strings.EqualFold(name, "ANY"), mentions(name, "INTERVAL", "POINT"),
		found.inView && found.family == noAffinity: // a view lists a column without a type as a blob
		return []table.Kind{table.String, table.Integer, table.Real, table.Boolean, table.List}
	case found.family == textAffinity, mentions(name, "JSON"):
		return []table.Kind{table.String, table.List}
	case found.family == realAffinity:
		return []table.Kind{table.Real}
	case mentions(name, "INT"):
		return []table.Kind{table.Integer, table.Boolean}
	case mentions(name, "BOOL"):
		return []table.Kind{table.Boolean}
	case mentions(name, "NUM", "DEC") && !mentions(name, "ENUM"):
		if mentions(name, "(") && (!mentions(name, ",") || mentions(name, ",0)", ", 0)")) {
			return []table.Kind{table.Integer, table.Real}
		}
		return []table.Kind{table.Real, table.Integer}
	case found.family == noAffinity: // a blob
		return nil
	}
	return []table.Kind{table.String, table.Integer, table.Real} // a date, say, may be any of them
}

func (d sqlite) suits(c *column, found catalogued) bool {
	kind := c.Type.Kind
	switch {
	case kind == table.Integer && found.holdsOnlyIntegers:
	case kind == table.Integer && found.family == numericAffinity && !found.inView:
		c.misfit = "%s <> (%[1]s | 0)" // several times as quick as typeof; the column has made 1.0 an integer
		c.spoilsSums = true
	case kind == table.Integer:
		c.misfit = "typeof(%s) NOT IN ('integer', 'null')"
	case kind == table.Boolean:
		c.misfit = "%s NOT IN (0, 1)"
	case kind == table.Real:
		c.misfit = "(+%s <> %[1]s + 0.0 OR abs(%[1]s + 0.0) = 9e999)"
		if found.family != realAffinity || found.inView {
			c.read, c.indexed = "iif(+%s = %[1]s + 0.0, %[1]s + 0.0, %[1]s)", "%s"
		}
	case c.isText():
		kind = table.String
		convertSQLiteText(c, found)
	default:
		kind = table.List
		c.read, c.match, c.misfit = "json(%s)", "json(%s)", "NOT json_valid(%s)"
	}
	return slices.Contains(d.likelyKinds(found), kind)
}

// looksNumeric matches the text that a numeric affinity turns into a number.
var looksNumeric = regexp.MustCompile(`^[ \t-\r]*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?[ \t-\r]*(\x00|$)`)

func convertSQLiteText(c *column, found catalogued) {
	c.misfit = "NOT " + isTextOrNull + "(%s)"
	if !c.relation.own {
		c.read = "%s COLLATE BINARY" // the catalogue does not say whether it ignores case
	}
	isNumeric := found.family == numericAffinity
	if isNumeric {
		c.read, c.indexed = "+"+c.read, c.read // an expression has no affinity
	}
	c.match = c.read
	if found.collation != "" {
		c.indexed = "%s COLLATE " + found.collation
	}
	if c.indexed != "" {
		c.seek = func(here, x operand) (string, bool) { return fmt.Sprintf(c.indexed, here.raw) + " = " + x.sql, false }
	}
	if isNumeric {
		c.alters = func(x string) string { return fmt.Sprintf("CAST(%s AS NUMERIC) = %[1]s", x) }
		c.refusal = func(stored any) error {
			if looksNumeric.MatchString(stored.(string)) {
				return fmt.Errorf("it is %s in the database, which would store a number", c.sqlType)
			}
			return nil
		}
	}
}

func (sqlite) among(columns []*column, values []operand, source string) string {
	here, there := make([]operand, len(columns)), slices.Clone(values)
	var seeks []string
	for i, c := range columns {
		here[i] = c.in("t")
		if values[i].mayBeNull {
			const null = "x'004e554c4c00'" // no value of ours is a blob, and hardly a misfit this one
			here[i].sql, there[i].sql = "ifnull("+here[i].sql+", "+null+")", "ifnull("+there[i].sql+", "+null+")"
		} else if c.indexed != "" {
			seeks = append(seeks, fmt.Sprintf("%s IN (SELECT %s FROM %s AS s)", fmt.Sprintf(c.indexed, here[i].raw), there[i].sql, source))
		}
	}
	return conjunction(append(seeks, fmt.Sprintf("(%s) IN (SELECT %s FROM %s AS s)", listed(here), listed(there), source)))
}

// fetched gives a column as it is, since a conversion may hide what is wrong with it.
func (sqlite) fetched(x operand) string {
	if x.origin == nil {
		return x.sql
	}
	return x.raw
}

func (d *sqlite) readEncoding(db *Database) error {
	return db.ask(statement{sql: "PRAGMA encoding"}, func(row []any) error {
		d.isUTF16 = row[0] != "UTF-8"
		return nil
	})
}

func (d sqlite) accepts(stored any, _ *table.Type) error {
	if text, _ := stored.(string); d.isUTF16 && strings.ContainsAny(text, "\uFFFE\uFFFF") {
		return errors.New("a file in UTF-16 has no room for the characters chr(65534) and chr(65535)")
	}
	return nil
}

// byCodePoint is needed for UTF-16, whose bytes are in another order.
func (d sqlite) byCodePoint(x string) string {
	if d.isUTF16 {
		return "(" + x + ") COLLATE " + codePointOrder
	}
	return x
}
