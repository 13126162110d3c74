package sqlstore

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/ncruces/go-sqlite3"
)

// A sqliteConnection keeps the statements that it has prepared.
type sqliteConnection struct {
	conn     *sqlite3.Conn
	prepared map[string]*sqlite3.Stmt
	crashed  bool
	still    *stillFile // nil if the file is locked as usual

	path string
	file fs.FileInfo // that was there when it was opened
}

const (
	mostPrepared = 256
	sqliteMemory = 1 << 31 // bytes; at its limit the driver panics
)

// These functions give their argument if it is a finite number of the right type.
// Where LEDA would go beyond 64 bits or throw, SQLite gives a real, Inf or NULL.
const (
	checkInteger = "leda_integer"
	checkReal    = "leda_real"
)

const (
	isTextOrNull   = "leda_is_text" // a function, which is false for text that is not UTF-8
	codePointOrder = "leda_order"   // a collation
)

func (c *sqliteConnection) setUp(ctx context.Context) error {
	check := func(name string, kind sqlite3.Datatype) error {
		return c.conn.CreateFunction(name, 1, sqlite3.DETERMINISTIC, func(call sqlite3.Context, args ...sqlite3.Value) {
			if args[0].Type() == kind && !math.IsInf(args[0].Float(), 0) {
				call.ResultValue(args[0])
			} else {
				call.ResultError(sqlite3.RANGE)
			}
		})
	}
	if err := errors.Join(c.conn.BusyTimeout(patience), check(checkInteger, sqlite3.INTEGER), check(checkReal, sqlite3.FLOAT)); err != nil {
		return err
	}
	if err := c.defineForText(); err != nil {
		return err
	}
	pages, err := c.pragma(ctx, "page_count")
	if err != nil {
		return err
	}
	// A new file gets a write-ahead log, with which a commit need not wait for the
	// disk. That fails only if another program is just doing the same.
	if pages == int64(0) {
		_, _ = c.pragma(ctx, "journal_mode = WAL")
	}
	if mode, _ := c.pragma(ctx, "journal_mode"); mode == "wal" {
		_, _ = c.pragma(ctx, "synchronous = NORMAL")
	}
	_, err = c.execute(ctx, []statement{{sql: cacheOf(smallCache)}})
	return err
}

func (c *sqliteConnection) pragma(ctx context.Context, text string) (result any, err error) {
	err = c.query(ctx, statement{sql: "PRAGMA " + text}, func(row []any) error {
		result = row[0]
		return nil
	})
	return result, err
}

func (c *sqliteConnection) defineForText() error {
	isText := func(call sqlite3.Context, args ...sqlite3.Value) {
		kind := args[0].Type()
		call.ResultBool(kind == sqlite3.NULL || kind == sqlite3.TEXT && utf8.Valid(args[0].RawText()))
	}
	return errors.Join(c.conn.CreateFunction(isTextOrNull, 1, sqlite3.DETERMINISTIC, isText), c.conn.CreateCollation(codePointOrder, bytes.Compare))
}

// A sqliteError is an error of the driver, without the driver's name.
type sqliteError struct{ error }

func (e sqliteError) Error() string {
	return strings.TrimPrefix(strings.TrimPrefix(e.error.Error(), "sqlite3: "), "SQL logic error: ")
}

func (e sqliteError) Unwrap() error { return e.error }

func plain(err error) error {
	if err == nil {
		return nil
	}
	return sqliteError{err}
}

func (c *sqliteConnection) prepare(s statement) (stmt *sqlite3.Stmt, err error) {
	stmt = c.prepared[s.sql]
	if stmt == nil {
		if stackNeeded(s.sql) > sqliteStack {
			return nil, errTooDeep
		}
		if len(c.prepared) == mostPrepared {
			c.dropPrepared()
		}
		if stmt, _, err = c.conn.Prepare(s.sql); err != nil {
			return nil, err
		}
		c.prepared[s.sql] = stmt
	}
	for i := 0; i < len(s.args) && err == nil; i++ {
		switch arg := s.args[i].(type) {
		case int64:
			err = stmt.BindInt64(i+1, arg)
		case float64:
			err = stmt.BindFloat(i+1, arg)
		case bool:
			err = stmt.BindBool(i+1, arg)
		case string:
			err = stmt.BindText(i+1, arg)
		default:
			err = stmt.BindNull(i + 1)
		}
	}
	return stmt, err
}

