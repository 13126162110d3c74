package types

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

func (c *checker) caseStmt(s *ast.Case) {
	var subject Type
	var patterns []ast.Expr
	for _, arm := range s.Arms {
		patterns = append(patterns, arm.Patterns...)
	}
	c.infer(func() { subject = c.subject(s.Subject, patterns...) })
	subject = resolved(subject)
	errors := c.errors
	for i, arm := range s.Arms {
		c.arm(arm, s.Subject, subject)
		if arm.Guard == nil && (i < len(s.Arms)-1 || s.Otherwise != nil) {
			c.warnOfCatchAll(arm)
		}
	}
	if s.Otherwise != nil {
		c.scoped(s.Otherwise)
	} else if c.errors == errors {
		c.warnOfMissingArms(s, subject)
	}
}

func (c *checker) arm(arm *ast.Arm, subject ast.Expr, t Type) {
	defer c.restore(c.context)
	var declared []*ast.Name
	for _, pattern := range arm.Patterns {
		c.infer(func() {
			declared = append(declared, c.patternVars(pattern, t)...)
			c.notes().noteMatch(pattern, subject)
		})
	}
	if len(arm.Patterns) > 1 && len(declared) > 0 {
		d := c.errorf(diag.NotAPattern, declared[0], "an arm with several patterns cannot declare a variable, but %q would be one", declared[0].Text)
		c.suggestTest(d, declared[0])
		c.openScope()
		for _, name := range declared {
			c.scope.insert(name.Text, &brokenName{})
		}
	} else {
		c.declarePatternVars(declared)
	}
	if arm.Guard == nil {
		c.scoped(arm.Body)
		return
	}
	g := c.openCertainGoal(arm)
	c.infer(func() { c.goalExpr(arm.Guard) })
	c.goal = nil
	c.scoped(arm.Body)
	c.closeGoal(g)
}

// warnOfCatchAll warns of an arm, not the last, whose pattern is a new variable.
// That is what a misspelt constructor turns into.
func (c *checker) warnOfCatchAll(arm *ast.Arm) {
	name, _ := ast.Unparen(arm.Patterns[0]).(*ast.Name)
	if v, ok := c.info.Objects[name].(*Var); ok && v.Kind == PatternVar && len(arm.Patterns) == 1 && !isInvalid(v.Type) {
		d := c.warnf(diag.CatchAllPattern, name, "%q is not a constant or a constructor, so it matches everything and the arms after it never run", name.Text)
		c.suggestTest(d, name)
		if other, ok := c.scope.lookup(name.Text).(*Var); ok && other != v && len(d.Notes) == 0 {
			d.Notef("a pattern does not compare with a variable; for that, write: value where value = %s : ...", name.Text)
		}
	}
}

func (c *checker) warnOfMissingArms(s *ast.Case, subject Type) {
	variant, ok := subject.(*Variant)
	if !ok || c.hidden(variant.Def.privacy) || variant.Def.IsTuple() {
		return
	}
	covered := make([]bool, len(variant.Def.Constructors))
	lacking := "no arm"
	for _, arm := range s.Arms {
		if arm.Guard != nil {
			lacking = "no arm without a guard"
			continue
		}
		for _, pattern := range arm.Patterns {
			ends := []ast.Expr{pattern, pattern}
			if bounds := asRange(pattern); bounds != nil {
				ends = []ast.Expr{bounds.X, bounds.Y}
			}
			first, last := c.constructorOf(ends[0]), c.constructorOf(ends[1])
			if first == nil || last == nil {
				return
			}
			for i := first.Index; i <= last.Index; i++ {
				covered[i] = true
			}
		}
	}
	missing := slices.DeleteFunc(slices.Clone(variant.Def.Constructors), func(k *Constructor) bool { return covered[k.Index] })
	if len(missing) > 0 {
		c.warnf(diag.MissingArm, s.Subject, "this case has %s for %s", lacking, listConstructors(missing)).
			Notef(`a value that no arm matches is a run-time error; add arms, or "otherwise"`)
	}
}

func (c *checker) constructorOf(pattern ast.Expr) *Constructor {
	callee, _ := splitCall(pattern)
	constructor, _ := c.info.Object(callee).(*Constructor)
	return constructor
}

func listConstructors(constructors []*Constructor) string {
	const most = 6
	var names []string
	for _, constructor := range constructors[:min(len(constructors), most)] {
		names = append(names, constructor.Name)
	}
	if len(constructors) > most {
		names = append(names, count(len(constructors)-most, "other"))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " or " + names[last]
	}
	return names[0]
}
