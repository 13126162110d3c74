package doc

import (
	"fmt"
	"strings"
)

const preface = `# The standard library

<!-- Generated from the comments in stdlib/modules by "go test ./internal/tools/doc -update". -->

The library is built into ~leda~. A program takes what it needs with ~import lists, strings;~ (see [modules](modules.md)).
Only [lists](#lists) and [terms](#terms) share any names; with both imported, such a name means the relation of ~terms~.
~leda doc NAME~ shows any part of this page, and the
[predeclared routines](../spec.md#predeclared-routines), which need no import.

| module | for |
| --- | --- |
`

// LibraryPage gives the manual's page about the standard library, in Markdown.
func LibraryPage() string {
	var page strings.Builder
	page.WriteString(strings.ReplaceAll(preface, "~", "`"))
	modules := libraryModules()
	for _, module := range modules {
		fmt.Fprintf(&page, "| [%s](#%[1]s) | %s |\n", module.Name, escape(summary(module.Doc)))
	}
	for _, module := range modules {
		fmt.Fprintf(&page, "\n## %s\n\n%s\n\n", module.Name, introduction(module.Doc))
		for _, object := range exportsOf(module) {
			page.WriteString(entryOf(object, module).markdown() + "\n")
		}
	}
	return page.String()
}

// introduction turns an indented paragraph into a program, or into its output if
// it follows the word "prints". The manual's tests then run it.
func introduction(comment string) string {
	var blocks []string
	fence := "leda"
	for _, paragraph := range paragraphsOf(comment) {
		switch code, isCode := strings.CutPrefix(paragraph, indent); {
		case isCode:
			blocks, fence = append(blocks, "```"+fence+"\n"+strings.ReplaceAll(code, "\n"+indent, "\n")+"\n```"), "leda"
		case paragraph == "prints":
			fence = "output"
		default:
			blocks = append(blocks, escape(paragraph))
		}
	}
	return strings.Join(blocks, "\n\n")
}

// paragraphsOf keeps indented text together across its blank lines.
func paragraphsOf(comment string) (paragraphs []string) {
	for paragraph := range strings.SplitSeq(comment, "\n\n") {
		if last := len(paragraphs) - 1; last >= 0 && strings.HasPrefix(paragraphs[last], indent) && strings.HasPrefix(paragraph, indent) {
			paragraphs[last] += "\n\n" + paragraph
		} else {
			paragraphs = append(paragraphs, paragraph)
		}
	}
	return paragraphs
}

func (e entry) markdown() string {
	text := "- `" + e.heading + "`<br>\n  " + escape(oneLine(e.comment))
	for _, member := range e.members {
		text += "\n" + indented(member.markdown(), "  ")
	}
	return text
}

func escape(prose string) string {
	return strings.NewReplacer("*", `\*`, "<", `\<`, "$", `\$`, "|", `\|`).Replace(prose)
}
