package repl

import (
	"context"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/lexer"
	"github.com/leda-lang/leda/types"
)

// A relation gains a rule by being declared again, with the rule after its others. So
// its callers follow as after any redeclaration, and :list and :save see one relation.

func (r *repl) add(ctx context.Context, rule string) {
	rules := []string{rule}
	for r.isFollowedByRule(rules[len(rules)-1]) {
		line, _ := r.console.readLine(ctx, firstPrompt) // it is waiting
		_, next := splitCommand(line)
		rules = append(rules, next)
	}
	r.last = ":add " + rules[len(rules)-1]
	r.addRules(ctx, rules, func(string) {})
}

// isFollowedByRule reports whether a pipe has already given the line after a rule, and that
// adds another to the same relation.
func (r *repl) isFollowedByRule(rule string) bool {
	if r.console.interactive {
		return false
	}
	name, next := splitCommand(r.console.keyboard.waitingLine())
	return name == ":add" && headName(next) == headName(rule) && parseRules(rule) != nil && parseRules(next) != nil
}

// addRules adds rules to one relation as if one by one, and tells rejected of each that it
// cannot. Every addition checks the whole relation, so it takes as many at once as it can
// without a message.
func (r *repl) addRules(ctx context.Context, rules []string, rejected func(rule string)) {
	if len(rules) == 0 {
		return
	}
	old, problem := r.relationOf(rules[0])
	if problem != nil {
		for _, rule := range rules {
			r.console.report(problem)
			rejected(rule)
		}
		return
	}
	r.inputs += len(rules)
	input, diagnostics := r.checkLonger(old.Decl.(*ast.RoutineDecl), joined(rules))
	switch {
	case len(rules) > 1 && len(diagnostics) > 0:
		if input != nil {
			r.session.Discard(input)
		}
		r.inputs -= len(rules)
		r.addRules(ctx, rules[:len(rules)/2], rejected)
		r.addRules(ctx, rules[len(rules)/2:], rejected)
	case r.run(context.WithoutCancel(ctx), input, diagnostics): // a relation has no initialiser to stop
		r.forgetRejected(input)
		r.rememberLonger(old, input.Items[0], rules)
	default:
		rejected(rules[0])
	}
}

func joined(rules []string) string {
	lines := make([]string, len(rules))
	for i, rule := range rules {
		lines[i] = fullStopped(rule)
	}
	return strings.Join(lines, "\n")
}

// relationOf finds the entry of the relation that a rule is for, or says why there is none.
func (r *repl) relationOf(rule string) (entry, *diag.Diagnostic) {
	name := headName(rule)
	if name == "" {
		return entry{}, misuse("a fact or a rule starts with the name of its relation").Notef("write, for example, :add parent('ann', 'bob').")
	}
	object := r.lookUp(name)
	if object == nil {
		d := diag.Errorf(diag.UnknownName, ast.Span{}, "there is no relation %q to add to", name).Suggest(name, r.session.Scope().Names())
		return entry{}, d.Notef("a new one is first declared with its types, as in: relation %s(var A, B : string); begin end", name)
	}
	if isTable(object) {
		return entry{}, misuse("%q is a table, which holds rows and no rules", name).Notef("a row is added with: insert %s(...)", name)
	}
	relation, _ := object.(*types.Routine)
	if relation == nil || relation.Decl.Kind != ast.Relation {
		return entry{}, misuse("%q is not a declared relation, so it has no rules to add to", name)
	}
	e, isOwn := r.entryOf(relation)
	switch {
	case !isOwn:
		return entry{}, imported(name, relation)
	case relation.Class != nil:
		return entry{}, misuse("%q is a method, and a class cannot gain rules", name).Notef(":edit %s declares the class again", relation.Class.Name)
	case relation.Decl.External != nil:
		return entry{}, misuse("%q is written in %s, so it has no rules to add to", name, relation.Decl.External.Language.Text)
	}
	return e, nil
}

func imported(name string, relation *types.Routine) *diag.Diagnostic {
	d := misuse("%q belongs to the module %s, which a session cannot change", name, relation.Module.Name)
	if relation.Decl.Open {
		d.Notef("it is open, so a goal can assume a rule for it: %s(...) => GOAL", name)
	}
	if !load.InLibrary(relation.Span.Source) {
		d.Notef(":edit %s opens the module's file", name)
	}
	return d
}

func isTable(object types.Object) bool {
	v, _ := object.(*types.Var)
	if v == nil {
		return false
	}
	_, is := v.Decl.(*ast.TableDecl)
	return is
}

