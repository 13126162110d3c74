package sqlstore

import (
	"slices"
	"strings"
	"time"
)

// planning is what a dialect can tell of a table without reading its rows.
type planning interface {
	// uniqueKeys gives a query for the columns of r's unique indexes: the name of the
	// index, and that of the column or else NULL.
	uniqueKeys(r *relation) statement

	// sizing gives a query for about how many rows r has, or none.
	sizing(r *relation) statement
}

// knowledge is what queries have learned of a relation.
type knowledge struct {
	key      []*column // that no two rows agree in, unless they have NULL there
	keyIsSet bool      // although it may be nil
	probing  time.Duration
}

// uniqueKey gives declared columns that the database keeps unique, or nil.
func (r *relation) uniqueKey() []*column {
	if r.keyIsSet {
		return r.key
	}
	keys := map[any][]*column{}
	err := r.db.ask(r.db.uniqueKeys(r), func(row []any) error {
		name, _ := row[1].(string)
		keys[row[0]] = append(keys[row[0]], r.keyColumn(name))
		return nil
	})
	for _, key := range keys {
		if err == nil && !slices.Contains(key, nil) && (r.key == nil || len(key) < len(r.key)) {
			r.key = key
		}
	}
	r.keyIsSet = err == nil
	return r.key
}

// keyColumn gives the declared column with a name, if its different values in the
// database are different in LEDA.
func (r *relation) keyColumn(name string) *column {
	for _, c := range r.columns {
		isNamed := c.sqlName == quoted(name) || r.db.isAtomic() && strings.EqualFold(c.Name, name)
		if isNamed && !c.Type.IsStructure() {
			return c
		}
	}
	return nil
}

// isSurelySet reports whether r's rows are known to differ in the declared columns.
func (r *relation) isSurelySet() bool {
	if r.isKeyed {
		return true
	}
	key := r.uniqueKey()
	return key != nil && !slices.ContainsFunc(key, func(c *column) bool {
		return !c.notNull && (r.db.refresh() != nil || c.survey == nil || c.survey.nulls)
	})
}

func (sqlite) uniqueKeys(r *relation) statement {
	const query = `SELECT l.name, i.name FROM pragma_index_list(?1) AS l, pragma_index_info(l.name) AS i WHERE l."unique" AND NOT l.partial
		UNION ALL SELECT 0, name FROM pragma_table_info(?1) WHERE pk`
	return statement{query, []any{r.entry.name}}
}

func (sqlite) sizing(r *relation) statement {
	if r.order == "" {
		return statement{}
	}
	return statement{sql: "SELECT (SELECT max(_rowid_) FROM " + r.sqlName + ") - (SELECT min(_rowid_) FROM " + r.sqlName + ")"}
}

func (postgres) uniqueKeys(r *relation) statement {
	const query = `SELECT indexrelid::bigint, attname::text FROM pg_index JOIN pg_class AS c ON c.oid = indrelid
		CROSS JOIN unnest(indkey::int2[]) AS k LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = k
		WHERE indrelid = to_regclass($1::text) AND indisunique AND indisvalid AND indimmediate AND indpred IS NULL
			AND (relkind = 'p' OR NOT relhassubclass)`
	return statement{query, []any{r.sqlName}}
}

func (postgres) sizing(r *relation) statement {
	const bytesPerRow = 64
	if r.order == "" {
		return statement{}
	}
	return statement{"SELECT pg_relation_size(to_regclass($1::text)) / $2::bigint", []any{r.sqlName, int64(bytesPerRow)}}
}

// hasKeyIndex reports whether an SQLite table may have an index for its primary key. That
// is then not the row's number, as when it is declared DESC.
func (r *relation) hasKeyIndex(e *entry) bool {
	n, err := r.db.number(statement{"SELECT count(*) FROM pragma_index_list(?1) WHERE origin = 'pk'", []any{e.name}})
	return n > 0 || err != nil
}
