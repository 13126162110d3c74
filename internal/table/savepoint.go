package table

// A state is a table at one moment.
type state struct {
	table   *Table
	version moment

	rows         *rows // nil for a stored table
	count, clock int32
	live         int
}

func (t *Table) state() state {
	if t.rows == nil {
		return state{table: t, version: t.version}
	}
	return state{t, t.version, t.rows, t.rows.count, t.rows.clock, t.rows.live}
}

// A Savepoint knows how the tables were when it began.
type Savepoint struct {
	began  moment
	before []state // of the tables that have changed since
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
