package library

import (
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func setRoutines() routines {
	return routines{
		"setOf":    perItem(56, pure(func(args []value.Value) value.Value { return value.NewSet(itemsOf(args[0])) })),
		"smallest": setElement("smallest", func(int) int { return 0 }),
		"largest":  setElement("largest", func(size int) int { return size - 1 }),
	}
}

func setElement(name string, position func(size int) int) *native.Func {
	return plain(func(_ native.Host, args []value.Value) (value.Value, error) {
		if args[0].SetLen() == 0 {
			return value.Value{}, native.Faultf(value.IndexError, "an empty set has no %s element", name)
		}
		return value.SetAt(args[0], position(args[0].SetLen())), nil
	})
}

func mapRoutines() routines {
	return routines{"groupBy": calling(groupBy), "keysByValue": keysByValue(ascending), "keysByValueDown": keysByValue(descending)}
}

func groupBy(host native.Host, args []value.Value) (value.Value, error) {
	groups := value.NewMap() // until the end, of indexes in members
	var members [][]value.Value
	for c := args[0].Cell(); !c.Empty(); c = c.Tail {
		key, err := call(host, args[1], c.Head)
		if err != nil {
			return value.Value{}, err
		}
		index := groups.Get(key)
		if !index.Defined() {
			index, members = intValue(len(members)), append(members, nil)
			groups.Set(key, index)
		}
		members[index.Int()] = append(members[index.Int()], c.Head)
	}
	for i, key := range groups.Keys() {
		groups.Set(key, value.NewList(members[i]))
	}
	return groups.Value(), nil
}

func keysByValue(order direction) *native.Func {
	return plain(func(host native.Host, args []value.Value) (value.Value, error) {
		m := args[0].Map()
		return sortByKey(host, m.Keys(), order, func(key value.Value) (value.Value, error) { return m.Get(key), nil })
	})
}
