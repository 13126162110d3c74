package tests

import (
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/harness"
)

const toolWithOptions = `import io, options, strings;
	var verbose := flag('-v --verbose', 'say more');
		top := integerOption('-n, --top COUNT', 10, 'how many');
		scale := realOption('--scale', nil, 'by how much');
		colour := choiceOption('--colour', ['auto', 'never'], 'when');
		skipped := listOption('-x', 'leave out');
		sources := required(operands('SOURCE', 'what to copy'));
		target := operand('TARGET', 'where to');
	begin
		parseOptionsFrom('Copies.', words(readInput()));
		writeln([str(verbose), str(top), str([defined(scale.value)]), str(colour)], skipped, sources, target)
	end.`

func TestOptions(t *testing.T) {
	t.Parallel()
	run := harness.Program(t, toolWithOptions)
	for line, want := range map[string]string{
		"a b":                                 "['false', '10', '[false]', 'auto'][]['a']b",
		"a -vn3 b --scale=.5 c -x1 -x -y":     "['true', '3', '[true]', 'auto']['1', '-y']['a', 'b']c",
		"-n -2 --top=4 --colour never - -1.5": "['false', '4', '[false]', 'never'][]['-']-1.5",
		"-n=7 -x=a=b -- --help -- -v":         "['false', '7', '[false]', 'auto']['a=b']['--help', '--']-v",
		"-vh": `usage: main.leda [OPTIONS] SOURCE... TARGET

Copies.

  SOURCE           what to copy
  TARGET           where to
  -v, --verbose    say more
  -n, --top COUNT  how many (default: 10)
  --scale X        by how much
  --colour WORD    when: auto, never (default: auto)
  -x TEXT          leave out
  -h, --help       show this help`,
	} {
		run.Stdin = line
		if got := run.Do(t); got != (harness.Outcome{Stdout: want + "\n"}) {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestWrongUseOfOptions(t *testing.T) {
	t.Parallel()
	const advice = "\nusage: main.leda [OPTIONS] SOURCE... TARGET\n\"main.leda --help\" says more\n"
	run := harness.Program(t, toolWithOptions)
	for line, want := range map[string]string{
		"a":                 "TARGET is missing",
		"a b --verbos":      "there is no option --verbos; did you mean --verbose?",
		"a b -vq":           "there is no option -q",
		"a b -verbose":      "-verbose needs two dashes: --verbose",
		"a b --verbose=no":  "--verbose takes no value",
		"a b -n":            "-n needs a value, as in -n COUNT",
		"a b --top -v":      "--top needs a value, as in --top COUNT",
		"a b -n 1.5 -n 2":   "--top must be a whole number, not '1.5'",
		"a b --scale=":      "--scale must be a number such as 2.5, not ''",
		"a b --colour blue": "--colour must be one of auto, never, not 'blue'",
	} {
		run.Stdin = line
		if got := run.Do(t); got != (harness.Outcome{Stderr: "main.leda: " + want + advice, Status: 2}) {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestOptionalOperands(t *testing.T) {
	t.Parallel()
	run := harness.Program(t, `import io, options, strings;
		var size := integerOption('SIZE', 8, 'how large'); name := operand('NAME', 'of what'); host := required(textOption('-h', nil, 'where'));
		begin parseOptionsFrom('', words(readInput())); write(size, name, host) end.`)
	for line, want := range map[string]string{
		"a -h b":     "8ab",
		"-h b 3 a":   "3ab",
		"-h b 3 a c": "main.leda: 'c' is one operand too many\nusage: main.leda [OPTIONS] -h TEXT [SIZE] NAME\n",
		"a":          "main.leda: -h is missing\n",
	} {
		run.Stdin = line
		if got := run.Do(t); !strings.HasPrefix(got.Stdout+got.Stderr, want) {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestOptionsDeclaredWrongly(t *testing.T) {
	t.Parallel()
	for statements, want := range map[string]string{
		"flag('-v', ''); flag('-v --verbose', '')": "-v is declared twice",
		"flag('verbose', '')":                      "a flag has only names that start with a dash",
		"flag('-verbose', '')":                     "names are written as in",
		"operands('A', ''); operands('B', '')":     "only one operand can be a list",
		"parseOptions(''); flag('-v', '')":         "'-v' must be declared before parseOptions is called",
	} {
		got := harness.Program(t, "import options; begin "+statements+" end.").Do(t)
		if !strings.HasPrefix(got.Stderr, "main.leda:1:") || !strings.Contains(got.Stderr, want) || got.Status != 1 {
			t.Errorf("%s: %+v", statements, got)
		}
	}
}
