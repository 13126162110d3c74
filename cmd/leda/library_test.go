package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

// A use is a command line in a folder of files, with what it should give.
type use struct {
	name     string
	files    map[string]string
	links    map[string]string // symbolic, to their targets
	env      []string
	args     string
	status   int
	stdout   string // with each time as "T"
	messages []string
}

func checkUses(t *testing.T, uses []use) {
	for _, u := range uses {
		t.Run(u.name, func(t *testing.T) {
			t.Parallel()
			dir := testfolder.With(t, u.files)
			for link, target := range u.links {
				if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
					t.Skip("symbolic links cannot be made here")
				}
			}
			cmd := leda(t, dir, strings.Fields(u.args)...)
			cmd.Env = append(cmd.Env, u.env...)
			got := finish(t, cmd, "")
			if got.status != u.status || withoutTimes(got.stdout) != u.stdout || len(u.messages) == 0 && got.stderr != "" {
				t.Errorf("exit status %d, with the output\n%s\nand the messages\n%s", got.status, got.stdout, got.stderr)
			}
			for _, message := range u.messages {
				if strings.Count(got.stderr, message) != 1 {
					t.Errorf("%q should be once in the messages\n%s", message, got.stderr)
				}
			}
		})
	}
}

func withoutTimes(text string) string {
	return regexp.MustCompile(`\d+\.\d+s`).ReplaceAllString(text, "T")
}

type tree = map[string]string

// announcing gives a module that says where it is when it starts.
func announcing(name, place string) string {
	return "module " + name + "; begin writeln('" + place + "') end."
}

func TestModuleSearch(t *testing.T) {
	checkUses(t, []use{
		{name: "order", args: "run --path p1 --path p2 main.leda", env: []string{"LEDAPATH=env"}, stdout: "here\nlib\np1\np2\nenv\n", files: tree{
			"main.leda": "import a, b, c, d, lists;", "a.leda": announcing("a", "here"), "lib/a.leda": announcing("a", "lib"),
			"lib/b.leda": announcing("b", "lib"), "p1/b.leda": announcing("b", "p1"), "p1/c.leda": announcing("c", "p1"), "p2/c.leda": announcing("c", "p2"),
			"p2/d.leda": announcing("d", "p2"), "env/d.leda": announcing("d", "env"), "env/lists.leda": announcing("lists", "env"),
		}},
		{name: "missing", args: "run --path p main.leda", status: 2, files: tree{"main.leda": "import grahp;", "p/graph.leda": "module graph;"},
			messages: []string{`did you mean "graph"?`, "lib/grahp.leda", "p/grahp.leda and p/grahp/", "the standard library"}},
		{name: "cycle", args: "check a.leda", status: 2, messages: []string{"error:", "c.leda:1:18", "a -> b -> c -> a"},
			files: tree{"a.leda": "module a; import b;", "b.leda": "module b; import c;", "c.leda": "module c; import a;"}},
		{name: "named like a library module", args: "strings.leda", stdout: "A[1, 2]\n", files: tree{
			"strings.leda": "import strings, lists, math; begin writeln(upper('a'), sort([2, 1])) end.",
			"lists.leda":   "begin an exercise", "math/sums.leda": "begin end.", "lib": "a file",
		}},
		{name: "itself", args: "check m.leda", status: 2, files: tree{"m.leda": "module m; import m;"}, messages: []string{"nothing can import itself"}},
		{name: "a program", args: "main.leda", status: 2, files: tree{"main.leda": "import p;", "p.leda": "begin end."}, messages: []string{"it is a program"}},
		{name: "no heading", args: "main.leda", status: 2, files: tree{"main.leda": "import lists;", "lists.leda": "export n; const n = 1;"},
			messages: []string{`must start with "module lists;"`}},
		{name: "another name", args: "main.leda", status: 2, files: tree{"main.leda": "import m;", "m.leda": "module n;"}, messages: []string{`m.leda:1:8: error: this file is imported as module "m"`}},
		{name: "another name, alone", args: "check m.leda", files: tree{"m.leda": "module n;"}, messages: []string{"warning: nothing can import"}},
		{name: "unreadable", args: "main.leda", status: 2, files: tree{"main.leda": "import m;", "m.leda/x": ""}, messages: []string{"cannot read m.leda"}},
		{name: "an error is reported once", args: "main.leda", status: 2, messages: []string{"error:"},
			files: tree{"main.leda": "import a, b;", "a.leda": "module a; import b;", "b.leda": "module b; const n = m;"}},
		{name: "one module by two paths", args: "run --path ../app/lib app/main.leda", stdout: "once\n",
			files: tree{"app/main.leda": "import m, n;", "app/lib/m.leda": "module m; import n;", "app/lib/n.leda": announcing("n", "once")}},
		{name: "the library keeps to itself", args: "main.leda", files: tree{"main.leda": "import csv, json;", "io.leda": announcing("io", "mine")}},
		{name: "one file of a folder", args: "run deep/shop/b.leda", stdout: "beside\n1\n", files: tree{
			"deep/shop/a.leda": "module shop; import till; const n = 1;", "deep/shop/b.leda": "module shop; begin writeln(n) end.",
			"deep/shop/._a.leda": "\x00", "deep/till.leda": announcing("till", "beside"),
		}},
		{name: "a project named for its module", args: "check graph/graph.leda graph/main.leda",
			files: tree{"graph/graph.leda": "module graph;", "graph/main.leda": "import graph;"}},
	})
}

