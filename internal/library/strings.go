package library

import (
	"iter"
	"maps"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) stringRoutines() routines {
	all := routines{
		"split": plain(split), "splitAtMost": plain(splitAtMost), "words": plain(words), "join": calling(join),
		"characters": plain(func(host native.Host, args []value.Value) (value.Value, error) {
			return splitText(host, args[0].Text(), "")
		}),
		"splitLines": plain(func(host native.Host, args []value.Value) (value.Value, error) {
			return splitLines(host, args[0].Text())
		}),

		"trim": pure(func(args []value.Value) value.Value {
			return trimRight(trimLeft(args[0], unicode.IsSpace), unicode.IsSpace)
		}),
		"trimLeft":     pure(func(args []value.Value) value.Value { return trimLeft(args[0], unicode.IsSpace) }),
		"trimRight":    pure(func(args []value.Value) value.Value { return trimRight(args[0], unicode.IsSpace) }),
		"trimLeftAny":  pure(func(args []value.Value) value.Value { return trimLeft(args[0], among(args[1].Text())) }),
		"trimRightAny": pure(func(args []value.Value) value.Value { return trimRight(args[0], among(args[1].Text())) }),

		"startsWith": comparing(strings.HasPrefix), "endsWith": comparing(strings.HasSuffix), "contains": comparing(strings.Contains),
		"find": finding(strings.Index), "findLast": finding(strings.LastIndex), "findFrom": pure(findFrom),
		"occurrences": pure(func(args []value.Value) value.Value { return intValue(strings.Count(args[0].Text(), args[1].Text())) }),

		"replace": plain(replace), "repeated": plain(repeated),
		"padLeft":  padding(func(spaces int) int { return spaces }),
		"padRight": padding(func(int) int { return 0 }),
		"centre":   padding(func(spaces int) int { return spaces / 2 }),

		"isDigit": madeOf(isDigit), "isSpace": madeOf(unicode.IsSpace),
	}
	maps.Copy(all, letterRoutines())
	maps.Copy(all, numeralRoutines())
	maps.Copy(all, l.patternRoutines())
	return all
}

// changing makes a routine whose result is about as long as its argument.
func changing(change func(string) string) *native.Func {
	return plain(func(host native.Host, args []value.Value) (value.Value, error) {
		if err := reserve(host, args[0].ByteLen(), 1); err != nil {
			return value.Value{}, err
		}
		return value.Str(change(args[0].Text())), nil
	})
}

// trimLeft and trimRight look only at what they take off, so that a loop which eats
// its way through a long text is not quadratic.
func trimLeft(s value.Value, unwanted func(rune) bool) value.Value {
	text := s.Text()
	dropped := text[:len(text)-len(strings.TrimLeftFunc(text, unwanted))]
	return s.Substring(utf8.RuneCountInString(dropped), s.Len())
}

func trimRight(s value.Value, unwanted func(rune) bool) value.Value {
	text := s.Text()
	dropped := text[len(strings.TrimRightFunc(text, unwanted)):]
	return s.Substring(0, s.Len()-utf8.RuneCountInString(dropped))
}

func among(characters string) func(rune) bool {
	return func(r rune) bool { return strings.ContainsRune(characters, r) }
}

func comparing(test func(s, part string) bool) *native.Func {
	return ofTwo(func(s, part value.Value) value.Value { return value.Bool(test(s.Text(), part.Text())) })
}

