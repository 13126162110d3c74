package repl

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/keyword"
	"github.com/leda-lang/leda/stdlib"
	"github.com/leda-lang/leda/types"
)

// longKeywords gives the words of the syntax that are worth completing.
func longKeywords() []string {
	words := strings.Fields(keyword.Reserved + " " + keyword.Leading)
	return slices.DeleteFunc(words, func(word string) bool { return len(word) < 4 })
}

// complete gives the ways to finish the word before the cursor, with the text
// before and after that word. The cursor counts code points.
func (r *repl) complete(line string, cursor int) (head string, completions []string, tail string) {
	before, tail := string([]rune(line)[:cursor]), string([]rune(line)[cursor:])
	name, _ := splitCommand(before)
	c, _ := findCommand(name)
	head = strings.TrimRightFunc(before, isNamePart)
	var candidates []string
	switch {
	case isCommand(before) && strings.HasSuffix(before, name) && strings.TrimSpace(before) == name:
		head, candidates = strings.TrimSuffix(before, name), commandNames()
	case isCommand(before) && c.name == ":help":
		head = strings.TrimSuffix(head, ":")
		candidates = slices.Concat(commandNames(), r.session.Scope().Names())
	case isCommand(before) && c.name == ":add" && strings.TrimSpace(head) == name:
		candidates = r.ownNames(isRelation)
	case isCommand(before) && slices.Contains([]string{":load", ":save", ":save!", ":edit"}, c.name):
		head = before[:strings.LastIndexAny(before, " /")+1]
		candidates = filesIn(head[strings.LastIndexByte(head, ' ')+1:])
		if c.name == ":edit" && strings.TrimSpace(head) == name {
			candidates = append(candidates, r.ownNames(func(ast.Decl) bool { return true })...)
		}
	case endsInString(unmarked(before)):
		return before, []string{tabMark}, tail
	case strings.HasSuffix(head, ".") && !strings.HasSuffix(head, ".."):
		candidates = r.members(receiverBefore(head[:len(head)-1]))
	case head == before:
		return head, []string{indent}, tail
	case firstWord(head) == "import" && !strings.Contains(head, "("):
		candidates = moduleNames()
	default:
		candidates = slices.Concat(r.session.Scope().Names(), longKeywords(), r.columnsAfter(head))
	}
	candidates = slices.DeleteFunc(candidates, func(word string) bool { return !strings.HasPrefix(word, before[len(head):]) })
	slices.Sort(candidates)
	return head, slices.Compact(candidates), tail
}

// ownNames lists the names of those of the session's declarations that are wanted.
func (r *repl) ownNames(isWanted func(ast.Decl) bool) (names []string) {
	for _, e := range r.current() {
		for _, name := range driver.DeclaredNames(e.Decl) {
			if isWanted(e.Decl) {
				names = append(names, name.Text)
			}
		}
	}
	return names
}

func isRelation(decl ast.Decl) bool {
	routine, ok := decl.(*ast.RoutineDecl)
	return ok && routine.Kind == ast.Relation
}

func isNamePart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// receiverBefore gives the chain of names, selections, calls and indexings in
// which text ends.
func receiverBefore(text string) string {
	depth := 0
	rest := strings.TrimRightFunc(text, func(r rune) bool {
		switch r {
		case ')', ']':
			depth++
		case '(', '[':
			depth--
			return depth >= 0
		}
		return depth > 0 || isNamePart(r) || r == '.'
	})
	return text[len(rest):]
}

// members lists what can follow receiver and a ".". Nothing is run to find out.
func (r *repl) members(receiver string) (names []string) {
	if module, ok := r.session.Scope().Lookup(receiver).(*types.Module); ok {
		return slices.Collect(maps.Keys(module.Exports))
	}
	for _, member := range r.session.Scope().Members(r.typeOf(receiver)) {
		names = append(names, member.Declared().Name)
	}
	return names
}

// columnsAfter lists the columns that could be named next, each with its colon, if text
// ends where an argument of a declared table starts.
func (r *repl) columnsAfter(text string) (names []string) {
	if start := strings.TrimSpace(text); !strings.HasSuffix(start, "(") && !strings.HasSuffix(start, ",") {
		return nil
	}
	v, _ := r.lookUp(calleeAround(text)).(*types.Var)
	if v == nil {
		return nil
	}
	if decl, isTable := v.Decl.(*ast.TableDecl); isTable {
		for _, group := range decl.Columns {
			for _, name := range group.Names {
				names = append(names, name.Snippet()+":")
			}
		}
	}
	return names
}

// calleeAround gives what precedes the parenthesis that is open at the end of text.
// After the "to" of an update, that is its table.
func calleeAround(text string) string {
	call := receiverBefore(beforeOpenBracket(text))
	if call == "to" {
		row := strings.TrimSpace(strings.TrimSuffix(beforeOpenBracket(text), "to"))
		return receiverBefore(beforeOpenBracket(strings.TrimSuffix(row, ")")))
	}
	return call
}

func beforeOpenBracket(text string) string {
	depth := 0
	open := strings.LastIndexFunc(text, func(r rune) bool {
		if r == ')' {
			depth++
		} else if r == '(' {
			depth--
		}
		return depth < 0
	})
	return strings.TrimSpace(text[:max(open, 0)])
}

// typeOf gives the type of an expression, or nil if text is not one.
func (r *repl) typeOf(text string) types.Type {
	input, _ := r.session.Check(r.source(text))
	if input == nil {
		return nil
	}
	defer r.session.Discard(input)
	if len(input.Items) != 1 {
		return nil
	}
	return r.session.TypeOf(input.Items[0].Expr)
}

// filesIn lists the folders and the source files in a folder.
func filesIn(folder string) (names []string) {
	entries, _ := os.ReadDir(filepath.Clean(expandHome(folder)))
	for _, entry := range entries {
		name := entry.Name()
		if filepath.Ext(name) == ".leda" {
			names = append(names, name)
		} else if entry.IsDir() && name[0] != '.' {
			names = append(names, name+"/")
		}
	}
	return names
}

// moduleNames lists the modules of the library, and the files here.
func moduleNames() []string {
	names := stdlib.Modules()
	for _, file := range filesIn(".") {
		if name, isSource := strings.CutSuffix(file, ".leda"); isSource {
			names = append(names, name)
		}
	}
	return names
}
