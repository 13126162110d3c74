package repl

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
)

// This file decides where an input ends. That is at the first line which
// completes it, with exceptions that let a program be pasted or piped as it
// stands in its file.

const (
	firstPrompt = "leda> "
	laterPrompt = "  ... "
)

// read gives the next input or command. With an error, it gives what there was of one.
func (r *repl) read(ctx context.Context) (string, error) {
	var d draft
	for {
		prompt := laterPrompt
		if len(d.lines) == 0 {
			prompt = firstPrompt
		}
		line, err := r.console.readLine(ctx, prompt)
		switch {
		case err == io.EOF && d.hasCode:
			return d.text(), nil
		case err != nil:
			return d.text(), err
		case !d.hasCode && !d.inComment && isCommand(line):
			return r.finishCommand(ctx, line)
		case d.hasCode && !d.inComment && isKnownCommand(line):
			r.console.remember(d.text())
			r.enter(ctx, d.text()) // to say what it lacks
			return r.finishCommand(ctx, line)
		case !d.hasCode && !d.inComment:
			line = r.continueSection(line)
		}
		d.add(line)
		if d.complete {
			return r.readOn(ctx, &d)
		}
	}
}

// finishCommand reads any further lines of the code that a command takes.
func (r *repl) finishCommand(ctx context.Context, text string) (string, error) {
	for isUnfinishedCommand(text) {
		line, err := r.console.readLine(ctx, laterPrompt)
		switch {
		case err == io.EOF:
			return text, nil
		case err != nil:
			return text, err
		case isKnownCommand(line):
			r.console.remember(text)
			r.command(ctx, text) // to say what it lacks
			text = line
		default:
			text += "\n" + line
		}
	}
	return text, nil
}

func isUnfinished(text string) bool {
	_, _, incomplete := parser.ParseInput(ast.NewSource("", text))
	return incomplete
}

// A draft is the lines of an input that is being read.
type draft struct {
	lines     []string
	hasCode   bool // it is more than comments, which wait for what they describe
	inComment bool
	open      int // the blocks that lack their "end"
	complete  bool
	faulty    bool // it has a syntax error
}

func (d *draft) text() string { return strings.Join(d.lines, "\n") }

// longDraft is the number of lines after which parsing at every line is slow.
const longDraft = 50

func (d *draft) add(line string) {
	if !d.hasCode && !d.inComment && strings.TrimSpace(line) == "" {
		d.lines = nil
		return
	}
	d.lines = append(d.lines, line)
	if len(d.lines) > longDraft && (strings.HasSuffix(line, ",") || d.open > 0 && !slices.Contains(words(line), "end")) {
		return
	}
	all := words(d.text())
	d.inComment = endsInComment(all)
	if d.inComment {
		all = all[:len(all)-1]
	}
	_, syntax, incomplete := parser.ParseInput(ast.NewSource("", d.text()))
	d.hasCode, d.open, d.faulty = len(all) > 0, openBlocks(all), syntax.HasErrors()
	d.complete = d.hasCode && !incomplete
}

// readOn adds the waiting lines that belong to a complete draft.
func (r *repl) readOn(ctx context.Context, d *draft) (string, error) {
	for d.complete {
		n := 0
		all := words(d.text())
		if d.faulty {
			return r.extend(ctx, d.text(), restOfBlock(all, r.console.ahead(ctx)))
		} else if all[0] == "if" && startsWith(r.console.ahead(ctx), "else") {
			n = d.addUntilComplete(r.console.ahead(ctx))
		}
		if _, err := r.extend(ctx, "", n); err != nil {
			return "", err
		} else if n == 0 {
			break
		}
	}
	return d.text(), nil
}

func startsWith(lines []string, word string) bool {
	return len(lines) > 0 && firstWord(lines[0]) == word
}

// addUntilComplete gives the number of lines that it has added.
func (d *draft) addUntilComplete(lines []string) int {
	d.complete = false
	for i, line := range lines {
		d.add(line)
		if d.complete {
			return i + 1
		}
	}
	return len(lines)
}

