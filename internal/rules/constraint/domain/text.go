package domain

import "strings"

// Conditions says, as LEDA would, that a subject is a member of d: "X in 1..3", or else
// "X >= 1" and "X <> 5". It gives none for all the integers. d must not be empty.
func (d Domain) Conditions(subject string) []string {
	var conditions []string
	switch {
	case d.IsPoint():
		return []string{subject + " = " + d.Low.String()}
	case d.IsFinite():
		return []string{subject + " in " + listed(d.Runs())}
	case d.Low.IsFinite():
		conditions = append(conditions, subject+" >= "+d.Low.String())
	case d.High.IsFinite():
		conditions = append(conditions, subject+" <= "+d.High.String())
	}
	switch {
	case len(d.gaps) == 1 && d.gaps[0].IsPoint():
		return append(conditions, subject+" <> "+listed(d.gaps))
	case len(d.gaps) > 0:
		return append(conditions, subject+" not in "+listed(d.gaps))
	}
	return conditions
}

// mostListed is how many runs a text shows.
const mostListed = 24

func listed(runs []Interval) string {
	var texts []string
	for i, run := range runs {
		switch {
		case i == mostListed-1 && len(runs) > mostListed:
			texts = append(texts, "...")
		case i >= mostListed && i < len(runs)-1:
		case run.IsPoint():
			texts = append(texts, run.Low.String())
		default:
			texts = append(texts, run.Low.String()+".."+run.High.String())
		}
	}
	if len(texts) == 1 {
		return texts[0]
	}
	return "[" + strings.Join(texts, ", ") + "]"
}