func TestLibrarySandbox(t *testing.T) {
	const probe = `import io, os;
		begin
			writeln(arguments());
			try writeln(environment('PET')) on e : IOError do writeln(e.message) end;
			try writeln(readFile('pet.txt')) on e : IOError do writeln(e.message) end;
			try deleteFile('pet.txt') on e : IOError do writeln(e.message) end
		end.`
	files, env := tree{"main.leda": probe, "pet.txt": "\xff\xfeo\x00x\x00"}, []string{"PET=cat"}
	linked := tree{"app/main.leda": "import m;", "out/m.leda": announcing("m", "outside")}
	checkUses(t, []use{
		{name: "open", args: "main.leda -v b", files: files, env: env, stdout: "['-v', 'b']\ncat\nox\n"},
		{name: "closed", args: "run --sandbox main.leda a", files: files, env: env, stdout: "['a']\n" +
			"cannot read the variable 'PET': the sandbox does not allow the environment\n" +
			"cannot read 'pet.txt': the sandbox does not allow files\ncannot delete 'pet.txt': the sandbox does not allow files\n"},
		{name: "Windows-1252", args: "main.leda", files: tree{"main.leda": "import io; begin write(readFile('a')) end.", "a": "caf\xe9"}, stdout: "café", messages: []string{"warning: a: "}},
		{name: "a long match", args: "run --timeout 100ms main.leda", status: 1, messages: []string{"longer than its limit"},
			files: tree{"main.leda": "import strings; begin writeln(matches(repeated('a', 10000000), '(a?){900}b')) end."}},
		{name: "link allowed", args: "app/main.leda", files: linked, links: tree{"app/lib": "../out"}, stdout: "outside\n"},
		{name: "linked folder", args: "run --sandbox app/main.leda", files: linked, links: tree{"app/lib": "../out"}, status: 2, messages: []string{"no links"}},
		{name: "linked file", args: "run --sandbox app/main.leda", files: linked, links: tree{"app/m.leda": "../out/m.leda"}, status: 2, messages: []string{"no links"}},
		{name: "named folder", args: "run --sandbox --path out app/main.leda", files: linked, stdout: "outside\n"},
	})
}

func TestDocCommand(t *testing.T) {
	own := tree{"lib/bag.leda": "// Bags.\nmodule bag; export opaque bag, none;\ntype bag : (empty);\n// No items.\nfunction none() : bag; begin return empty end;",
		"main.leda": "// The top.\nconst limit = 3;"}
	checkUses(t, []use{
		{name: "export", args: "doc math.gcd", stdout: "function gcd(a, b : integer) : integer\n    The greatest common divisor, which is never negative.\n"},
		{name: "bare", args: "doc upper", stdout: "import strings;\nfunction upper(s : string) : string\n    s in capital letters, by Unicode's rules: upper('straße') is 'STRASSE'.\n"},
		{name: "member", args: "doc csv.Row.line", stdout: "var line : integer\n    Its line in the file.\n"},
		{name: "predeclared", args: "doc odd", stdout: "odd(n) tells whether n is odd.\n"},
		{name: "own module", args: "doc bag", files: own, stdout: "module bag\n    Bags.\n\nopaque type bag\n\nfunction none() : bag\n    No items.\n"},
		{name: "own program", args: "doc main.leda", files: own, stdout: "program main.leda\n    The top.\n\nconst limit = 3\n    The top.\n"},
		{name: "misspelt", args: "doc lists.revrese", status: 2, messages: []string{`did you mean "lists.reverse"?`}},
	})
}
