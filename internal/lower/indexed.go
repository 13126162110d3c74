package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/skim"
	"github.com/leda-lang/leda/internal/value"
)

// The keys of an ir.Choose pick among a few dozen rules. In a longer relation, a run
// of rules with constants in their heads gets a table of facts, with a row for each
// rule: its constants, and its number. A call looks up the numbers of the rules that
// can match, and runs just those, each from its head on.
//
// The facts among them that the checker has skimmed get no code of their own. They are the
// rows of a second table, in which the number picks one.

// shortestIndexedRun is about where a lookup gets cheaper than trying each rule.
const shortestIndexedRun = 16

// An indexedRun is rules that all have constants as the same arguments.
type indexedRun struct {
	rules   []*ast.Rule
	columns []int
}

// mayIndex reports whether some of clauses might form an indexedRun. A cut in such
// a run needs the relation's mark, to drop the choice point of the lookup.
func (b *builder) mayIndex(clauses []ast.Clause) bool {
	return len(clauses) > ir.MostAlts && !b.options.General
}

// leadingRun gives the run that clauses start with, or nil.
func (r *relation) leadingRun(clauses []ast.Clause) *indexedRun {
	if !r.mayIndex(clauses) {
		return nil
	}
	mayHaveHoles := func(column int) bool { return r.params[column].holds() != holes.None }
	run := &indexedRun{columns: slices.DeleteFunc(r.indexable(), mayHaveHoles)}
	for i, clause := range clauses {
		rule, ok := clause.(*ast.Rule)
		if !ok || r.startsManyFacts(clauses, i) {
			break
		}
		shared := r.keysAmong(run.columns, rule)
		if len(shared) == 0 || len(shared) < len(run.columns) && len(run.rules) >= shortestIndexedRun {
			break
		}
		run.rules, run.columns = append(run.rules, rule), shared
	}
	if len(run.rules) < shortestIndexedRun {
		return nil
	}
	return run
}

// keysAmong gives those of columns in which a rule has a key.
func (b *builder) keysAmong(columns []int, rule *ast.Rule) []int {
	if skim.Covers(b.info, rule) {
		return columns
	}
	return slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return !b.isKey(rule, column) })
}

// isKey reports whether an argument of a head is a constant, and nothing that could be
// noticed happens before the rule fails to match it.
func (b *builder) isKey(rule *ast.Rule, column int) bool {
	isNoticed := func(arg ast.Expr) bool { return !b.isPlain(arg) }
	return b.fold(rule.Args[column]).Defined() && !slices.ContainsFunc(rule.Args[:column], isNoticed)
}

// startsManyFacts reports whether the facts that begin at clause i had better be a
// table of their own, which needs no code for each.
func (r *relation) startsManyFacts(clauses []ast.Clause, i int) bool {
	if i > 0 && clauses[i-1].(*ast.Rule).Body == nil {
		return false
	}
	table := r.leadingFacts(clauses[i:])
	return table != nil && len(table.Rows) >= ir.MostAlts
}

// indexed emits the choice between the rules of a run.
func (r *relation) indexed(run *indexedRun, mark int) {
	at := r.routine.Span
	table, coded, skimmed := r.numberRules(run)
	var args []ir.FactArg
	var flows []ir.Flow
	for _, column := range run.columns {
		param := r.params[column]
		// The lookup gets a copy, so that only the rule's head binds the argument.
		args = append(args, ir.FactArg{Var: r.save(param.load(at)), Flow: param.state})
		flows = append(flows, param.state)
	}
	number := r.temporary(at)
	args = append(args, ir.FactArg{Var: number, Flow: ir.Wanted})
	r.emit(&ir.Facts{Span: at, Table: &table.FactTable, Args: args, Unique: table.isUnique(flows)})
	code := r.ruleNumbered(number, coded, 0, mark)
	if len(skimmed.Rows) > 0 {
		code = chooseByNumber(number, len(coded), code, r.factNumbered(number, skimmed))
	}
	r.emit(code)
}

// numberRules gives the table that leads from the keys of a run to numbers. The lowest numbers are
// those of the rules that need code. Each of the others starts a row in the table of skimmed facts.
func (r *relation) numberRules(run *indexedRun) (keys *factTable, coded []*ast.Rule, skimmed *factTable) {
	isSkimmed := func(rule *ast.Rule) bool { return skim.Covers(r.info, rule) }
	keys, coded, skimmed = newFactTable(), slices.DeleteFunc(slices.Clone(run.rules), isSkimmed), newFactTable()
	for i, rule := range run.rules {
		number := value.Int(int64(i - len(skimmed.Rows)))
		if isSkimmed(rule) {
			number = value.Int(int64(len(coded) + len(skimmed.Rows)))
			args, _ := r.foldAll(rule.Args)
			skimmed.Rows = append(skimmed.Rows, append([]value.Value{number}, args...))
		}
		row := make([]value.Value, 0, len(run.columns)+1)
		for _, column := range run.columns {
			row = append(row, r.fold(rule.Args[column]))
		}
		keys.Rows = append(keys.Rows, append(row, number))
	}
	return keys, coded, skimmed
}

// factNumbered gives the code that matches the row of a table which starts with the number.
func (r *relation) factNumbered(number *ir.Var, table *factTable) ir.Stmt {
	defer r.checkpoint()()
	return r.block(func() {
		r.facts(table, &argument{Span: number.Span, flow: ir.Given, prepare: ir.Join(), value: number})
	})
}

// ruleNumbered gives the code that runs one of rules, of which the first has the
// number first. It finds the rule by halving.
func (r *relation) ruleNumbered(number *ir.Var, rules []*ast.Rule, first, mark int) ir.Stmt {
	if len(rules) == 1 {
		defer r.checkpoint()()
		alt := r.rule(rules[0], mark)
		return ir.Join(alt.Guard, alt.Body)
	}
	half := len(rules) / 2
	low := r.ruleNumbered(number, rules[:half], first, mark)
	high := r.ruleNumbered(number, rules[half:], first+half, mark)
	return chooseByNumber(number, first+half, low, high)
}

// chooseByNumber gives the code that runs low if the number is below a bound, and otherwise high.
func chooseByNumber(number *ir.Var, bound int, low, high ir.Stmt) ir.Stmt {
	isLow := ir.NewApply(number, ir.Compare{Domain: ir.Integers, Outcomes: ir.Less}, number, ir.Int(number, int64(bound)))
	return ir.NewChoose(number, nil, []*ir.Alt{
		{Guard: &ir.Test{Cond: isLow}, Commits: true, Body: low},
		{Guard: ir.Join(), Body: high},
	})
}
