package generate

import "strings"

// A node is a piece of a program's text, with as much structure as shrinking needs.
// It is either a form, whose children fill the holes of a pattern, or a series, whose
// children stand in a row and can each be left out.
type node struct {
	pattern   string // of a form: "%" is a hole, and "#" is a hole for an operand
	separator string // of a series
	series    bool
	children  []*node

	loose    bool   // it needs parentheses to be an operand
	role     string // nodes of one role can stand for each other; "" for none
	simplest *node  // what else can stand for it, or nil
}

// The roles of nodes, besides the types of expressions.
const (
	statementRole = "statement"
	goalRole      = "goal"
)

func form(pattern string, children ...*node) *node {
	return &node{pattern: pattern, children: children}
}

// operation makes a form that needs parentheses to be an operand.
func operation(pattern string, children ...*node) *node {
	return &node{pattern: pattern, children: children, loose: true}
}

func series(separator string, children ...*node) *node {
	return &node{series: true, separator: separator, children: children}
}

// commas joins parts of which none can be left out.
func commas(parts []*node) *node { return joined(", ", parts) }

func joined(separator string, parts []*node) *node {
	return form(strings.TrimPrefix(strings.Repeat(separator+"%", len(parts)), separator), parts...)
}

func (n *node) add(children ...*node) { n.children = append(n.children, children...) }

func (n *node) as(role string) *node {
	n.role = role
	return n
}

// A printer writes nodes, and indents each line of a child like the line on which it began.
type printer struct {
	strings.Builder
	margin  int  // of the current line
	leading bool // the current line has only spaces so far
}

func (p *printer) print(n *node) {
	margin := p.margin
	if n.series {
		for i, child := range n.children {
			if i > 0 {
				p.text(n.separator, margin)
			}
			p.print(child)
		}
		return
	}
	rest := n.pattern
	for _, child := range n.children {
		hole := strings.IndexAny(rest, "%#")
		p.text(rest[:hole], margin)
		if rest[hole] == '#' && child.loose {
			child = form("(%)", child)
		}
		p.print(child)
		rest = rest[hole+1:]
	}
	p.text(rest, margin)
}

func (p *printer) text(text string, margin int) {
	for _, c := range []byte(text) {
		p.WriteByte(c)
		switch {
		case c == '\n':
			p.WriteString(strings.Repeat(" ", margin))
			p.margin, p.leading = margin, true
		case c == ' ' && p.leading:
			p.margin++
		default:
			p.leading = false
		}
	}
}
