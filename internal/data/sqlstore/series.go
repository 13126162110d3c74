package sqlstore

import (
	"context"
	"slices"
	"time"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native/aggregate"
	"github.com/leda-lang/leda/internal/value"
)

// A series is the askings of one aggregate that differ only in their keys, as R does in
//
//	every region(R) do writeln(sum([C where sale(R, C)]))
//
// Each is a query at first. Once those have cost a fair share of what it would to answer
// for all keys, one query with GROUP BY does that. Its groups serve until one of the tables
// changes. If that query meets anything in doubt, perhaps under a key that the program will
// never ask for, the askings go on singly.
type series struct {
	query *table.Query
	given []value.Value // what the variables held when it began
	keys  []int         // those of them that have varied

	tables  []*relation
	version uint64  // the sum of theirs, for which the next two hold
	groups  *groups // or nil
	spent   time.Duration

	due       time.Duration // to be spent before the next try at grouping
	hasFailed bool          // in such a try
}

const (
	roomForGroups = 8 << 20 // bytes, for those of all series

	// Grouping is tried when the single queries have cost this much, and this much for
	// each row of the largest table. A join may have far more rows than its tables, so
	// a try is given up after some multiple of their time.
	leastSpent       = 20 * time.Millisecond
	spentPerRow      = 100 * time.Nanosecond
	groupingPatience = 40
)

// Summarise implements table.Database.
func (db *Database) Summarise(q *table.Query, rule *table.Rule, kind aggregate.Kind) (*aggregate.Accumulator, error) {
	s := db.seriesOf(q, rule)
	if s.spent >= s.due && db.isCurrent(s) && s.groups == nil {
		db.tryGrouping(s, rule, kind)
	}
	if s.groups != nil && db.isCurrent(s) {
		keys := make(table.Row, len(s.keys))
		for i, key := range s.keys {
			keys[i] = rule.Named[key]
		}
		return s.groups.find(keys)
	}
	start, only := time.Now(), newGroups(kind, roomForGroups)
	m, err := db.summarise(q, rule, nil, only)
	if err == nil {
		err = m.compute()
	}
	if err != nil {
		return nil, db.verdict(err)
	}
	s.spent += time.Since(start)
	return only.find(nil)
}

// seriesOf gives the series that an asking continues or begins.
func (db *Database) seriesOf(q *table.Query, rule *table.Rule) *series {
	s := db.series[q]
	if s == nil || !s.admits(rule.Named) {
		s = &series{query: q, given: rule.Named, due: leastSpent}
		for _, v := range rule.Named {
			if v.Defined() && v.Kind() == value.Table && table.Of(v).Stored() != nil {
				s.tables = append(s.tables, table.Of(v).Stored().(*relation))
			}
		}
		if db.series == nil {
			db.series = map[*table.Query]*series{}
		}
		db.series[q] = s
	}
	s.follow()
	return s
}

// admits reports whether the variables differ from the given ones only in keys, and
// notes any new key.
func (s *series) admits(values []value.Value) bool {
	for i, v := range values {
		was := s.given[i]
		switch {
		case v.Defined() != was.Defined():
			return false
		case v == was, slices.Contains(s.keys, i), v.Kind() == value.String && value.Equal(v, was):
		case !canGroupBy(s.query, i):
			return false
		default:
			s.keys, s.groups = append(s.keys, i), nil
		}
	}
	return true
}

// canGroupBy reports whether a variable, if it were undefined, would be bound by a call
// before any other use. Its values must also be equal only where they are the same.
func canGroupBy(q *table.Query, variable int) bool {
	isIt := func(t *table.Term) bool { return t.IsVariable() && t.Index == variable }
	for _, goal := range q.Goals {
		isUsed := false
		goal.Inspect(func(t *table.Term) { isUsed = isUsed || isIt(t) })
		if isUsed {
			t := q.Variables[variable].Type
			return goal.Op == table.Call && slices.ContainsFunc(goal.Args, isIt) && t.Kind != table.Real && t.Kind != table.Parameter && !t.IsStructure()
		}
	}
	return false
}

// follow starts s afresh if one of its tables is known to have changed, and reports
// whether none has.
func (s *series) follow() bool {
	var version uint64
	for _, r := range s.tables {
		version += r.version
	}
	if version == s.version {
		return true
	}
	s.version, s.groups, s.spent = version, nil, 0
	return false
}

// isCurrent is follow, after a look at what other programs have done.
func (db *Database) isCurrent(s *series) bool { return db.refresh() == nil && s.follow() }

// tryGrouping leaves any error to be met again by the single queries.
func (db *Database) tryGrouping(s *series, rule *table.Rule, kind aggregate.Kind) {
	// A view may give other rows without any commit. PostgreSQL cannot give a query up
	// and keep its transaction.
	isUnfit := func(r *relation) bool {
		return r.entry.isView || !r.entry.hasRowID && r.uniqueKey() == nil || r.hasMoreRowsThan(int64(s.spent/spentPerRow))
	}
	if db.depth > 0 && !db.isAtomic() || slices.ContainsFunc(s.tables, isUnfit) {
		s.due = s.spent * 3 / 2
		return
	}
	start, all := time.Now(), newGroups(kind, db.roomLeft())
	q, rule := s.withKeysUnknown(rule)
	m, err := db.summarise(q, rule, s.keys, all)
	if err == nil {
		err = db.withDeadline(s.patience(), m.compute)
	}
	cost := max(time.Since(start), leastSpent)
	if err != nil {
		s.due, s.hasFailed = s.spent+2*max(cost, s.spent), true
		return
	}
	s.groups, s.due = all, cost
}

func (s *series) patience() time.Duration {
	if s.hasFailed {
		return s.spent
	}
	return groupingPatience * s.spent
}

// roomLeft first drops the groups that are out of date.
func (db *Database) roomLeft() int {
	room := roomForGroups
	for _, s := range db.series {
		if s.follow() && s.groups != nil {
			room -= s.groups.bytes
		}
	}
	return room
}

// withKeysUnknown gives the query of s and a rule for it, in which the goals bind the keys.
func (s *series) withKeysUnknown(rule *table.Rule) (*table.Query, *table.Rule) {
	var freed func(*table.Term) *table.Term
	freed = func(t *table.Term) *table.Term {
		copied := *t
		if t.IsVariable() && slices.Contains(s.keys, t.Index) {
			copied.Op = table.Variable
		}
		copied.Args = nil
		for _, arg := range t.Args {
			copied.Args = append(copied.Args, freed(arg))
		}
		return &copied
	}
	q, values := *s.query, slices.Clone(rule.Named)
	q.Goals, q.Item = freed(&table.Term{Op: table.And, Args: q.Goals}).Args, freed(q.Item)
	for _, key := range s.keys {
		values[key] = value.Value{}
	}
	return &q, &table.Rule{Variables: rule.Variables, Named: values, Branches: []table.Branch{{Goals: q.Goals}}}
}

// withDeadline runs a read, and interrupts it if it takes too long.
func (db *Database) withDeadline(longest time.Duration, read func() error) error {
	db.settle() // or the deadline would stop a stream
	outer := db.ctx
	ctx, cancel := context.WithTimeout(outer, longest)
	defer cancel()
	db.ctx = ctx
	err := read()
	db.ctx = outer
	return err
}
