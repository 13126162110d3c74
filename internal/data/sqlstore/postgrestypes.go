package sqlstore

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
)

// This file converts PostgreSQL's columns, but for strings (postgrestext.go).

// A postgresType is what more the catalogue says of a column's type. A domain counts
// as the type that it is based on.
type postgresType struct {
	unbounded       string // its name without any length or precision
	hasEquality     bool
	isDeterministic bool // its collation tells all strings apart

	// isPortable is false if it is made of parts whose text may depend on the
	// session's settings, as an array of dates is.
	isPortable bool
}

const postgresColumns = `WITH RECURSIVE base(number, id, bounds) AS (
		SELECT attnum, atttypid, atttypmod FROM pg_attribute WHERE attrelid = $1::bigint AND attnum > 0 AND NOT attisdropped
		UNION ALL SELECT number, typbasetype, typtypmod FROM base JOIN pg_type ON oid = id WHERE typtype = 'd'
	), part(number, id) AS (
		SELECT number, id FROM base
		UNION SELECT number, inside FROM part JOIN pg_type ON oid = id LEFT JOIN pg_range ON rngtypid = id,
			unnest(ARRAY[typbasetype, typelem, rngsubtype]) AS inside WHERE inside <> 0
	)
	SELECT attname::text, format_type(id, bounds), attnotnull,
		CASE WHEN typtype = 'e' THEN 'enum' WHEN typnamespace = 'pg_catalog'::regnamespace OR typname = 'citext' THEN typname::text ELSE '' END,
		CASE WHEN collname <> 'default' THEN attcollation::regcollation::text ELSE '' END,
		format_type(id, -1),
		typtype = 'e' OR typname IN ('varchar', 'cidr') OR pg_type_is_visible(id) AND EXISTS (
			SELECT 1 FROM pg_opclass JOIN pg_am ON pg_am.oid = opcmethod WHERE opcintype = id AND opcdefault AND amname = 'btree'),
		collisdeterministic IS NOT FALSE,
		NOT EXISTS (SELECT 1 FROM part JOIN pg_type AS p ON p.oid = part.id WHERE part.number = base.number AND (
			p.typtype IN ('c', 'm', 'p') OR p.oid = ANY ('{date, timestamp, timestamptz, interval, money, bytea}'::regtype[]))),
		current_setting('server_encoding'),
		atthasdef OR attidentity <> '' OR (SELECT d.typdefault IS NOT NULL FROM pg_type AS d WHERE d.oid = atttypid)
	FROM base JOIN pg_type AS t ON t.oid = id JOIN pg_attribute ON attrelid = $1::bigint AND attnum = number
		LEFT JOIN pg_collation AS c ON c.oid = attcollation
	WHERE typtype <> 'd' ORDER BY number`

func (d *postgres) columns(db *Database, e *entry) (found []catalogued, err error) {
	d.carries = db.echoes
	err = db.ask(statement{postgresColumns, []any{e.id}}, func(row []any) error {
		family := row[3].(string)
		found = append(found, catalogued{
			name: row[0].(string), sqlType: row[1].(string), notNull: row[2] == true, family: family, collation: row[4].(string),
			inView: e.isView, hasDefault: row[10] == true, isJSON: family == "json" || family == "jsonb",
			postgresType: postgresType{unbounded: row[5].(string), hasEquality: row[6] == true, isDeterministic: row[7] == true, isPortable: row[8] == true},
		})
		d.encoding = row[9].(string)
		return nil
	})
	return found, err
}

// bounds gives the numbers in the name of a type, as in numeric(5,2), or else 0.
func (found catalogued) bounds() (size, scale int) {
	_, both, _ := strings.Cut(strings.TrimSuffix(found.sqlType, ")"), "(")
	first, second, _ := strings.Cut(both, ",")
	size, _ = strconv.Atoi(first)
	scale, _ = strconv.Atoi(second)
	return size, scale
}

// likelyKinds lists all the kinds that suit a column. List stands for any structure.
func (postgres) likelyKinds(found catalogued) []table.Kind {
	digits, scale := found.bounds()
	switch found.family {
	case "bool":
		return []table.Kind{table.Boolean}
	case "int2", "int4", "int8":
		return []table.Kind{table.Integer}
	case "float4", "float8":
		return []table.Kind{table.Real}
	case "text", "json", "jsonb":
		return []table.Kind{table.String, table.List}
	case "numeric":
		switch {
		case digits == 0:
			return []table.Kind{table.Real, table.Integer, table.String}
		case scale == 0:
			return []table.Kind{table.Integer, table.Real, table.String}
		case scale > 0:
			return []table.Kind{table.Real, table.String}
		}
	}
	if found.isPortable || textForm(found.family) != "" {
		return []table.Kind{table.String}
	}
	return nil
}

func (d *postgres) suits(c *column, found catalogued) bool {
	kind := c.Type.Kind
	if ours := d.typeName(c.Type); found.sqlType != ours {
		c.read, c.write = "%s::"+ours, "%s::"+literally(found.sqlType)
	}
	switch {
	case kind == table.Real:
		convertReal(c, found)
	case c.isText():
		kind = table.String
		d.convertText(c, found)
	case c.Type.IsStructure():
		kind = table.List
	}
	c.match = c.read
	if kind == table.Integer {
		convertInteger(c, found)
	}
	return slices.Contains(d.likelyKinds(found), kind)
}

// literally gives the format that prints some SQL.
func literally(sql string) string { return strings.ReplaceAll(sql, "%", "%%") }

func (postgres) fetched(x operand) string {
	switch {
	case x.typ.IsStructure():
		return x.sql + "::text"
	case x.isConverted() && x.origin.decimal != "":
		return fmt.Sprintf(x.origin.decimal, x.raw)
	}
	return x.sql
}

