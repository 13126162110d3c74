package tests

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/examples"
)

// anchorsIn gives the anchors that the headings of a Markdown page have.
func anchorsIn(page string) map[string]bool {
	anchors := map[string]bool{}
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, m := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(page, -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(m[1]), "")
		anchors[strings.ReplaceAll(words, " ", "-")] = true
	}
	return anchors
}

func TestLinksInTheManual(t *testing.T) {
	code, link := regexp.MustCompile("(?s)```.*?```|`[^`\n]*`"), regexp.MustCompile(`\]\(([^):]*?)(?:#([^)]*))?\)`)
	for _, page := range append(examples.ManualPages(t), examples.Root(t, "samples", "README.md")) {
		for _, m := range link.FindAllStringSubmatch(code.ReplaceAllString(examples.Read(t, page), ""), -1) {
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			if _, err := os.Stat(target); err != nil || m[2] != "" && !anchorsIn(examples.Read(t, target))[m[2]] {
				t.Errorf("%s: the link %s leads nowhere", filepath.Base(page), m[0][1:])
			}
		}
	}
}
