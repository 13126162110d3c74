package parser

import (
	"reflect"

	plexer "github.com/alecthomas/participle/v2/lexer"
)

// cursorOver gives a cursor at the first of some tokens, the last of which is the end of the input.
//
// Participle only collects tokens by itself, into a slice that it grows by quarters. For a large
// file that copying took a fifth of the time to load it. So this hands it a finished slice.
func cursorOver(tokens []token) *plexer.PeekingLexer {
	cursor, _ := plexer.Upgrade(noTokens{})
	field := reflect.ValueOf(cursor).Elem().FieldByName("tokens")
	*(*[]token)(field.Addr().UnsafePointer()) = tokens
	return cursor
}

type noTokens struct{}

func (noTokens) Next() (token, error) { return token{Type: plexer.EOF}, nil }