// headName gives the name that text starts with, and any that are selected from it.
func headName(text string) (name string) {
	wanted := lexer.Name
	for _, token := range codeTokens(text) {
		if token.Type != wanted {
			break
		}
		name += token.Value
		wanted = lexer.Name
		if token.Type == lexer.Name {
			wanted = lexer.Selector
		}
	}
	return strings.TrimSuffix(name, ".")
}

// checkLonger checks a relation with more rules. It gives no warning about the others again.
func (r *repl) checkLonger(old *ast.RoutineDecl, rules string) (*driver.Input, diag.List) {
	before, added, after := withRules(old, rules)
	text := commentary{}.around(old, before+added+after)
	start := strings.LastIndex(text, added+after)
	source := r.source(text)
	isOld := func(d *diag.Diagnostic) bool { return d.Span.Source == source && d.Span.Start < start }
	input, diagnostics := r.session.Check(source)
	if input != nil {
		if problem := r.disturbance(old, input, diagnostics); problem != nil {
			r.session.Discard(input)
			return nil, diag.List{problem}
		}
	} else if problem := firstError(diagnostics); problem != nil && isOld(problem) {
		problem.Notef("the earlier rules are checked again with the new one, and with all names as they are declared now")
	} else if problem != nil && problem.Code == diag.TypeMismatch && old.Open && old.TypeParams != nil {
		problem.Notef("a relation's own rules are for all its types; one for a single type is assumed, as in %s(...) => GOAL", old.Name.Text)
	}
	return input, slices.DeleteFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Severity == diag.Warning && isOld(d) })
}

// disturbance says what an input would do besides giving a relation more rules, if anything.
func (r *repl) disturbance(old *ast.RoutineDecl, input *driver.Input, diagnostics diag.List) *diag.Diagnostic {
	if len(input.Items) > 1 {
		return misuse(":add takes only facts and rules")
	}
	info, name := r.interpreter.Checker().Info(), old.Name.Text
	isSame := func(a, b *types.Declaration) bool { return a == b }
	if changed := firstChanged(mentionsIn(info, old), mentionsIn(info, input.Items[0].Decl), isSame); changed != nil {
		return diag.Errorf(diag.BadUsage, changed, "%q cannot gain a rule, because %q has had another meaning since it was declared", name, changed.Text).
			Notef("to give it the present meaning, declare the relation again; :edit %s helps with that", name)
	}
	if slices.ContainsFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Code == diag.StaleCallers }) {
		return misuse("the callers of %q could not use this rule, which needs to know its type arguments as it runs", name).
			Notef("declare the relation again with the rule, and then its callers; :edit %s helps with that", name)
	}
	return nil
}

// withRules gives the text of a relation with more rules, in three parts.
func withRules(relation *ast.RoutineDecl, rules string) (before, added, after string) {
	before = strings.TrimSuffix(relation.Snippet(), "end")
	margin := "\n" + marginOfRules(relation)
	added = margin + strings.ReplaceAll(rules, "\n", margin)
	if len(relation.Clauses) > 0 {
		before = fullStopped(before)
	}
	return strings.TrimRight(before, " \t\n"), added, "\nend"
}

// marginOfRules gives the white space before the last rule that starts a line.
func marginOfRules(relation *ast.RoutineDecl) string {
	for _, clause := range slices.Backward(relation.Clauses) {
		before := relation.Source.Text[:clause.Extent().Start]
		if margin := before[strings.LastIndexByte(before, '\n')+1:]; strings.TrimSpace(margin) == "" {
			return margin
		}
	}
	return indent
}

// fullStopped ends the last rule in text, unless it is ended already.
func fullStopped(text string) string {
	all := codeTokens(text)
	last := all[len(all)-1]
	if last.Value == "." || last.Value == ";" {
		return text
	}
	end := last.Pos.Offset + len(last.Value)
	return text[:end] + "." + text[end:]
}

const anyRelation = "relation p; begin\n"

// parseRules gives nil unless text is the body of a relation.
func parseRules(text string) []ast.Clause {
	input, syntax, _ := parser.ParseInput(ast.NewSource("", anyRelation+text+"\nend"))
	if syntax.HasErrors() || len(input.Items) != 1 {
		return nil
	}
	return input.Items[0].Decl.(*ast.RoutineDecl).Clauses
}

// isUnfinishedRule reports whether more lines could make a rule of text.
func isUnfinishedRule(text string) bool {
	return len(words(text)) > 0 && parseRules(text) == nil && isUnfinished(anyRelation+text)
}
