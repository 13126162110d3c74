package operator

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// between reports whether the integer v is from low to high.
func between(v value.Value, low, high int) bool {
	return v.IsSmall() && int64(low) <= v.Int() && v.Int() <= int64(high)
}

// widestFormat bounds a width and a number of decimals.
const widestFormat = 1_000_000

// Format is x:width or x:width:decimals.
func Format() *native.Func {
	return &native.Func{Name: "format", Backtracks: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		if !between(args[1], -widestFormat, widestFormat) {
			return value.Value{}, native.Faultf(value.ArithmeticError, "the width %s is more than %d", value.Show(args[1]), widestFormat)
		}
		text, err := unpadded(host, args)
		padding := max(0, int(args[1].Int())-utf8.RuneCount(text))
		return value.Str(strings.Repeat(" ", padding) + string(text)), err
	}}
}

func unpadded(host native.Host, args []value.Value) ([]byte, error) {
	x := args[0]
	switch {
	case len(args) == 2:
		return host.Append(nil, x)
	case !between(args[2], 0, widestFormat):
		return nil, native.Faultf(value.ArithmeticError, "the number of decimals must be from 0 to %d, not %s", widestFormat, value.Show(args[2]))
	case x.IsReal():
		return strconv.AppendFloat(nil, x.Float(), 'f', int(args[2].Int()), 64), nil
	}
	text, err := host.Append(nil, x)
	if decimals := int(args[2].Int()); decimals > 0 {
		text = append(text, "."+strings.Repeat("0", decimals)...)
	}
	return text, err
}