func madeOf(kind func(rune) bool) *native.Func {
	return ofTwo(func(text, _ value.Value) value.Value {
		return value.Bool(text.Len() > 0 && strings.TrimLeftFunc(text.Text(), kind) == "")
	})
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func split(host native.Host, args []value.Value) (value.Value, error) {
	return splitText(host, args[0].Text(), args[1].Text())
}

func splitAtMost(host native.Host, args []value.Value) (value.Value, error) {
	s, separator, parts := args[0].Text(), args[1].Text(), countOf(args[2])
	if parts == 0 {
		return value.Value{}, native.Faultf(value.IndexError, "a text cannot be split into at most %s parts; the least is 1", value.Show(args[2]))
	}
	if parts >= pollEvery { // room is set aside for them all
		parts = min(parts, strings.Count(s, separator)+1)
	}
	if err := reserve(host, parts, cellSize); err != nil {
		return value.Value{}, err
	}
	return textList(strings.SplitN(s, separator, parts)), nil
}

func splitText(host native.Host, s, separator string) (value.Value, error) {
	count := strings.Count(s, separator) + 1
	if separator == "" {
		count = utf8.RuneCountInString(s)
	}
	return listOfParts(host, count, strings.SplitSeq(s, separator))
}

// listOfParts makes a list of some texts, whose number is known.
func listOfParts(host native.Host, count int, parts iter.Seq[string]) (value.Value, error) {
	if err := reserve(host, count, cellSize); err != nil {
		return value.Value{}, err
	}
	list, heap := value.NewBlankList(count), host.Heap()
	cell := list.Cell()
	for part := range parts {
		cell.Head, cell = heap.Str(part), cell.Tail
	}
	return list, nil
}

func words(host native.Host, args []value.Value) (value.Value, error) {
	count := 0
	for range strings.FieldsSeq(args[0].Text()) {
		count++
	}
	return listOfParts(host, count, strings.FieldsSeq(args[0].Text()))
}

func splitLines(host native.Host, s string) (value.Value, error) {
	if s == "" {
		return value.EmptyList(), nil
	}
	s = strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
	return splitText(host, strings.TrimSuffix(s, "\n"), "\n")
}

func join(host native.Host, args []value.Value) (_ value.Value, err error) {
	var text []byte
	for c := args[0].Cell(); !c.Empty(); c = c.Tail {
		room := cap(text)
		text, err = host.Append(text, c.Head)
		if err != nil {
			return value.Value{}, err
		}
		if !c.Tail.Empty() {
			text = append(text, args[1].Text()...)
		}
		if err := reserveGrowth(host, room, text); err != nil {
			return value.Value{}, err
		}
	}
	return value.Str(string(text)), nil
}

func finding(index func(s, part string) int) *native.Func {
	return pure(func(args []value.Value) value.Value {
		s := args[0].Text()
		if offset := index(s, args[1].Text()); offset >= 0 {
			return intValue(1 + utf8.RuneCountInString(s[:offset]))
		}
		return value.Int(0)
	})
}

func findFrom(args []value.Value) value.Value {
	s, skipped := args[0], max(0, countOf(args[2])-1)
	if skipped > s.Len() {
		return value.Int(0)
	}
	rest := s.Text()[s.Substring(0, skipped).ByteLen():] // a prefix costs nothing, unlike a suffix
	if offset := strings.Index(rest, args[1].Text()); offset >= 0 {
		return intValue(skipped + 1 + utf8.RuneCountInString(rest[:offset]))
	}
	return value.Int(0)
}

func replace(host native.Host, args []value.Value) (value.Value, error) {
	s, old, replacement := args[0].Text(), args[1].Text(), args[2].Text()
	if err := reserve(host, strings.Count(s, old), len(replacement)); err != nil {
		return value.Value{}, err
	}
	return value.Str(strings.ReplaceAll(s, old, replacement)), nil
}

func repeated(host native.Host, args []value.Value) (value.Value, error) {
	s, n := args[0].Text(), countOf(args[1])
	if err := reserve(host, n, len(s)); err != nil {
		return value.Value{}, err
	}
	return value.Str(strings.Repeat(s, n)), nil
}

// padding makes a routine that puts leading(n) of its n spaces before the text.
func padding(leading func(spaces int) int) *native.Func {
	return plain(func(host native.Host, args []value.Value) (value.Value, error) {
		spaces := max(0, countOf(args[1])-args[0].Len())
		if err := reserve(host, spaces, 2); err != nil {
			return value.Value{}, err
		}
		blank := strings.Repeat(" ", spaces)
		return value.Str(blank[:leading(spaces)] + args[0].Text() + blank[leading(spaces):]), nil
	})
}
