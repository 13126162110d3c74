package sqlstore

import (
	"fmt"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// An operand is an expression in SQL.
type operand struct {
	sql               string
	typ               *table.Type
	isNull, mayBeNull bool

	// If it is just a column, whether it may be NULL is left to a survey, unless a
	// test has guarded against that.
	origin  *column
	raw     string // without any conversion
	guarded bool

	constant any // encoded, if it is just a parameter
}

// isConverted reports whether x is a column of a stored table that needs converting.
func (x operand) isConverted() bool { return x.origin != nil && x.sql != x.raw }

func listed(operands []operand) string {
	return list(operands, func(x operand) string { return x.sql })
}

// operand binds a value, unless a database cannot take it.
func (p *parameters) operand(v value.Value, t *table.Type) (operand, error) {
	stored, err := encode(v, t)
	if err == nil {
		err = p.dialect.accepts(stored, t)
	}
	return operand{sql: p.bind(stored, t), typ: t, isNull: !v.Defined(), mayBeNull: !v.Defined(), constant: stored}, err
}

// defined translates a term that must have a value.
func (s *selection) defined(term *table.Term) operand {
	x := s.expr(term, &table.Type{Kind: table.Integer})
	if x.mayBeNull {
		s.fail(table.ErrUnsuitable)
	}
	if s.doubts != nil {
		s.doubtOperand(x)
	}
	return x
}

// expr translates a term. If that is nil, it is taken to be of type nilType.
func (s *selection) expr(term *table.Term, nilType *table.Type) operand {
	t := term.Type
	switch term.Op {
	case table.Constant, table.Named:
		return s.constant(term, nilType)
	case table.Variable:
		return s.variable(term)
	case table.Not:
		return s.truth("(NOT " + s.solvable(term.Args[0]) + ")")
	case table.And, table.Or:
		return s.truth(s.either(term))
	case table.Defined:
		return s.truth("(" + s.expr(term.Args[0], nilType).sql + " IS NOT NULL)")
	}
	args := make([]operand, len(term.Args))
	for i, arg := range term.Args {
		args[i] = s.defined(arg)
	}
	if term.Op <= table.GreaterEqual {
		return s.truth(s.comparison(term.Op, args[0], args[1]))
	}
	result := operand{sql: s.arithmetic(term.Op, t, args), typ: t}
	if s.doubts != nil {
		s.doubtResult(term, result)
	}
	return result
}

func (s *selection) truth(sql string) operand {
	return operand{sql: sql, typ: &table.Type{Kind: table.Boolean}}
}

func (s *selection) constant(term *table.Term, nilType *table.Type) operand {
	v, t := term.Value, term.Type
	if term.Op == table.Named {
		v = s.rule.Named[term.Index]
	}
	if t == nil {
		t = nilType
	}
	x, err := s.operand(v, t)
	if err != nil || len(s.values) > mostParameters {
		s.fail(table.ErrUnsuitable)
	}
	return x
}

func (s *selection) variable(term *table.Term) operand {
	x := s.variables[term.Index]
	if x.sql == "" {
		s.fail(table.ErrUnsuitable)
		return operand{typ: term.Type}
	}
	if x.origin != nil && s.err == nil && s.doubts == nil {
		survey, err := x.origin.surveyed()
		s.fail(err)
		if err == nil && survey.misfits {
			s.fail(table.ErrUnsuitable)
		}
		x.mayBeNull = err == nil && survey.nulls && !x.guarded
	}
	return x
}

func (s *selection) comparison(op table.Op, x, y operand) string {
	symbol := [...]string{"=", "<>", "<", "<=", ">", ">="}[op-table.Equal]
	switch op {
	case table.Equal:
		return "(" + equal(x, y) + ")"
	case table.Unequal:
		return fmt.Sprintf("(%s %s %s)", x.sql, symbol, y.sql)
	}
	return fmt.Sprintf("(%s %s %s)", s.rank(x), symbol, s.rank(y))
}

// rank gives something that SQL orders as LEDA orders x.
func (s *selection) rank(x operand) string {
	switch {
	case x.typ.IsStructure():
		s.fail(table.ErrUnsuitable)
	case x.typ.Kind == table.String:
		return s.dialect.byCodePoint(x.sql)
	case x.typ.Kind == table.Enumeration:
		var cases strings.Builder
		for i, c := range x.typ.Constructors {
			fmt.Fprintf(&cases, " WHEN %s THEN %d", s.bind(c.Name, x.typ), i)
		}
		return "CASE " + x.sql + cases.String() + " END"
	}
	return x.sql
}

func (s *selection) arithmetic(op table.Op, t *table.Type, args []operand) string {
	x, y := args[0].sql, args[len(args)-1].sql
	checked := func(format string, pieces ...any) string { return s.dialect.checked(fmt.Sprintf(format, pieces...), t) }
	// SQL rounds a quotient towards zero, and LEDA rounds it down.
	mod := func() string { return checked("(%s %% %s)", checked("(%s %% %s + %[2]s)", x, y), y) }
	switch {
	case t.Kind == table.String && op == table.Add && len(x)+len(y) <= longestExpression:
		return "(" + x + " || " + y + ")"
	case t.Kind != table.Integer && t.Kind != table.Real, len(x)+len(y) > longestExpression:
		s.fail(table.ErrUnsuitable)
		return ""
	case op == table.Mod:
		return mod()
	case op == table.Div:
		return checked("(%s / %s)", checked("(%s - %s)", x, mod()), y)
	case op == table.ToReal:
		// Times 2^10, an integer overflows if a real might not hold it. The engine
		// then takes over, and compares or divides without rounding it.
		exact := s.dialect.checked("("+x+" * 1024)", args[0].typ)
		return "CAST(" + exact + " / 1024 AS " + s.dialect.typeName(t) + ")"
	case op == table.Abs:
		return fmt.Sprintf("%s(%s, %s)", s.dialect.function(table.Max), x, checked("(0 - %s)", x))
	case op == table.Min, op == table.Max:
		return s.dialect.function(op) + "(" + listed(args) + ")"
	}
	return checked("(%s %c %s)", x, "+-*/"[op-table.Add], y)
}
