package sqlstore

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
)

// SQLite runs a statement on one core. This file shares the scan of a large table among
// several connections, each of which takes a range of its rows.

// A divisible is a query whose result can be put together from those over the parts of
// any one of its tables.
type divisible struct {
	whole statement
	*selection
	where func(test string) statement // gives the query with a further test
}

const (
	rowsWorthDividing = 100_000
	mostParts         = 4

	// costOfEnd is about what it adds to a plain scan to test each row for the end of a part.
	costOfEnd = 0.17
)

// askInParts leaves it to the server, which has workers of its own.
func (postgres) askInParts(*Database, divisible, func([]any) error) (bool, error) { return false, nil }

func (sqlite) askInParts(db *Database, q divisible, visit func([]any) error) (isDone bool, err error) {
	count := min(runtime.GOMAXPROCS(0), mostParts)
	if count < 2 || db.depth > 0 { // no other connection could get a transaction's view
		return false, nil
	}
	scanned, found := q.outermostScan()
	if !found || !scanned.hasMoreRowsThan(rowsWorthDividing) {
		return false, nil
	}
	parts := q.parts(scanned, count)
	helpers := db.openHelpers(len(parts) - 1)
	defer helpers.close()
	if helpers == nil {
		return false, nil
	}
	defer db.tidyUp(cacheOf(smallCache))  // an error there costs only time
	_ = db.within(reading, func() error { // which would forget the surveys after an error
		if _, err := db.Stamp(); err != nil || !helpers.join(db.ctx) {
			return nil
		}
		if db.note != nil {
			db.note(fmt.Sprintf("%d connections share the rows of %s", len(parts), scanned.Name))
		}
		isDone, err = true, db.use(func(own connection) error { return helpers.ask(db.ctx, own, parts, visit) })
		return nil
	})
	return isDone, err
}

// outermostScan gives the call whose table SQLite's plan reads from end to end, with all
// the other work inside that loop.
func (q divisible) outermostScan() (scanned source, found bool) {
	if slices.ContainsFunc(q.calls, func(c source) bool { return c.entry.isView }) { // each part might compute it
		return scanned, false
	}
	var words []string
	_ = q.db.ask(statement{"EXPLAIN QUERY PLAN " + q.whole.sql, q.whole.args}, func(row []any) error { // an error will recur
		if words == nil {
			words = strings.Fields(row[3].(string))
		}
		return nil
	})
	for _, c := range q.calls {
		if len(words) >= 2 && words[0] == "SCAN" && words[1] == c.alias {
			return c, c.order != ""
		}
	}
	return scanned, false
}

// parts divides the rows of a call by their numbers. The first and last parts are open
// at their ends, so it does no harm if rows come or go meanwhile.
func (q divisible) parts(c source, count int) (parts []statement) {
	lowest, err := q.db.number(statement{sql: fmt.Sprintf("SELECT min(%s) FROM %s", c.order, c.sqlName)})
	highest, later := q.db.number(statement{sql: fmt.Sprintf("SELECT max(%s) FROM %s", c.order, c.sqlName)})
	if cmp.Or(err, later) != nil || highest < lowest {
		return nil
	}
	shares := float64(count)
	if len(q.calls) == 1 {
		shares += costOfEnd // which the last part is spared
	}
	number, step := c.alias+"."+c.order, int64(float64(uint64(highest-lowest))/shares)
	for i := range int64(count) {
		var tests []string
		if i > 0 {
			tests = append(tests, number+" >= "+q.bindInteger(lowest+i*step))
		}
		if i+1 < int64(count) {
			tests = append(tests, number+" < "+q.bindInteger(lowest+(i+1)*step))
		}
		parts = append(parts, q.where(conjunction(tests)))
	}
	return parts
}

// A helper is a further connection, which only reads.
type helper struct {
	*sqliteConnection
	version any // of the file, when it was opened
}

type helpers []helper

// openHelpers gives nil unless it can open them all, on the file that db has open.
func (db *Database) openHelpers(count int) (all helpers) {
	own, _ := db.connection.(*sqliteConnection)
	if own == nil || own.still != nil {
		return nil
	}
	for range count {
		c, err := openSQLite(db.ctx, own.path, readOnly)
		if err != nil {
			all.close()
			return nil
		}
		version, err := c.pragma(db.ctx, "data_version")
		all = append(all, helper{c, version})
		// It must not wait for a writer, which may be waiting for our own connection.
		if cmp.Or(err, c.conn.BusyTimeout(0)) != nil || !os.SameFile(c.file, own.file) {
			all.close()
			return nil
		}
	}
	return all
}

// join has each helper take a snapshot, and reports whether nothing has been committed
// since it was opened. They then see the same as any snapshot that was taken in between.
func (all helpers) join(ctx context.Context) bool {
	for _, h := range all {
		_, err := h.execute(ctx, []statement{{sql: "BEGIN"}})
		version, later := h.pragma(ctx, "data_version")
		if cmp.Or(err, later) != nil || version != h.version {
			return false
		}
	}
	return true
}

// ask runs a part on each connection, and visits one row at a time. An error stops them all.
func (all helpers) ask(ctx context.Context, own connection, parts []statement, visit func([]any) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var turn sync.Mutex
	inTurn := func(row []any) error {
		turn.Lock()
		defer turn.Unlock()
		return visit(row)
	}
	run := func(c connection, part statement) {
		_, err := c.execute(ctx, []statement{{sql: cacheOf(smallCache / len(parts) / 2)}}) // as much again may go on sorting
		if err == nil {
			err = visitAll(c.open(ctx, part), inTurn)
		}
		if err != nil {
			stop(err)
		}
	}
	var running sync.WaitGroup
	for i, h := range all {
		running.Go(func() { run(h, parts[i+1]) })
	}
	run(own, parts[0])
	running.Wait()
	return context.Cause(ctx)
}

func (all helpers) close() {
	for _, h := range all {
		h.close()
	}
}
