package schema

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/leda-lang/leda/internal/data/sqlstore"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/keyword"
)

// chooseNames gives each table a name of its own, which hides nothing predeclared.
func chooseNames(tables []sqlstore.Outline) []string {
	taken := map[string]bool{}
	for _, name := range driver.New(driver.Config{}).NewSession(nil).Scope().Names() {
		taken[name] = true
	}
	isFree := func(name string) bool { return isName(name) && !keyword.Is(name) && !taken[name] }
	names := make([]string, len(tables))
	// Those that need no schema have the first claim to their own names.
	for i, t := range tables {
		if t.Schema == "" && isFree(t.Name) {
			names[i], taken[t.Name] = t.Name, true
		}
	}
	for i, t := range tables {
		for n := 1; names[i] == ""; n++ {
			candidates := likeNames(t, n)
			if j := slices.IndexFunc(candidates, isFree); j >= 0 {
				names[i], taken[candidates[j]] = candidates[j], true
			}
		}
	}
	return names
}

// likeNames gives the names for a table to try in the nth round.
func likeNames(t sqlstore.Outline, n int) []string {
	name := asName(t.Name)
	switch {
	case n > 1:
		return []string{fmt.Sprintf("%s_%d", name, n)}
	case t.Schema != "":
		return []string{name, asName(t.Schema + " " + t.Name)}
	}
	return []string{name, name + "_table"}
}

func isInName(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// asName joins the words of a text with underscores.
func asName(text string) string {
	name := strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !isInName(r) }), "_")
	if name == "" || name == "_" || unicode.IsDigit([]rune(name)[0]) {
		return "t" + name
	}
	return name
}

func isName(text string) bool { return text == asName(text) }

func columnName(name string) string {
	if isName(name) && !keyword.IsReserved(name) {
		return name
	}
	return literal(name)
}

// literal gives the LEDA string that stands for a text.
func literal(text string) string {
	if escaped(text) == text {
		return "'" + strings.ReplaceAll(text, "'", "''") + "'"
	}
	return `"` + escaped(strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text)) + `"`
}

// escaped spells out the characters that would end a line or could not be seen.
func escaped(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.IsPrint(r) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, `\u{%x}`, r)
		}
	}
	return out.String()
}
