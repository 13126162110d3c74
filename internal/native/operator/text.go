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
	return &native.Func{Name: "format", Backtracks: true, Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		if err := checkWidth(args[1]); err != nil {
			return value.Value{}, err
		}
		text, err := unpadded(host, args)
		return value.Str(padded(text, args[1])), err
	}}
}

func checkWidth(width value.Value) error {
	if between(width, -widestFormat, widestFormat) {
		return nil
	}
	return native.Faultf(value.ArithmeticError, "the width %s is more than %d", value.Show(width), widestFormat)
}

func padded(text []byte, width value.Value) string {
	return strings.Repeat(" ", max(0, int(width.Int())-utf8.RuneCount(text))) + string(text)
}

// A laterFormat is x:width for an x whose holes are to be numbered along with others.
type laterFormat struct{ x, width value.Value }

// FormatLater is Format for such an x. Its result is only for AppendAll.
func FormatLater() *native.Func {
	return &native.Func{Name: "formatLater", Inert: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		return value.Handle(&laterFormat{args[0], args[1]}), checkWidth(args[1])
	}}
}

// surelyFits is a length of text that is within any limit.
const surelyFits = 1 << 16

func isShortText(before []byte, v value.Value) bool {
	return v.Kind() == value.String && len(before)+v.ByteLen() < surelyFits
}

// AppendAll adds the text of the arguments of one write or str.
func AppendAll(host native.Host, text []byte, args []value.Value) ([]byte, error) {
	for i, arg := range args {
		switch {
		case isShortText(text, arg):
			text = append(text, arg.Text()...)
		case arg.IsSmall() && len(text) < surelyFits:
			text = strconv.AppendInt(text, arg.Int(), 10)
		default:
			return appendPrinted(host, text, args[i:])
		}
	}
	return text, nil
}

// appendPrinted is AppendAll for values of any kind.
func appendPrinted(host native.Host, text []byte, args []value.Value) (_ []byte, err error) {
	var numbers value.HoleNumbers
	for _, arg := range args {
		switch {
		case isShortText(text, arg):
			text = append(text, arg.Text()...)
		case arg.Kind() == value.Reference:
			later := value.Handled[laterFormat](arg)
			var own []byte
			own, err = host.AppendWith(nil, later.x, &numbers)
			text = append(text, padded(own, later.width)...)
		default:
			text, err = host.AppendWith(text, arg, &numbers)
		}
		if err != nil {
			return nil, err
		}
	}
	return text, nil
}

const usualNumber = 24 // bytes

func unpadded(host native.Host, args []value.Value) ([]byte, error) {
	x := args[0]
	switch {
	case len(args) == 2:
		return host.Append(nil, x)
	case !between(args[2], 0, widestFormat):
		return nil, native.Faultf(value.ArithmeticError, "the number of decimals must be from 0 to %d, not %s", widestFormat, value.Show(args[2]))
	case x.IsReal():
		return strconv.AppendFloat(make([]byte, 0, usualNumber), x.Float(), 'f', int(args[2].Int()), 64), nil
	}
	text, err := host.Append(nil, x)
	if decimals := int(args[2].Int()); decimals > 0 {
		text = append(text, "."+strings.Repeat("0", decimals)...)
	}
	return text, err
}
