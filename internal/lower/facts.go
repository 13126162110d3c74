package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/skim"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A factTable is a run of facts that hold only constants. They become rows of
// data, which all modes share and the engine indexes, in place of code.
type factTable struct {
	ir.FactTable
	unique map[string]bool // by the flows of a call
}

func newFactTable() *factTable { return &factTable{unique: map[string]bool{}} }

// Shorter runs of facts are better as code, or, with specialisation off, are a
// check on it.
const (
	shortestTable        = 4
	shortestGeneralTable = ir.MostAlts
)

// A skimmed fact cannot become code, so this compiles only if each run of those makes a table.
const _ = uint(skim.ShortestRun - shortestGeneralTable)

// leadingFacts gives the table of the facts that clauses start with, or nil.
func (p *Program) leadingFacts(clauses []ast.Clause) *factTable {
	first, ok := clauses[0].(*ast.Rule)
	if !ok {
		return nil
	}
	if table, known := p.factTables[first]; known {
		return table
	}
	table := newFactTable()
	for _, clause := range clauses {
		rule, ok := clause.(*ast.Rule)
		if !ok || rule.Body != nil {
			break
		}
		row, ok := p.foldAll(rule.Args)
		if !ok {
			break
		}
		table.Rows = append(table.Rows, row)
	}
	if len(table.Rows) < shortestTable || p.options.General && len(table.Rows) < shortestGeneralTable {
		table = nil
	}
	p.factTables[first] = table
	return table
}

// onlyFacts gives the table that is all there is to r, or nil.
func (p *Program) onlyFacts(r *types.Routine) *factTable {
	clauses := r.Decl.Clauses
	if len(clauses) == 0 || len(r.Decl.Decls) > 0 || r.Decl.Open || usage.IsTabled(r) || hasHoles(r) || p.options.General {
		return nil
	}
	if p.tracer != nil { // a trace shows each call
		return nil
	}
	if table := p.leadingFacts(clauses); table != nil && len(table.Rows) == len(clauses) {
		return table
	}
	return nil
}

func inputsAreGiven(args []*argument) bool {
	return !slices.ContainsFunc(args, func(arg *argument) bool { return arg.term == nil && arg.flow != ir.Given })
}

// facts emits the search of a table for the rows that fit the relation's arguments. Picks
// are the arguments for any further columns, which come first.
func (r *relation) facts(table *factTable, picks ...*argument) {
	variables := r.arguments()
	for i, v := range variables {
		if v.input && v.state != ir.Given {
			r.failUnlessReached(v, table, picks, variables[:i])
		}
		variables[i] = r.unifiable(v, r.routine.Params[i].Span)
	}
	r.lookUp(r.routine.Span, table, slices.Concat(picks, toColumns(r.passOn(variables), variables)))
	r.deliver(r.routine.Span, variables)
}

// failUnlessReached is for an input that may be undefined. That is an error only if
// some fact gets as far as the input, by matching the arguments before it.
func (r *relation) failUnlessReached(input *variable, table *factTable, picks []*argument, before []*variable) {
	if !slices.ContainsFunc(before, func(v *variable) bool { return v.state != ir.Wanted }) {
		return
	}
	at := r.routine.Span
	restore := r.checkpoint()
	search := r.block(func() {
		args := slices.Concat(picks, toColumns(r.passOn(before), before))
		for len(args) < len(table.Rows[0]) {
			blank := r.newVariable("_")
			args = append(args, &argument{Span: at, flow: blank.state, prepare: ir.Join(), term: &term{Span: at, variable: blank}})
		}
		r.lookUp(at, table, args)
	})
	restore()
	r.emit(ir.When(ir.IsUndefined(input.load(at)), &ir.Once{Body: search}))
}

// lookUp emits the search of a table for the rows that fit args.
func (b *builder) lookUp(at ast.Node, table *factTable, args []*argument) {
	facts := &ir.Facts{Span: at.Extent(), Table: &table.FactTable, Unique: table.isUnique(flowsOf(args))}
	facts.Args = b.passToColumns(args)
	b.emit(facts)
	for _, arg := range args {
		if arg.carrier != nil {
			arg.carrier.learnDefined()
		}
	}
	b.receiveAll(args, func(int) bool { return true })
}

// isUnique reports whether the Given columns pick out at most one row.
func (t *factTable) isUnique(flows []ir.Flow) bool {
	unique, known := t.unique[string(flows)]
	if known {
		return unique
	}
	seen := map[uint64]bool{}
	for i, row := range t.Rows {
		var hash uint64
		for column, flow := range flows {
			if flow == ir.Given {
				hash = hash*1099511628211 + value.Hash(row[column])
			}
		}
		seen[hash] = true
		if len(seen) <= i {
			break
		}
	}
	t.unique[string(flows)] = len(seen) == len(t.Rows)
	return t.unique[string(flows)]
}
