package library

import (
	"crypto/sha256"
	"math/big"
	"math/rand/v2"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) randomRoutines() routines {
	l.random = rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))
	return routines{
		"seed": pure(l.seed), "randomInteger": plain(l.randomInteger), "pick": plain(l.pick), "sample": plain(l.sample),
		"randomReal": pure(func([]value.Value) value.Value { return value.Float(l.random.Float64()) }),
		"gaussian":   pure(func([]value.Value) value.Value { return value.Float(l.random.NormFloat64()) }),
	}
}

func (l *Library) seed(args []value.Value) value.Value {
	l.random = rand.New(rand.NewChaCha8(sha256.Sum256([]byte(value.IntText(args[0]).Text()))))
	return value.Value{}
}

func (l *Library) randomInteger(_ native.Host, args []value.Value) (value.Value, error) {
	least, most := args[0], args[1]
	if value.CompareInt(least, most) > 0 {
		return value.Value{}, native.Faultf(value.ArithmeticError, "there is no integer from %s up to %s", value.Show(least), value.Show(most))
	}
	return value.AddInt(least, l.below(value.AddInt(value.SubInt(most, least), value.Int(1)))), nil
}

// below draws an integer from 0 up to, but not including, limit.
func (l *Library) below(limit value.Value) value.Value {
	if limit.IsSmall() {
		return value.Int(l.random.Int64N(limit.Int()))
	}
	bytes := make([]byte, (limit.BitLen()+7)/8)
	for {
		for i := range bytes {
			bytes[i] = byte(l.random.Uint64())
		}
		bytes[0] >>= 8*len(bytes) - limit.BitLen()
		if n := new(big.Int).SetBytes(bytes); n.Cmp(limit.BigInt()) < 0 {
			return value.Big(n)
		}
	}
}

func (l *Library) pick(host native.Host, args []value.Value) (value.Value, error) {
	if args[0].Cell().Empty() {
		return value.Value{}, native.Faultf(value.IndexError, "there is nothing to pick from an empty list")
	}
	lists, items := host.Heap().Lists(), args[0].Cell()
	return lists.Drop(items, countOf(l.below(intValue(lists.Len(items))))).Head, nil
}

func (l *Library) sample(_ native.Host, args []value.Value) (value.Value, error) {
	items, n := itemsOf(args[0]), countOf(args[1])
	if n > len(items) {
		return value.Value{}, native.Faultf(value.IndexError, "cannot take %s items from a list of %d", value.Show(args[1]), len(items))
	}
	for i := range n {
		j := i + l.random.IntN(len(items)-i)
		items[i], items[j] = items[j], items[i]
	}
	return value.NewList(items[:n]), nil
}
