package interp

import (
	"fmt"
	"math/big"
	"reflect"
	"strconv"
	"strings"

	participle "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/lexer"
	"github.com/leda-lang/leda/types"
)

// dollar stands for the "$" of a placeholder. It is a letter of the same width
// that is not a capital, so that the placeholder is an ordinary name.
const dollar = "\u01c2"

// asWritten gives a message with its placeholders as they were written.
func asWritten(message string) string { return strings.ReplaceAll(message, dollar, "$") }

func placeholder(i int) string { return dollar + strconv.Itoa(i+1) }

// withNames turns the placeholders of a goal into names. There must be one for
// each of count arguments.
func withNames(goal string, count int) (string, error) {
	tokens, _ := lexer.Definition{}.LexString("", goal) // lexing never fails
	all, _ := participle.ConsumeAll(tokens)
	var named strings.Builder
	used, from := make([]bool, count), 0
	for i, token := range all {
		if token.Value != "$" || all[i+1].Type != lexer.Integer || all[i+1].Pos.Offset != token.Pos.Offset+1 {
			continue
		}
		n, err := strconv.Atoi(all[i+1].Value)
		if err != nil || n < 1 || n > count {
			return "", fmt.Errorf("interp: the query has $%s, but the number of its arguments is %d", all[i+1].Value, count)
		}
		named.WriteString(goal[from:token.Pos.Offset] + dollar)
		used[n-1], from = true, token.Pos.Offset+1
	}
	for i, isUsed := range used {
		if !isUsed {
			return "", fmt.Errorf("interp: the query has no $%d for argument %[1]d", i+1)
		}
	}
	return named.String() + goal[from:], nil
}

// A prepared query has been checked for arguments of certain Go types.
type prepared struct {
	*driver.Query
	placeholders []*types.Var
}

// mostPrepared bounds the queries that a Program keeps ready.
const mostPrepared = 256

// prepare checks a goal. A placeholder has the type that its place in the goal
// calls for, so that a string can be a constructor and a slice a set. Where that
// says too little, it has the type that its argument most plainly is.
func (p *Program) prepare(name, goal string, args []any) (*prepared, error) {
	scalars, plainTypes := make([]types.Type, len(args)), make([]types.Type, len(args))
	key := goal
	for i, arg := range args {
		if plainTypes[i] = plainType(reflect.TypeOf(arg), 0); isNumberOrBoolean(plainTypes[i]) {
			scalars[i] = plainTypes[i]
		}
		key += fmt.Sprint("\x00", plainTypes[i])
	}
	if known := p.queries[key]; known != nil {
		return known, nil
	}
	q, err := p.check(name, goal, scalars)
	if err != nil && len(args) > 0 {
		if second, _ := p.check(name, goal, plainTypes); second != nil {
			q, err = second, nil
		}
	}
	if err == nil {
		p.keep(key, q)
	}
	return q, err
}

func (p *Program) keep(key string, q *prepared) {
	if len(p.queries) == mostPrepared {
		for key, old := range p.queries { // any one
			old.Release()
			delete(p.queries, key)
			break
		}
	}
	p.queries[key] = q
}

func (p *Program) check(name, goal string, placeholderTypes []types.Type) (*prepared, error) {
	q := &prepared{}
	for i, t := range placeholderTypes {
		q.placeholders = append(q.placeholders, &types.Var{Declaration: types.Declaration{Name: placeholder(i)}, Type: t})
	}
	query, diagnostics := p.session.Prepare(ast.NewSource(name, goal), q.placeholders...)
	if q.Query = query; query == nil {
		return nil, rejection(diagnostics)
	}
	p.warn(diagnostics...)
	return q, nil
}

func isNumberOrBoolean(t types.Type) bool {
	return t == types.Integer || t == types.Real || t == types.Boolean
}

// plainType gives the LEDA type that a Go type suggests, or nil.
func plainType(t reflect.Type, depth int) types.Type {
	const deepestType = 20 // a Go type may be its own element
	switch {
	case t == nil || depth > deepestType:
	case t == reflect.TypeFor[*big.Int](), isInteger(t):
		return types.Integer
	case isFloat(t):
		return types.Real
	case t.Kind() == reflect.Bool:
		return types.Boolean
	case t.Kind() == reflect.String:
		return types.String
	case t.Kind() == reflect.Pointer:
		return plainType(t.Elem(), depth+1)
	case t.Kind() == reflect.Slice:
		if elem := plainType(t.Elem(), depth+1); elem != nil {
			return &types.List{Elem: elem}
		}
	case t.Kind() == reflect.Map:
		if key, elem := plainType(t.Key(), depth+1), plainType(t.Elem(), depth+1); key != nil && elem != nil {
			return &types.Map{Key: key, Elem: elem}
		}
	}
	return nil
}

func (p *Program) arguments(q *prepared, args []any) (values []value.Value, err error) {
	values = make([]value.Value, len(args))
	for i, arg := range args {
		if values[i], err = p.converter().fromGo(reflect.ValueOf(arg), q.placeholders[i].Type); err != nil {
			return nil, plain(fmt.Sprint("argument ", i+1), err)
		}
	}
	return values, nil
}
