package sqlstore

import (
	"context"
	"errors"
	"time"
)

// sharing is how a dialect keeps a transaction apart from those of other programs.
type sharing interface {
	begin(db *Database, purpose intent) error
	// startWriting lets a transaction that began by reading write, if that is safe.
	startWriting(db *Database) error
	// claim keeps others from changing r until a transaction that writes has ended.
	claim(r *relation) error
	// othersHaveCommitted reports whether they may have since it was last called.
	othersHaveCommitted(db *Database) (bool, error)
	// forBulk gives the commands to run around work on many rows.
	forBulk() (start, end []string)
}

// An intent is what a transaction is begun for.
type intent int

const (
	reading       intent = iota
	writing              // for a rule set, once it is this program's turn
	writingOnce          // likewise, for a change that depends on no earlier read
	writingIfFree        // or else failing at once
)

// transactions is the state of a Database's nested transactions.
type transactions struct {
	depth int

	// broken is set once the database has dropped the outermost transaction. Nothing
	// more may run until that has been ended here, too.
	broken bool

	stamp string // under which the relations' surveys and mirrors were made
	outermost
}

// outermost is the state of the outermost transaction.
type outermost struct {
	purpose    intent
	writingAt  int      // the depth at which it began to write; 0 while it may not
	stampFresh bool     // the stamp has been compared
	isBulky    bool     // the commands to start work on many rows have run
	postponed  []func() // until it has ended
	scaffolding
}

var (
	errBroken    = errors.New("an earlier error has ended the rule set's transaction")
	errOvertaken = errors.New("another program has begun to change the database since this rule set began to read it; the rule set can be called again")
)

func (db *Database) isWriting() bool { return db.writingAt > 0 }

// Begin implements table.Database.
func (db *Database) Begin(writes bool) error {
	purpose := reading
	if writes && db.depth == 0 { // an inner one may yet get by without writing
		purpose = writing
	}
	return db.fault(db.enter(purpose), "cannot begin a transaction")
}

func (db *Database) enter(purpose intent) (err error) {
	if db.depth == 0 {
		return db.enterOutermost(purpose)
	}
	if purpose != reading {
		err = db.prepareToWrite()
	}
	if err == nil {
		err = db.control(db.ctx, "SAVEPOINT leda")
	}
	if err == nil {
		db.depth++
	}
	return err
}

func (db *Database) enterOutermost(purpose intent) error {
	db.outermost = outermost{purpose: purpose}
	err := db.begin(db, purpose)
	db.depth++
	if err == nil && purpose != reading {
		db.writingAt = db.depth
		if db.hasMirrors() { // which must not take this transaction for another program's
			err = db.refresh()
		}
	}
	if err != nil {
		db.Rollback()
	}
	return err
}

// prepareToWrite precedes each change.
func (db *Database) prepareToWrite() error {
	if db.depth == 0 || db.isWriting() {
		return nil
	}
	err := db.tentatively(func() error { return db.startWriting(db) })
	if err == nil {
		db.writingAt = db.depth
	}
	return err
}

// expectBulk precedes work on many rows.
func (db *Database) expectBulk() error {
	if db.depth == 0 || db.isBulky {
		return nil
	}
	db.isBulky = true
	start, _ := db.forBulk()
	return db.control(db.ctx, start...)
}

// whenFree runs a chore that writes, as soon as no transaction that only reads is open.
func (db *Database) whenFree(chore func()) {
	if db.depth > 0 && !db.isWriting() {
		db.postponed = append(db.postponed, chore)
	} else {
		chore()
	}
}

func (r *relation) Claim() error {
	db := r.db
	if db.depth == 0 || r.claimedAt > 0 {
		return nil
	}
	if db.isWriting() {
		if err := db.claim(r); err != nil {
			return r.cannot("lock", err)
		}
		db.stampFresh = false
	}
	r.claimedAt = db.depth
	return nil
}

func (db *Database) control(ctx context.Context, commands ...string) error {
	return db.use(func(c connection) error {
		for _, command := range commands {
			if _, err := c.execute(ctx, []statement{{sql: command}}); err != nil {
				return err
			}
		}
		return nil
	})
}

