package text

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

func TestEveryCharacterSurvives(t *testing.T) {
	for r := rune(0); r < 0x30000; r++ {
		alone := string(r)
		if got := string(Compose([]byte(alone))); got != alone {
			t.Fatalf("%+q became %+q", alone, got)
		}
		if got := string(Compose(norm.NFD.Bytes([]byte(alone)))); got != norm.NFC.String(alone) {
			t.Fatalf("the parts of %+q became %+q", alone, got)
		}
	}
}

func TestComposingOnlyJoins(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pieces := []rune("ae \u00ea\u0300\u0301\u0302\u0323\u0327\u0344\u212b\u2126\u0958\u093c\u0651\u064e\u0627\u0653\u1100\u1161\u11a8\u0bc6\u0bbe\u304b\u3099")
	for range 20_000 {
		var text, inert []rune
		for range random.IntN(7) {
			r := pieces[random.IntN(len(pieces))]
			text = append(text, r)
			if !MayCompose(r) {
				inert = append(inert, r)
			}
		}
		got := string(Compose([]byte(string(text))))
		if norm.NFD.String(got) != norm.NFD.String(string(text)) || got != string(text) && utf8.RuneCountInString(got) >= len(text) {
			t.Fatalf("%+q became %+q", string(text), got)
		}
		if got := string(Compose([]byte(string(inert)))); got != string(inert) {
			t.Fatalf("%+q, which has no accent, became %+q", string(inert), got)
		}
	}
}

func TestNULsAreData(t *testing.T) {
	for _, data := range []string{
		"a\x00", "a\x00b\x00", "\x00a\x00b", "a\x00b\x00cd\x00", "a\x00b\x00c\x00\n", "a\x00b\x00\nc\x00d\x00\n",
		strings.Repeat("7\x00", 5000), "./a b\x00./c\x00./é\x00",
	} {
		for _, split := range []func(io.Reader) io.Reader{iotest.DataErrReader, iotest.OneByteReader} {
			if got, _ := io.ReadAll(NewReader(split(strings.NewReader(data)), nil)); string(got) != data {
				t.Errorf("%.40q became %.40q", data, got)
			}
		}
		if format := NotText([]byte(data)); format != "" {
			t.Errorf("%.40q is taken for %s", data, format)
		}
	}
}

func TestUTF16WithoutAMark(t *testing.T) {
	for _, text := range []string{"a\n", `{"name":"Rex"}`, "one two three", "Привет, мир\n"} {
		for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
			data := encode(unicode.UTF16(order, unicode.IgnoreBOM), text)
			if got, _ := io.ReadAll(NewReader(iotest.OneByteReader(strings.NewReader(data)), nil)); string(got) != text {
				t.Errorf("%q became %q", data, got)
			}
		}
	}
}

func TestEscapedNamesComeBack(t *testing.T) {
	for _, name := range []string{"", "café", "caf\xe9", "\xff\xfe\x80é\xc3", "\ufffd\x81"} {
		if escaped := Escape(name); !utf8.ValidString(escaped) || Unescape(escaped) != name {
			t.Errorf("%q became %q", name, escaped)
		}
	}
}
