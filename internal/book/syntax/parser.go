package syntax

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// Source beyond these limits is refused, so that no later phase runs out of
// stack or memory.
const (
	mostBytes   = 8 << 20
	mostNesting = 10_000 // each link in a chain of operators or of "else if" counts
	mostErrors  = 50
)

// A Role says what a file is for.
type Role int

// The roles.
const (
	Program  Role = iota
	Included      // it has only declarations
	Prelude       // likewise, and its spans have no Source, so that no message points into it
)

// Parse reads a file. The tree is of no use if there are errors.
func Parse(source *ast.Source, role Role) (Body, diag.List) {
	if len(source.Text) > mostBytes {
		return Body{}, diag.List{diag.Errorf(diag.TooLarge, ast.Span{}, "%s is too large: the limit is %d MB", source.Name, mostBytes>>20)}
	}
	p := &parser{source: source, text: source.Text, role: role}
	if role == Prelude {
		p.source = nil
	}
	p.advance()
	var body Body
	p.attempt(func() { body = p.file() })
	return body, p.errors
}

type parser struct {
	source *ast.Source
	text   string
	role   Role

	offset    int // where scanning goes on
	token     token
	previous  ast.Span // of the token before
	nesting   int
	errors    diag.List
	quietTo   int  // errors before this offset would only follow from the last one
	abandoned bool // no more errors are wanted
}

// mistake is the panic that leaves a statement or declaration after an error.
type mistake struct{}

func (p *parser) file() Body {
	body := Body{Decls: p.declarations()}
	switch {
	case p.role != Program && p.is("begin"):
		p.fail(diag.Errorf(diag.BadInclude, p.token, "an included file may have only declarations"))
	case p.role != Program && p.token.kind != endOfFile:
		p.fail(p.expected("a declaration"))
	case p.role != Program:
		return body
	case p.token.kind == endOfFile:
		p.fail(diag.Errorf(diag.MissingBody, p.gap(), "this file has no main program").
			Notef(`a program ends with "begin", its statements, and "end;"`))
	}
	body.Block = p.block()
	p.semicolon()
	if p.token.kind != endOfFile {
		p.fail(diag.Errorf(diag.TextAfterEnd, p.token, "the program has already ended").Notef(`is there an "end" too many above?`))
	}
	return body
}

func (p *parser) advance() token {
	t := p.token
	p.previous, p.token = t.Span, p.scan()
	return t
}

func (p *parser) is(texts ...string) bool {
	for _, text := range texts {
		if p.token.kind == fixed && p.token.text == text {
			return true
		}
	}
	return false
}

func (p *parser) accept(text string) bool {
	found := p.is(text)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.fail(p.expected(`"` + text + `"`))
	}
}

// semicolon goes on as if a missing ";" were there, where that seems the slip.
func (p *parser) semicolon() {
	if p.accept(";") {
		return
	}
	if !p.is("end") && p.token.kind != endOfFile && !strings.Contains(p.text[p.previous.End:p.token.Start], "\n") {
		p.fail(p.expected(`";"`))
	}
	d := diag.Errorf(diag.MissingSemicolon, p.gap(), `a ";" is missing here`)
	if p.is("end") {
		d.Notef(`in the book's dialect, the last statement before "end" needs one too`)
	}
	p.report(d)
}

func (p *parser) name() *Name {
	if p.token.kind == fixed && isKeyword(p.token.text) {
		p.fail(diag.Errorf(diag.ReservedWord, p.token, "expected a name, but %q is a keyword", p.token.text))
	} else if p.token.kind != identifier {
		p.fail(p.expected("a name"))
	}
	t := p.advance()
	return &Name{t.Span, norm.NFC.String(t.text)} // names that look the same are the same
}

// commas reads one item or more.
func commas[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}

// parenthesised reads any number of items between "(" and ")".
func parenthesised[T any](p *parser, item func() T) (items []T) {
	p.expect("(")
	if !p.is(")") {
		items = commas(p, item)
	}
	p.expect(")")
	return items
}

// since gives the span from start through the token that was read last.
func (p *parser) since(start ast.Node) ast.Span { return start.Extent().Through(p.previous) }

// gap gives the place just after the token that was read last.
func (p *parser) gap() ast.Span {
	return ast.Span{Source: p.source, Start: p.previous.End, End: p.previous.End}
}

// deeper counts a level of the tree. The caller puts nesting back.
func (p *parser) deeper() {
	p.nesting++
	if p.nesting > mostNesting {
		p.report(diag.Errorf(diag.TooLarge, p.token, "this is nested too deeply, or is too long a chain: the limit is %d levels", mostNesting))
		p.abandoned = true
		panic(mistake{})
	}
}

func (p *parser) restoreNesting(level int) { p.nesting = level }

func (p *parser) expected(what string) *diag.Diagnostic {
	if p.token.kind == endOfFile {
		return diag.Errorf(diag.UnexpectedToken, p.gap(), "expected %s, but the file ends here", what)
	}
	return diag.Errorf(diag.UnexpectedToken, p.token, "expected %s, but found %s", what, diag.Quote(p.token.Span))
}

// report keeps one error a line.
func (p *parser) report(d *diag.Diagnostic) {
	if p.abandoned || d.Span.Start < p.quietTo {
		return
	}
	line, _, _ := strings.Cut(p.text[d.Span.Start:], "\n")
	p.errors, p.quietTo = append(p.errors, d), d.Span.Start+len(line)+1
	p.abandoned = len(p.errors) == mostErrors || p.token.kind == endOfFile && p.offset == len(p.text)
}

func (p *parser) fail(d *diag.Diagnostic) {
	p.report(d)
	panic(mistake{})
}

// attempt runs read, and reports whether it came to its end.
func (p *parser) attempt(read func()) (ok bool) {
	defer p.restoreNesting(p.nesting)
	defer func() {
		if r := recover(); r != nil && r != (mistake{}) {
			panic(r)
		}
	}()
	read()
	return true
}

// terminated reads something that ends with ";". After an error it skips to that
// ";", or to the "end" of the block around it.
func (p *parser) terminated(read func()) {
	if p.attempt(func() { read(); p.semicolon() }) {
		return
	}
	for blocks := 0; p.token.kind != endOfFile; p.advance() {
		switch {
		case p.abandoned:
			p.offset = len(p.text)
		case p.is("begin"):
			blocks++
		case blocks > 0 && p.is("end"):
			blocks--
		case blocks == 0 && (p.is("end") || p.accept(";")):
			return
		}
	}
	p.abandoned = true
}
