package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// An iterator runs through an ir.Sequence. All its state is in three slots, so
// that a choice point can bring it back.
type iterator struct {
	item     offset
	rest     offset // the last integer, the rest of a list, or another collection
	position offset // in that other collection
	stride   int64  // 1 or -1, or 0 for a collection

	from, to operand // or from is the collection
	source   *ir.Sequence
	site
}

func (c *compiler) iterator(s *ir.Sequence) iterator {
	it := iterator{item: offsetOf(s.Item), rest: offsetOf(s.Item + 1), position: offsetOf(s.Item + 2), source: s, site: c.site(s)}
	if s.Collection != nil {
		it.from = c.operand(s.Collection)
		return it
	}
	it.from, it.to, it.stride = c.operand(s.From), c.operand(s.To), 1
	if s.Down {
		it.stride = -1
	}
	return it
}

// start moves to the first item, and says whether there is one.
func (it *iterator) start(f *frame) truth {
	from := it.from.get(f)
	if from.Aborted() {
		return aborted
	}
	if it.stride == 0 {
		if !from.Defined() {
			it.reject(f, it.source.Collection, from)
			return aborted
		}
		*f.at(it.rest), *f.at(it.position) = from, value.Int(0)
		return truthOf(it.advance(f))
	}
	to := it.to.get(f)
	*f.at(it.item), *f.at(it.rest) = from, to
	switch {
	case from.IsSmall() && to.IsSmall():
		return truthOf(from.Int() == to.Int() || (from.Int() < to.Int()) == (it.stride > 0))
	case to.Aborted():
	case !from.Defined():
		it.reject(f, it.source.From, from)
	case !to.Defined():
		it.reject(f, it.source.To, to)
	default:
		return truthOf(int64(value.CompareInt(from, to)) != it.stride)
	}
	return aborted
}

// atEnd reports whether it is sure that the current item is the last.
func (it *iterator) atEnd(f *frame) bool {
	rest := *f.at(it.rest)
	return it.stride != 0 && *f.at(it.item) == rest || rest == value.EmptyList()
}

// count is advance for the usual case, which is small integers that go on. It
// reports whether this is that case.
func (it *iterator) count(f *frame) bool {
	item, last := f.at(it.item), f.at(it.rest)
	if last.IsSmall() && item.IsSmall() && item.Int() != last.Int() {
		item.Step(it.stride)
		return true
	}
	return false
}

// advance moves to the next item, and reports whether there is one.
func (it *iterator) advance(f *frame) bool {
	item, rest := f.at(it.item), f.at(it.rest)
	if it.stride != 0 {
		if *item == *rest || value.CompareInt(*item, *rest) == 0 {
			return false
		}
		*item = value.AddInt(*item, value.Int(it.stride))
		return true
	}
	if rest.Bits() == uint64(value.List) {
		cell := rest.Cell()
		if cell.Empty() {
			return false
		}
		*item, *rest = cell.Head, value.ListAt(cell.Tail)
		return true
	}
	if rest.IsHandle() {
		return it.nextKey(f)
	}
	i := int(f.at(it.position).Int())
	f.at(it.position).Store(value.Int(int64(i + 1)))
	switch kind := value.Kind(rest.Bits()); {
	case kind == value.Array && i < rest.Array().Len():
		*item = *rest.Array().At(i)
	case kind == value.String && i < rest.Len():
		*item = rest.Substring(i, i+1)
	case kind == value.Set && i < rest.SetLen():
		*item = value.SetAt(*rest, i)
	default:
		return false
	}
	return true
}

// nextKey is advance for what value.MapData.KeysNow has made.
func (it *iterator) nextKey(f *frame) bool {
	key, after := f.at(it.rest).NextKey(f.at(it.position).Int())
	if key.Defined() {
		*f.at(it.item) = key
		f.at(it.position).Store(value.Int(after))
	}
	return key.Defined()
}
