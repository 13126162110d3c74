package operator

import (
	"math"
	"unsafe"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A Shape is what a declaration says about an array or a map. The routines that
// use it take a low and a high bound for each dimension.
type Shape struct {
	Dimensions [][]*value.Constructor        // the enumeration of each; nil for integers
	Element    func(native.Host) value.Value // nil where elements start undefined
}

// Make makes what a variable of the shape starts as.
func Make(shape Shape) *native.Func {
	return &native.Func{Name: "make", Inert: true, Run: func(host native.Host, bounds []value.Value) (value.Value, error) {
		size := float64(unsafe.Sizeof(value.Value{}))
		for i := 0; i < len(bounds); i += 2 {
			size *= float64(max(1, countFrom(bounds[i], bounds[i+1])))
		}
		if err := host.Reserve(int64(min(size, math.MaxInt64>>1))); err != nil {
			return value.Value{}, err
		}
		if err := checkBounds(bounds); err != nil {
			return value.Value{}, err
		}
		return shape.make(host, bounds), nil
	}}
}

func checkBounds(bounds []value.Value) error {
	for _, bound := range bounds {
		if !bound.IsSmall() || bound.Int() > math.MaxInt64>>1 || bound.Int() < math.MinInt64>>1 {
			return native.Faultf(value.IndexError, "%s is too far from 0 to be the bound of an array", value.Show(bound))
		}
	}
	return nil
}

func (s Shape) inner() Shape { return Shape{s.Dimensions[1:], s.Element} }

func (s Shape) make(host native.Host, bounds []value.Value) value.Value {
	if len(bounds) == 0 {
		return s.Element(host)
	}
	array := value.NewArray(bounds[0].Int(), int(countFrom(bounds[0], bounds[1])))
	array.Index = s.Dimensions[0]
	if len(bounds) > 2 || s.Element != nil {
		for i := range array.Items {
			array.Items[i] = s.inner().make(host, bounds[2:])
		}
	}
	return array.Value()
}

// Reshape gives the bounds to its last argument, a new array of the same size.
func Reshape(shape Shape) *native.Func {
	return &native.Func{Name: "reshape", Inert: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		bounds, array := args[:len(args)-1], args[len(args)-1]
		if err := checkBounds(bounds); err != nil {
			return value.Value{}, err
		}
		return array, shape.impose(bounds, array)
	}}
}

// ReshapeUnlessFromOne is Reshape, but leaves the array alone if each dimension is
// of integers and starts at 1.
func ReshapeUnlessFromOne(shape Shape) *native.Func {
	reshape := Reshape(shape)
	return &native.Func{Name: "reshapeUnlessFromOne", Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		for i, enumeration := range shape.Dimensions {
			if enumeration != nil || args[2*i] != value.Int(1) {
				return reshape.Run(host, args)
			}
		}
		return args[len(args)-1], nil
	}}
}

func (s Shape) impose(bounds []value.Value, v value.Value) error {
	if len(bounds) == 0 || !v.Defined() {
		return nil
	}
	array := v.Array()
	if count := countFrom(bounds[0], bounds[1]); count != int64(array.Len()) {
		return native.Faultf(value.IndexError, "the array has %d elements, but %d values are given", count, array.Len())
	}
	array.Low, array.Index = bounds[0].Int(), s.Dimensions[0]
	for _, item := range array.Items {
		if err := s.inner().impose(bounds[2:], item); err != nil {
			return err
		}
	}
	return nil
}
