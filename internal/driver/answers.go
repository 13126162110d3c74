package driver

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/lower"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// Answers gives the results of an expression, or the solutions of a query, one
// at a time. While it is open, its Interpreter may run nothing else.
type Answers struct {
	// Type is that of the expression, or nil for a query.
	Type types.Type

	// Variables are those of the query whose names do not start with "_".
	Variables []*types.Var

	// Values holds the result, or a value for each variable, until the next call
	// of Next. Under Session.Run, Texts holds them in LEDA's notation.
	Values []value.Value
	Texts  []string

	// Constraints says, with Texts, what is left of those on the holes of the answer. Such a
	// hole goes by the name of the first variable that is it.
	Constraints []string

	in      *Interpreter
	last    types.Item
	entry   *lower.Entry
	attempt *eval.Attempt
	count   int
	err     error
}

// newPart prepares items of which only the last may be an expression or a query.
func (s *Session) newPart(items []types.Item, placeholders []*types.Var, withTexts bool) *Answers {
	a := &Answers{in: s.in, last: items[len(items)-1]}
	if a.last.Expr != nil {
		a.Type = s.TypeOf(a.last.Expr)
	} else if a.last.Query != nil {
		a.Variables = s.VariablesOf(a.last.Query)
	}
	answer := &native.Func{TakesUndefined: true, Backtracks: withTexts}
	answer.Run = func(host native.Host, values []value.Value) (_ value.Value, err error) {
		a.Values = append(a.Values[:0], values...)
		if withTexts {
			err = a.putInWords(host, values)
		}
		return value.Value{}, err
	}
	a.entry = s.in.program.Items(s.scope.Module(), items, placeholders, answer)
	return a
}

// longestAnswer is the size in bytes at which the text of a value is cut short.
const longestAnswer = 1 << 20

func textsOf(host native.Host, values []value.Value, names *holeNames) ([]string, error) {
	printer := value.Printer{Limit: longestAnswer, Holes: names, Escapes: true, AsString: func(object value.Value) (string, error) {
		text, err := host.Append(nil, object)
		return string(text), err
	}}
	texts := make([]string, len(values))
	for i, v := range values {
		text, err := answerText(printer, v)
		texts[i] = string(text)
		if v.Resolved().Kind() == value.String {
			texts[i] = value.Literal(texts[i])
		}
		if errors.Is(err, value.ErrTooLong) {
			texts[i] += "..."
		} else if err != nil {
			return nil, err
		}
	}
	return texts, nil
}

// answerText gives the first rows of a table, and any other value as it is printed.
func answerText(printer value.Printer, v value.Value) ([]byte, error) {
	if v.Kind() != value.Table {
		return printer.Append(nil, v)
	}
	const mostRows = 20
	var rows []string
	count := 0
	err := table.Of(v).Each(nil, func(row table.Row) error {
		count++
		if count <= mostRows {
			rows = append(rows, rowText(row))
		}
		return nil
	})
	if count > mostRows {
		rows = append(rows, fmt.Sprintf("... and %d more", count-mostRows))
	}
	return []byte("[" + strings.Join(rows, ", ") + "]"), err
}

func rowText(row table.Row) string {
	cells := make([]string, len(row))
	for i, cell := range row {
		cells[i] = value.Printer{Escapes: true}.Show(cell)
	}
	return "(" + strings.Join(cells, ", ") + ")"
}

func (a *Answers) start(attempt *eval.Attempt, args []value.Value) {
	a.attempt, a.count, a.err = attempt, 0, nil
	attempt.Start(a.entry.Routine(), args...)
}

// run runs a part of an input. A query with variables only asks, so it keeps no
// bindings.
func (a *Answers) run(ctx context.Context, attempt *eval.Attempt, show func(*Answers)) error {
	a.start(attempt, nil)
	if a.last.Expr == nil && a.last.Query == nil {
		a.Next(ctx)
		return a.err
	}
	show(a)
	if len(a.Variables) > 0 {
		attempt.Abandon()
	}
	return a.err
}

// Next runs on to the next answer, and reports whether there is one.
func (a *Answers) Next(ctx context.Context) (found bool) {
	if a.err != nil {
		return false
	}
	if cause := context.Cause(ctx); cause != nil {
		a.err = &eval.Error{Diagnostic: eval.Diagnose(cause), Cause: cause}
		return false
	}
	a.err = a.in.running(ctx, func() (err error) {
		found, err = a.attempt.Next()
		if found {
			a.count++
		} else if err == nil && a.count == 0 && a.last.Query == nil {
			return a.attempt.Failure()
		}
		return err
	})
	return found && a.err == nil
}

// More reports whether a choice point is left, so that Next might find more.
func (a *Answers) More() bool { return a.err == nil && a.attempt.More() }

// Err gives the error that ended Next, as for Interpreter.Run. An expression
// with no result at all is one; a query with no solution is not.
func (a *Answers) Err() error { return a.err }

// A Query is a goal that has been checked, and may be asked any number of times.
// Its Answers are those of the latest Start.
type Query struct {
	*Answers
	session *Session
	input   *Input
}

// Prepare checks a goal, which sees the placeholders as constants. Each needs a
// Name, and where its Type is nil that is inferred. The Query is nil if the
// diagnostics hold an error.
func (s *Session) Prepare(source *ast.Source, placeholders ...*types.Var) (*Query, diag.List) {
	goal, syntax := parser.ParseGoal(source)
	input, diagnostics := s.check(syntax, func() (*types.Input, diag.List) { return s.scope.Query(goal, placeholders...) })
	if input == nil {
		return nil, diagnostics
	}
	return &Query{s.newPart(input.Items, placeholders, false), s, input}, diagnostics
}

// Start begins to solve the query with a value for each placeholder, after
// running any modules that have not yet run. Unless it fails, Stop must follow.
func (q *Query) Start(ctx context.Context, args ...value.Value) error {
	if err := q.in.running(ctx, q.in.startModules); err != nil {
		return err
	}
	q.start(q.in.machine.Attempt(), args)
	return nil
}

// Stop drops the choice points that are left, and undoes the query's bindings.
func (q *Query) Stop() { q.attempt.Close(false) }

// Release frees a Query that will not be started again.
func (q *Query) Release() { q.session.release(q.input) }