// extend reads n more lines of text.
func (r *repl) extend(ctx context.Context, text string, n int) (string, error) {
	lines := []string{text}
	for range n {
		line, err := r.console.readLine(ctx, laterPrompt)
		if err != nil {
			return "", err
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n"), nil
}

// restOfBlock counts the lines that finish a routine or block after a syntax
// error in it, so that they are not run as inputs of their own. It goes by their
// layout, since the parser is no guide here.
func restOfBlock(sofar, lines []string) int {
	open := openBlocks(sofar)
	inHeading := isRoutineWord(sofar[0]) && !slices.Contains(sofar, "begin")
	for i, line := range lines {
		belongs := isIndented(line) || slices.Contains([]string{"", "begin", "end", "else", "orelse", "on"}, firstWord(line)) ||
			(inHeading || sofar[0] == "class") && isSectionWord(firstWord(line))
		if open <= 0 && !inHeading || !belongs {
			return i
		}
		open += openBlocks(words(line))
		inHeading = inHeading && !slices.Contains(words(line), "begin")
	}
	return len(lines)
}

// mostJoined bounds the declarations that readAhead joins.
const mostJoined = 500

// readAhead deals with declarations that use names not yet known. If waiting
// declarations supply those, it reads them too, and gives the whole text.
func (r *repl) readAhead(ctx context.Context, text string, problems diag.List) string {
	missing := r.unknownNames(problems)
	if len(missing) == 0 || !onlyDeclares(text) {
		return text
	}
	lines, joined := r.console.ahead(ctx), text
	for taken, count := 0, 0; taken < len(lines) && count < mostJoined && len(missing) > 0; count++ {
		var next draft
		n := next.addUntilComplete(lines[taken:])
		joined, taken = joined+"\n"+strings.Join(lines[taken:taken+n], "\n"), taken+n
		if !slices.ContainsFunc(words(next.text()), func(word string) bool { return slices.Contains(missing, word) }) {
			continue
		}
		if !onlyDeclares(joined) {
			break
		}
		input, problems := r.session.Check(r.source(joined))
		missing = r.unknownNames(problems)
		if input != nil {
			r.session.Discard(input)
			if longer, err := r.extend(ctx, text, taken); err == nil {
				return longer
			}
		}
	}
	return text
}

// unknownNames lists the names that errors point at and that denote nothing.
func (r *repl) unknownNames(problems diag.List) (names []string) {
	for _, problem := range problems {
		if name := problem.Span.Snippet(); problem.Severity == diag.Error && isName(name) && r.session.Scope().Lookup(name) == nil {
			names = append(names, name)
		}
	}
	return names
}

func onlyDeclares(text string) bool {
	input, syntax, _ := parser.ParseInput(ast.NewSource("", text))
	return !syntax.HasErrors() && !slices.ContainsFunc(input.Items, func(item parser.Item) bool { return item.Decl == nil && item.Imports == nil })
}

// lastSection gives the word that opens the section in which text ends, or "".
func lastSection(text string) string {
	input, _, _ := parser.ParseInput(ast.NewSource("", text))
	if len(input.Items) == 0 {
		return ""
	}
	return sectionOf(input.Items[len(input.Items)-1].Decl)
}

func sectionOf(decl ast.Decl) string {
	switch decl.(type) {
	case *ast.VarDecl:
		return "var"
	case *ast.ConstDecl:
		return "const"
	case *ast.TypeDecl:
		return "type"
	}
	return ""
}

// continueSection puts "var", "const" or "type" before a line that can only be
// meant to go on with the section of the input before it.
func (r *repl) continueSection(line string) string {
	all := words(line)
	if r.section == "" || len(all) < 2 || !isName(all[0]) {
		return line
	}
	afterNames := all[1:]
	for len(afterNames) > 2 && afterNames[0] == "," && isName(afterNames[1]) {
		afterNames = afterNames[2:]
	}
	isNew := isIndented(line) && r.session.Scope().Lookup(all[0]) == nil
	if afterNames[0] == ":" || isNew && slices.Contains([]string{"=", ":=", "["}, afterNames[0]) {
		return r.section + " " + strings.TrimSpace(line)
	}
	return line
}
