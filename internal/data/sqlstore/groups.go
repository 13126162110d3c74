package sqlstore

import (
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native/aggregate"
)

// groups holds an aggregate for each row of keys.
type groups struct {
	kind  aggregate.Kind
	byKey map[string]*aggregate.Accumulator

	bytes, room int    // that they take, roughly, and that they may take
	packed      []byte // scratch
}

func newGroups(kind aggregate.Kind, room int) *groups {
	return &groups{kind: kind, byKey: map[string]*aggregate.Accumulator{}, room: room}
}

// add gives the group with some keys, which it makes if there is room.
func (g *groups) add(keys table.Row) (_ *aggregate.Accumulator, err error) {
	const bytesPerGroup, bytesPerExactSum = 130, 150
	if g.packed, err = pack(g.packed[:0], keys); err != nil {
		return nil, err
	}
	group := g.byKey[string(g.packed)]
	if group == nil {
		g.bytes += bytesPerGroup + len(g.packed)
		if g.kind.Rounds() {
			g.bytes += bytesPerExactSum
		}
		if g.bytes > g.room {
			return nil, table.ErrUnsuitable
		}
		group = aggregate.New(g.kind)
		g.byKey[string(g.packed)] = group
	}
	return group, nil
}

// find gives the aggregate for some keys. A total that is too large is left to the goals,
// since its error lists the items in their order.
func (g *groups) find(keys table.Row) (_ *aggregate.Accumulator, err error) {
	if g.packed, err = pack(g.packed[:0], keys); err != nil {
		return nil, table.ErrUnsuitable
	}
	group := g.byKey[string(g.packed)]
	if group == nil {
		return aggregate.New(g.kind), nil
	}
	if g.kind == aggregate.Total {
		if _, err := group.Result(); err != nil {
			return nil, table.ErrUnsuitable
		}
	}
	return group, nil
}
