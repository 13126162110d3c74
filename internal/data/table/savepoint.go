package table

import (
	"slices"

	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A state is a table at one moment.
type state struct {
	table   *Table
	version moment
	digest  uint64
	rows    rowset.Snapshot // of a table in memory
}

func (t *Table) state() state {
	if t.rows == nil {
		return state{table: t, version: t.version, digest: t.digest}
	}
	return state{table: t, version: t.version, rows: t.rows.Snapshot()}
}

// A Savepoint knows how the tables were when it began. Savepoints nest, and each
// must be ended before the one around it.
type Savepoint struct {
	space  *Space
	began  moment
	before []state // of the tables that have changed since

	transaction bool
	writes      bool // it is expected to change a stored table
	inDatabase  bool // the Database has begun a transaction for it
}

// Begin starts a transaction, which Commit or Rollback ends. It takes in the
// Database only when a stored table is used. Unless it writes, it keeps no other
// program waiting, and fails if it changes a stored table after one has.
func (s *Space) Begin(writes bool) *Savepoint {
	p := s.Track()
	p.transaction, p.writes = true, writes
	return p
}

// Track starts a Savepoint that only measures changes, and that Settle ends.
func (s *Space) Track() *Savepoint {
	p := &Savepoint{space: s, began: s.now}
	s.savepoints = append(s.savepoints, p)
	return p
}

// enlist makes the open transactions cover the Database.
func (s *Space) enlist() error {
	for _, p := range s.savepoints {
		if p.transaction && !p.inDatabase {
			if err := s.Database.Begin(slices.ContainsFunc(s.savepoints, func(p *Savepoint) bool { return p.writes })); err != nil {
				return err
			}
			p.inDatabase = true
		}
	}
	return nil
}

// enlist makes them cover a stored table.
func (t *Table) enlist() error {
	if err := t.space.enlist(); err != nil {
		return err
	}
	return t.stored.Claim()
}

// changed notes that t is no longer as it was before.
func (t *Table) changed(before state) {
	s := t.space
	if n := len(s.savepoints); n > 0 {
		s.savepoints[n-1].keep(before)
	}
	t.version, t.readIn = s.tick(), nil
}

// keep ignores the state of a table that was made or changed after p began.
func (p *Savepoint) keep(before state) {
	if before.version <= p.began {
		p.before = append(p.before, before)
	}
}

// end leaves p's changes to the savepoint around it.
func (p *Savepoint) end() {
	s := p.space
	s.savepoints = s.savepoints[:len(s.savepoints)-1]
	if n := len(s.savepoints); n > 0 {
		for _, before := range p.before {
			s.savepoints[n-1].keep(before)
		}
		return
	}
	for _, t := range s.opened { // which other programs may now change
		t.gauge = gauge{}
	}
}

// Commit keeps the changes. If it gives an error, it has undone them.
func (p *Savepoint) Commit() error {
	if p.inDatabase {
		p.inDatabase = false
		if err := p.space.Database.Commit(); err != nil {
			p.Rollback()
			return err
		}
	}
	p.end()
	return nil
}

// Rollback puts the tables back as they were.
func (p *Savepoint) Rollback() {
	if p.inDatabase {
		p.space.Database.Rollback()
	}
	for _, before := range slices.Backward(p.before) {
		before.restore()
	}
	p.before = nil
	p.end()
}

func (s state) restore() {
	t := s.table
	t.version, t.digest, t.readIn = s.version, s.digest, nil
	t.gauge.calibrated, t.gauge.doubtful = false, false
	t.shrink()
	if t.rows != nil {
		t.rows = s.rows.Restore()
	}
}

// Settle ends p, and reports whether the net effect of its changes is anything.
// A table that has its old rows again counts as never having changed.
func (p *Savepoint) Settle() (changed bool) {
	for _, before := range p.before {
		before.table.resolveDoubt()
	}
	p.end()
	for _, before := range p.before {
		switch t := before.table; {
		case !before.holds():
			changed = true
		case t.unmeasured <= p.began:
			t.version, t.readIn = before.version, nil
			p.space.tick()
		}
	}
	return changed
}

// holds reports whether the table has the rows now that it had in s.
func (s state) holds() bool {
	if s.table.rows == nil {
		return s.table.digest == s.digest
	}
	return s.rows.Matches(s.table.rows)
}

// digester gives the function that keeps the digest of a stored table up to date
// as rows come (+1) or go (-1), or nil while no Savepoint needs that.
func (t *Table) digester(sign int64) func(Row) {
	if len(t.space.savepoints) == 0 {
		return nil
	}
	return func(row Row) { t.digest += uint64(sign) * hashOf(row) }
}

func hashOf(row Row) (hash uint64) {
	for _, v := range row {
		hash = scramble(hash + value.Hash(v))
	}
	return hash
}

// scramble maps numbers one to one, so that sums of the results are unrelated.
func scramble(x uint64) uint64 {
	const golden = 0x9e3779b97f4a7c15 // 2^64 divided by the golden ratio
	for range 3 {
		x = (x + golden) * golden
		x ^= x >> 29
	}
	return x
}
