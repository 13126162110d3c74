package interp

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// Query starts to solve a goal, which sees all that the program declares or
// imports. The placeholders $1, $2 and so on stand for args, which are never read
// as code. The columns are the goal's variables in the order in which they first
// occur, but for those whose names start with "_".
//
// The context governs the whole search. The Rows must be read to their end or
// closed before the program can do anything else.
func (p *Program) Query(ctx context.Context, goal string, args ...any) (*Rows, error) {
	goal, err := withNames(goal, len(args))
	if err != nil {
		return nil, err
	}
	if !p.busy.CompareAndSwap(false, true) {
		return nil, ErrBusy
	}
	q, err := p.prepare("<query>", goal, args)
	if err == nil {
		err = p.start(ctx, q, args)
	}
	if err != nil {
		p.busy.Store(false)
		return nil, err
	}
	return &Rows{program: p, query: q, ctx: ctx}, nil
}

func (p *Program) start(ctx context.Context, q *prepared, args []any) error {
	p.ctx = ctx
	values, err := p.arguments(q, args)
	if err != nil {
		return err
	}
	return runError(q.Start(ctx, values...))
}

// Rows are the solutions of a query. Each is searched for only when [Rows.Next]
// asks, so there may be no end to them. Rows are for one goroutine at a time.
type Rows struct {
	program *Program
	query   *prepared
	ctx     context.Context
	err     error

	onRow, searching, closed bool
}

// Columns gives the names of the query's variables.
func (r *Rows) Columns() []string {
	names := make([]string, len(r.query.Variables))
	for i, v := range r.query.Variables {
		names[i] = v.Name
	}
	return names
}

// Next finds the next solution, and reports whether there is one. If not, the Rows
// are closed, and [Rows.Err] tells whether an error ended them.
func (r *Rows) Next() bool {
	if r.closed || r.searching {
		return false
	}
	r.onRow, r.searching = false, true
	found := r.query.Next(r.ctx)
	r.onRow, r.searching = found, false
	if !found {
		r.err = runError(r.query.Err())
		r.Close()
	}
	return found
}

// Scan copies the current solution to dest, which has a pointer for each column.
func (r *Rows) Scan(dest ...any) error {
	if !r.onRow {
		return errors.New("interp: Scan has no solution, because Next has not just given true")
	}
	if len(dest) != len(r.query.Variables) {
		return fmt.Errorf("interp: Scan needs a destination for each of the columns %v, but has %d", r.Columns(), len(dest))
	}
	for i, v := range r.query.Variables {
		if err := r.program.converter().scan(dest[i], r.query.Values[i], v.Type); err != nil {
			return plain("column "+v.Name, err)
		}
	}
	return nil
}

// Err gives the error that ended the search, if any. Having no solution is not one.
func (r *Rows) Err() error { return r.err }

// Close ends the search, and undoes what backtracking would. It may be called more
// than once. Only a routine that the search has called cannot close it, and gets
// [ErrBusy].
func (r *Rows) Close() error {
	if r.searching {
		return ErrBusy
	}
	if !r.closed {
		r.closed, r.onRow = true, false
		r.query.Stop()
		r.program.busy.Store(false)
	}
	return nil
}

// destination gives the variable that dest points to.
func destination(dest any) (reflect.Value, error) {
	pointer := reflect.ValueOf(dest)
	if pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		return pointer, mismatchf("the destination must be a pointer that is not nil, but is %T", dest)
	}
	return pointer.Elem(), nil
}

// scan stores v through the pointer dest, which after an error is as it was.
func (c *converter) scan(dest any, v value.Value, t types.Type) error {
	variable, err := destination(dest)
	if err != nil {
		return err
	}
	copied, err := c.toGo(v, t, variable.Type())
	if err == nil {
		variable.Set(copied)
	}
	return err
}
