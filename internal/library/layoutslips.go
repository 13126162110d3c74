package library

import (
	"regexp"
	"strings"
)

// A slip is something in a layout that is legal, but almost surely means something else
// to its author, who knows the layouts of another language.
type slip struct {
	pattern     string // has three groups: what comes before, the slip, and what follows
	meant       string
	explanation string // follows the slip in a sentence
}

const (
	standsForItself = "is not a code of a layout, so it stands for itself"
	beforeCode      = `(^|[^\pL]|[YyMDdHhmSsT])` // so not the middle of a word
	afterCode       = `($|[^\pL]|[YyMDdHhmSsTZ])`
	wordStart       = `(^|[^\pL])`
	wordEnd         = `($|[^\pL])`
)

// slips are mended in this order, so a later one may count on the earlier being gone.
func slips() []slip {
	var all []slip
	for _, pair := range [][2]string{
		{"%Y|%y", "YYYY"}, {"%m", "MM"}, {"%B", "MMMM"}, {"%b", "MMM"}, {"%d", "DD"}, {"%A", "DDDD"}, {"%a", "DDD"},
		{"%H", "hh"}, {"%M", "mm"}, {"%S", "ss"}, {"%F", "YYYY-MM-DD"}, {"%T", "hh:mm:ss"},
	} {
		all = append(all, slip{"()(" + pair[0] + `)($|[^YMD])`, pair[1], standsForItself})
	}
	return append(all,
		slip{`()(2006-01-02)()`, "YYYY-MM-DD", standsForItself},
		slip{`()(15:04:05)()`, "hh:mm:ss", standsForItself},
		slip{beforeCode + `(yyyy|yy)` + afterCode, "YYYY", standsForItself},
		slip{`(^|[^\pL]|[MD])(YY)($|[^\pL]|[MD])`, "YYYY", standsForItself},
		slip{wordStart + `(dddd|EEEE)` + wordEnd, "DDDD", standsForItself},
		slip{wordStart + `(ddd|EEE)` + wordEnd, "DDD", standsForItself},
		slip{beforeCode + `(dd)` + afterCode, "DD", standsForItself},
		slip{beforeCode + `(HH)` + afterCode, "hh", standsForItself},
		slip{wordStart + `([Hh])(:mm|:MM)`, "hh", standsForItself},
		slip{`((?:mm|MM)[:.]?)(SS)` + wordEnd, "ss", standsForItself},
		slip{`(^|[DY][-/.])(M)($|[-/.][DdY])`, "MM", standsForItself},
		slip{`(^|M[-/. ])(d)($|,|[-/. ][MY])`, "D", standsForItself},
		slip{`(hh[:.]?)(MM)($|[^MD])`, "mm", "is the month, and not the minute"},
		slip{wordStart + `(MM)(:ss)`, "mm", "is the month, and not the minute"},
		slip{`((?:YYYY|D)[-/.]?)(mm)($|[^:s])`, "MM", "is the minute, and not the month"},
		slip{`(^|\s)(mm)([-/.](?:D|YYYY))`, "MM", "is the minute, and not the month"},
		slip{wordStart + `(D)([aeiou]\pL)`, "[D]", "is the day, even at the start of a word"},
	)
}

// DoubtLayout says what is almost surely wrong with the layout of a time, or gives ""
// if nothing is. It also gives the layout that was probably meant.
func DoubtLayout(layout string) (doubt, meant string) {
	if isUsualLayout(layout) {
		return "", layout
	}
	parts := splitAtBrackets(layout)
	for _, s := range slips() {
		pattern := regexp.MustCompile(s.pattern)
		for i := 0; i < len(parts); i += 2 {
			if found := pattern.FindStringSubmatch(parts[i]); found != nil && doubt == "" {
				doubt = `"` + found[2] + `" ` + s.explanation
			}
			parts[i] = pattern.ReplaceAllString(parts[i], "${1}"+s.meant+"${3}")
		}
	}
	return doubt, strings.Join(parts, "")
}

// isUsualLayout saves most programs the compiling of the patterns.
func isUsualLayout(layout string) bool {
	return strings.Trim(strings.NewReplacer("YYYY-MM-DD", "", "hh:mm:ss", "", "hh:mm", "").Replace(layout), " T") == ""
}

// splitAtBrackets gives the parts of a layout that may hold codes, with the text in
// brackets between each two.
func splitAtBrackets(layout string) (parts []string) {
	for {
		before, rest, _ := strings.Cut(layout, "[")
		inside, after, isClosed := strings.Cut(rest, "]")
		if !isClosed {
			return append(parts, layout)
		}
		parts, layout = append(parts, before, "["+inside+"]"), after
	}
}
