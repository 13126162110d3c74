package lexer

import (
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/ast"
)

func tokensOf(t *testing.T, text string) []lexer.Token {
	source, err := Definition{}.Lex("a.leda", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	tokens, err := lexer.ConsumeAll(source)
	if err != nil {
		t.Fatal(err)
	}
	return tokens[:len(tokens)-1]
}

func TestTokens(t *testing.T) {
	names := lexer.SymbolsByRune(Definition{})
	for text, want := range map[string]string{
		"#!/bin/leda\nend End _é1":    "Keyword end|Name End|Name _é1",
		"a\u00a0b\u2003\u200bc":       "Name a|Name b|Name c",
		"1..2 1.5 2e3 1.5E-3 3.":      "Integer 1|Symbol ..|Integer 2|Real 1.5|Real 2e3|Real 1.5E-3|Integer 3|Symbol .",
		"1to 2x .5 1else":             "Integer 1|Keyword to|Invalid 2x|Invalid .5|Integer 1|Keyword else",
		"a.b a. b a.end":              "Name a|Selector .|Name b|Name a|Symbol .|Name b|Name a|Symbol .|Keyword end",
		`'a''b' '\' "\"\\" ''`:        `String 'a''b'|String '\'|String "\"\\"|String ''`,
		`f'a{x:2}{{{f"{'}'}"}' f 'b'`: `FormattedText f'a{|Name x|Symbol :|Integer 2|FormattedText }{{{|FormattedText f"{|String '}'|FormattedText }"|FormattedText }'|Name f|String 'b'`,
		"x->y a--1 f'}' if'{'":        "Name x|Symbol ->|Name y|Name a|Symbol -|Symbol -|Integer 1|Invalid f'}'|Keyword if|String '{'",
		"'open\nx “a b” y":            "Invalid 'open|Name x|Invalid “a b”|Name y",
		"{ (* } (* { *) // }\n(*)x":   "Comment { (* }|Comment (* { *)|Comment // }|Invalid (*)x",
		":-:=<-=>!!=":                 "Symbol :-|Symbol :=|Symbol <|Symbol -=|Symbol >|Symbol !|Invalid !=",
	} {
		var got []string
		for _, token := range tokensOf(t, text) {
			got = append(got, names[token.Type]+" "+token.Value)
		}
		if got := strings.Join(got, "|"); got != want {
			t.Errorf("%q:\ngot  %s\nwant %s", text, got, want)
		}
	}
}

// FuzzLex checks that the tokens and the space between them make up the text.
func FuzzLex(f *testing.F) {
	f.Add("p(X) :- X > 1.5e3, 'é''s' { a\nb } \"\\\"\" a.b “x” .5 // c\n(* d")
	f.Add(`f'a{x:2}{{{f"{'}'}\u{e9}"}''' f"{m["a"]}"`)
	f.Fuzz(func(t *testing.T, text string) {
		src := ast.NewSource("a.leda", " "+strings.ToValidUTF8(text, "?"))
		rest := src.Text
		for _, token := range tokensOf(t, src.Text) {
			rest = strings.TrimLeftFunc(rest, isSpace)
			line, column := src.Position(len(src.Text) - len(rest))
			want := lexer.Position{Filename: src.Name, Offset: len(src.Text) - len(rest), Line: line, Column: column}
			if token.Value == "" || !strings.HasPrefix(rest, token.Value) || token.Pos != want {
				t.Fatalf("got %#v at %v", token, want)
			}
			rest = rest[len(token.Value):]
		}
		if strings.TrimLeftFunc(rest, isSpace) != "" {
			t.Errorf("lost %q", rest)
		}
	})
}
