package sqlstore

import (
	"context"
	"errors"
	"time"
)

// transactions is the state of a Database's nested transactions.
type transactions struct {
	depth int

	// broken is set once the database has dropped the outermost transaction. Nothing
	// more may run until that has been ended here, too.
	broken bool

	stamp      string // under which the relations' surveys were made
	stampFresh bool   // it has been compared in this transaction

	scaffolding
}

var errBroken = errors.New("an earlier error has ended the rule set's transaction")

// Begin implements table.Database.
func (db *Database) Begin() error { return db.fault(db.enter(), "cannot begin a transaction") }

func (db *Database) enter() (err error) {
	if db.depth == 0 {
		db.stampFresh, db.scaffolding = false, scaffolding{}
		if err = db.begin(db); err != nil && db.connection != nil && db.connection.inTransaction() {
			db.depth++
			db.Rollback()
		}
	} else {
		err = db.control(db.ctx, "SAVEPOINT leda")
	}
	if err == nil {
		db.depth++
	}
	return err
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
	for _, r := range db.relations {
		r.committed()
	}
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
	db.doubt()
	for _, r := range db.relations {
		r.rolledBack()
	}
}

// atomically keeps all that change does, or none of it if it gives an error.
func (db *Database) atomically(change func() error) error {
	if err := db.enter(); err != nil {
		return err
	}
	if err := change(); err != nil {
		db.Rollback()
		return err
	}
	return db.leave()
}

// change runs statements atomically, and counts the rows that each has changed.
func (db *Database) change(statements ...statement) (counts []int, err error) {
	run := func() error {
		counts, err = db.executeAll(statements)
		return err
	}
	if len(statements) > 1 || !db.isAtomic() {
		err = db.atomically(run)
	} else {
		err = run()
	}
	return counts, err
}

// refresh forgets the surveys if another program may have changed the tables.
func (db *Database) refresh() error {
	if db.stampFresh {
		return nil
	}
	stamp, err := db.Stamp()
	if stamp != db.stamp {
		for _, r := range db.relations {
			r.forget()
		}
	}
	db.stamp, db.stampFresh = stamp, err == nil
	return err
}
