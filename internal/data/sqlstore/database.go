// Package sqlstore keeps stored tables in SQLite or PostgreSQL, and runs rules
// there as SQL.
//
// A stored table is a relation: its declared columns, paired with those that the
// database has (relation.go). A call, an insert or a delete is one statement
// (stored.go). A rule's goals become one SELECT, in which each call of a table is a
// source, a variable is the first column that binds it, and "not" is NOT EXISTS
// (goal.go, expr.go). Its actions are statements over that query (fire.go). Where SQL
// might mean something else than LEDA does, as a survey of the columns or an error
// from the database shows, the rule is handed back as unsuitable with nothing
// changed. A conjunction or an aggregate elsewhere in a program is translated the same
// way (query.go, summary.go). An aggregate may be answered for all its keys at once
// (series.go), and on several cores (sqliteparts.go). What differs between the two
// databases is in a dialect.
//
// A long result is read through a stream (stream.go). Transactions nest, and keep
// other programs out no more than they must (transaction.go). A footprint tells what
// else a change may reach (footprint.go). A missing index is made up for by a scaffold
// or a mirror (scaffold.go, mirror.go).
//
// Every value reaches the database as a bound parameter, and every name is quoted.
// docs/databases.md says how values are stored, which must never change.
package sqlstore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// patience is how long a statement waits for another program to let go.
const patience = time.Minute

// A Database is a table.Database. It is for one goroutine at a time.
type Database struct {
	dialect
	connection  connection // nil until it is needed, and after it is lost
	connections int        // so far; a stamp from an earlier one means nothing

	ctx  context.Context
	warn func(*diag.Diagnostic)
	note func(string)
	heap value.Heap

	lacksScratch bool // the role may not make temporary tables; known once a table has been described

	relations []*relation
	series    map[*table.Query]*series // the latest of each aggregate
	transactions
	streams
}

// SQLite gives the database in a file. It does not open that.
func SQLite(file string) *Database {
	return &Database{ctx: context.Background(), warn: func(*diag.Diagnostic) {}, dialect: &sqlite{file: file}}
}

// New gives the database at a location, which is the name of an SQLite file or a
// PostgreSQL URL. It does not connect.
func New(location string) (*Database, error) {
	db := SQLite(location)
	scheme, rest, isURL := strings.Cut(location, "://")
	switch {
	case isURL && (scheme == "postgres" || scheme == "postgresql"):
		// A mistaken URL could make part of the password a host, which errors name.
		if at := strings.LastIndex(rest, "@"); at >= 0 && strings.ContainsAny(rest[:at], "@/?#") {
			return nil, errors.New("in a URL's user name, password and options, write @ as %40, / as %2F, ? as %3F and # as %23")
		}
		db.dialect = &postgres{url: location}
	case isURL, location == "", strings.Contains(location, "password="), strings.HasPrefix(location, "postgres:"):
		return nil, errors.New("a database is the name of an SQLite file, or a URL that starts with postgres://")
	}
	return db, nil
}

// Attach implements table.Database.
func (db *Database) Attach(ctx context.Context, warn func(*diag.Diagnostic), note func(string)) {
	db.ctx, db.warn, db.note = ctx, warn, note
}

// Close ends the connection, if there is one.
func (db *Database) Close() {
	db.closeAll()
	db.disconnect()
}

func (db *Database) disconnect() {
	if db.connection != nil {
		db.connection.close()
		db.connection = nil
	}
}

// A connection runs statements. Their values are nil, int64, float64, bool and
// string, and SQLite may also give []byte.
type connection interface {
	// execute runs statements in order, and counts the rows that each has changed.
	execute(ctx context.Context, statements []statement) ([]int, error)

	// open starts a query. Nothing else may run until its rows are closed.
	open(ctx context.Context, s statement) rows

	inTransaction() bool
	isLost() bool
	isOutdated() bool // only a new connection would see what others have committed
	close()
}

// rows are the result of a query.
type rows interface {
	// next lends the next row. It gives nil after the last, or after an error.
	next() []any
	// close gives that error.
	close() error
}

