package assist

import (
	"fmt"
	"path/filepath"

	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// verify checks a program or module as it would be after the edits. It must have no error,
// and the same mentions, each of the same symbol. That finds every capture, whatever the
// rule of scope behind it, and a new name that the parser takes for a keyword.
func (r *renaming) verify(before *analysis) error {
	w := before.files.workspace
	files := w.newSnapshot()
	for key, edits := range r.edits {
		old := text.AsSaved([]byte(edits[0].Span.Source.Text))
		files.suppose(key, string(old.Apply(edits)))
	}
	after := w.analyse(before.source.Name, files, nil)
	now := map[symbol]*mention{}
	for i, m := range after.mentions() {
		now[after.symbolAt(m.Span)] = &after.mentions()[i]
	}
	problem := firstError(after.withoutFollowOns())
	for _, old := range before.mentions() {
		switch m := now[r.moved(before.symbolAt(old.Span))]; {
		case m == nil && problem != nil: // the error says more
		case m == nil:
			return fmt.Errorf("%q would no longer be read as a name%s", r.name, where(old.Span))
		case isRuleVariable(m.object) && !isRuleVariable(old.object):
			return fmt.Errorf("%q would become a rule variable%s", m.text, where(m.Span))
		case m.symbol != r.moved(old.symbol):
			return fmt.Errorf("%q%s would then mean %s", m.text, where(m.Span), after.meaningOf(m))
		}
	}
	if problem != nil {
		return fmt.Errorf("that would make an error%s: %s", where(problem.Span), problem.Message)
	}
	return nil
}

// moved gives the place that a symbol has after the edits.
func (r *renaming) moved(s symbol) symbol {
	moved := s
	for _, edit := range r.edits[s.file] {
		if edit.Span.Start < s.offset {
			moved.offset += len(edit.Text) - (edit.Span.End - edit.Span.Start)
		}
	}
	return moved
}

func isRuleVariable(object types.Object) bool {
	v, isVar := object.(*types.Var)
	return isVar && v.Kind == types.RuleVar
}

// meaningOf words what a mention stands for, to one who expected something else.
func (a *analysis) meaningOf(m *mention) string {
	declared := m.object.Declared().Span
	switch {
	case declared.Source == nil:
		return "the predeclared one"
	case !m.declares():
		line, column := declared.Source.Position(declared.Start)
		return fmt.Sprintf("the one that is declared at %s:%d:%d", filepath.Base(declared.Source.Name), line, column)
	case m.symbol == a.symbolAt(m.Span):
		return "something new"
	}
	return "the same as another of that name, in a parent class or another constructor"
}
