package sqlstore

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
)

// A relation is a stored table, as its declaration and the database describe it.
type relation struct {
	*table.Schema
	db      *Database
	sqlName string // quoted, and with its schema if the declaration names one
	columns []*column
	entry   entry

	schemaName string // as the database spells that; "" in SQLite, which has only one

	own     bool   // it has our index of whole rows, and may be given others
	indexed bool   // some index starts with one of the columns
	isKeyed bool   // its integer columns include a primary key, so no two rows agree
	order   string // a hidden column that sorts rows by age, or ""
	counts  bool   // order is a number that each new row raises

	version   uint64         // rises whenever its rows may have changed
	lookUps   map[string]int // by the name of an index that would have served
	createdAt int            // the depth of the transaction that created it
	isWhole   bool           // the declaration has all its columns
	updating  *updating      // nil until it is needed
	journal
	knowledge
	mirror
	disturbance

	isLockable bool // in PostgreSQL
	claimedAt  int  // the depth of the transaction that claimed it; 0 if none has
}

func (db *Database) newRelation(schema *table.Schema) *relation {
	r := &relation{Schema: schema, db: db, sqlName: quoted(schema.StoredName()), lookUps: map[string]int{}}
	for _, declared := range schema.Columns {
		r.columns = append(r.columns, r.newColumn(declared))
	}
	return r
}

// Verify implements table.Database.
func (db *Database) Verify(schema *table.Schema) error {
	_, err := db.describe(db.newRelation(schema))
	return db.fault(err, "cannot open the stored table %q", schema.Name)
}

// Open implements table.Database.
func (db *Database) Open(schema *table.Schema) (table.Stored, error) {
	r := db.newRelation(schema)
	exists, err := db.describe(r)
	if err == nil && !exists {
		r.warnOfNamesakes()
		r.createdAt, err = db.depth, db.atomically(r.create)
	}
	if err != nil {
		return nil, db.fault(err, "cannot open the stored table %q", schema.Name)
	}
	db.relations = append(db.relations, r)
	return r, nil
}

// create makes the table, unless another program has just done so.
func (r *relation) create() error {
	db := r.db
	if exists, err := db.describe(r); exists || err != nil {
		return err
	}
	columns := list(r.columns, func(c *column) string { return c.sqlName + " " + db.typeName(c.Type) })
	_, err := db.execute(statement{sql: fmt.Sprintf("CREATE TABLE %s (%s)", r.sqlName, columns)})
	if err == nil {
		_, err = db.execute(r.indexing(r.columns))
	}
	if err == nil {
		_, err = db.describe(r)
	}
	return err
}

// indexName gives the name of our index on some columns.
func (r *relation) indexName(columns []*column) string { return ourName("index", r.heading(columns)) }

func (r *relation) heading(columns []*column) string {
	return strings.ToLower(r.StoredName() + "(" + list(columns, func(c *column) string { return c.Name }) + ")")
}

// ourName gives a short name for an index or a temporary table with a description.
func ourName(kind, description string) string {
	hash := fnv.New64a()
	hash.Write([]byte(description))
	return fmt.Sprintf("leda_%s_%016x", kind, hash.Sum64())
}

func (r *relation) keys(columns []*column) string {
	return list(columns, func(c *column) string { return r.db.key(c, c.sqlName) })
}

func (r *relation) indexing(columns []*column) statement {
	const mostKeys = 32 // in PostgreSQL
	kind, keys := "INDEX", columns[:min(len(columns), mostKeys)]
	if len(columns) == len(r.columns) && r.db.uniqueIndex() {
		kind, keys = "UNIQUE INDEX", columns
	}
	return statement{sql: fmt.Sprintf("CREATE %s IF NOT EXISTS %s ON %s (%s)", kind, quoted(r.indexName(columns)), r.sqlName, r.keys(keys))}
}

func (r *relation) declaresInteger(name string) bool {
	return slices.ContainsFunc(r.columns, func(c *column) bool { return c.Name == name && c.Type.Kind == table.Integer })
}
