package parser

import (
	"errors"
	"reflect"
	"regexp"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/lexer"
)

// A field of type ast.Expr, ast.Stmt or ast.Type, or of one of these types,
// hands over from participle to the parser's own function for that part.
type (
	goal       interface{ ast.Expr } // an expression that may hold commas
	statements interface{ ast.Stmt } // a list of statements, as an *ast.Block
	action     interface{ ast.Stmt } // of a rule in a rule set
	columnWord interface{ ast.Type } // a name in the heading of a table, or a type
)

// A grammar holds the participle parsers that have been needed so far. Each is
// built at its first use, so a short program pays only for what it uses.
type grammar struct {
	user    *parser
	options []participle.Option
	built   map[reflect.Type]any // a *participle.Parser[S] for each syntax S
}

// idleGrammars saves building them again for each file. Participle passes no
// context to the parts that it hands over, so a grammar has one user at a time.
var idleGrammars = sync.Pool{New: func() any { return newGrammar() }}

func borrowGrammar(p *parser) *grammar {
	g := idleGrammars.Get().(*grammar)
	g.user = p
	return g
}

func (g *grammar) release() {
	g.user = nil
	idleGrammars.Put(g)
}

func newGrammar() *grammar {
	g := &grammar{built: map[reflect.Type]any{}}
	g.options = []participle.Option{
		participle.Lexer(lexer.Definition{}),
		// A branch that has taken a token is never abandoned. That keeps
		// parsing linear, and leaves the cursor at the token that was wrong.
		participle.UseLookahead(0),
		handOver(g, (*parser).expr),
		handOver(g, (*parser).statement),
		handOver(g, (*parser).typ),
		handOver(g, (*parser).columnWord),
		handOver(g, func(p *parser) goal { return p.goal() }),
		handOver(g, func(p *parser) statements { return p.statements() }),
		handOver(g, func(p *parser) action { return p.action() }),
	}
	return g
}

var errLost = errors.New("the error has been reported")

func handOver[N ast.Node](g *grammar, read func(*parser) N) participle.Option {
	return participle.ParseTypeWith(func(cursor *plexer.PeekingLexer) (node N, err error) {
		p := g.user
		if !p.lost {
			outer := p.cursor
			p.cursor, p.place = cursor, cursor.Cursor()
			node = read(p)
			p.catchUp()
			p.cursor = outer
		}
		if p.lost {
			return node, errLost
		}
		return node, nil
	})
}

// A syntax is a struct whose tags are a participle grammar.
type syntax interface {
	// subject names the construct in messages.
	subject() string
}

// parse reads one S. If it cannot, it reports why and returns false.
func parse[S syntax](p *parser) (*S, bool) {
	if p.lost {
		return nil, false
	}
	key := reflect.TypeFor[S]()
	built, ok := p.grammar.built[key].(*participle.Parser[S])
	if !ok {
		built = participle.MustBuild[S](p.grammar.options...)
		p.grammar.built[key] = built
	}
	start := p.index()
	p.catchUp()
	result, err := built.ParseFromLexer(p.cursor, participle.AllowTrailing(true))
	p.place = p.cursor.Cursor()
	if err != nil && !p.lost {
		p.mismatch((*result).subject(), start, wantedBy(err))
	}
	return result, err == nil && !p.lost
}

// wantedBy gives the words and symbols that participle would have taken next,
// or none where it wanted a name. It tells them only as the rest of the grammar
// in EBNF, such as `("to" | "downto") Expr`.
func wantedBy(err error) []string {
	_, rest, _ := strings.Cut(err.Error(), " (expected ")
	choices := regexp.MustCompile(`^\(*"[^"]+"( \| "[^"]+")*`).FindString(rest)
	if choices == "" {
		return nil
	}
	return strings.Split(strings.Trim(strings.TrimLeft(choices, "("), `"`), `" | "`)
}
