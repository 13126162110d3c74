package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// These are the quick forms that have one version for all shapes of operand. See fast_quick.go.

//go:noinline
func blockForm(b *block, p *operands) form {
	return func(f *frame) (form, value.Value) {
		if v := b.eval(f); !v.Aborted() {
			return p.finish(f, v)
		}
		return p.giveUp()
	}
}

//go:noinline
func writeFieldForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		object, v := p.x.get(f), p.z.get(f)
		if !isObject(object) || v.Aborted() {
			return p.giveUp()
		}
		object.Inside(p.bytes).Store(v)
		return p.then.enter()
	}
}

//go:noinline
func partForm(places []int, p *operands) form {
	return func(f *frame) (form, value.Value) {
		v := p.x.get(f)
		if i := v.Ordinal(); usable(v) && uint(i) < uint(len(places)) && places[i] != ir.NoSlot {
			return p.finish(f, *v.Field(places[i]))
		}
		return p.giveUp()
	}
}

//go:noinline
func nativeForm(quick func(x, y value.Value) value.Value, count int, p *operands) form {
	return func(f *frame) (form, value.Value) {
		x := p.x.get(f)
		y := x
		if count > 1 {
			y = p.y.get(f)
		}
		if usable(x) && usable(y) {
			if v := quick(x, y); v.Defined() {
				return p.finish(f, v)
			}
		}
		return p.giveUp()
	}
}

//go:noinline
func textMakingForm(quick func(heap *value.Heap, x, y, z value.Value) value.Value, heap *value.Heap, p *operands) form {
	return func(f *frame) (form, value.Value) {
		if v := quick(heap, p.x.get(f), p.y.get(f), p.z.get(f)); v.Defined() {
			return p.finish(f, v)
		}
		return p.giveUp()
	}
}

// conversionForm makes ir.ToReal, which may round, or ir.RealIfExact.
//
//go:noinline
func conversionForm(mayRound bool, p *operands) form {
	return func(f *frame) (form, value.Value) {
		if n, ok := p.x.get(f).Small(); ok && (mayRound || value.IsExactFloat(n)) {
			return p.finish(f, value.Float(float64(n)))
		}
		return p.giveUp()
	}
}

//go:noinline
func characterForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		index, ok := p.y.get(f).Small()
		text := p.x.get(f)
		if !ok || uint64(index-1) >= uint64(text.Len()) {
			return p.giveUp()
		}
		if c, ok := text.ASCIIAt(index - 1); ok {
			return p.finish(f, value.Character(c))
		}
		return p.finish(f, text.Substring(int(index-1), int(index)))
	}
}

//go:noinline
func ordinalForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		if v := p.x.get(f); usable(v) {
			return p.finish(f, value.Int(int64(v.Ordinal())))
		}
		return p.giveUp()
	}
}

// fillingForm converts a term that is an ordinary value already, and so fits every level.
//
//go:noinline
func fillingForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		if v := p.x.get(f).Resolved(); v.IsSmall() || usable(v) && !v.IsLogic() {
			return p.finish(f, v)
		}
		return p.giveUp()
	}
}

//go:noinline
func requireForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		if v := p.x.get(f); usable(v) {
			return p.finish(f, v)
		}
		return p.giveUp()
	}
}

// elementRefForm lends the array, as the general node would if it had to start again.
//
//go:noinline
func elementRefForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		array, index := p.x.get(f), p.y.get(f)
		found := itemAt(&array, &index, 0)
		if found == &nowhere {
			return p.giveUp()
		}
		array.Array().Lend()
		if p.to.shape != inSlot {
			return p.finish(f, value.Ref(found))
		}
		*p.to.slot(f) = value.Ref(found)
		return p.then.enter()
	}
}

//go:noinline
func entryForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		m, key := p.x.get(f), p.y.get(f)
		if !usable(m) || !usable(key) {
			return p.giveUp()
		}
		if element := m.Map().Latest(key); element != nil {
			return p.finish(f, *element)
		}
		return p.finish(f, m.Map().Get(key))
	}
}

// writeEntryForm leaves a large map that must grow to the general node, which asks for the memory.
//
//go:noinline
func writeEntryForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		m, key, v := p.x.get(f), p.y.get(f), p.z.get(f)
		if !usable(m) || !usable(key) || v.Aborted() || m.Map().IsFull() {
			return p.giveUp()
		}
		if element := m.Map().Latest(key); element != nil && v.Defined() {
			element.Store(v)
		} else {
			m.Map().Set(key, v)
		}
		return p.then.enter()
	}
}

// increaseEntryForm adds to the element of a key that is present.
//
//go:noinline
func increaseEntryForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		m, key, amount := p.x.get(f), p.y.get(f), p.z.get(f)
		if !usable(m) || !usable(key) {
			return p.giveUp()
		}
		element := m.Map().Latest(key)
		if element == nil {
			element = m.Map().Direct(key)
		}
		if element == nil || !stepBy(element, &amount) {
			return p.giveUp()
		}
		return p.then.enter()
	}
}
