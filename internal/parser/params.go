package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

type (
	signatureSyntax struct {
		Params *paramsSyntax `parser:"@@?"`
		Result ast.Type      `parser:"(':' @@)?"`
	}
	paramsSyntax struct {
		Items []paramSyntax `parser:"'(' ((?! ')') @@ ((',' | ';') @@)*)? ')'"`
	}
	// In "(a, b : c)" and "(a, b)" only a later ":" shows whether a is a name
	// or a type. So each is read as a type, and paramGroups sorts them out.
	paramSyntax struct {
		Tokens  []token
		Passing string   `parser:"((?! 'byName' (':' | ',')) @('var' | 'byName'))?"`
		Best    string   `parser:"((?= ('min' | 'max') Name (':' | ',')) @('min' | 'max'))?"`
		Word    ast.Type `parser:"@@"`
		Type    ast.Type `parser:"(':' @@)?"`
	}
	typeParamSyntax struct {
		Tokens []token
		Name   token    `parser:"@Name"`
		Bound  ast.Type `parser:"(':' @@)?"`
	}
)

// paramGroups makes groups of the items of a list. The role says what the
// names stand for, and is empty where the list may leave names out.
func (p *parser) paramGroups(list *paramsSyntax, role string) []*ast.ParamGroup {
	if list == nil {
		return nil
	}
	var groups []*ast.ParamGroup
	for items := list.Items; len(items) > 0; {
		count := 1
		for count < len(items) && p.continuesGroup(items[count-1], items[count]) {
			count++
		}
		p.checkBest(items[:count], role)
		if items[count-1].Type != nil {
			groups = append(groups, p.namedGroup(items[:count]))
		} else {
			groups = append(groups, p.unnamedGroups(items[:count], role)...)
		}
		items = items[count:]
	}
	return groups
}

// checkBest checks where "min" or "max" stands in a group.
func (p *parser) checkBest(items []paramSyntax, role string) {
	for i, item := range items {
		switch at := p.spanOf(item.Tokens); {
		case item.Best == "":
		case role != "parameter":
			p.report(diag.Errorf(diag.BadModifier, at, "%q can stand only in the heading of a tabled relation", item.Best))
		case i > 0:
			p.report(diag.Errorf(diag.BadModifier, at, "a parameter that is marked %q needs a group of its own", item.Best).
				Notef("write it as in: var To : string; var %s Cost : integer", item.Best))
		}
	}
}

func (p *parser) continuesGroup(item, next paramSyntax) bool {
	return item.Type == nil && plainName(item.Word) != nil && is(p.before(&next.Tokens[0]), ",") && next.Passing == ""
}

func (p *parser) namedGroup(items []paramSyntax) *ast.ParamGroup {
	first, last := items[0], items[len(items)-1]
	group := &ast.ParamGroup{Span: p.spanOf(first.Tokens).Through(last.Type.Extent()), Passing: first.passing(), Type: last.Type}
	group.Best = ast.Best(first.Best)
	for _, item := range items {
		if name := plainName(item.Word); name != nil {
			group.Names = append(group.Names, name)
		} else {
			p.report(diag.Errorf(diag.UnexpectedToken, item.Word, `expected a name before ":"`))
		}
	}
	return group
}

func (p *parser) unnamedGroups(items []paramSyntax, role string) (groups []*ast.ParamGroup) {
	if role != "" {
		last := items[len(items)-1].Word
		p.report(diag.Errorf(diag.MissingType, last, "a %s needs both a name and a type", role).Notef("write them as in: count : integer"))
	}
	for _, item := range items {
		groups = append(groups, &ast.ParamGroup{Span: p.spanOf(item.Tokens), Passing: item.passing(), Type: item.Word})
	}
	return groups
}

func (s paramSyntax) passing() ast.Passing {
	switch s.Passing {
	case "var":
		return ast.ByReference
	case "byName":
		return ast.ByName
	}
	return ast.ByValue
}

// plainName gives the name that is all there is to a type, or nil.
func plainName(typ ast.Type) *ast.Name {
	if named, ok := typ.(*ast.NamedType); ok && named.Module == nil && named.Args == nil {
		return named.Name
	}
	return nil
}

func (p *parser) typeParams(list []typeParamSyntax) (params []*ast.TypeParam) {
	for _, s := range list {
		params = append(params, &ast.TypeParam{Span: p.spanOf(s.Tokens), Name: p.name(&s.Name), Bound: s.Bound})
	}
	return params
}

// checkResult insists, just after a signature, that functions and only they
// have a result type.
func (p *parser) checkResult(kind ast.RoutineKind, result ast.Type) {
	switch {
	case kind == ast.Function && result == nil && p.at("->", "returns"):
		p.reportNext(diag.Errorf(diag.ResultType, p.here(), `the result type of a function comes after ":"`).OfferInstead(":"))
	case kind == ast.Function && result == nil:
		p.reportNext(diag.Errorf(diag.ResultType, p.gap(), `a function needs a result type, such as ": integer"`).
			Notef(`a routine that returns nothing is a "procedure"`))
	case kind != ast.Function && result != nil:
		p.report(diag.Errorf(diag.ResultType, result, "a %s has no result type", kind).Notef(`a routine that returns a value is a "function"`))
	}
}
