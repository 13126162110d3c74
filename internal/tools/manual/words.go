package manual

import (
	"slices"
	"strings"
)

// Word gives the section of the language's definition that explains a keyword, or else "".
func (m Manual) Word(word string) string {
	for _, topic := range []struct{ title, words string }{
		{"Programs and declarations", "program const type var"},
		{"Routines", "function procedure"},
		{"Parameters", "byName"},
		{"Generics", "ordered"},
		{"The undefined value", "nil"},
		{"Numbers", "div mod"},
		{"Arrays", "array"},
		{"Expressions", "and or not true false in"},
		{"Assignment, calls and blocks", "begin end"},
		{"if", "if then else"},
		{"Loops", "while do repeat until for to downto break continue"},
		{"case", "case of otherwise"},
		{"is", "is"},
		{"either and fail", "either orelse fail"},
		{"Generators", "suspend return"},
		{"every", "every"},
		{"once", "once"},
		{"Relations", "relation"},
		{"Goals in imperative code", "where"},
		{"Logic variables", "logic"},
		{"Classes", "class self"},
		{"Inheritance", "inherited abstract"},
		{"Exceptions", "try on"},
		{"Modules", "module import export accumulate opaque as"},
		{"Tabled relations", "tabled recomputed"},
		{"Open relations", "open"},
		{"Fresh constants", "fresh"},
		{"Rules from modules", "extend"},
		{"Externals", "external from name modes out"},
		{"Tables and rule sets", "table stored insert delete"},
		{"Updating rows", "update"},
		{"Rule sets", "ruleset rule before after thenonce replace stop control seq block"},
	} {
		if slices.Contains(strings.Fields(topic.words), word) {
			return m.Section(topic.title)
		}
	}
	return ""
}
