package table

import (
	"errors"
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A Move is what an update does to one row, which it does not leave as it was.
type Move struct {
	From, To Row

	// Merges is set if a row that stays, or that of an earlier Move, is To already.
	Merges bool
}

// An update holds any number of requests. Each is two rows: the first picks rows by its
// keyed columns, and the second has their new values in its set ones.
type update struct {
	*Table
	host       native.Host
	requests   []value.Value // end to end
	keyed, set []bool
}

// Update picks the rows for all the requests in cells, and then changes them. The
// columns that count are given for both rows of a request. It counts the rows that change.
func (t *Table) Update(host native.Host, cells []value.Value, given []bool) (int, error) {
	u := &update{t, host, cells, given[:len(t.Columns)], given[len(t.Columns):]}
	if t.stored == nil {
		return u.inMemory()
	}
	if isSingle := len(cells) == len(given); isSingle && len(t.space.savepoints) == 0 {
		if updated, err := t.changeStored(Alters, u.unseen); !errors.Is(err, ErrUnsuitable) {
			return updated, err
		}
	}
	transaction := t.space.Begin(true)
	updated, err := t.changeStored(Alters, u.inDatabase)
	if err != nil {
		transaction.Rollback()
		return 0, err
	}
	return updated, transaction.Commit()
}

func (u *update) inMemory() (int, error) {
	revisions, err := u.revisions(u.rows)
	if err == nil {
		err = u.makeRoom(u.host, len(revisions)*len(u.Columns))
	}
	if err != nil || revisions == nil {
		return 0, err
	}
	before := u.state()
	u.rows.Revise(revisions)
	u.rows = u.rows.Tidied()
	u.changed(before)
	u.shrink()
	return len(revisions), nil
}

// revisions works out what becomes of each of the rows that changes.
func (u *update) revisions(rows *rowset.Set) (found []rowset.Revision, err error) {
	width := len(u.Columns)
	earlier := rowset.Of(2*width, nil) // the requests that have picked a row
	byKey := slices.Concat(u.keyed, make([]bool, width))
	for request := range slices.Chunk(u.requests, 2*width) {
		picked := rows.Pick(request[:width], u.keyed)
		if !picked.Valid() {
			continue
		}
		if rival := earlier.Pick(request, byKey); rival.Valid() {
			if err := u.needAgreement(picked.Row(), rival.Row()[width:], request[width:]); err != nil {
				return nil, err
			}
			continue
		}
		earlier.Add(request)
		for ; picked.Valid(); picked.Advance() {
			if err := u.host.Reserve(0); err != nil {
				return nil, err
			}
			if row := u.revised(picked.Row(), request[width:]); row != nil {
				found = append(found, picked.Revision(row))
			}
		}
	}
	return found, nil
}

// revised gives a copy of row with the new values, or nil if it has those already.
func (u *update) revised(row, values Row) (changed Row) {
	for column, isSet := range u.set {
		if !isSet || value.Equal(row[column], values[column]) {
			continue
		}
		if changed == nil {
			changed = slices.Clone(row)
		}
		changed[column] = values[column]
	}
	return changed
}

// needAgreement compares two sets of new values for a row.
func (u *update) needAgreement(row, first, second Row) error {
	for column := range first {
		if !value.Equal(first[column], second[column]) {
			return native.Faultf(value.MatchError,
				"the solutions of this rule do not agree on the column %q of the row %s%s: one gives %s, and another %s",
				u.Columns[column].Name, u.Name, ShowRow(row, nil), ShowCell(first[column]), ShowCell(second[column]))
		}
	}
	return nil
}

// unseen applies a single request without fetching the rows, so it keeps no digest.
func (u *update) unseen() (int, error) {
	width := len(u.Columns)
	return u.stored.Overwrite(u.requests[:width], u.keyed, u.requests[width:], u.set)
}

func (u *update) inDatabase() (int, error) {
	width := len(u.Columns)
	isFirstRow := slices.Concat(slices.Repeat([]bool{true}, width), make([]bool, width))
	picked, err := u.stored.Pick(Project(u.requests, isFirstRow), u.keyed)
	if err != nil {
		return 0, err
	}
	revisions, err := u.revisions(rowset.Of(width, picked))
	if err != nil || revisions == nil {
		return 0, err
	}
	moves, err := u.moves(revisions)
	if err == nil {
		err = u.stored.Move(moves, u.set)
	}
	if err != nil {
		return 0, err
	}
	for _, move := range moves {
		u.digest -= hashOf(move.From)
		if !move.Merges {
			u.digest += hashOf(move.To)
		}
	}
	return len(moves), nil
}

// moves finds out which of the revisions of a stored table merge rows.
func (u *update) moves(revisions []rowset.Revision) ([]Move, error) {
	whole := slices.Repeat([]bool{true}, len(u.Columns))
	var targets []value.Value
	for _, revision := range revisions {
		targets = append(targets, revision.To...)
	}
	present, err := u.stored.Pick(targets, whole)
	if err != nil {
		return nil, err
	}
	taken := rowset.Of(len(whole), present)
	for _, revision := range revisions {
		taken.Delete(revision.From, whole)
	}
	moves := make([]Move, len(revisions))
	for i, revision := range revisions {
		moves[i] = Move{From: revision.From, To: revision.To, Merges: !taken.Insert(revision.To)}
	}
	return moves, nil
}
