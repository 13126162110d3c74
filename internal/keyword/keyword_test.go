package keyword

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// wordsIn gives the words of a file of the project that lie between two texts.
func wordsIn(t *testing.T, path, start, end string) []string {
	data, err := os.ReadFile("../../" + path)
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(data), start)
	text, _, _ = strings.Cut(text, end)
	return regexp.MustCompile(`[a-z]+`).FindAllString(text, -1)
}

func TestReservedWordsAreInOrder(t *testing.T) {
	if !slices.IsSorted(reserved) {
		t.Error("IsReserved needs them in order")
	}
}

func TestCopiesAgree(t *testing.T) {
	const editor = "web/src/language.js"
	for _, c := range []struct{ path, start, end, want string }{
		{"spec.md", "These words are reserved:\n\n```text", "```", Reserved},
		{editor, "RESERVED = new Set(", ".split", Reserved},
		{editor, "LEADING = /^(?:", ")", Leading + " include"}, // which is the book's
	} {
		got, want := wordsIn(t, c.path, c.start, c.end), strings.Fields(c.want)
		if !slices.Equal(got, want) {
			t.Errorf("%s has\n%v, but should have\n%v", c.path, got, want)
		}
	}
}

// The grammars for editors sort the words by their colours.
func TestGrammarsHaveEveryKeyword(t *testing.T) {
	for path, start := range map[string]string{"editors/vscode/syntaxes/leda.json": `"reserved": {`, "editors/nvim/syntax/leda.vim": "syntax keyword"} {
		words := wordsIn(t, path, start, "\x00")
		for word := range strings.FieldsSeq(Reserved + " " + Leading) {
			if !slices.Contains(words, word) {
				t.Errorf("%s lacks %q", path, word)
			}
		}
	}
}
