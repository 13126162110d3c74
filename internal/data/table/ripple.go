package table

import "slices"

// A change of a stored table may ripple: into a view or another declaration of it, and
// through triggers and cascades, even back into itself. The Database says which tables
// may be disturbed so, and each of those gets a new version. But a rule must know
// whether one really differs, or it could fire for ever. So a table that a rule set
// watches is read before the first ripple and after the last, to keep its digest true.

// A Change is a kind of statement.
type Change int

// The kinds, and their number.
const (
	Adds Change = iota
	Removes
	Alters
	Changes
)

// A gauge ties the digest of a stored table to its rows, for one rule set.
type gauge struct {
	watched bool

	calibrated bool // the hashes of its rows add up to digest + offset
	offset     uint64
	doubtful   bool // unless a ripple has changed those since
}

// Watch is Version, for a rule set that needs to know just when t changes.
func (t *Table) Watch() uint64 {
	t.gauge.watched = true
	return t.Version()
}

// A ripple is the tables that some changes may disturb.
type ripple struct {
	tables    []*Table
	isUnknown bool // one of the changes may do more than it counts
}

// include adds to r what a change of t may disturb, before that change is made.
func (r *ripple) include(t *Table, change Change) error {
	if err := t.enlist(); err != nil {
		return err
	}
	t.space.dissolveJoins(t)
	disturbed, err := t.stored.Disturbed(change)
	for _, stored := range disturbed {
		other := t.space.byContent[stored]
		t.space.dissolveJoins(other)
		if other == nil { // it was opened before a session started again
			continue
		}
		r.isUnknown = r.isUnknown || other == t
		if other == t || other.gauge.watched {
			other.calibrate()
		}
		other.prepareState()
		if !slices.Contains(r.tables, other) {
			r.tables = append(r.tables, other)
		}
	}
	t.prepareState()
	return err
}

// spread follows the changes, which have counted some rows.
func (r *ripple) spread(counted int) {
	if counted == 0 && !r.isUnknown {
		return
	}
	for _, t := range r.tables {
		t.changed(t.state())
		t.shrink()
		if t.gauge.calibrated {
			t.gauge.doubtful = true
		} else {
			t.unmeasured = t.version
		}
	}
}

// changeStored runs a change of a stored table, which counts the rows that it affects.
func (t *Table) changeStored(change Change, run func() (int, error)) (int, error) {
	var r ripple
	if err := r.include(t, change); err != nil {
		return 0, err
	}
	before := t.state()
	count, err := run()
	if count > 0 || t.digest != before.digest { // a view's triggers remove rows that are not counted
		t.changed(before)
		if change != Adds {
			t.shrink()
		}
	}
	if err == nil {
		r.spread(count)
	}
	return count, err
}

// calibrate reads t if a net effect is being measured.
func (t *Table) calibrate() {
	isMeasuring := slices.ContainsFunc(t.space.savepoints, func(p *Savepoint) bool { return !p.transaction })
	if t.gauge.calibrated || !isMeasuring {
		return
	}
	sum, err := t.sumOfHashes()
	if err != nil { // which recurs if the program reads t
		t.loseTrack()
		return
	}
	t.gauge.calibrated, t.gauge.offset = true, sum-t.digest
}

// prepareState makes t's digest true if the innermost savepoint is about to keep it.
func (t *Table) prepareState() {
	open := t.space.savepoints
	if t.gauge.doubtful && len(open) > 0 && t.version <= open[len(open)-1].began {
		t.resolveDoubt()
	}
}

func (t *Table) resolveDoubt() {
	if !t.gauge.doubtful {
		return
	}
	sum, err := t.sumOfHashes()
	t.gauge.doubtful = false
	if err != nil {
		t.loseTrack()
		return
	}
	t.digest = sum - t.gauge.offset
}

// loseTrack follows a change of rows that are not known here.
func (t *Table) loseTrack() {
	t.changed(t.state())
	if !t.gauge.doubtful {
		t.digest += scramble(uint64(t.version))
		t.gauge.calibrated = false
	}
}

func (t *Table) sumOfHashes() (sum uint64, err error) {
	err = t.Each(nil, func(row Row) error {
		sum += hashOf(row)
		return nil
	})
	return sum, err
}
