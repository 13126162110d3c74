package table

import "github.com/leda-lang/leda/internal/value"

// A Rule is a rule of a rule set, in the terms that a Database can work with.
type Rule struct {
	Branches  []Branch // its solutions are those of each in turn
	Actions   []Action
	Variables int           // how many rule variables it has
	Named     []value.Value // the tables and the other variables that it names
}

// A Branch is a conjunction of goals.
type Branch struct {
	Goals []*Term

	// Recent, unless it is nil, is a Call among the Goals that sees only the rows
	// that its table has gained Since.
	Recent *Term
	Since  Mark
}

// An Action changes the table that is Named[Table].
type Action struct {
	Table           int
	Deletes, Clears bool // Clears is replace
	Updates         bool // it has two Args for each column, as in Table.Update
	Args            []*Term
}

// A Term is a goal or an expression.
type Term struct {
	Op    Op
	Type  *Type // nil for a goal
	Args  []*Term
	Index int
	Value value.Value
}

// An Op is what a Term does with its Args.
type Op int

// The operations. Those from Equal on are tests where they are goals.
const (
	Constant Op = iota // is Value
	Variable           // is the rule variable Index
	Named              // is Named[Index]
	Anything           // is "_" in an action, or a column that it leaves out

	Call  // of the table Named[Index]
	Unify // the goal "="
	Not
	And
	Or

	Equal
	Unequal
	Less
	LessEqual
	Greater
	GreaterEqual
	Defined

	Add // also joins strings
	Subtract
	Multiply
	Divide
	Div
	Mod
	ToReal
	Abs
	Min
	Max
)

// Inspect calls visit for t and every Term inside it.
func (t *Term) Inspect(visit func(*Term)) {
	visit(t)
	for _, arg := range t.Args {
		arg.Inspect(visit)
	}
}

// IsStored reports whether every table that r calls or changes is stored.
func (r *Rule) IsStored() bool {
	stored := true
	r.eachTable(func(v value.Value) { stored = stored && isStored(v) })
	return stored
}

func (r *Rule) eachTable(visit func(value.Value)) {
	for _, branch := range r.Branches {
		(&Term{Op: And, Args: branch.Goals}).Inspect(func(t *Term) {
			if t.Op == Call {
				visit(r.Named[t.Index])
			}
		})
	}
	for _, action := range r.Actions {
		visit(r.Named[action.Table])
	}
}

func (r *Rule) readTables() (err error) {
	r.eachTable(func(v value.Value) {
		if err == nil {
			err = Of(v).read()
		}
	})
	return err
}
