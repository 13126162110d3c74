package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
)

// act applies each action of a rule to all of its solutions.
func (rs *ruleSet) act(p *production, solutions []*context, next step) step {
	if len(solutions) == 0 {
		return next
	}
	return forEach(p.Actions, func(action ast.Stmt, next step) step {
		switch action := action.(type) {
		case *ast.TableChange:
			return rs.changeTables(action, solutions, next)
		case *ast.Assign:
			return rs.assignAll(action, solutions, next)
		case *ast.Modify:
			return rs.modifyAll(action, solutions, next)
		case *ast.Stop:
			rs.stopped = true
			return next
		}
		p.isSpent = p.Once
		return rs.callAll(action, solutions, next)
	}, next)
}

// forAll works something out for each solution, as if under once.
func forAll[R any](solutions []*context, do func(solution *context, k func(R) step) step, k func([]R) step) step {
	return gather(solutions, func(_ int, solution *context, k func(R) step) step {
		height := len(solution.choices)
		return do(solution, func(result R) step {
			solution.cutTo(height)
			return k(result)
		})
	}, k)
}

func (rs *ruleSet) changeTables(action *ast.TableChange, solutions []*context, next step) step {
	return forAll(solutions, func(solution *context, k func(tableChange) step) step {
		return solution.evalChange(action, k)
	}, func(changes []tableChange) step {
		if action.Kind == ast.Update {
			rs.update(changes[0].table, changes) // which is declared, and so the same for all
			return next
		}
		if action.Kind == ast.Replace {
			for _, change := range changes {
				change.table.setRows(nil)
			}
		}
		for _, change := range changes {
			rs.apply(change)
		}
		return next
	})
}

// assignAll assigns nothing unless the solutions agree.
func (rs *ruleSet) assignAll(action *ast.Assign, solutions []*context, next step) step {
	return forAll(solutions, func(solution *context, k func([]setting) step) step {
		return solution.assignment(action, k)
	}, func(each [][]setting) step {
		settings, agreed := slices.Concat(each...), map[*cell]value{}
		return forEach(settings, func(s setting, next step) step {
			if rs.hasHole(s.value, func(h *hole) bool { return h.filling.made > rs.began }) {
				return unpromised("when values with new holes count as the same for a rule's assignment")
			}
			if earlier, ok := agreed[s.target]; ok {
				return rs.needAgreement(action, earlier, s.value, next)
			}
			agreed[s.target] = s.value
			return next
		}, func() step {
			for _, s := range settings {
				rs.store(s.target, agreed[s.target])
			}
			return next
		})
	})
}

func (c *context) needAgreement(action *ast.Assign, a, b value, next step) step {
	decide := func(same bool) step {
		if !same {
			c.raise(matchError, "the solutions give %s different values", action.Target.Extent().Snippet())
		}
		return next
	}
	if a == nil || b == nil {
		return decide(a == nil && b == nil)
	}
	return c.equal(a, b, decide)
}

// callAll runs a procedure for each solution. If they write different things, the
// output shows an order that is not promised.
func (rs *ruleSet) callAll(action ast.Stmt, solutions []*context, next step) step {
	earlier := ""
	return forEach(solutions, func(solution *context, next step) step {
		start := rs.output.Len()
		return solution.execOnce(action, func() step {
			written := rs.output.String()[start:]
			if written == "" {
				return next
			}
			if earlier != "" && written != earlier {
				return unpromised("the order in which a rule acts on its solutions")
			}
			earlier = written
			return next
		})
	}, next)
}
