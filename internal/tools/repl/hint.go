package repl

import (
	"cmp"
	"slices"
	"strings"

	participle "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
	"github.com/leda-lang/leda/types"
)

// This file knows what people type who are used to other prompts.

// missingColon gives the error for an input that was meant as a command, or else nil.
func (r *repl) missingColon(source *ast.Source) *diag.Diagnostic {
	all := codeTokens(source.Text)
	if len(all) > 0 && all[0].Value == "?-" {
		all = all[1:]
	}
	if len(all) == 0 || all[0].Type != lexer.Name || r.lookUp(all[0].Value) != nil {
		return nil
	}
	word, start := all[0].Value, all[0].Pos.Offset
	c, mayBeCalled, found := commandMeant(word)
	if !found || len(all) > 1 && !mayFollowCommand(all[1], mayBeCalled) {
		return nil
	}
	return diag.Errorf(diag.UnknownName, ast.Span{Source: source, Start: start, End: start + len(word)}, "unknown name %q", word).
		Notef("a command starts with a colon: type %s to %s", c.name, c.summary)
}

// commandMeant finds the command that is called word, here or at another prompt. Only the
// words of other prompts count before a "(": add(1, 2) is more likely a routine that is missing.
func commandMeant(word string) (c command, mayBeCalled, found bool) {
	elsewhere := map[string]string{"help": ":help", "quit": ":quit", "exit": ":quit", "listing": ":list", "consult": ":load"}
	name := cmp.Or(elsewhere[word], ":"+word)
	c, _ = findCommand(name)
	return c, elsewhere[word] != "", c.name == name
}

func mayFollowCommand(next participle.Token, mayBeCalled bool) bool {
	return next.Value == "." || next.Value == ";" || next.Type == lexer.Name || next.Type == lexer.String || next.Value == "(" && mayBeCalled
}

// pointToAdd adds a note to an error in an input that tries to add a fact or a rule as in Prolog.
func (r *repl) pointToAdd(d *diag.Diagnostic) {
	source := d.Span.Source
	if source == nil || source.Text != r.last {
		return
	}
	callee, text := r.assertedAt(source.Text, d.Span.Start)
	text = cmp.Or(text, source.Text)
	rules := parseRules(text)
	if len(rules) != 1 {
		return
	}
	rule, _ := rules[0].(*ast.Rule)
	if rule == nil || rule.Body == nil && (callee == "" || rule.Args == nil) {
		return
	}
	lead := ""
	if callee == "assert" {
		lead = "assert only tests a condition; "
	}
	if _, problem := r.relationOf(text); problem == nil {
		d.Notef("%sto add this to the relation, type :add %s.", lead, rule.Snippet())
	} else if object := r.lookUp(rule.Name.Text); object == nil {
		d.Notef("%sonce a relation %s is declared, :add gives it one more fact or rule", lead, rule.Name.Text)
	} else if isTable(object) && rule.Body == nil {
		d.Notef("%sto add this to the table, type insert %s", lead, rule.Snippet())
	}
}

// assertedAt gives the name and the argument of an assert at an offset, if that is
// outside all blocks and brackets.
func (r *repl) assertedAt(text string, offset int) (name, argument string) {
	all := codeTokens(text)
	depth, opener := 0, 0
	for i, token := range all {
		switch token.Value {
		case "(":
			if depth == 0 {
				opener = i
			}
			depth++
		case ")":
			depth--
			if depth != 0 || opener == 0 || token.Pos.Offset < offset {
				continue
			}
			callee := all[opener-1]
			if callee.Pos.Offset > offset || !r.isAssert(callee.Value) || openBlocks(words(text[:callee.Pos.Offset])) > 0 {
				return "", ""
			}
			return callee.Value, unparenthesised(text[all[opener].Pos.Offset : token.Pos.Offset+1])
		}
	}
	return "", ""
}

func (r *repl) isAssert(name string) bool {
	object := r.lookUp(name)
	_, isPredeclared := object.(*types.Builtin)
	return (object == nil || isPredeclared) && slices.Contains([]string{"assert", "asserta", "assertz"}, name)
}

func unparenthesised(text string) string {
	for strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	return text
}
