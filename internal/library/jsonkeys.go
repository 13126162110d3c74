package library

import (
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

// A keyFinder looks keys up in JSON objects, whose members are a list.
type keyFinder struct {
	indexes listIndexes[map[string]value.Value]
}

// lookUp gives the value of a key, which is undefined unless j is an object with that key.
func (f *keyFinder) lookUp(j, key value.Value) value.Value {
	if j.Ordinal() != jsonObject {
		return value.Value{}
	}
	members := j.Field(0).Cell()
	if index, ok := f.indexes.of(members, indexMembers); ok {
		return index[key.Text()]
	}
	return scanMembers(members, key.Text())
}

func scanMembers(members *value.Cell, key string) value.Value {
	var exact, alike value.Value
	for c := members; !c.Empty(); c = c.Tail {
		if name := c.Head.Field(0).Text(); name == key {
			exact = *c.Head.Field(1)
		}
	}
	if exact.Defined() || isPlain(key) {
		return exact
	}
	for c := members; !c.Empty(); c = c.Tail {
		if name := c.Head.Field(0).Text(); len(name) > len(key) && composed(name) == key {
			alike = *c.Head.Field(1)
		}
	}
	return alike
}

// indexMembers gives what scanMembers would, for every key.
func indexMembers(members *value.Cell) map[string]value.Value {
	index := map[string]value.Value{}
	for c := members; !c.Empty(); c = c.Tail {
		if name := c.Head.Field(0).Text(); !isPlain(name) {
			index[composed(name)] = *c.Head.Field(1)
		}
	}
	for c := members; !c.Empty(); c = c.Tail {
		index[c.Head.Field(0).Text()] = *c.Head.Field(1)
	}
	return index
}

func composed(s string) string { return string(text.Compose([]byte(s))) }
