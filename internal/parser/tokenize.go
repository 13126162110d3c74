package parser

import (
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

// tokenize fills the stream. It returns false if the source is past a limit.
func (p *parser) tokenize() bool {
	if len(p.src.Text) > MaxSourceBytes {
		p.giveUp(diag.Errorf(ast.Span{}, "%s is too large: the limit is %d MB", p.src.Name, MaxSourceBytes>>20))
		return false
	}
	p.written, p.misused = map[int]string{}, map[string]bool{}
	source, _ := lexer.Definition{}.LexString("", p.src.Text)
	filter := &filter{parser: p, source: source}
	p.cursor, _ = plexer.Upgrade(filter)
	if p.gaveUp {
		return false
	}
	p.tokens = p.cursor.Range(0, plexer.RawCursor(filter.count))
	return true
}

// A filter stands between the lexer and the grammar. It sets comments aside,
// repairs or drops invalid tokens, and ends the input early at a limit.
type filter struct {
	*parser
	source plexer.Lexer

	last                 token
	count                int
	droppedLine          int // the rest of it is a comment in Prolog's style
	openBrackets, begins int
}

func (f *filter) Next() (token, error) {
	t := f.nextValid()
	if f.respelt[t.Pos.Offset] {
		f.respell(&t)
	}
	f.countNesting(&t)
	if f.count++; f.count > MaxTokens {
		f.giveUp(diag.Errorf(f.span(&t), "this %s is too long: the limit is %d words and symbols", f.unit, MaxTokens))
	}
	if f.gaveUp {
		return plexer.EOFToken(t.Pos), nil
	}
	f.attachComments(&t)
	f.last = t
	return t, nil
}

func (f *filter) nextValid() token {
	for {
		t, _ := f.source.Next()
		switch {
		case t.Pos.Line == f.droppedLine && !t.EOF():
		case t.Value == "%" && (t.Pos.Line > f.last.Pos.Line || is(&f.last, ".", ";")):
			f.report(foreignComment(f.span(&t), "%"))
			f.droppedLine = t.Pos.Line
		case t.Type == lexer.Comment:
			f.noteComment(&t, &f.last)
		case t.Type != lexer.Invalid, f.gaveUp, f.explainInvalid(&t):
			return t
		}
	}
}

// countNesting refuses a million open brackets before they are all in memory.
func (f *filter) countNesting(t *token) {
	switch t.Value {
	case "(", "[":
		f.openBrackets++
	case ")", "]":
		f.openBrackets = max(f.openBrackets-1, 0)
	case "begin":
		f.begins++
	case "end":
		f.begins = max(f.begins-1, 0)
	}
	if max(f.openBrackets, f.begins) > MaxNesting {
		f.giveUp(tooDeep(f.span(t)))
	}
}
