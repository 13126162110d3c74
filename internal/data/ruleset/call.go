package ruleset

import (
	"errors"
	"slices"
	"unsafe"

	"github.com/leda-lang/leda/internal/data/ruleset/watch"
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A call is one run of a Plan.
type call struct {
	*Plan
	host      native.Host
	captured  []value.Value
	variables []*value.Value // of Named
	watcher   *watch.Watcher // of those
	rules     []progress
	stopped   bool

	// What the callbacks hand over, or are to raise.
	collected batch
	assigned  assignments
	fault     error
}

// progress is what a call knows about one rule.
type progress struct {
	*Rule
	spent bool               // it is thenonce, and has fired
	seen  []int              // the changes of each variable at its latest try; nil before the first
	marks map[int]table.Mark // of its tables at that try, if it has a Retry
}

// A batch holds rows, end to end. It counts them because they may have no cells.
type batch struct {
	cells []value.Value
	count int
}

func (b batch) row(i int) []value.Value {
	width := len(b.cells) / b.count
	return b.cells[i*width : (i+1)*width]
}

// Runner gives the routine that runs p as one transaction. It takes a closure that
// has captured what p's Codes need, and a reference to each variable of p.Named.
func (p *Plan) Runner() *native.Func {
	return &native.Func{Name: "runner", Backtracks: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		c := &call{Plan: p, host: host, captured: args[0].Closure().Captured, rules: make([]progress, len(p.Rules))}
		for _, ref := range args[1:] {
			c.variables = append(c.variables, ref.Target())
		}
		for i, rule := range p.Rules {
			c.rules[i].Rule = rule
		}
		outer := p.current
		p.current = c
		defer func() { p.current = outer }()
		return value.Value{}, c.transaction()
	}}
}

func (c *call) transaction() error {
	control := c.control()
	if control == nil {
		return nil
	}
	c.watcher = c.newWatcher()
	defer c.watcher.Close()
	transaction := c.Space.Begin(c.mayWrite())
	_, err := c.run(control)
	if err == nil {
		err = c.host.Reserve(0) // an interrupted run commits nothing
	}
	if err != nil {
		transaction.Rollback()
		c.notef("the rule set is rolled back")
		return err
	}
	return transaction.Commit()
}

// mayWrite reports whether this call can be expected to change a stored table.
func (c *call) mayWrite() bool {
	return c.ChangesStored || slices.ContainsFunc(c.Changes, func(i int) bool {
		v := *c.variables[i]
		return !v.Defined() || v.Kind() != value.Table || table.Of(v).Stored() != nil
	})
}

func (c *call) newWatcher() *watch.Watcher {
	variables := make([]watch.Variable, len(c.variables))
	for i, place := range c.variables {
		variables[i] = watch.Variable{Place: place, Immutable: c.Named[i].Immutable, IsAlias: c.Named[i].IsAlias, MayHaveHoles: c.MeetsHoles}
	}
	return watch.New(variables)
}

// Collector gives the routine to which p's Codes pass each row that they find.
func (p *Plan) Collector() *native.Func {
	return &native.Func{Name: "collector", TakesUndefined: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		found := &p.current.collected
		if size := len(found.cells) + len(args); size > cap(found.cells) {
			if err := host.Reserve(2 * int64(size) * int64(unsafe.Sizeof(value.Value{}))); err != nil {
				return value.Value{}, err
			}
			found.cells = append(make([]value.Value, 0, 2*size), found.cells...)
		}
		found.cells = append(found.cells, args...)
		found.count++
		return value.Value{}, nil
	}}
}

// Raiser gives the routine that throws an error which arose outside LEDA code, so
// that the message points at the rule.
func (p *Plan) Raiser() *native.Func {
	return &native.Func{Name: "raiser", Run: func(native.Host, []value.Value) (value.Value, error) { return value.Value{}, p.current.fault }}
}

func (c *call) raise(rule *Rule, err error) error {
	if _, isFault := errors.AsType[value.Fault](err); !isFault {
		return err
	}
	c.fault = err
	return c.callBack(rule.Raise)
}

func (c *call) callBack(code *value.Code, args ...value.Value) error {
	_, err := c.host.Call(&value.Closure{Code: code, Captured: c.captured}, args...)
	return err
}

// collect gives the rows that the Collector gets while find runs.
func (c *call) collect(find func() error) (batch, error) {
	err := find()
	found := c.collected
	c.collected = batch{}
	return found, err
}

// forEach calls code with each row of a batch.
func (c *call) forEach(rows batch, code *value.Code) error {
	for i := range rows.count {
		if err := c.host.Reserve(0); err != nil {
			return err
		}
		if err := c.callBack(code, rows.row(i)...); err != nil {
			return err
		}
	}
	return nil
}

// table gives the table that is named at position i, or nil if that is undefined.
func (c *call) table(i int) *table.Table {
	if v := *c.variables[i]; v.Defined() {
		return table.Of(v)
	}
	return nil
}
