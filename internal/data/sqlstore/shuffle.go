package sqlstore

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A database checks a unique key after each row, so one UPDATE cannot shift or swap
// keys. The rows then move one by one, in one order and then the other, each when its
// way is free. That is enough for a shift. Rows that wait for each other first step aside
// to spare values, unless a trigger would see those.

var (
	errDeadlock = errors.New("the rows would have to exchange their values, which a unique key does not allow")
	errRowMoved = errors.New("a trigger or a cascade has changed one of the rows before its turn")

	errAsideInView = errors.New("LEDA does not try that in a view")
	errAsideIsSeen = errors.New("a trigger would see those")
)

// noDetour adds to an obstacle why the rows that wait cannot step aside.
func noDetour(obstacle error, waiting []table.Move, reason error) error {
	if len(waiting) == 1 {
		return obstacle
	}
	return fmt.Errorf("%w; to exchange their values, rows must first step aside to unused ones, but %v", obstacle, reason)
}

func (r *relation) shuffle(moves []table.Move, set []bool) error {
	compare := func(a, b table.Row) int {
		return slices.CompareFunc(table.Project(a, set), table.Project(b, set), value.Compare)
	}
	moves = slices.SortedFunc(slices.Values(moves), func(a, b table.Move) int { return compare(a.From, b.From) })
	if isUpwards := compare(moves[0].From, moves[0].To) < 0; isUpwards {
		slices.Reverse(moves)
	}
	const passesForShift = 2
	mayStepAside := !r.updating.hasTriggers && !r.entry.isView
	for pass := 1; ; pass++ {
		waiting, obstacle := r.moveFree(moves, set)
		switch isStuck := len(waiting) == len(moves); {
		case waiting == nil:
			return obstacle
		case mayStepAside && (isStuck || pass == passesForShift):
			return r.moveByDetour(waiting, set, obstacle)
		case isStuck && r.entry.isView:
			return noDetour(obstacle, waiting, errAsideInView)
		case isStuck:
			return noDetour(obstacle, waiting, errAsideIsSeen)
		}
		moves = waiting
		slices.Reverse(moves)
	}
}

// moveFree moves the rows whose way is free. It gives the others, and what holds one of
// them up. After any other error it gives none.
func (r *relation) moveFree(moves []table.Move, set []bool) (waiting []table.Move, obstacle error) {
	unmoved, whole := rowset.Of(len(set), nil), slices.Repeat([]bool{true}, len(set))
	for _, m := range moves {
		unmoved.Add(m.From)
	}
	for _, m := range moves {
		if unmoved.Pick(m.To, whole).Valid() { // the two could no longer be told apart
			waiting, obstacle = append(waiting, m), cmp.Or(obstacle, errDeadlock)
			continue
		}
		switch err := r.moveExisting(m, set); {
		case err == nil:
			unmoved.Delete(m.From, whole)
		case r.db.isDuplicate(err):
			waiting, obstacle = append(waiting, m), err
		default:
			return nil, err
		}
	}
	return waiting, obstacle
}

// moveExisting is moveOne for a row that earlier moves may have disturbed.
func (r *relation) moveExisting(m table.Move, set []bool) error {
	if r.disturbsItself(table.Alters) {
		p := r.db.newParameters()
		test, _, _ := r.matching(p, m.From, func(int) bool { return true })
		if found, err := r.db.finds(p, "SELECT 1 FROM "+r.sqlName+" AS t WHERE "+test); !found {
			return cmp.Or(err, errRowMoved)
		}
	}
	return r.moveOne(m, set)
}

// moveByDetour has the rows step aside in one of the set columns, or else in all. If
// neither helps, it gives the obstacle.
func (r *relation) moveByDetour(moves []table.Move, set []bool, obstacle error) error {
	var detours [][]bool
	for i := range set {
		if set[i] {
			detours = append(detours, make([]bool, len(set)))
			detours[len(detours)-1][i] = true
		}
	}
	if len(detours) > 1 {
		detours = append(detours, set)
	}
	var err error
	for _, aside := range detours {
		if err = r.db.atomically(func() error { return r.detour(moves, set, aside) }); err == nil {
			return nil
		}
	}
	if r.db.isDuplicate(err) { // it is no exchange
		return obstacle
	}
	return noDetour(obstacle, moves, fmt.Errorf("that was refused too: %w", err))
}

func (r *relation) detour(moves []table.Move, set, aside []bool) error {
	out, back := slices.Clone(moves), slices.Clone(moves)
	for i, m := range moves {
		out[i].To = slices.Clone(m.From)
		back[i].From = out[i].To
	}
	for i := range aside {
		if !aside[i] {
			continue
		}
		spare, err := r.spareValues(moves, i)
		if err != nil {
			return err
		}
		for n := range out {
			out[n].To[i] = spare[n]
		}
	}
	if err := r.vet(out, aside); err != nil {
		return err
	}
	for _, m := range slices.Concat(out, back) {
		if err := r.moveExisting(m, set); err != nil {
			return err
		}
	}
	return nil
}

// spareValues gives a value for each move that column i neither has nor is to get.
// They are short, so that they fit where they can.
func (r *relation) spareValues(moves []table.Move, i int) (spare []value.Value, err error) {
	c, used := r.columns[i], newResults(1)
	if err := r.db.fetch(used, r.db.newParameters(), []operand{c.in("t")}, "FROM "+r.sqlName+" AS t"); err != nil {
		return nil, err
	}
	taken := rowset.Of(1, used.cells)
	for _, m := range moves {
		taken.Insert(m.To[i : i+1])
	}
	for n := int64(1); len(spare) < len(moves); n++ {
		candidate := value.Int(n)
		switch c.Type.Kind {
		case table.Integer:
		case table.Real:
			candidate = value.Float(float64(n))
		case table.String:
			candidate = value.Str(strconv.FormatInt(n, 36))
		default: // a key allows any number of rows without a value
			return make([]value.Value, len(moves)), nil
		}
		if taken.Insert(table.Row{candidate}) {
			spare = append(spare, candidate)
		}
	}
	return spare, nil
}
