package diag

import (
	"fmt"
	"slices"
	"strings"
)

// longestCompared bounds the cost of a comparison, which is quadratic.
const longestCompared = 100

// Suggest adds a note with the candidate that was most likely meant by name, if
// there is one, and returns d. If d marks just that name, it gains the fix too.
func (d *Diagnostic) Suggest(name string, candidates []string) *Diagnostic {
	near, ok := Nearest(name, candidates)
	if !ok {
		return d
	}
	d.guess = near
	d.Notes = append(d.Notes, d.guessNote())
	if d.Span.Snippet() == name {
		d.OfferInstead(near)
	}
	return d
}

// DropSuggestion takes back what Suggest added, for one who knows better.
func (d *Diagnostic) DropSuggestion() {
	d.Notes = slices.DeleteFunc(d.Notes, func(note string) bool { return note == d.guessNote() })
	d.Fixes = slices.DeleteFunc(d.Fixes, func(fix Fix) bool { return slices.Equal(fix.Edits, []Edit{Replace(d.Span, d.guess)}) })
}

func (d *Diagnostic) guessNote() string { return fmt.Sprintf("did you mean %q?", d.guess) }

// Nearest finds the candidate that was most likely meant by name. It reports
// false unless the two differ only in case or by a slip or two of the keyboard.
// Of equally near candidates, the first wins.
func Nearest(name string, candidates []string) (string, bool) {
	folded := []rune(strings.ToLower(name))
	best, fewest := "", allowedSlips(len(folded))+1
	for _, candidate := range candidates {
		if candidate == name {
			continue
		}
		other := []rune(strings.ToLower(candidate))
		if max(len(folded)-len(other), len(other)-len(folded)) >= fewest || len(other) > longestCompared {
			continue
		}
		if isRhyme(folded, other) {
			continue
		}
		if count := slips(folded, other); count < fewest {
			best, fewest = candidate, count
		}
	}
	return best, best != ""
}

// isRhyme reports whether two short words differ just in their first letter, as "cow" and
// "low" do. That is seldom a slip.
func isRhyme(a, b []rune) bool {
	return len(a) == len(b) && len(a) > 0 && len(a) <= 4 && a[0] != b[0] && slices.Equal(a[1:], b[1:])
}

// allowedSlips grows with the length of a name, because every short name is
// near every other.
func allowedSlips(length int) int {
	switch {
	case length < 3:
		return 0
	case length < 7:
		return 1
	default:
		return 2
	}
}

// slips counts the letters to add, drop, change or swap to turn a into b.
func slips(a, b []rune) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range b {
			change := 1
			if a[i] == b[j] {
				change = 0
			}
			row[j+1] = min(above[j+1]+1, row[j]+1, above[j]+change)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
