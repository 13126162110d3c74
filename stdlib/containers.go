package stdlib

import (
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// indexAt gives the index of the element at a position, counted from 0.
func indexAt(array *value.ArrayData, position int) (value.Value, error) {
	index := array.Low + int64(position)
	switch {
	case array.Index == nil:
		return value.Int(index), nil
	case array.Len() == 0:
		return value.Value{}, native.Faultf(value.IndexError, "the array is empty")
	}
	return array.Index[index].Constant(), nil
}

func low(_ native.Host, args []value.Value) (value.Value, error) { return indexAt(args[0].Array(), 0) }

func high(_ native.Host, args []value.Value) (value.Value, error) {
	return indexAt(args[0].Array(), args[0].Array().Len()-1)
}

func pop(_ native.Host, args []value.Value) (value.Value, error) {
	if last, ok := args[0].Array().Pop(); ok {
		return last, nil
	}
	return value.Value{}, native.Faultf(value.IndexError, "cannot pop from an empty array")
}

func remove(_ native.Host, args []value.Value) (value.Value, error) {
	args[0].Map().Remove(args[1])
	return value.Value{}, nil
}

func clone(host native.Host, args []value.Value) (value.Value, error) {
	if size := value.CloneSize(args[0]); size > 0 {
		if err := host.Reserve(size); err != nil {
			return value.Value{}, err
		}
	}
	switch original := args[0]; original.Kind() {
	case value.Array:
		return original.Array().Clone().Value(), nil
	case value.Map:
		return original.Map().Clone().Value(), nil
	case value.Table:
		rows, err := table.Of(original).Clone()
		return rows.Value(), err
	case value.Object:
		object := host.Heap().NewObject(original.Class())
		for i := range original.Class().Fields {
			*object.Field(i) = *original.Field(i)
		}
		return object, nil
	}
	return args[0], nil
}
