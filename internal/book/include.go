package book

import (
	"path"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
)

const (
	preludeName  = "std.led"
	mostIncludes = 1000
)

// includes is what the checker knows of a program's files.
type includes struct {
	find          Includer
	including     []*ast.Source // the files under way, outermost first
	includeCount  int
	includeFailed bool
}

// include declares what a file declares, unless this scope has it already.
func (c *checker) include(d *syntax.Include) ir.Stmt {
	if path.Base(d.File) == preludeName {
		return ir.Join()
	}
	source, problems := c.find(d)
	c.noteInclude(d, source)
	var file syntax.Body
	switch start := slices.Index(c.including, source); {
	case problems.HasErrors():
	case start >= 0:
		c.cycle(d, append(slices.Clone(c.including[start:]), source))
	case slices.Contains(c.scope.included, source):
		return ir.Join()
	case c.includeCount == mostIncludes:
		c.errorf(diag.TooLarge, d, "there are too many includes: the limit is %d", mostIncludes)
		c.includeFailed = true
	default:
		c.includeCount++
		parsed, errors := syntax.Parse(source, syntax.Included)
		file, problems = parsed, append(problems, errors...)
	}
	c.diagnostics = append(c.diagnostics, problems...)
	if problems.HasErrors() {
		c.includeFailed = true
		return ir.Join()
	}
	c.including, c.scope.included = append(c.including, source), append(c.scope.included, source)
	defer func() { c.including = c.including[:len(c.including)-1] }()
	return c.declarations(file.Decls)
}

func (c *checker) cycle(d *syntax.Include, files []*ast.Source) {
	var names []string
	for _, file := range files {
		names = append(names, file.Name)
	}
	c.errorf(diag.ImportCycle, d, "a file may not include itself").Notef("%s", strings.Join(names, " includes "))
}
