package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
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

// Shorter runs of facts are better as code, or, with specialisation off, are a
// check on it.
const (
	shortestTable        = 4
	shortestGeneralTable = ir.MostAlts
)

// leadingFacts gives the table of the facts that clauses start with, or nil.
func (p *Program) leadingFacts(clauses []ast.Clause) *factTable {
	first, ok := clauses[0].(*ast.Rule)
	if !ok {
		return nil
	}
	if table, known := p.factTables[first]; known {
		return table
	}
	table := &factTable{unique: map[string]bool{}}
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
