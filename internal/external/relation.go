package external

import (
	"slices"
	"strconv"
	"strings"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// An Oracle answers the calls of a relation in one mode.
type Oracle struct {
	Mode Mode

	// Ask gets an argument for each parameter, of which the outputs are undefined.
	Ask func(host native.Host, args []value.Value) (Answers, error)

	cache map[uint64][]remembered // by the hash of the inputs
}

// Answers are what an oracle has found.
type Answers struct {
	Rows [][]value.Value // each with a value for every parameter

	// Volatile is set if they rest on more than the inputs, such as on a table.
	Volatile bool
}

type remembered struct {
	args []value.Value
	rows value.Value
}

// A Relation is the body of an external relation.
type Relation struct {
	// Callbacks are the relations of the program that its oracles may call.
	Callbacks []*types.Routine

	routine *types.Routine
	oracles []Oracle // those with the fewest outputs first
}

// NewRelation makes the body of r.
func NewRelation(r *types.Routine, oracles []Oracle) *Relation {
	slices.SortStableFunc(oracles, func(a, b Oracle) int { return a.Mode.Outputs() - b.Mode.Outputs() })
	return &Relation{routine: r, oracles: oracles}
}

// Modes lists the modes that have an oracle.
func (r *Relation) Modes() []Mode {
	modes := make([]Mode, len(r.oracles))
	for i, oracle := range r.oracles {
		modes[i] = oracle.Mode
	}
	return modes
}

// Solver gives the routine that takes the arguments of a call, defined or not,
// and gives its solutions: a list of arrays that count from 0.
func (r *Relation) Solver() *native.Func {
	return &native.Func{Name: "solver", Run: r.solve, TakesUndefined: true, Backtracks: len(r.Callbacks) > 0}
}

func (r *Relation) solve(host native.Host, args []value.Value) (value.Value, error) {
	chosen := slices.IndexFunc(r.oracles, func(o Oracle) bool {
		return o.Mode.fits(func(i int) bool { return args[i].Defined() })
	})
	if chosen < 0 {
		return value.Value{}, r.noModeFits(args)
	}
	oracle, inputs := &r.oracles[chosen], slices.Clone(args)
	for i := range inputs {
		if !oracle.Mode.IsInput(i) {
			inputs[i] = value.Value{}
		}
	}
	rows, err := r.ask(host, oracle, inputs)
	if err != nil || slices.Equal(inputs, args) {
		return rows, err
	}
	return value.NewList(slices.DeleteFunc(value.Parts(rows), func(row value.Value) bool { return !agrees(row.Array().Items, args) })), nil
}

// agrees reports whether a row has the arguments that are defined.
func agrees(row, args []value.Value) bool {
	for i, arg := range args {
		if arg.Defined() && !value.Equal(arg, row[i]) {
			return false
		}
	}
	return true
}

func (r *Relation) ask(host native.Host, oracle *Oracle, inputs []value.Value) (value.Value, error) {
	caches, hash := !r.routine.Decl.Recomputed, uint64(0)
	if caches {
		hash = hashOf(inputs)
		for _, known := range oracle.cache[hash] {
			if agrees(known.args, inputs) {
				return known.rows, nil
			}
		}
	}
	answers, err := oracle.Ask(host, inputs)
	if err != nil {
		return value.Value{}, err
	}
	rows := RowList(answers.Rows)
	if caches && !answers.Volatile {
		if oracle.cache == nil {
			oracle.cache = map[uint64][]remembered{}
		}
		oracle.cache[hash] = append(oracle.cache[hash], remembered{inputs, rows})
	}
	return rows, nil
}

func hashOf(inputs []value.Value) (hash uint64) {
	for _, input := range inputs {
		if input.Defined() {
			hash = hash*1099511628211 + value.Hash(input)
		}
	}
	return hash
}

// RowList gives rows as a list of arrays that count from 0.
func RowList(rows [][]value.Value) value.Value {
	arrays := make([]value.Value, len(rows))
	for i, row := range rows {
		arrays[i] = (&value.ArrayData{Items: row}).Value()
	}
	return value.NewList(arrays)
}

func (r *Relation) noModeFits(args []value.Value) error {
	var undefined []string
	for i, arg := range args {
		if !arg.Defined() {
			undefined = append(undefined, strconv.Itoa(i+1))
		}
	}
	which := "argument " + undefined[0] + " is"
	if last := len(undefined) - 1; last > 0 {
		which = "arguments " + strings.Join(undefined[:last], ", ") + " and " + undefined[last] + " are"
	}
	return native.Faultf(value.UndefinedError, "%s still undefined, so no mode of %q fits; it has %s", which, r.routine.Name, writtenModes(r.Modes()))
}
