package library

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/library/pattern"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// mostPatterns is how many compiled patterns are kept.
const mostPatterns = 256

func (l *Library) patternRoutines() routines {
	simple := func(match func(re *pattern.Pattern, s string) value.Value) *native.Func {
		return l.matching(func(host native.Host, re *pattern.Pattern, args []value.Value) (value.Value, error) {
			s := args[0].Text()
			return patiently(host, len(s), func() value.Value { return match(re, s) })
		})
	}
	return routines{
		"matches":    simple(func(re *pattern.Pattern, s string) value.Value { return value.Bool(re.Matches(s)) }),
		"groups":     simple(firstGroups),
		"allMatches": simple(allMatches),
		"allGroups": simple(func(re *pattern.Pattern, s string) value.Value {
			return listOf(re.FindAllStringSubmatch(s, -1), textList)
		}),
		"splitMatches":       simple(func(re *pattern.Pattern, s string) value.Value { return textList(re.Split(s, -1)) }),
		"matchStarts":        simple(matchStarts),
		"matchesWhole":       simple(matchesWhole),
		"replaceMatches":     l.matching(replaceMatches),
		"replaceMatchesWith": l.replacingWith(func(s string, match []int) value.Value { return value.Str(s[match[0]:match[1]]) }),
		"replaceGroupsWith":  l.replacingWith(groupsAt),
		"literalPattern":     changing(regexp.QuoteMeta),
	}
}

// matching makes a routine whose second argument is a pattern.
func (l *Library) matching(run func(native.Host, *pattern.Pattern, []value.Value) (value.Value, error)) *native.Func {
	return plain(func(host native.Host, args []value.Value) (value.Value, error) {
		re, err := l.compile(args[1].Text())
		if err != nil {
			return value.Value{}, err
		}
		return run(host, re, args)
	})
}

func (l *Library) compile(source string) (*pattern.Pattern, error) {
	if re := l.patterns[source]; re != nil {
		return re, nil
	}
	re, err := pattern.Compile(source)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, native.Faultf(value.MatchError, "the pattern %s is faulty: %s in %s", quoted(source), fault.Code, quoted(fault.Expr))
	}
	if l.patterns == nil || len(l.patterns) == mostPatterns {
		l.patterns = map[string]*pattern.Pattern{}
	}
	l.patterns[source] = re
	return re, err
}

func firstGroups(re *pattern.Pattern, s string) value.Value {
	if !re.MayMatch(s) {
		return value.EmptyList()
	}
	return textList(re.FindStringSubmatch(s))
}

func allMatches(re *pattern.Pattern, s string) value.Value {
	return listOf(re.Spans(s), func(span pattern.Span) value.Value { return value.Str(s[span.Start:span.End]) })
}

func matchesWhole(re *pattern.Pattern, s string) value.Value {
	longest := *re.Regexp
	longest.Longest()
	span := longest.FindStringIndex(s)
	return value.Bool(span != nil && span[1]-span[0] == len(s))
}

func matchStarts(re *pattern.Pattern, s string) value.Value {
	offset, position := 0, 1
	return listOf(re.Spans(s), func(span pattern.Span) value.Value {
		offset, position = span.Start, position+utf8.RuneCountInString(s[offset:span.Start])
		return intValue(position)
	})
}

func replaceMatches(host native.Host, re *pattern.Pattern, args []value.Value) (value.Value, error) {
	s, replacement := args[0].Text(), args[2].Text()
	template, err := templateOf(replacement, re.NumSubexp())
	if err != nil {
		return value.Value{}, err
	}
	return replaceEach(host, re, s, func(result []byte, match []int) ([]byte, error) {
		return re.ExpandString(result, template, s, match), nil
	})
}

// replacingWith makes a routine whose third argument is a function, which gets what
// describe makes of each match.
func (l *Library) replacingWith(describe func(s string, match []int) value.Value) *native.Func {
	return calling(l.matching(func(host native.Host, re *pattern.Pattern, args []value.Value) (value.Value, error) {
		s := args[0].Text()
		return replaceEach(host, re, s, func(result []byte, match []int) ([]byte, error) {
			replacement, err := call(host, args[2], describe(s, match))
			if err != nil {
				return nil, err
			}
			return append(result, replacement.Text()...), nil
		})
	}).Run)
}

// groupsAt gives an empty text for a group that has no part in the match.
func groupsAt(s string, match []int) value.Value {
	groups := make([]string, len(match)/2)
	for i := range groups {
		if start, end := match[2*i], match[2*i+1]; start >= 0 {
			groups[i] = s[start:end]
		}
	}
	return textList(groups)
}

// replaceEach gives s with what extend appends in the place of each match.
func replaceEach(host native.Host, re *pattern.Pattern, s string, extend func(result []byte, match []int) ([]byte, error)) (value.Value, error) {
	matches, err := patiently(host, len(s), func() [][]int {
		if !re.MayMatch(s) {
			return nil
		}
		return re.FindAllStringSubmatchIndex(s, -1)
	})
	if err != nil {
		return value.Value{}, err
	}
	var result []byte
	done := 0
	for _, match := range matches {
		room := cap(result)
		result, err = extend(append(result, s[done:match[0]]...), match)
		if err != nil {
			return value.Value{}, err
		}
		done = match[1]
		if err := reserveGrowth(host, room, result); err != nil {
			return value.Value{}, err
		}
	}
	return value.Str(string(result) + s[done:]), nil
}

// templateOf puts a replacement in Go's notation, where "$1st" would be the group
// named "1st" and an unknown group would silently be empty.
func templateOf(replacement string, groups int) (string, error) {
	var template strings.Builder
	for {
		before, after, found := strings.Cut(replacement, "$")
		template.WriteString(before)
		switch {
		case !found:
			return template.String(), nil
		case after == "" || !isDigit(rune(after[0])):
			template.WriteString("$$")
			replacement = strings.TrimPrefix(after, "$")
		case int(after[0]-'0') > groups:
			return "", native.Faultf(value.MatchError, "the replacement has $%s, but the pattern has no such group; $$ is a dollar sign", after[:1])
		default:
			template.WriteString("${" + after[:1] + "}")
			replacement = after[1:]
		}
	}
}
