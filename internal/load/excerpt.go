package load

import (
	"bytes"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/stdlib"
	"github.com/leda-lang/leda/types"
)

// Parsing and checking a few modules of the library takes longer than all else that a short
// script does, and it uses little of them. So a program that is only to be run gets excerpts:
// the modules without the routines, constants and types that neither it nor the rest of the
// excerpts names.
//
// That is safe because only a name in the text can lead to one of those. Routines in C can look
// one up, and a module of the user's own is not known beforehand, so those get whole modules.
// So does a program that draws an error or a warning from the checker, whose hints may suggest any name.

// longestScript bounds what may be checked twice. Beside a longer program, the library is cheap.
const longestScript = 64 << 10

// loadToRun is Load, with excerpts where they will do.
func (l *Loader) loadToRun(name string, data []byte) (*types.Module, diag.List) {
	u := l.readUnit(name, data)
	if u.name != "" || len(u.pending) > 0 || len(data) > longestScript {
		return l.loading(func() *types.Module { return l.check(u) })
	}
	l.excerpts = excerptsFor(u.files[0])
	module, diagnostics := l.loading(func() *types.Module { return l.check(u) })
	wasWhole := l.excerpts == nil
	l.excerpts = nil
	if wasWhole || u.passed {
		return module, diagnostics
	}
	return l.loadWhole(name, data)
}

// excerpts are the modules that a program leads to, and the words that it or they use.
type excerpts struct {
	modules map[string]*outline // by the names of their files
	used    map[string]bool
}

// excerptsFor gives nil if the program needs whole modules, or none.
func excerptsFor(program *ast.File) *excerpts {
	e := &excerpts{map[string]*outline{}, map[string]bool{}}
	for _, imp := range program.Imports {
		if !e.addModule(imp.Module.Text) {
			return nil
		}
	}
	if len(e.modules) == 0 || strings.Contains(program.Source.Text, "external") {
		return nil
	}
	e.use(program.Source.Text)
	for e.keepMore() {
	}
	return e
}

// addModule reports whether the library has a module of that name.
func (e *excerpts) addModule(name string) bool {
	file := filepath.Join(libraryFolder, name+extension)
	if e.modules[file] != nil {
		return true
	}
	data, exists := stdlib.Source(name)
	if !exists {
		return false
	}
	o := outlineOf(ast.NewSource(file, string(data))) // the library needs no decoding
	e.modules[file] = o
	for _, part := range o.parts {
		if imports, ok := strings.CutPrefix(part.Snippet(), "import "); ok {
			for word := range words(imports) {
				e.addModule(word)
			}
		}
	}
	return true
}

// keepMore keeps the parts that have no name, or one that is used by now. It reports whether there were any new ones.
func (e *excerpts) keepMore() (found bool) {
	for _, o := range e.modules {
		for i, part := range o.parts {
			if !part.isKept && (part.name == "" || e.used[part.name] || e.used[part.constructor]) {
				o.parts[i].isKept, found = true, true
				e.use(part.Snippet())
			}
		}
	}
	return found
}

// use notes the words in some code.
func (e *excerpts) use(code string) {
	for word := range words(code) {
		e.used[word] = true
	}
}

// words yields each run of ASCII letters, digits and "_", as the library's names are.
func words(code string) iter.Seq[string] {
	return strings.FieldsFuncSeq(code, func(r rune) bool {
		return !('a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '_')
	})
}

// parse parses the parts that are kept. The others are blank meanwhile, so each keeps its place.
func (o *outline) parse() (*ast.File, diag.List) {
	end := o.exports.End
	for _, part := range o.parts {
		if part.isKept {
			end = max(end, part.End)
		}
	}
	excerpt := bytes.Repeat([]byte{' '}, end)
	var leftOut []string
	for _, part := range o.parts {
		if part.isKept {
			copy(excerpt[part.Start:], part.Snippet())
		} else {
			leftOut = append(leftOut, part.name)
		}
	}
	exports := strings.Split(strings.Trim(strings.TrimPrefix(o.exports.Snippet(), "export"), ";\n"), ",")
	exports = slices.DeleteFunc(exports, func(item string) bool { return slices.Contains(leftOut, strings.TrimSpace(item)) })
	if len(exports) > 0 {
		copy(excerpt[o.exports.Start:], "export"+strings.Join(exports, ",")+";")
	}
	whole := o.source.Text
	o.source.Text = string(excerpt)
	defer func() { o.source.Text = whole }()
	return parser.ParseFile(o.source)
}

// An outline is where the code of a library module lies. It is found by the layout that all those
// have: only the lines that start or divide a top-level declaration start in the first column.
type outline struct {
	source  *ast.Source
	exports ast.Span
	parts   []part
}

// A part is a top-level routine, a line "const c = ...;", a line "type t : (c(...));" with one constructor,
// or else one line of any other code, which has no name.
type part struct {
	ast.Span
	name, constructor string
	isKept            bool
}

func outlineOf(source *ast.Source) *outline {
	o := &outline{source: source}
	for at := 0; at < len(source.Text); {
		rest := source.Text[at:]
		p := part{name: routineHeadedBy(rest)}
		length := lengthThrough(rest, "\n")
		switch {
		case strings.HasPrefix(rest, "export "), strings.HasPrefix(rest, "external "):
			length = lengthThrough(rest, ";\n")
		case p.name != "":
			length = lengthOfRoutine(rest)
		case strings.HasPrefix(rest, "const "):
			p.name = firstWord(strings.TrimPrefix(rest, "const "))
		case strings.HasPrefix(rest, "type "):
			_, definition, _ := strings.Cut(rest, " : ")
			p.name, p.constructor = firstWord(strings.TrimPrefix(rest, "type ")), firstWord(definition)
		}
		p.Span = ast.Span{Source: source, Start: at, End: at + length}
		if strings.HasPrefix(rest, "export ") {
			o.exports = p.Span
		} else if !strings.HasPrefix(rest, "//") && rest[0] != '\n' {
			o.parts = append(o.parts, p)
		}
		at += length
	}
	return o
}

// routineHeadedBy gives the name of the routine whose heading starts some code, or "".
func routineHeadedBy(code string) string {
	for _, kind := range []string{"function ", "procedure ", "relation "} {
		if heading, ok := strings.CutPrefix(strings.TrimPrefix(code, "external "), kind); ok {
			return firstWord(heading)
		}
	}
	return ""
}

func firstWord(code string) string {
	for word := range words(code) {
		return word
	}
	return ""
}

// lengthOfRoutine finds the first "end;" that ends a line which is not indented.
func lengthOfRoutine(code string) (length int) {
	for line := range strings.Lines(code) {
		length += len(line)
		if line[0] != ' ' && strings.HasSuffix(line, "end;\n") {
			break
		}
	}
	return length
}

func lengthThrough(code, ending string) int {
	before, _, _ := strings.Cut(code, ending)
	return min(len(before)+len(ending), len(code))
}
