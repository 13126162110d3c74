package repl

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A command is a line that starts with ":".
type command struct {
	name, argument, summary string
	run                     func(r *repl, ctx context.Context, argument string)
}

// commands are in the order in which a shortened name is tried against them.
func commands() []command {
	return []command{
		{":help", "", "show the commands", (*repl).help},
		{":load", "FILE...", "load declarations, without running a main block", (*repl).load},
		{":reload", "", "read the loaded files and their modules again", (*repl).reload},
		{":add", "RULE", "give a relation one more fact or rule", (*repl).add},
		{":edit", "[NAME|FILE]", "edit the last input, a definition or a file", (*repl).edit},
		{":save", "FILE", "write the declarations to a new file", (*repl).save},
		{":save!", "FILE", "write the declarations over a file", (*repl).saveOver},
		{":type", "EXPRESSION", "show a type, without running anything", (*repl).showType},
		{":list", "[NAME]", "show the source of a declaration, or of all", (*repl).list},
		{":doc", "NAME", "show the comment above a declaration", (*repl).doc},
		{":trace", "[on|off|NAME,...]", "show calls, failures and backtracking", (*repl).trace},
		{":debug", "[INPUT]", "step through one input, or switch that on or off", (*repl).debug},
		{":time", "[INPUT]", "time one input, or switch timing on or off", (*repl).time},
		{":reset", "", "forget everything", (*repl).reset},
		{":quit", "", "leave; so does Ctrl-D", (*repl).quit},
	}
}

// isUnfinishedCommand reports whether a command takes code, and lacks some of its lines.
func isUnfinishedCommand(text string) bool {
	name, argument := splitCommand(text)
	switch c, _ := findCommand(name); c.name {
	case ":add":
		return isUnfinishedRule(argument)
	case ":time", ":debug":
		return isUnfinished(argument)
	}
	return false
}

func commandNames() (names []string) {
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

func isCommand(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), ":") }

func isKnownCommand(line string) bool {
	name, _ := splitCommand(line)
	return slices.Contains(commandNames(), name)
}

func splitCommand(line string) (name, argument string) {
	line = strings.TrimSpace(line)
	if end := strings.IndexFunc(line, unicode.IsSpace); end >= 0 {
		return line[:end], strings.TrimSpace(line[end:])
	}
	return line, ""
}

func findCommand(name string) (command, bool) {
	switch name {
	case ":?":
		name = ":help"
	case ":exit":
		name = ":quit"
	}
	i := slices.IndexFunc(commands(), func(c command) bool { return strings.HasPrefix(c.name, name) })
	return commands()[max(i, 0)], i >= 0
}

func (r *repl) command(ctx context.Context, line string) {
	name, argument := splitCommand(line)
	c, found := findCommand(strings.TrimRight(name, ".;"))
	switch {
	case !found:
		d := diag.Errorf(diag.UnknownCommand, ast.Span{}, "there is no command %s", name)
		if near, ok := diag.Nearest(name, commandNames()); ok {
			d.Notef("did you mean %s?", near)
		}
		r.console.report(d.Notef(":help lists the commands"))
	case argument == "" && c.argument != "" && c.argument[0] != '[':
		r.complain("%s needs more: %[1]s %s", c.name, c.argument)
	case argument != "" && c.argument == "" && c.name != ":help":
		r.complain("%s takes nothing after it", c.name)
	default:
		c.run(r, ctx, argument)
	}
}

func (r *repl) help(ctx context.Context, topic string) {
	_, isAboutCommand := findCommand(":" + strings.TrimPrefix(topic, ":"))
	if !isAboutCommand || r.isOwnName(topic) {
		r.doc(ctx, topic)
		return
	}
	screen := r.console.screen
	screen.line(`Type a declaration, a statement, an expression or a query:
  function twice(n : integer) : integer; begin return 2 * n end;
  for i := 1 to 3 do writeln(twice(i))
  twice(21)
  ?- X in 1..9, odd(X).
After an answer, ; or space asks for the next, a for all, and Enter stops.
Tab completes a name. Ctrl-C abandons what is being typed or run.
`)
	for _, c := range commands() {
		screen.line(fmt.Sprintf("  %-25s %s", c.name+" "+c.argument, c.summary))
	}
}

func (r *repl) isOwnName(name string) bool {
	object := r.lookUp(name)
	return object != nil && object.Declared().Span.Source != nil
}

func (r *repl) load(ctx context.Context, argument string) {
	r.loadFiles(ctx, r.filesNamed(argument), filesAlways)
}

func (r *repl) loadFiles(ctx context.Context, paths []string, first precedence) {
	fresh := slices.DeleteFunc(slices.Clone(paths), r.hasFile)
	if (len(fresh) == len(paths) || r.rebuild(ctx, first)) && r.loadAll(ctx, fresh) {
		r.console.tell("loaded " + strings.Join(paths, ", ") + "\n")
	}
}

// filesNamed takes the argument as one name if a file has it, or it is in quotes.
func (r *repl) filesNamed(argument string) []string {
	paths := strings.Fields(argument)
	if unquoted := strings.Trim(argument, `'"`); unquoted != argument || r.exists(expandHome(argument)) {
		paths = []string{unquoted}
	}
	for i, path := range paths {
		paths[i] = expandHome(path)
		if filepath.Ext(path) == "" && r.exists(paths[i]+".leda") {
			paths[i] += ".leda"
		}
	}
	return paths
}

func (r *repl) exists(path string) bool {
	_, err := r.config.Driver.Library.Files.Stat(path)
	return err == nil
}

func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + path[1:]
	}
	return path
}

func (r *repl) reload(ctx context.Context, _ string) { r.reloadFiles(ctx, filesAlways) }

func (r *repl) reloadFiles(ctx context.Context, first precedence) {
	switch {
	case len(r.files) == 0 && len(r.session.Scope().Module().Imports) == 0:
		r.complain("nothing has been loaded; :load FILE does that")
	case r.rebuild(ctx, first):
		r.console.tell("reloaded\n")
	default:
		r.console.tell("the session is as it was\n")
	}
}

func (r *repl) time(ctx context.Context, argument string) {
	switch argument {
	case "", "on", "off":
		r.timing = switched(r.timing, argument)
		r.console.tell("timing is " + onOrOff(r.timing) + "\n")
	default:
		r.timed(func() { r.enter(ctx, argument) })
	}
}

// switched gives a setting after "on", "off", or "", which turns it over.
func switched(on bool, argument string) bool { return argument == "on" || argument == "" && !on }

func onOrOff(on bool) string {
	if on {
		return "on"
	}
	return "off"
}

func (r *repl) reset(context.Context, string) {
	r.workspace = r.newWorkspace()
	r.console.tell("the session is empty\n")
}

func (r *repl) quit(context.Context, string) { r.ending = io.EOF }
