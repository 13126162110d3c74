package library

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// A Skip is the error with which skipTest ends a test.
type Skip struct{ Reason string }

func (s Skip) Error() string { return "skipped: " + s.Reason }

func testingRoutines() routines {
	return routines{
		"assertEqual":     {Run: assertEqual, Backtracks: true, TakesUndefined: true, TakesIntegers: true},
		"assertNotEqual":  {Run: assertNotEqual, Backtracks: true, TakesUndefined: true, TakesIntegers: true},
		"assertSameItems": {Run: assertSameItems, Backtracks: true, TakesIntegers: true},
		"assertNear":      exactly(assertNear),
		"assertMentions":  plain(assertMentions),
		"skipTest": plain(func(_ native.Host, args []value.Value) (value.Value, error) {
			return value.Value{}, Skip{args[0].Text()}
		}),
	}
}

func assertEqual(host native.Host, args []value.Value) (value.Value, error) {
	where, same, err := contrast(host, args[0], args[1], 0)
	if same || err != nil {
		return value.Value{}, err
	}
	return value.Value{}, mismatch(host, "the values differ"+where, args[0], args[1])
}

func assertNotEqual(host native.Host, args []value.Value) (value.Value, error) {
	if _, same, err := contrast(host, args[0], args[1], 0); !same || err != nil {
		return value.Value{}, err
	}
	shown, err := display(host, args[0], nil)
	if err != nil {
		return value.Value{}, err
	}
	return value.Value{}, native.Faultf(value.AssertionError, "the values should differ, but both are %s", shown)
}

func assertNear(_ native.Host, args []value.Value) (value.Value, error) {
	actual, expected, tolerance := args[0], args[1], args[2]
	// The difference is rounded once, as that of two reals would be.
	distance := new(big.Float).SetPrec(53).Sub(actual.BigFloat(), expected.BigFloat())
	if distance.Abs(distance).Cmp(tolerance.BigFloat().SetPrec(53)) <= 0 {
		return value.Value{}, nil
	}
	return value.Value{}, native.Faultf(value.AssertionError, "the values differ by more than %s\nexpected: %s\n  actual: %s", value.Show(tolerance), value.Show(expected), value.Show(actual))
}

func assertSameItems(host native.Host, args []value.Value) (value.Value, error) {
	actual, expected := itemsOf(args[0]), itemsOf(args[1])
	slices.SortFunc(actual, value.Compare)
	slices.SortFunc(expected, value.Compare)
	if slices.EqualFunc(actual, expected, value.Equal) {
		return value.Value{}, nil
	}
	return value.Value{}, mismatch(host, "the items differ, even when sorted", value.NewList(actual), value.NewList(expected))
}

func assertMentions(_ native.Host, args []value.Value) (value.Value, error) {
	thrown := args[0].Class().Name
	if message := args[0].Field(0); message.Defined() {
		thrown += ": " + message.Text()
	}
	if strings.Contains(thrown, args[1].Text()) {
		return value.Value{}, nil
	}
	return value.Value{}, native.Faultf(value.AssertionError, "another error was thrown\nexpected: one that mentions %s\n  actual: %s", value.Show(args[1]), thrown)
}

func mismatch(host native.Host, summary string, actual, expected value.Value) (err error) {
	var shown [2]string
	var holes value.HoleNumbers
	for i, v := range []value.Value{expected, actual} {
		shown[i], err = display(host, v, &holes)
		if err != nil {
			return err
		}
	}
	if shown[0] == shown[1] && actual.Kind() == value.Object {
		summary += ": they are two objects, and only an equals method can make those equal"
	}
	return native.Faultf(value.AssertionError, "%s\nexpected: %s\n  actual: %s", summary, shown[0], shown[1])
}

// display gives the text of a value, with a string in quotes and on one line.
func display(host native.Host, v value.Value, holes *value.HoleNumbers) (string, error) {
	const longest = 2000
	var text []byte
	var err error
	switch {
	case !v.Defined():
		return "nil (undefined)", nil
	case v.Kind() == value.String && strings.ContainsAny(v.Text(), "\n\r\t'"):
		text = fmt.Appendf(nil, "%q", v.Text())
	case v.Kind() == value.String:
		text = fmt.Appendf(nil, "'%s'", v.Text())
	default:
		text, err = host.AppendWith(nil, v, holes)
	}
	if len(text) > longest {
		text = append(text[:longest], "..."...)
	}
	return strings.ToValidUTF8(string(text), ""), err
}

// contrast reports whether two values hold the same, and otherwise where they
// first differ, if that helps to see it.
func contrast(host native.Host, a, b value.Value, depth int) (where string, same bool, err error) {
	const deepest = 100               // arrays and maps may hold themselves
	a, b = a.Resolved(), b.Resolved() // their elements may be of logic types
	switch {
	case !a.Defined() || !b.Defined():
		return "", a.Defined() == b.Defined(), nil
	case a.IsLogic() || b.IsLogic():
		return contrastTerms(host, a, b)
	case a.Kind() == value.String:
		return contrastTexts([]rune(a.Text()), []rune(b.Text())), value.EqualText(a, b), nil
	case a == b && a.Kind() != value.Object:
		return "", true, nil
	case depth == deepest:
	case a.Kind() == value.List:
		return contrastItems(host, itemsOf(a), itemsOf(b), 1, depth)
	case a.Kind() == value.Array && a.Array().Low == b.Array().Low:
		return contrastItems(host, a.Array().Clone().Items, b.Array().Clone().Items, int(a.Array().Low), depth)
	case a.Kind() == value.Map:
		for _, key := range slices.Concat(b.Map().Keys(), a.Map().Keys()) {
			if _, same, err := contrast(host, a.Map().Get(key), b.Map().Get(key), depth+1); !same || err != nil {
				return " at the key " + value.Show(key), false, err
			}
		}
		return "", true, nil
	}
	same, err = host.Equal(a, b)
	return "", same, err
}

func contrastTerms(host native.Host, a, b value.Value) (where string, same bool, err error) {
	same = terms.Identical(a, b, func(a, b value.Value) (equal bool) {
		equal, err = host.Equal(a, b)
		return equal
	})
	return "", same, err
}

func contrastItems(host native.Host, a, b []value.Value, firstIndex, depth int) (where string, same bool, err error) {
	for i := range min(len(a), len(b)) {
		if _, same, err := contrast(host, a[i], b[i], depth+1); !same || err != nil {
			return fmt.Sprintf(" at element %d", firstIndex+i), false, err
		}
	}
	return " in length", len(a) == len(b), nil
}

func contrastTexts(a, b []rune) (where string) {
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return fmt.Sprintf(" at character %d", i+1)
		}
	}
	return " in length"
}
