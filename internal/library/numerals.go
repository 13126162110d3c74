package library

import (
	"math/big"
	"strings"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/value"
)

func numeralRoutines() routines {
	return routines{
		"toInteger": parsing(parseInteger, "an integer"), "isInteger": accepting(parseInteger),
		"toReal": parsing(parseReal, "a number such as 2.5"), "isReal": accepting(parseReal),
		"toBase": plain(toBase), "fromBase": plain(fromBase), "fixed": exactly(fixed),
		"zeroPadded": plain(func(host native.Host, args []value.Value) (value.Value, error) {
			return zeroPadded(host, args[0], args[1], value.Int(0))
		}),
		"zeroPaddedFixed": exactly(func(host native.Host, args []value.Value) (value.Value, error) {
			return zeroPadded(host, args[0], args[1], args[2])
		}),
		"grouped": plain(func(host native.Host, args []value.Value) (value.Value, error) {
			return grouped(host, []value.Value{args[0], value.Int(0)})
		}),
		"groupedFixed": exactly(grouped),
	}
}

// fixed is x:1:decimals.
func fixed(host native.Host, args []value.Value) (value.Value, error) {
	return operator.Format().Run(host, []value.Value{args[0], value.Int(1), args[1]})
}

func zeroPadded(host native.Host, x, width, decimals value.Value) (value.Value, error) {
	numeral, err := fixed(host, []value.Value{x, decimals})
	if err != nil {
		return value.Value{}, err
	}
	zeros := max(0, countOf(width)-numeral.Len())
	if err := reserve(host, zeros, 2); err != nil {
		return value.Value{}, err
	}
	sign, digits := cutSign(numeral.Text())
	return value.Str(sign + strings.Repeat("0", zeros) + digits), nil
}

// grouped takes what fixed does.
func grouped(host native.Host, args []value.Value) (value.Value, error) {
	const groupSize = 3
	numeral, err := fixed(host, args)
	if err != nil {
		return value.Value{}, err
	}
	sign, digits := cutSign(numeral.Text())
	whole, _, _ := strings.Cut(digits, ".")
	text := []byte(sign)
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%groupSize == 0 {
			text = append(text, ',')
		}
		text = append(text, whole[i])
	}
	return value.Str(string(text) + digits[len(whole):]), nil
}

func cutSign(numeral string) (sign, digits string) {
	digits = strings.TrimPrefix(numeral, "-")
	return numeral[:len(numeral)-len(digits)], digits
}

// tidyNumeral removes the spaces around a number, and undoes a typesetter's minus.
func tidyNumeral(s string) string { return strings.Replace(strings.TrimSpace(s), "\u2212", "-", 1) }

func parseInteger(s string) (value.Value, bool) { return value.ParseInt(tidyNumeral(s)) }

func parseReal(s string) (value.Value, bool) {
	s = tidyNumeral(s)
	if sign, fraction, found := strings.Cut(s, "."); found && strings.Trim(sign, "+-") == "" {
		s = sign + "0." + fraction
	}
	x, ok := value.ParseReal(s)
	return value.Float(x), ok
}

func parsing(parse func(string) (value.Value, bool), expected string) *native.Func {
	return plain(func(_ native.Host, args []value.Value) (value.Value, error) {
		if number, ok := parse(args[0].Text()); ok {
			return number, nil
		}
		return value.Value{}, native.Faultf(value.MatchError, "%s is not %s", value.Show(args[0]), expected)
	})
}

func accepting(parse func(string) (value.Value, bool)) *native.Func {
	return pure(func(args []value.Value) value.Value {
		_, ok := parse(args[0].Text())
		return value.Bool(ok)
	})
}

func baseOf(v value.Value) (int, error) {
	if base := countOf(v); 2 <= base && base <= 36 {
		return base, nil
	}
	return 0, native.Faultf(value.ArithmeticError, "a base must be from 2 to 36, not %s", value.Show(v))
}

func toBase(host native.Host, args []value.Value) (value.Value, error) {
	base, err := baseOf(args[1])
	if err != nil {
		return value.Value{}, err
	}
	n := args[0].BigInt()
	return patiently(host, n.BitLen(), func() value.Value { return value.Str(n.Text(base)) })
}

func fromBase(_ native.Host, args []value.Value) (value.Value, error) {
	base, err := baseOf(args[1])
	if err != nil {
		return value.Value{}, err
	}
	if n, ok := new(big.Int).SetString(tidyNumeral(args[0].Text()), base); ok {
		return value.Big(n), nil
	}
	return value.Value{}, native.Faultf(value.MatchError, "%s is not an integer in base %d", value.Show(args[0]), base)
}
