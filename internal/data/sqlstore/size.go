package sqlstore

import (
	"errors"
	"strings"
)

// A rule that is too large for a database is solved by the interpreter. Mostly the
// database says so, and the dialect's isTooLarge knows its error. This file has the
// bounds beyond which it would crash or labour instead.

const (
	longestExpression = 1 << 14 // bytes of SQL in one operand, which each div can treble
	mostParameters    = 30_000
	mostJoined        = 64
	longestChain      = 150 // tests that the database may take apart and plan with
)

var errTooDeep = errors.New("the statement is nested too deeply")

// Our SQLite has a stack of 64 kB, and does not notice when that overflows. These
// are upper estimates of the bytes that it needs for each level of a statement.
const (
	sqliteStack    = 40_000
	stackPerGroup  = 400 // in parentheses
	stackPerSelect = 1200
	stackPerUnion  = 200
	stackPerLink   = 80 // an AND or an OR
)

// stackNeeded estimates how much stack SQLite needs to compile a statement.
func stackNeeded(sql string) int {
	type group struct{ own, deepest int }
	open, inName := []group{{}}, false
	for i := range len(sql) {
		last, rest := &open[len(open)-1], sql[i:]
		switch {
		case sql[i] == '"':
			inName = !inName
		case inName:
		case strings.HasPrefix(rest, "(SELECT "):
			open = append(open, group{own: stackPerSelect})
		case sql[i] == '(':
			open = append(open, group{own: stackPerGroup})
		case sql[i] == ')' && len(open) > 1:
			open = open[:len(open)-1]
			outer := &open[len(open)-1]
			outer.deepest = max(outer.deepest, last.own+last.deepest)
		case strings.HasPrefix(rest, " UNION "):
			last.own += stackPerUnion
		case strings.HasPrefix(rest, " AND "), strings.HasPrefix(rest, " OR "):
			last.own += stackPerLink
		}
	}
	return open[0].own + open[0].deepest
}
