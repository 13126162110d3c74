package interp

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	participle "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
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
	forReal      []bool // for each placeholder: it is an integer that becomes a real
	warnings     diag.List
}

// mostPrepared bounds the queries that a Program keeps ready.
const mostPrepared = 256

// prepare checks a goal, unless that has been done for arguments like these.
func (p *Program) prepare(name, goal string, args []any) (*prepared, error) {
	plainTypes := make([]types.Type, len(args))
	for i, arg := range args {
		plainTypes[i] = plainType(reflect.ValueOf(arg), 0)
	}
	key := fmt.Sprint(goal, "\x00", plainTypes)
	if known := p.queries[key]; known != nil {
		return known, nil
	}
	if len(p.queries) == mostPrepared {
		for _, old := range p.queries {
			old.Release()
		}
		clear(p.queries)
		p.in.DropTranslation()
	}
	q, err := p.check(name, goal, plainTypes)
	if err != nil && len(args) > 0 {
		q, err = p.infer(name, goal, args, plainTypes)
	}
	if err != nil {
		return nil, err
	}
	p.warn(q.warnings...)
	p.queries[key] = q
	return q, nil
}

// infer gives placeholders the types that their places in a goal call for, so that
// a string can be a constructor and a slice a set. Where a place says too little,
// as in the call of a generic routine, the argument keeps its plain type.
func (p *Program) infer(name, goal string, args []any, plainTypes []types.Type) (*prepared, error) {
	var first error
	for _, known := range guesses(args, plainTypes) {
		q, err := p.check(name, goal, known)
		if err == nil {
			return p.suitedTo(args, plainTypes, q, known, name, goal), nil
		}
		first = cmp.Or(first, err)
	}
	return nil, first
}

// guesses gives the types to try for the placeholders, with nil for what is to be
// inferred. The first guess knows only numbers and booleans. But the $1 of "X in $1"
// could be any collection, so the second takes a slice for a list, and a map for a map.
// The others add the plain types of some arguments, the fewest first.
func guesses(args []any, plainTypes []types.Type) [][]types.Type {
	scalars, shapes := make([]types.Type, len(args)), make([]types.Type, len(args))
	for i, t := range plainTypes {
		if t == types.Integer || t == types.Real || t == types.Boolean {
			scalars[i], shapes[i] = t, t
		} else if plainMap, isMap := t.(*types.Map); isMap {
			shapes[i] = &types.Map{Elem: plainMap.Elem}
		} else if reflect.Indirect(reflect.ValueOf(args[i])).Kind() == reflect.Slice {
			shapes[i] = &types.List{}
		}
	}
	var open []int
	for i, t := range plainTypes {
		if t != nil && scalars[i] == nil {
			open = append(open, i)
		}
	}
	all := [][]types.Type{scalars}
	for _, chosen := range smallSubsets(open) {
		guess := slices.Clone(shapes)
		for _, i := range chosen {
			guess[i] = plainTypes[i]
		}
		all = append(all, guess)
	}
	return all
}

// smallSubsets gives subsets of ascending numbers, the smallest first, and not so many
// that a faulty goal is slow to be refused. Those of one number are always among them.
func smallSubsets(numbers []int) [][]int {
	const enough = 256
	subsets := [][]int{nil}
	for next := 0; next < len(subsets) && len(subsets) < enough; next++ {
		smaller := subsets[next]
		for _, n := range numbers {
			if len(smaller) == 0 || n > smaller[len(smaller)-1] {
				subsets = append(subsets, append(slices.Clone(smaller), n))
			}
		}
	}
	return subsets
}

// suitedTo gives an argument its plain type where the inferred one does not suit it,
// and the goal allows that.
func (p *Program) suitedTo(args []any, plainTypes []types.Type, q *prepared, known []types.Type, name, goal string) *prepared {
	for i, t := range plainTypes {
		if known[i] == t || t == nil || suits(reflect.TypeOf(args[i]), q.placeholders[i].Type) {
			continue
		}
		tried := slices.Replace(slices.Clone(known), i, i+1, t)
		if better, _ := p.check(name, goal, tried); better != nil {
			q.Release()
			q, known = better, tried
		}
	}
	return q
}

func (p *Program) check(name, goal string, placeholderTypes []types.Type) (*prepared, error) {
	q := &prepared{}
	for i, t := range placeholderTypes {
		q.placeholders = append(q.placeholders, &types.Var{Declaration: types.Declaration{Name: placeholder(i)}, Type: t})
	}
	query, diagnostics := p.session.Prepare(ast.NewSource(name, goal), q.placeholders...)
	if query == nil {
		return nil, rejection(diagnostics)
	}
	q.Query, q.warnings = query, diagnostics
	for _, v := range q.placeholders {
		q.forReal = append(q.forReal, query.TakesForReal(v))
	}
	return q, nil
}

// plainType gives the LEDA type that a Go value suggests, or nil.
func plainType(x reflect.Value, depth int) types.Type {
	const deepestType = 20 // a Go value may be its own element
	if !x.IsValid() || depth > deepestType {
		return nil
	}
	switch t := x.Type(); {
	case isBig(t), isInteger(t):
		return types.Integer
	case isFloat(t):
		return types.Real
	case t.Kind() == reflect.Bool:
		return types.Boolean
	case t.Kind() == reflect.String:
		return types.String
	case t.Kind() == reflect.Interface:
		return plainType(x.Elem(), depth+1)
	case t.Kind() == reflect.Pointer:
		return plainType(reflect.Zero(t.Elem()), depth+1)
	case t.Kind() == reflect.Slice:
		first := reflect.Zero(t.Elem())
		if x.Len() > 0 {
			first = x.Index(0)
		}
		if elem := plainType(first, depth+1); elem != nil {
			return &types.List{Elem: elem}
		}
	case t.Kind() == reflect.Map:
		if key, elem := plainType(reflect.Zero(t.Key()), depth+1), plainType(reflect.Zero(t.Elem()), depth+1); key != nil && elem != nil {
			return &types.Map{Key: key, Elem: elem}
		}
	}
	return nil
}

func (p *Program) arguments(q *prepared, args []any) (values []value.Value, err error) {
	values = make([]value.Value, len(args))
	for i, arg := range args {
		values[i], err = p.converter().fromGo(reflect.ValueOf(arg), q.placeholders[i].Type)
		if err == nil && q.forReal[i] && values[i].Defined() {
			_, err = exactReal(values[i])
		}
		if err != nil {
			return nil, plain(fmt.Sprint("argument ", i+1), err)
		}
	}
	return values, nil
}
