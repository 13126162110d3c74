package eval

import "github.com/leda-lang/leda/internal/value"

// These are the templates of the quick forms that read, store or test values, and do no
// arithmetic. They are made in the way that fast_quickform.go explains.

func (p *shapedPair[X, Y]) mixedForm(operation int) form {
	switch o := (*operands)(p); operation {
	case readElement:
		return mixedForm[[readElement]byte, X, Y](o)
	case copyElement:
		return mixedForm[[copyElement]byte, X, Y](o)
	case computeElement:
		return mixedForm[[computeElement]byte, X, Y](o)
	case moveElement:
		return mixedForm[[moveElement]byte, X, Y](o)
	case writeElement:
		return mixedForm[[writeElement]byte, X, Y](o)
	case orderTags:
		return mixedForm[[orderTags]byte, X, Y](o)
	default:
		return mixedForm[[orderTexts]byte, X, Y](o)
	}
}

type mixedOperation interface {
	[readElement]byte | [copyElement]byte | [writeElement]byte | [moveElement]byte | [computeElement]byte | [orderTags]byte | [orderTexts]byte
}

//go:noinline
func mixedForm[Op mixedOperation, X, Y fixedShape](p *operands) form {
	return func(f *frame) (form, value.Value) {
		var x, y, z value.Value
		if len(*new(Op)) == computeElement {
			_, z = p.z.compute(f)
			if z.Aborted() {
				return p.giveUp()
			}
		}
		switch s := &p.y; len(*new(Y)) {
		case inSlot:
			y = *s.slot(f)
		case inFixed:
			y = *s.first.address
		case inMember:
			y = *s.member(f)
		case inElement:
			y = *s.element(f)
		case indexSum:
			sum, ok := integerSum(s.first.in(f), s.second.in(f), s.shift)
			if !ok {
				return p.giveUp()
			}
			y = value.Int(sum)
		default:
			_, y = s.compute(f)
		}
		switch s := &p.x; len(*new(X)) {
		case inSlot:
			x = *s.slot(f)
		case inFixed:
			x = *s.first.address
		case inMember:
			x = *s.member(f)
		case inElement:
			x = *s.element(f)
		default:
			_, x = s.compute(f)
		}
		switch len(*new(Op)) {
		case orderTags:
			if !usable(x) || !usable(y) {
				return p.giveUp()
			}
			return p.decide(isAsked(p.asked, x.Bits(), y.Bits()))
		case orderTexts:
			if a, ok := x.ASCIICharacter(); ok {
				if b, ok := y.ASCIICharacter(); ok {
					return p.decide(isAsked(p.asked, a, b))
				}
			}
			return p.compareValues(x, y)
		}
		if !isArray(x) || !y.IsSmall() {
			return p.giveUp()
		}
		items, i := x.Array().Items, uint64(y.Int()+p.shift-x.Array().Low)
		switch operation := len(*new(Op)); {
		case i >= uint64(len(items)):
			return p.giveUp()
		case operation == readElement:
			return nil, items[i]
		case operation == writeElement:
			items[i].Store(*p.z.first.in(f))
		case operation == moveElement:
			from := p.z.element(f)
			if from == &nowhere {
				return p.giveUp()
			}
			items[i].Store(*from)
		case operation == computeElement:
			items[i].Store(z)
		default:
			p.to.first.in(f).Store(items[i])
		}
		return p.then.enter()
	}
}

// singleForm makes a form of one operand.
func (o *operands) singleForm(operation int) form {
	switch o.x.shape {
	case inSlot:
		return singleWith[[inSlot]byte](o, operation)
	case inFixed:
		return singleWith[[inFixed]byte](o, operation)
	case inMember:
		return singleWith[[inMember]byte](o, operation)
	case inElement:
		return singleWith[[inElement]byte](o, operation)
	}
	return singleWith[[computed]byte](o, operation)
}

func singleWith[X fixedShape](o *operands, operation int) form {
	switch operation {
	case copyValue:
		return singleForm[[copyValue]byte, X](o)
	case readField:
		return singleForm[[readField]byte, X](o)
	case measure:
		return singleForm[[measure]byte, X](o)
	case testTruth:
		return singleForm[[testTruth]byte, X](o)
	}
	return singleForm[[testDefined]byte, X](o)
}

type singleOperation interface {
	[copyValue]byte | [readField]byte | [measure]byte | [testTruth]byte | [testDefined]byte
}

//go:noinline
func singleForm[Op singleOperation, X fixedShape](p *operands) form {
	return func(f *frame) (form, value.Value) {
		var x value.Value
		switch s := &p.x; len(*new(X)) {
		case inSlot:
			x = *s.slot(f)
		case inFixed:
			x = *s.first.address
		case inMember:
			x = *s.member(f)
		case inElement:
			x = *s.element(f)
		default:
			_, x = s.compute(f)
		}
		switch operation, isFound := len(*new(Op)), len(*new(X)) <= inFixed || !x.Aborted(); {
		case operation == testTruth && x.IsBoolean():
			return p.decide(x.Bool())
		case operation == testDefined && isFound:
			return p.decide(x.Defined())
		case operation == copyValue && isFound:
		case operation == readField && isObject(x):
			x = *x.Inside(p.bytes)
		case operation == measure && isArray(x):
			x = value.Int(int64(x.Array().Len()))
		case operation == measure && value.Kind(x.Bits()) == value.String:
			x = value.Int(int64(x.Len()))
		default:
			return p.giveUp()
		}
		switch {
		case p.to.shape == given:
			return nil, x
		case p.to.shape == inSlot:
			p.to.slot(f).Store(x)
		case p.to.shape == inFixed:
			p.to.first.address.Store(x)
		case p.to.slot(f).IsUnflagged():
			p.to.slot(f).Inside(p.to.bytes).Store(x)
		default:
			return p.giveUp()
		}
		return p.then.enter()
	}
}
