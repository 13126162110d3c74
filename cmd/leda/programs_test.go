package main

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// An example is a whole program with what it should do.
type example struct {
	name     string
	path     string            // of the program
	files    map[string]string // to put in the folder where it runs
	stdin    string
	stdout   string
	messages []string // that must appear; with none, there must be no message
	status   int      // or anyStatus
}

const anyStatus = -1

// check runs an example with specialisation on and off. Both must be right, and
// must agree on the first message.
func (e example) check(t *testing.T) {
	e = e.withLibraries(t)
	var firstMessages []string
	for _, specialise := range []string{"on", "off"} {
		cmd := leda(t, folderWith(t, e.files), "run", e.path)
		cmd.Env = append(cmd.Env, "LEDA_SPECIALISE="+specialise)
		got := finish(t, cmd, e.stdin)
		if got.stdout != e.stdout {
			t.Errorf("specialisation %s: the output is\n%.2000s\nbut should be\n%.2000s", specialise, got.stdout, e.stdout)
		}
		if e.status != anyStatus && got.status != e.status || len(e.messages) == 0 && got.stderr != "" {
			t.Fatalf("specialisation %s: exit status %d, with the messages\n%.2000s", specialise, got.status, got.stderr)
		}
		for _, message := range e.messages {
			if !strings.Contains(got.stderr, message) {
				t.Fatalf("specialisation %s: %q is not in the messages\n%.2000s", specialise, message, got.stderr)
			}
		}
		first, _, _ := strings.Cut(got.stderr, "\n")
		firstMessages = append(firstMessages, first)
	}
	if firstMessages[0] != firstMessages[1] {
		t.Errorf("the messages differ with specialisation on and off:\n%s\n%s", firstMessages[0], firstMessages[1])
	}
}

func checkAll(t *testing.T, examples []example) {
	if len(examples) == 0 {
		t.Fatal("no examples were found")
	}
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			t.Parallel()
			e.check(t)
		})
	}
}

// filesIn lists the files below a folder of the project that have an extension.
func filesIn(t *testing.T, folder, extension string) []string {
	var paths []string
	err := filepath.WalkDir(root(t, folder), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == extension {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// programsIn finds the programs below a folder. NAME.out is the output of
// NAME.leda, and NAME.in any input. Its comments may say "// exit: N" and
// "// stderr: TEXT". Only a module may lack NAME.out.
func programsIn(t *testing.T, folder string) []example {
	var examples []example
	for _, path := range filesIn(t, folder, ".leda") {
		source, stem := readFile(t, path), strings.TrimSuffix(path, ".leda")
		if regexp.MustCompile(`(?m)^module `).MatchString(source) {
			continue
		}
		stdin, _ := os.ReadFile(stem + ".in")
		e := example{name: strings.TrimPrefix(stem, root(t, folder)+"/"), path: path, stdin: string(stdin), stdout: readFile(t, stem+".out")}
		for _, m := range regexp.MustCompile(`(?m)^// (exit|stderr): (.*)`).FindAllStringSubmatch(source, -1) {
			if m[1] == "exit" {
				e.status, _ = strconv.Atoi(m[2])
			} else {
				e.messages = append(e.messages, m[2])
			}
		}
		examples = append(examples, e)
	}
	return examples
}

// A fence is a block of code in a Markdown page.
type fence struct {
	line       int
	info, text string
}

func fencesIn(page string) []fence {
	var fences []fence
	inside := false
	for i, line := range strings.Split(page, "\n") {
		if info, ok := strings.CutPrefix(line, "```"); ok {
			if inside = !inside; inside {
				fences = append(fences, fence{line: i + 1, info: info})
			}
		} else if inside {
			fences[len(fences)-1].text += line + "\n"
		}
	}
	return fences
}

// examplesIn finds the programs in Markdown pages. A block "leda" is main.leda,
// and "led" is main.led. The blocks "input", "output" and "error" that follow
// give its input, its exact output, and lines that must be in its messages. A
// block marked "file=NAME" is a file for the programs after it.
func examplesIn(t *testing.T, pages ...string) []example {
	var examples []example
	for _, page := range pages {
		files := map[string]string{}
		for _, f := range fencesIn(readFile(t, page)) {
			last := len(examples) - 1
			switch _, name, isFile := strings.Cut(f.info, "file="); {
			case isFile:
				files[name] = f.text
			case f.info == "leda", f.info == "led":
				e := example{name: filepath.Base(page) + ":" + strconv.Itoa(f.line), path: "main." + f.info, files: maps.Clone(files)}
				e.files[e.path] = f.text
				examples = append(examples, e)
			case f.info == "input":
				examples[last].stdin = f.text
			case f.info == "output":
				examples[last].stdout = f.text
			case strings.HasPrefix(f.info, "error"), f.info == "warning":
				examples[last].messages, examples[last].status = strings.Split(strings.TrimSpace(f.text), "\n"), anyStatus
			}
		}
	}
	return examples
}
