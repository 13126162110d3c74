package repl

import (
	"slices"
	"strings"

	participle "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/lexer"
)

func tokens(text string) []participle.Token {
	lexing, _ := lexer.Definition{}.LexString("", text)
	all, _ := participle.ConsumeAll(lexing)
	return all[:len(all)-1] // without the end of the text
}

// codeTokens is tokens without the comments.
func codeTokens(text string) []participle.Token {
	return slices.DeleteFunc(tokens(text), func(token participle.Token) bool { return token.Type == lexer.Comment })
}

// words gives the texts of the codeTokens.
func words(text string) []string {
	var all []string
	for _, token := range codeTokens(text) {
		all = append(all, token.Value)
	}
	return all
}

func firstWord(text string) string { return append(words(text), "")[0] }

func isName(text string) bool {
	all := tokens(text)
	return len(all) == 1 && all[0].Type == lexer.Name
}

func isIndented(line string) bool {
	return strings.HasPrefix(line, " ") || strings.HasPrefix(line, "\t")
}

func isSectionWord(word string) bool { return word == "var" || word == "const" || word == "type" }

func isRoutineWord(word string) bool {
	return slices.Contains([]string{"function", "procedure", "relation", "ruleset", "tabled", "recomputed", "open", "extend"}, word)
}

// endsInComment reports whether the last word is a comment that is still open.
func endsInComment(words []string) bool {
	last := len(words) - 1
	return last >= 0 && (strings.HasPrefix(words[last], "{") || strings.HasPrefix(words[last], "(*"))
}

// openBlocks counts the words that need an "end", less the ends.
func openBlocks(words []string) (open int) {
	for _, word := range words {
		switch word {
		case "begin", "case", "class", "either", "try":
			open++
		case "end":
			open--
		}
	}
	return open
}
