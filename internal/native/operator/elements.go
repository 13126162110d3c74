package operator

import (
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// Elements makes a list of an array or a set, whose text is for a message. It leaves an
// undefined value as it is, since that may be passed.
func Elements(text string) *native.Func {
	return &native.Func{Name: "elements", TakesUndefined: true, Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		if !args[0].Defined() {
			return args[0], nil
		}
		count := countElements(args[0])
		if err := host.Reserve(int64(count) * itemSize); err != nil {
			return value.Value{}, err
		}
		if args[0].Kind() == value.Set {
			return value.NewList(value.SetItems(args[0])), nil
		}
		array := args[0].Array()
		items := array.Items
		if len(items) < count {
			items = array.Clone().Items
		}
		for i, item := range items {
			if !item.Defined() {
				return value.Value{}, undefinedElement(text, array, i)
			}
		}
		return value.NewList(items), nil
	}}
}

// LastElement is the last of Elements, found without looking at the others.
func LastElement(text string) *native.Func {
	return &native.Func{Name: "lastElement", Inert: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		last := countElements(args[0]) - 1
		switch {
		case last < 0:
			return value.Value{}, native.Faultf(value.IndexError, "%s is empty, so it has no last item", text)
		case args[0].Kind() == value.Set:
			return value.SetAt(args[0], last), nil
		}
		if item := *args[0].Array().At(last); item.Defined() {
			return item, nil
		}
		return value.Value{}, undefinedElement(text, args[0].Array(), last)
	}}
}

func countElements(collection value.Value) int {
	if collection.Kind() == value.Set {
		return collection.SetLen()
	}
	return collection.Array().Len()
}

func undefinedElement(text string, array *value.ArrayData, i int) error {
	index := value.Int(array.Low + int64(i))
	if array.Index != nil {
		index = array.Index[index.Int()].Constant()
	}
	return native.Faultf(value.UndefinedError, "element %s of %s is undefined, so the array cannot be passed as a list", value.Show(index), text)
}