// tidyUp runs commands even if the program has been interrupted.
func (db *Database) tidyUp(commands ...string) error {
	const longest = 10 * time.Second
	ctx, cancel := context.WithTimeout(context.WithoutCancel(db.ctx), longest)
	defer cancel()
	return db.control(ctx, commands...)
}

// Commit implements table.Database.
func (db *Database) Commit() error { return db.fault(db.leave(), "cannot commit") }

func (db *Database) leave() error {
	commands := []string{"RELEASE leda"}
	if db.depth == 1 {
		commands = append(db.dismantling(), "COMMIT")
	}
	if err := db.control(db.ctx, commands...); err != nil {
		db.Rollback()
		return err
	}
	db.depth--
	db.writingAt = min(db.writingAt, db.depth)
	for _, r := range db.relations {
		r.committed()
	}
	db.wrapUp()
	return nil
}

// Rollback implements table.Database.
func (db *Database) Rollback() {
	db.settle()
	switch {
	case db.depth > 1:
		db.broken = db.tidyUp("ROLLBACK TO leda", "RELEASE leda") != nil
	case db.connection != nil:
		db.broken = false
		if db.connection.inTransaction() && db.tidyUp("ROLLBACK") != nil {
			db.disconnect() // which makes the server roll back
		}
	}
	db.depth--
	db.broken = db.broken && db.depth > 0
	if db.writingAt > db.depth {
		db.writingAt = 0
	}
	db.doubt()
	for _, r := range db.relations {
		r.rolledBack()
	}
	db.wrapUp()
}

// wrapUp follows the end of a transaction, in case that was the outermost.
func (db *Database) wrapUp() {
	if db.depth > 0 {
		return
	}
	ended := db.outermost
	db.outermost = outermost{}
	if ended.isBulky && db.connection != nil {
		_, end := db.forBulk()
		_ = db.tidyUp(end...) // which only saves memory
	}
	for _, chore := range ended.postponed {
		chore()
	}
}

// committed and rolledBack follow the end of any transaction.
func (r *relation) committed() {
	depth := r.db.depth
	r.createdAt, r.journalAt, r.claimedAt = min(r.createdAt, depth), min(r.journalAt, depth), min(r.claimedAt, depth)
	r.isAwaited = r.isAwaited && depth > 0
}

func (r *relation) rolledBack() {
	db := r.db
	r.forget()
	r.isAwaited = r.isAwaited && db.depth > 0
	if r.journalAt > db.depth {
		r.journalAt = 0
	}
	// The program still has the table, and may have used its rows. An error in
	// getting those back will recur.
	if r.createdAt > db.depth && !db.broken {
		r.createdAt, r.disturbance = db.depth, disturbance{}
		_ = db.atomically(r.create)
	}
	if r.claimedAt > db.depth {
		r.claimedAt = 0
		_ = r.Claim()
	}
}

// within runs work as a transaction, which it rolls back if that gives an error.
func (db *Database) within(purpose intent, work func() error) error {
	if err := db.enter(purpose); err != nil {
		return err
	}
	if err := work(); err != nil {
		db.Rollback()
		return err
	}
	return db.leave()
}

// atomically keeps all that change does, or none of it if it gives an error.
func (db *Database) atomically(change func() error) error { return db.within(writingOnce, change) }

// tentatively runs a read whose failure must not spoil an open transaction.
func (db *Database) tentatively(read func() error) error {
	if db.depth == 0 || db.isAtomic() {
		return read()
	}
	return db.within(reading, read)
}

// change runs statements atomically, and counts the rows that each has changed.
func (db *Database) change(statements ...statement) (counts []int, err error) {
	run := func() error {
		counts, err = db.executeAll(statements)
		return err
	}
	if len(statements) > 1 || !db.isAtomic() {
		err = db.atomically(run)
	} else if err = db.prepareToWrite(); err == nil {
		err = run()
	}
	return counts, err
}

// refresh forgets what is known of the rows if another program may have changed them.
func (db *Database) refresh() error {
	if db.stampFresh {
		return nil
	}
	have, err := db.othersHaveCommitted(db)
	if have {
		for _, r := range db.relations {
			r.forget()
		}
	}
	db.stampFresh = err == nil && db.depth > 0
	return err
}
