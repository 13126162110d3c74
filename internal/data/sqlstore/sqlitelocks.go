package sqlstore

import (
	"errors"
	"fmt"

	"github.com/ncruces/go-sqlite3"
)

// SQLite has one lock for writing, and its transactions are serialisable as they are.

func (sqlite) begin(db *Database, purpose intent) error {
	switch purpose {
	case reading:
		return db.control(db.ctx, "BEGIN")
	case writingIfFree:
		return db.use(func(c connection) error { return c.(*sqliteConnection).beginIfFree(db.ctx) })
	}
	err := db.control(db.ctx, "BEGIN IMMEDIATE")
	if errors.Is(err, sqlite3.READONLY) {
		return db.control(db.ctx, "BEGIN")
	}
	return err
}

// startWriting leaves it to the first change, which SQLite refuses if another
// program is writing or has written.
func (sqlite) startWriting(*Database) error { return nil }

func (sqlite) claim(*relation) error { return nil }

func (sqlite) othersHaveCommitted(db *Database) (bool, error) {
	stamp, err := db.Stamp()
	earlier := db.stamp
	db.stamp = stamp
	return stamp != earlier, err
}

// isSlow counts the steps of SQLite's virtual machine.
func (sqlite) isSlow(db *Database, counting statement) (bool, error) {
	const fewSteps, stepsPerRow = 1000, 30
	found, err := db.number(counting)
	if err != nil {
		return false, err
	}
	steps := db.connection.(*sqliteConnection).prepared[counting.sql].Status(sqlite3.STMTSTATUS_VM_STEP, true)
	return int64(steps) > fewSteps+stepsPerRow*found, nil
}

// The cache of pages is small, since a scan fills it with pages that are used once.
// A transaction that changes many rows gets a larger one.
const smallCache, largeCache = 8_000, 32_000 // kilobytes

func cacheOf(kilobytes int) string { return fmt.Sprint("PRAGMA cache_size = -", kilobytes) }

func (sqlite) forBulk() (start, end []string) {
	return []string{cacheOf(largeCache)}, []string{cacheOf(smallCache)}
}
