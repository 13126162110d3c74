package doc

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

const indent = "    "

// Describe gives the heading of an object and the comment above it, with no final
// line ending. For a module it gives those of all its exports too.
func Describe(object types.Object) string {
	module, ok := object.(*types.Module)
	if !ok {
		return entryOf(object, nil).text()
	}
	return describeModule(module, exportsOf(module))
}

func describeModule(module *types.Module, objects []types.Object) string {
	heading := "module " + module.Name
	if file := module.Files[0]; !file.IsModule {
		heading = "program " + cmp.Or(module.Name, file.Source.Name)
	}
	parts := []string{entry{heading: heading, comment: module.Doc}.text()}
	for _, object := range objects {
		parts = append(parts, entryOf(object, module).text())
	}
	return strings.Join(parts, "\n\n")
}

func (e entry) text() string {
	if e.heading == "" {
		return e.comment
	}
	text := e.heading
	if e.comment != "" {
		text += "\n" + indented(e.comment, indent)
	}
	for _, member := range e.members {
		text += "\n\n" + indented(member.text(), indent)
	}
	return text
}

func indented(text, prefix string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if line != "" {
			lines[i] = prefix + line
		}
	}
	return strings.Join(lines, "\n")
}

// exportsOf leaves out constructors, which are shown with their type.
func exportsOf(module *types.Module) []types.Object {
	return inOrder(slices.Collect(maps.Values(module.Exports)))
}

// declaredBy gives the top-level declarations of a program, which has that scope.
func declaredBy(program *types.Module, scope *types.Session) []types.Object {
	var objects []types.Object
	for _, name := range scope.Names() {
		if object := scope.Lookup(name); object != nil && object.Declared().Span.Source == program.Files[0].Source {
			objects = append(objects, object)
		}
	}
	return inOrder(objects)
}

// inOrder puts objects as they are in the source, without the constructors.
func inOrder(objects []types.Object) []types.Object {
	objects = slices.DeleteFunc(objects, func(object types.Object) bool {
		_, isConstructor := object.(*types.Constructor)
		return isConstructor
	})
	slices.SortFunc(objects, func(a, b types.Object) int { return compareSpans(a.Declared().Span, b.Declared().Span) })
	return slices.Compact(objects)
}

func compareSpans(a, b ast.Span) int {
	return cmp.Or(cmp.Compare(a.Source.Name, b.Source.Name), cmp.Compare(a.Start, b.Start))
}

// summary gives the first sentence of a comment.
func summary(comment string) string {
	first, _, _ := strings.Cut(oneLine(comment)+" ", ". ")
	return strings.TrimSpace(first) + "."
}
