// Package manual finds pages, sections and samples in the files that the command carries,
// and gives them as text for a terminal. Nothing is read until it is asked for.
package manual

import (
	"io/fs"
	"path"
	"regexp"
	"strings"
)

const definition = "spec.md"

// A Manual reads files that lie as they do in the project.
type Manual struct{ Files fs.FS }

// read gives "" for a file that is not there.
func (m Manual) read(name string) string {
	data, _ := fs.ReadFile(m.Files, name)
	return string(data)
}

// Pages gives the names of the pages.
func (m Manual) Pages() []string {
	pages, _ := fs.Glob(m.Files, "docs/*.md") // the pattern is well formed
	names := []string{"spec"}
	for _, page := range pages {
		names = append(names, strings.TrimSuffix(path.Base(page), ".md"))
	}
	return names
}

// Page gives a page by a name such as "repl", "repl.md" or "docs/repl.md", or else "".
func (m Manual) Page(name string) string {
	file := strings.TrimSuffix(strings.TrimPrefix(name, "docs/"), ".md") + ".md"
	if file != definition {
		file = "docs/" + file
	}
	return plainText(m.read(file))
}

// Section gives the part of the language's definition that has a title, or else "".
// Capitals, and what stands between the words, make no difference.
func (m Manual) Section(title string) string { return plainText(sectionOf(m.read(definition), title)) }

// sectionOf takes in the sections below the one that it finds.
func sectionOf(page, title string) string {
	var section strings.Builder
	level := 0 // of its heading, once that is found
	for line := range strings.Lines(page) {
		marks, heading, _ := strings.Cut(line, " ")
		isHeading := marks != "" && strings.Trim(marks, "#") == ""
		if isHeading && level > 0 && len(marks) <= level {
			break
		}
		if isHeading && level == 0 && lettersOf(heading) == lettersOf(title) {
			level = len(marks)
		}
		if level > 0 {
			section.WriteString(line)
		}
	}
	return section.String()
}

func lettersOf(title string) string {
	return strings.ToLower(strings.NewReplacer(" ", "", "-", "", ",", "", "\n", "").Replace(title))
}

// plainText indents the blocks of a page in place of their fences, and leaves only the words of links.
func plainText(page string) string {
	link := regexp.MustCompile(`!?\[([^\]\n]+)\]\([\w./:#-]*(\.\w+|#[\w-]+|/)\)`)
	labels := map[string]string{
		"input": "given the input", "output": "prints", "error": "gives the error", "warning": "gives the warning",
		"start": "start from", "answers": "and answers",
	}
	var text strings.Builder
	inBlock := false
	for line := range strings.Lines(page) {
		switch kind, isFence := strings.CutPrefix(strings.TrimSpace(line), "```"); {
		case isFence:
			inBlock = !inBlock
			if word, _, _ := strings.Cut(kind, " "); labels[word] != "" {
				text.WriteString("\n  " + labels[word] + "\n\n")
			}
		case inBlock && line != "\n":
			text.WriteString("    " + line)
		case !strings.HasPrefix(line, "<!--"):
			text.WriteString(link.ReplaceAllString(line, "$1"))
		}
	}
	return strings.TrimRight(text.String(), "\n")
}
