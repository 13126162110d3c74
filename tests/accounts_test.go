package tests

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/tools/explain"
)

// hasCauseOutsidePrograms says which accounts need no examples: no short program shows their cause.
func hasCauseOutsidePrograms(code diag.Code) bool {
	return slices.Contains([]diag.Code{
		diag.NotUTF8, diag.NotSource, diag.AmbiguousFileName, diag.TooLarge, diag.TooManyErrors, diag.UnreadableFile,
		diag.WrongDialect, diag.NoBridge, diag.LibraryNotLoaded, diag.UnknownSymbol, diag.NotAnOracle, diag.NotRegistered,
		diag.UnknownCommand, diag.BadUsage, diag.UnknownRoutine, diag.StaleCallers, diag.CannotWrite, diag.TraceCutShort,
		diag.TableElsewhere, diag.Halted, diag.Interrupted, diag.AvoidableCheck,
	}, code)
}

func TestAccountsCoverTheCodes(t *testing.T) {
	var explained []string
	for _, account := range explain.All() {
		explained = append(explained, string(account.Code))
	}
	if declared := declaredCodes(t); !slices.Equal(explained, declared) {
		t.Errorf("internal/tools/explain/accounts must explain each code once; it lacks %v, and only it has %v",
			without(declared, explained), without(explained, declared))
	}
}

// The first message of a wrong program has the account's code, and a mended program gives none.
func TestAccounts(t *testing.T) {
	t.Parallel()
	for _, account := range explain.All() {
		examples := account.Examples
		if len(examples) == 0 && hasCauseOutsidePrograms(account.Code) {
			continue
		}
		if len(examples) != 2 || examples[0].Mended || !examples[1].Mended {
			t.Errorf("%s needs a wrong program, and then a mended one", account.Code)
			continue
		}
		files := fstest.MapFS{}
		if got := messagesOf(t, examples[0], files); len(got) == 0 || got[0].Code != account.Code {
			t.Errorf("the wrong program of %s gives\n%v", account.Code, got)
		}
		if got := messagesOf(t, examples[1], files); len(got) > 0 {
			t.Errorf("the mended program of %s gives\n%v", account.Code, got)
		}
	}
}

// messagesOf adds the example's files to the others, and runs it as its settings say.
func messagesOf(t *testing.T, e explain.Example, files fstest.MapFS) diag.List {
	for _, file := range e.Files {
		files[file.Name] = &fstest.MapFile{Data: []byte(file.Text)}
	}
	var later diag.List
	config := driver.Config{
		Files: files, Stdin: strings.NewReader(""), Stdout: io.Discard, Sandbox: slices.Contains(e.Settings, "sandbox"),
		Limits: limitsIn(t, e.Settings), Warn: func(d *diag.Diagnostic) { later = append(later, d) },
	}
	onlyChecked := slices.Contains(e.Settings, "check")
	config.Externals.Unlinked = onlyChecked
	in := driver.New(config)
	module, messages := in.Load("main."+e.Dialect, []byte(e.Text))
	if module == nil || onlyChecked {
		return messages
	}
	if err := in.Run(t.Context(), module); err != nil {
		later = append(later, eval.Diagnose(err))
	}
	return append(messages, later...)
}

func limitsIn(t *testing.T, settings []string) eval.Limits {
	limits := eval.Limits{Time: time.Minute}
	for _, setting := range settings {
		name, text, _ := strings.Cut(setting, "=")
		n, _ := strconv.Atoi(text)
		switch name {
		case "depth":
			limits.Depth = n
		case "choices":
			limits.Choices = n
		case "steps":
			limits.Steps = int64(n)
		case "memory":
			limits.Memory = int64(n)
		case "milliseconds":
			limits.Time = time.Duration(n) * time.Millisecond
		case "check", "sandbox":
		default:
			t.Errorf("an example has the unknown setting %q", setting)
		}
	}
	return limits
}