// visitAll calls visit with each row of a result, and closes it.
func visitAll(result rows, visit func(row []any) error) error {
	for row := result.next(); row != nil; row = result.next() {
		if err := visit(row); err != nil {
			return finish(result, err)
		}
	}
	return result.close()
}

// finish closes a result whose reading has ended with err, which may be nil.
func finish(result rows, err error) error { return cmp.Or(err, result.close()) }

// A statement is SQL with the values of its parameters.
type statement struct {
	sql  string
	args []any
}

func (s statement) String() string {
	if len(s.args) == 0 {
		return s.sql
	}
	shown := make([]string, len(s.args))
	for i, arg := range s.args {
		shown[i] = show(arg)
	}
	return s.sql + " with " + strings.Join(shown, ", ")
}

// use calls run with the connection. It connects again after a loss, but never in
// the middle of a transaction.
func (db *Database) use(run func(connection) error) (err error) {
	db.settle()
	if db.broken {
		return errBroken
	}
	if db.connection != nil && db.depth == 0 && db.connection.isOutdated() {
		db.disconnect()
	}
	if db.connection == nil {
		db.connections++
		if db.connection, err = db.connect(db.ctx); err != nil {
			return err
		}
	}
	return db.afterUse(run(db.connection))
}

// afterUse finds out what an error, which may be nil, has done to the connection.
func (db *Database) afterUse(err error) error {
	if err == nil {
		return nil
	}
	// After some errors, such as a full disk, SQLite drops the whole transaction.
	db.broken = db.depth > 0 && !db.connection.inTransaction()
	if db.connection.isLost() {
		db.disconnect()
		return fmt.Errorf("the connection to the database was lost: %w", err)
	}
	return err
}

func (db *Database) executeAll(statements []statement) (counts []int, err error) {
	for _, s := range statements {
		db.trace(s)
	}
	err = db.use(func(c connection) error {
		counts, err = c.execute(db.ctx, statements)
		return err
	})
	return counts, err
}

// execute runs statements, and counts the rows that the last has changed.
func (db *Database) execute(statements ...statement) (int, error) {
	counts, err := db.executeAll(statements)
	if err != nil {
		return 0, err
	}
	return counts[len(counts)-1], nil
}

// query runs a statement that is traced, and ask one that is only housekeeping.
func (db *Database) query(s statement, visit func(row []any) error) error {
	db.trace(s)
	return db.ask(s, visit)
}

func (db *Database) ask(s statement, visit func(row []any) error) error {
	return db.use(func(c connection) error { return visitAll(c.open(db.ctx, s), visit) })
}

// number gives the one integer or boolean that a query finds.
func (db *Database) number(s statement) (n int64, err error) {
	err = db.ask(s, func(row []any) error {
		n, _ = row[0].(int64)
		if row[0] == true {
			n = 1
		}
		return nil
	})
	return n, err
}

// finds reports whether a query gives any row.
func (db *Database) finds(p *parameters, query string) (bool, error) {
	n, err := db.number(p.statement("SELECT EXISTS (%s)", query))
	return n != 0, err
}

func (db *Database) trace(s statement) {
	if db.note != nil {
		db.note("SQL: " + s.String())
	}
}

// Stamp implements table.Database.
func (db *Database) Stamp() (stamp string, err error) {
	err = db.ask(statement{sql: db.stampQuery()}, func(row []any) error {
		stamp = fmt.Sprint(db.connections, " ", row[0])
		return nil
	})
	return stamp, db.fault(err, "cannot read the database")
}

// fault gives err, which may be nil, as the program should get it.
func (db *Database) fault(err error, format string, args ...any) error {
	if err == nil {
		return nil
	}
	if db.ctx.Err() != nil {
		return context.Cause(db.ctx)
	}
	if _, isFault := errors.AsType[value.Fault](err); isFault {
		return err
	}
	if db.isBusy(err) && db.depth > 0 && db.purpose == reading && db.isWriting() {
		err = errOvertaken
	}
	if db.isBusy(err) {
		return native.Faultf(value.IOError, "%s: another program has kept the database locked for %.0f seconds", fmt.Sprintf(format, args...), patience.Seconds())
	}
	return native.Faultf(value.IOError, "%s: %v", fmt.Sprintf(format, args...), err)
}
