package differential

import (
	"fmt"
	"testing"

	"github.com/leda-lang/leda/internal/eval"
)

// Where rules are called in modes that they do not serve, Prolog is no guide. But specialisation must change neither
// their solutions nor their errors.
func TestCarelessRulesBothWays(t *testing.T) {
	t.Parallel()
	for d := range seeds(t) {
		source := (&ruleMaker{dice: d, careless: true}).program().leda
		if want, stopped := run(t, source, true, eval.Limits{Steps: fewSteps}); stopped {
			expectStart(t, d.seed, source, want)
		} else {
			expectOneWay(t, d.seed, source, want, false)
		}
	}
}

// sideEffect gives a goal that shows, or depends on, which variables are defined.
func (c *clause) sideEffect(s sort) twin {
	name := c.variable(s)
	typed := fmt.Sprintf("(true or %s = %s, fail)", name, compound(s, "0", empty(s))) // tells the checker the type
	goal := pick(c.dice,
		"write(show(%[1]s))", "defined(%[1]s)", "%[1]s = %[2]s", "assign(%[1]s, %[3]s)",
		"begin write(defined(%[1]s)) end", "write(length([1 where %[1]s = %[3]s]))", "%[1]s in [%[3]s, %[3]s]")
	defer func() { c.mentioned = nil }()
	return same(typed + ", " + fmt.Sprintf(goal, name, c.term(s), c.groundTerm(s)))
}