func convertInteger(c *column, found catalogued) {
	c.match = "%s"
	if bits, isNarrow := map[string]int{"int2": 16, "int4": 32}[found.family]; isNarrow {
		c.holdOnly(func(v any) bool {
			sign := v.(int64) >> (bits - 1)
			return sign == 0 || sign == -1
		})
	}
	if found.family != "numeric" {
		return
	}
	c.decimal = "trim_scale(%s)::text"
	c.read = c.decimal + "::bigint" // which raises an error for a misfit
	c.misfit = fmt.Sprintf("(%%s <> trunc(%%[1]s) OR %%[1]s NOT BETWEEN %d AND %d)", int64(math.MinInt64), int64(math.MaxInt64))
	if digits, _ := found.bounds(); digits > 0 {
		c.holdOnly(func(v any) bool { return len(strings.TrimPrefix(fmt.Sprint(v), "-")) <= digits })
	}
}

// convertReal reads a column as the decimal number that it prints as, so that one
// which was given 0.1 holds 0.1.
func convertReal(c *column, found catalogued) {
	c.misfit = "NOT abs(%s) < 'Infinity'" // NaN is greater still
	switch found.family {
	case "float4":
		c.read = "%s::text::double precision"
		c.askWhatItHolds()
		c.seek = found.seeker(c)
	case "numeric":
		convertNumeric(c, found)
	}
}

const (
	keptDigits = 15 // a real tells apart all decimals of this length

	// asNumeric gives the shortest decimal that stands for a real.
	asNumeric = `(CASE WHEN abs(%s) NOT BETWEEN 1e-307 AND 1e308 THEN %[1]s::text::numeric WHEN %[1]s::numeric::float8 = %[1]s THEN %[1]s::numeric ELSE %[1]s::text::numeric END)`

	// asReal gives the real that is nearest to a decimal, or NaN if none is near.
	asReal = `(CASE WHEN abs(%s) BETWEEN 5e-324 AND 1.7976931348623157e308 OR %[1]s = 0 THEN %[1]s::float8 WHEN %[1]s IS NOT NULL THEN 'NaN' END)`
)

// convertNumeric takes a decimal to fit if a real prints as it.
func convertNumeric(c *column, found catalogued) {
	digits, scale := found.bounds()
	c.write, c.misfit = asNumeric+"::"+found.sqlType, "%s = 'NaN'"
	if digits > 0 {
		c.alters = c.roundTripDiffers
		c.holdOnly(func(v any) bool {
			x := v.(float64)
			_, decimals, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
			return len(decimals) <= scale && math.Abs(x) < math.Pow10(digits-scale)
		})
	}
	isComputed := found.inView && digits == 0
	if !isComputed {
		c.seek = found.seeker(c)
	}
	if digits > 0 && digits <= keptDigits && scale <= digits {
		return
	}
	differs := "(" + fmt.Sprintf(asNumeric, "%[1]s::float8") + " <> %[1]s)"
	if isComputed {
		// An average, say, is only cut off after some digits. So it may be rounded
		// further, as long as it stays apart from the column's other values.
		other := "o." + c.sqlName
		merged := fmt.Sprintf("SELECT %s FROM %s AS o GROUP BY 1 HAVING min(%s) <> max(%[3]s)", fmt.Sprintf(asReal, other), c.relation.sqlName, other)
		differs = "(" + differs + " AND %[1]s::float8 IN (" + literally(merged) + "))"
	}
	c.misfit = "(CASE WHEN " + asReal + " = 'NaN' THEN TRUE ELSE " + differs + " END)"
	c.read = "(CASE WHEN " + c.misfit + " THEN 'NaN' ELSE %[1]s::float8 END)"
	c.decimal = "CASE WHEN " + c.misfit + " THEN '" + misfitMark + "' || %[1]s ELSE %[1]s::float8::text END"
}

// roundTripDiffers tests whether c would give another value back for x.
func (c *column) roundTripDiffers(x string) string { return c.roundTrip(x) + " <> " + x }

func (c *column) roundTrip(x string) string { return fmt.Sprintf(c.read, fmt.Sprintf(c.write, x)) }

// seeker gives the seek of a column, which compares values of the column's own type.
func (found catalogued) seeker(c *column) func(here, x operand) (string, bool) {
	if !found.hasEquality {
		return nil
	}
	c.nativeType = found.unbounded + found.collation
	// Are equal values always the same in LEDA, too? The intervals P1D and PT24H are not.
	isExact := found.isDeterministic && (!c.isText() || slices.Contains(
		[]string{"text", "varchar", "bpchar", "enum", "uuid", "date", "time", "timestamp", "timestamptz", "inet", "cidr", "macaddr", "money", "bytea"}, found.family))
	native := func(raw string) string {
		if found.family == "enum" { // a domain over one has no "="
			return raw + "::" + found.unbounded
		}
		return raw
	}
	return func(here, x operand) (string, bool) {
		switch {
		case x.isConverted() && x.origin.nativeType == c.nativeType:
			return native(min(here.raw, x.raw)) + " = " + native(max(here.raw, x.raw)), isExact // the same from either side
		case found.takesAnyText():
			return here.raw + " = " + found.collated(x.sql+"::"+found.unbounded), isExact && found.family != "bpchar"
		case x.constant != nil && (c.refusal == nil || c.refusal(x.constant) == nil):
			return native(here.raw) + " = " + found.collated(fmt.Sprintf(c.write, x.sql)), isExact
		case found.family == "uuid":
			return here.raw + " = " + fmt.Sprintf(asUUID, x.sql), true
		}
		return "", false // to convert x might raise an error
	}
}

func (found catalogued) collated(x string) string {
	if found.collation == "" {
		return x
	}
	return x + " COLLATE " + found.collation
}
