package parser

import "strings"

// comments keeps the runs of comment lines that can document something.
type comments struct {
	run        []string         // the comments of the run being read
	runEndLine int              // the line on which it ends
	runs       int              // how many have begun
	opening    []string         // the run that opens the source
	above      map[int][]string // the run directly above a token, by its offset
}

// noteComment adds a comment to the run. One that follows code on its line is
// about that code, and is left out.
func (c *comments) noteComment(comment, lastCode *token) {
	if comment.Pos.Line == lastCode.Pos.Line {
		return
	}
	if comment.Pos.Line > c.runEndLine+1 {
		c.run = nil
	}
	if c.run == nil {
		c.runs++
	}
	c.run = append(c.run, comment.Value)
	c.runEndLine = comment.Pos.Line + strings.Count(comment.Value, "\n")
	if c.runs == 1 && lastCode.Pos.Line == 0 {
		c.opening = c.run
	}
}

func (c *comments) attachComments(t *token) {
	if c.run != nil && t.Pos.Line <= c.runEndLine+1 {
		if c.above == nil {
			c.above = map[int][]string{}
		}
		c.above[t.Pos.Offset] = c.run
	}
	c.run = nil
}

// docAbove gives the comment directly above the first of tokens that has one.
func (c *comments) docAbove(tokens ...*token) string {
	for _, t := range tokens {
		if run, found := c.above[t.Pos.Offset]; found {
			return docText(run)
		}
	}
	return ""
}

// docText strips the markers of comments, and the space around their lines.
func docText(run []string) string {
	var lines []string
	for _, comment := range run {
		switch comment[0] {
		case '/':
			lines = append(lines, strings.TrimRight(strings.TrimPrefix(comment[2:], " "), " \t"))
			continue
		case '{':
			comment = comment[1 : len(comment)-1]
		default:
			comment = comment[2 : len(comment)-2]
		}
		for line := range strings.SplitSeq(strings.TrimSpace(comment), "\n") {
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
