package sqlstore

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
)

// PostgreSQL's own SERIALIZABLE guards only against clients that ask for it too. So a
// transaction that writes locks each table against other writers before it uses it,
// and one that only reads works in a snapshot. A role may lock only what it may
// change, so a writer that has such tables needs a snapshot as well.

// turnLock is the advisory lock with which LEDA programs take turns to write.
const turnLock = 'L'<<24 | 'E'<<16 | 'D'<<8 | 'A'

const (
	beginSnapshot = "BEGIN ISOLATION LEVEL REPEATABLE READ"
	beginLocking  = "BEGIN ISOLATION LEVEL READ COMMITTED"
)

func takingTurn() string { return fmt.Sprintf("SELECT pg_advisory_xact_lock(%d)", turnLock) }

func locking(r *relation) string { return "LOCK TABLE " + r.sqlName + " IN SHARE MODE" }

func (d postgres) begin(db *Database, purpose intent) error {
	switch {
	case purpose == reading:
		return db.control(db.ctx, beginSnapshot)
	case purpose == writingIfFree:
		return db.control(db.ctx, beginLocking+"; SET LOCAL lock_timeout = 1; "+takingTurn())
	case purpose == writing && slices.ContainsFunc(db.relations, func(r *relation) bool { return !r.isLockable }):
		return d.beginWritingInSnapshot(db)
	}
	return db.control(db.ctx, beginLocking+"; "+takingTurn())
}

// beginWritingInSnapshot gets its turn and its locks before the snapshot, which the
// first SELECT of a transaction fixes.
func (postgres) beginWritingInSnapshot(db *Database) error {
	if err := db.control(db.ctx, fmt.Sprintf("SELECT pg_advisory_lock(%d)", turnLock)); err != nil {
		return err
	}
	script := beginSnapshot
	for _, r := range db.relations {
		if r.isLockable {
			script += "; " + locking(r)
		}
	}
	err := db.control(db.ctx, fmt.Sprintf("%s; %s, pg_advisory_unlock(%d)", script, takingTurn(), turnLock))
	if err != nil {
		db.disconnect() // which gives up the turn
	}
	return err
}

// committedSince lists the transactions that a snapshot %[1]s does not see, that have
// committed, and whose numbers are below %[2]s.
const committedSince = `SELECT x FROM (
		SELECT pg_snapshot_xip(%[1]s)::text::bigint UNION ALL
		SELECT generate_series(pg_snapshot_xmax(%[1]s)::text::bigint, %[2]s::text::bigint - 1)) AS unseen (x)
	WHERE pg_xact_status(x::text::xid8) = 'committed'`

func (d postgres) startWriting(db *Database) error {
	err := db.control(db.ctx, takingTurn())
	for _, r := range db.relations {
		if err == nil && r.claimedAt > 0 {
			err = d.claim(r)
		}
	}
	if err != nil {
		return err
	}
	isStale, err := db.finds(db.newParameters(), fmt.Sprintf(committedSince, "pg_current_snapshot()", "pg_current_xact_id()"))
	if isStale {
		return errOvertaken
	}
	return err
}

func (postgres) claim(r *relation) error {
	if !r.isLockable {
		return nil
	}
	return r.db.control(r.db.ctx, locking(r))
}

// readLockable finds out whether this role may lock r. For a view, its owner must be
// able to lock what that reads.
func (postgres) readLockable(r *relation) error {
	const query = postgresSources + `SELECT bool_and(c.relkind IN ('r', 'p', 'v') AND has_table_privilege(
			CASE WHEN c.oid = $1::bigint THEN current_user::text ELSE pg_get_userbyid(v.relowner)::text END, c.oid, 'UPDATE, DELETE, TRUNCATE'))
			AND NOT current_setting('transaction_read_only')::boolean
		FROM sources JOIN pg_class AS c ON c.oid = id, pg_class AS v WHERE v.oid = $1::bigint`
	isLockable, err := r.db.number(statement{query, []any{r.entry.id}})
	r.isLockable = isLockable != 0
	return err
}

// othersHaveCommitted goes by the numbers of transactions, which the whole server
// shares. It takes one for a transaction that writes, so as to know it next time.
func (d *postgres) othersHaveCommitted(db *Database) (have bool, err error) {
	const mostLookedAt = 1000
	const then, now = "$1::text::pg_snapshot", "pg_snapshot_xmax(pg_current_snapshot())"
	query := fmt.Sprintf(`SELECT pg_current_snapshot()::text,
			CASE WHEN $3::boolean AND NOT pg_is_in_recovery() THEN pg_current_xact_id()::text::bigint END,
			CASE WHEN %s::text::bigint - pg_snapshot_xmax(%s)::text::bigint BETWEEN 0 AND %d THEN EXISTS (%s AND x <> $2::bigint) ELSE TRUE END`,
		now, then, mostLookedAt, fmt.Sprintf(committedSince, then, now))
	earlier := db.stamp
	err = db.ask(statement{query, []any{cmp.Or(earlier, "3:3:"), d.ownID, db.isWriting()}}, func(row []any) error {
		db.stamp, have = row[0].(string), row[2] == true
		d.ownID, _ = row[1].(int64)
		return nil
	})
	return have || earlier == "" || err != nil, err
}

// isSlow has the server time the query, which leaves the network out of it.
func (postgres) isSlow(db *Database, counting statement) (bool, error) {
	const quick = 1.0 // milliseconds
	var reports []struct {
		Time float64 `json:"Execution Time"`
	}
	counting.sql = "EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) " + counting.sql
	err := db.ask(counting, func(row []any) error { return json.Unmarshal([]byte(row[0].(string)), &reports) })
	return len(reports) > 0 && reports[0].Time > quick, err
}

func (postgres) forBulk() (start, end []string) { return nil, nil }
