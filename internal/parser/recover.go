package parser

import "github.com/leda-lang/leda/lexer"

// resume skips tokens until safe reports true or the input ends, and the parser
// is then no longer lost. A block on the way is parsed, not skipped: that keeps
// each "end" with its opener, and finds the errors inside.
func (p *parser) resume(safe func() bool) {
	p.lost = p.gaveUp
	for !p.peek().EOF() && !safe() {
		if p.at("begin", "case", "try", "either", "repeat") {
			p.statement()
		} else {
			p.next()
		}
	}
	p.resumedAt = p.index()
}

// skipStatement resumes after a faulty statement that began with first.
func (p *parser) skipStatement(first *token) {
	if is(first, "case", "try", "either") {
		p.skipPastEnd()
		return
	}
	p.resume(func() bool {
		if p.accept("then", "do") {
			p.statement()
			return true
		}
		return p.at(";", "else", "end") || p.startsLine() && (p.atCloser() || p.afterUnclosedString())
	})
}

// afterUnclosedString reports whether the last token may hide the end of its
// statement.
func (p *parser) afterUnclosedString() bool {
	t := p.previous()
	return t.Type == lexer.String && p.text(t) != t.Value
}

func (p *parser) skipPastEnd() {
	p.resume(func() bool { return p.accept("end") || p.startsLine() && p.atDeclarationOnly() })
}

// skipRule resumes after a faulty rule of a relation or a rule set.
func (p *parser) skipRule() {
	p.resume(func() bool {
		if p.at(".", ";") && p.ahead(1).Pos.Line > p.peek().Pos.Line {
			p.next()
			return true
		}
		return p.at("end") || p.startsLine() && (p.atWord("rule", "control") || p.atDeclarationOnly())
	})
}

// skipHeading resumes after a faulty heading, or item of a section, that began
// at token start. A ";" between parameters is not the end of it.
func (p *parser) skipHeading(start int) {
	brackets := 0
	count := func(t *token) {
		if is(t, "(", "[") {
			brackets++
		} else if is(t, ")", "]") {
			brackets--
		}
	}
	for i := start; i < p.index(); i++ {
		count(&p.tokens[i])
	}
	p.resume(func() bool {
		count(p.peek())
		if p.at("begin", "end") || p.index() > start && p.startsLine() && p.atDeclaration() && (brackets <= 0 || !p.atParameter(start)) {
			return true
		}
		return brackets <= 0 && p.accept(";")
	})
}

// atParameter reports whether a "var" continues the heading that began at token
// start, as its indentation shows, and does not begin a section.
func (p *parser) atParameter(start int) bool {
	return p.at("var") && p.peek().Pos.Column > p.tokens[start].Pos.Column+len("var ")
}

// skipStray resumes at the next declaration or block that starts a line, no
// further right than column.
func (p *parser) skipStray(column int) {
	start := p.index()
	p.resume(func() bool {
		if p.index() == start || !p.startsLine() {
			return false
		}
		return p.atDeclarationOnly() || p.peek().Pos.Column <= column && (p.at("var", "begin") || p.at("end") && p.inside("class"))
	})
}