// sqliteRows are those of a statement that has been started.
type sqliteRows struct {
	c    *sqliteConnection
	stmt *sqlite3.Stmt
	row  []any
	err  error
}

func (c *sqliteConnection) open(ctx context.Context, s statement) (result rows) {
	r := &sqliteRows{c: c}
	result = r
	defer r.survive()
	c.conn.SetInterrupt(ctx)
	r.stmt, r.err = c.prepare(s)
	return result
}

// survive turns a panic of the driver into an error.
func (r *sqliteRows) survive() {
	if cause := recover(); cause != nil {
		r.c.crashed, r.err = true, fmt.Errorf("SQLite has stopped: %v", cause)
	}
}

func (r *sqliteRows) next() []any {
	defer r.survive()
	if r.err != nil {
		return nil
	}
	if !r.stmt.Step() {
		r.err = r.stmt.Err()
		return nil
	}
	if r.row == nil {
		r.row = make([]any, r.stmt.ColumnCount())
	}
	if r.err = r.stmt.Columns(r.row...); r.err != nil {
		return nil
	}
	return r.row
}

func (r *sqliteRows) close() error {
	r.reset()
	if r.c.still != nil && r.c.still.hasChanged() {
		return errStirred
	}
	return plain(r.err)
}

func (r *sqliteRows) reset() {
	defer r.survive()
	if r.stmt != nil && !r.c.crashed {
		_ = r.stmt.Reset() // which only repeats the error
	}
}

func (c *sqliteConnection) query(ctx context.Context, s statement, visit func([]any) error) error {
	return visitAll(c.open(ctx, s), visit)
}

func (c *sqliteConnection) execute(ctx context.Context, statements []statement) ([]int, error) {
	counts := make([]int, len(statements))
	for i, s := range statements {
		if err := c.query(ctx, s, func([]any) error { return nil }); err != nil {
			return nil, err
		}
		counts[i] = int(c.conn.Changes())
	}
	return counts, nil
}

// beginIfFree begins to write, unless that would mean waiting.
func (c *sqliteConnection) beginIfFree(ctx context.Context) error {
	if err := c.conn.BusyTimeout(0); err != nil {
		return err
	}
	_, err := c.execute(ctx, []statement{{sql: "BEGIN IMMEDIATE"}})
	return cmp.Or(err, c.conn.BusyTimeout(patience))
}

// An access is what a statement does to a table, or to one column of it.
type access struct {
	action        sqlite3.AuthorizerActionCode
	table, column string // in lower case
}

func (a access) part() string { return strings.TrimSuffix(a.table+"\x00"+a.column, "\x00") }

// accesses lists what a statement would read and change, with its views, triggers and
// cascades. A faulty statement can do nothing, so its error does not matter.
func (c *sqliteConnection) accesses(ctx context.Context, sql string) (found []access) {
	defer (&sqliteRows{c: c}).survive()
	c.conn.SetInterrupt(ctx)
	_ = c.conn.SetAuthorizer(func(action sqlite3.AuthorizerActionCode, table, column, _, _ string) sqlite3.AuthorizerReturnCode {
		switch action {
		case sqlite3.AUTH_READ, sqlite3.AUTH_INSERT, sqlite3.AUTH_DELETE, sqlite3.AUTH_UPDATE:
			found = append(found, access{action, strings.ToLower(table), strings.ToLower(column)})
		}
		return sqlite3.AUTH_OK
	})
	if stmt, _, err := c.conn.Prepare(sql); err == nil {
		_ = stmt.Close()
	}
	_ = c.conn.SetAuthorizer(nil)
	return found
}

func (c *sqliteConnection) inTransaction() bool { return !c.crashed && !c.conn.GetAutocommit() }
func (c *sqliteConnection) isLost() bool        { return c.crashed }

func (c *sqliteConnection) dropPrepared() {
	for _, stmt := range c.prepared {
		_ = stmt.Close() // its errors have been reported
	}
	clear(c.prepared)
}

func (c *sqliteConnection) close() {
	if !c.crashed { // or else its memory is in no state to be freed piece by piece
		c.conn.SetInterrupt(context.Background())
		c.dropPrepared()
	}
	_ = c.conn.Close() // what was committed is safe, and the rest is not wanted
}
