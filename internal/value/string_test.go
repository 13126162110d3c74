package value

import (
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"
)

// Strings share buffers, so each is checked again after all that was done later.
func TestStringsAgreeWithGo(t *testing.T) {
	texts := rapid.OneOf(
		rapid.StringOfN(rapid.RuneFrom([]rune("ab")), 0, 80, -1),
		rapid.StringOfN(rapid.RuneFrom([]rune("aé€😀")), 0, 80, -1))
	var heap Heap
	rapid.Check(t, func(t *rapid.T) {
		values, models := []Value{Str("")}, []string{""}
		keep := func(v Value, model string) { values, models = append(values, v), append(models, model) }
		pick := func() int { return len(values) - 1 - rapid.IntRange(0, len(values)-1).Draw(t, "age") }
		for range 40 {
			i := pick()
			switch rapid.IntRange(0, 3).Draw(t, "operation") {
			case 0, 1:
				text := texts.Draw(t, "text")
				keep(Concat(values[i], Str(text)), models[i]+text)
			case 2:
				if j := pick(); len(models[j]) < 500 {
					keep(Concat(values[i], values[j]), models[i]+models[j])
				}
			case 3:
				runes := []rune(models[i])
				from := rapid.IntRange(0, len(runes)).Draw(t, "from")
				to := rapid.IntRange(from, len(runes)).Draw(t, "to")
				keep(values[i].Cut(len(string(runes[:from])), len(string(runes[:to]))), string(runes[from:to]))
				keep(values[i].Substring(from, to), string(runes[from:to]))
				keep(heap.Substring(values[i], from, to), string(runes[from:to]))
			}
		}
		for i, v := range values {
			checkString(t, v, models[i])
		}
	})
}

func checkString(t *rapid.T, v Value, model string) {
	expect(t, "kind", v.Defined() && v.Kind() == String, true)
	expect(t, "text", v.Text(), model)
	expect(t, "length", v.Len(), utf8.RuneCountInString(model))
	expect(t, "size", v.ByteLen(), len(model))
	expect(t, "equal", Equal(v, Str(model)), true)
	expect(t, "hash", Hash(v), Hash(Str(model)))
	for i, r := range []rune(model) {
		if got := v.Substring(i, i+1).Text(); got != string(r) {
			t.Fatalf("character %d of %q is %q", i, model, got)
		}
	}
}

func TestEveryASCIICharacter(t *testing.T) {
	for r := range rune(utf8.RuneSelf) {
		expect(t, "text", Str(string(r)).Text(), string(r))
	}
}

func TestStrRepairsUTF8(t *testing.T) {
	expect(t, "text", Str("a\xffb\xc3").Text(), "a\uFFFDb\uFFFD")
	expect(t, "length", Str("a\xffb\xc3").Len(), 4)
}

func TestStringAllocations(t *testing.T) {
	var result Value
	plain, accented := Str("plain"), Str("café"+strings.Repeat("x", 20))
	appendMany := func(piece Value) func() {
		return func() {
			result = Str(strings.Repeat(".", 100))
			for range 100_000 {
				result = Concat(result, piece)
			}
		}
	}
	for _, test := range []struct {
		name string
		most float64
		run  func()
	}{
		{"ASCII character", 0, func() { result = accented.Substring(10, 11) }},
		{"short plain join", 1, func() { result = Concat(plain, plain) }},
		{"short accented join", 1, func() { result = Concat(plain, accented) }},
		{"plain appends", 50, appendMany(plain)},
		{"accented appends", 150, appendMany(accented)},
	} {
		if got := testing.AllocsPerRun(2, test.run); got > test.most {
			t.Errorf("%s: %v allocations, want at most %v", test.name, got, test.most)
		}
	}
}
