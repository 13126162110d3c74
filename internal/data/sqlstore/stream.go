package sqlstore

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A stream is a long result that a program reads at its own pace.
//
// A statement that waited for the program would hold its locks meanwhile, and in
// SQLite would see the program's own changes. So a goroutine pumps the rows into a
// spool as fast as the database gives them, and the program reads the spool. The pump
// has the connection to itself. Whoever needs that next waits for the pump to finish,
// unless the program has left the call and closed the stream.
type stream struct {
	db    *Database
	query query
	spool *spool

	stopping atomic.Bool
	cancel   context.CancelFunc
	pumped   chan error // gets the pump's outcome
	err      error      // that outcome, once it is known here
	closed   bool
}

// A query is a SELECT, with the way to make rows of its result.
type query struct {
	statement
	types  []*table.Type
	decode func(stored []any, row table.Row) error // may run on the pump's goroutine

	// keepsRepeats is set if rows that agree are all wanted, or cannot occur.
	keepsRepeats bool

	// explain gives an error as the program should get it.
	explain func(error) error
}

// streams is what a Database knows of its streams.
type streams struct {
	open    []*stream
	pumping *stream // whose pump may still have the connection
	lead    *lead   // for the next; short results share one
}

// A lead is a context for a query, which ends with that of a run until it is untied.
type lead struct {
	run, ctx context.Context
	cancel   context.CancelFunc
	untie    func() bool
}

func (db *Database) currentLead() *lead {
	if db.lead == nil || db.lead.run != db.ctx {
		ctx, cancel := context.WithCancel(context.WithoutCancel(db.ctx))
		db.lead = &lead{db.ctx, ctx, cancel, db.cancelOnInterrupt(cancel)}
	}
	return db.lead
}

// A result with no more rows and bytes of text than these is read at once.
const (
	firstRows  = 1024
	firstBytes = 1 << 20
)

var errAbandoned = errors.New("its rows were given up before they had all been read")

// stream runs q. It gives the first rows, and a feed of the others or nil. All are
// as they were at this moment, whatever happens to the tables afterwards.
func (db *Database) stream(q query) (first []value.Value, rest rowset.Feed, err error) {
	db.trace(q.statement)
	err = db.use(func(c connection) error {
		lead := db.currentLead()
		result := c.open(lead.ctx, q.statement)
		var isLong bool
		first, isLong, err = q.readFirst(result)
		if !isLong {
			return finish(result, err)
		}
		lead.untie()
		db.lead = nil
		s := &stream{db: db, query: q, spool: newSpool(q.types), cancel: lead.cancel, pumped: make(chan error, 1)}
		db.open, db.pumping, rest = append(db.open, s), s, s
		go func() { s.pumped <- s.pump(result, first) }()
		return nil
	})
	return first, rest, q.explain(err)
}

// cancelOnInterrupt covers a wait for a stream. The pump does not have the context of
// the run that began it, because each answer in a session is a run of its own.
func (db *Database) cancelOnInterrupt(cancel context.CancelFunc) (stop func() bool) {
	return context.AfterFunc(db.ctx, cancel)
}

func (q query) readFirst(result rows) (cells []value.Value, isLong bool, err error) {
	found, bytes := results{row: make(table.Row, len(q.types)), keepsRepeats: q.keepsRepeats}, 0
	for found.count < firstRows && bytes < firstBytes {
		stored := result.next()
		if stored == nil {
			return found.cells, false, nil
		}
		if err := q.decode(stored, found.row); err != nil {
			return nil, false, err
		}
		found.add()
		bytes += textBytes(stored)
	}
	return found.cells, true, nil
}

func textBytes(stored []any) (bytes int) {
	for _, x := range stored {
		text, _ := x.(string)
		bytes += len(text)
	}
	return bytes
}

// pump spools the rows that follow the first ones.
func (s *stream) pump(result rows, first []value.Value) error {
	defer s.spool.end()
	if !s.query.keepsRepeats {
		s.spool.leaveOut(first)
	}
	var err error
	row := make(table.Row, len(s.query.types))
	for err == nil && !s.stopping.Load() {
		stored := result.next()
		if stored == nil {
			break
		}
		if err = s.query.decode(stored, row); err == nil {
			err = s.spool.add(row)
		}
	}
	if err = finish(result, err); err != nil || s.stopping.Load() {
		s.spool.flush()
		return err
	}
	return s.spool.complete()
}

// Next implements rowset.Feed.
func (s *stream) Next() ([]value.Value, error) {
	if s.closed {
		return nil, s.query.explain(errAbandoned)
	}
	defer s.db.cancelOnInterrupt(s.cancel)()
	cells, err := s.spool.next()
	if cells != nil {
		return cells, nil
	}
	if err == nil {
		s.await()
		err = s.err
	}
	s.Close()
	return nil, s.query.explain(err)
}

// Close implements rowset.Feed.
func (s *stream) Close() {
	// To cancel a statement is slow in PostgreSQL, and would end a transaction.
	const grace = 100 * time.Millisecond
	if s.closed {
		return
	}
	s.closed = true
	s.stopping.Store(true)
	if s.db.depth == 0 {
		defer time.AfterFunc(grace, s.cancel).Stop()
	}
	s.await()
	s.spool.close()
	s.db.open = slices.DeleteFunc(s.db.open, func(other *stream) bool { return other == s })
}

// await takes the connection back from the pump.
func (s *stream) await() {
	if s.db.pumping == s {
		defer s.db.cancelOnInterrupt(s.cancel)()
		s.db.pumping = nil
		s.err = s.db.afterUse(<-s.pumped)
		s.cancel()
	}
}

// settle frees the connection.
func (all *streams) settle() {
	if all.pumping != nil {
		all.pumping.await()
	}
}

func (all *streams) closeAll() {
	for len(all.open) > 0 {
		all.open[len(all.open)-1].Close()
	}
}
