package main

import (
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
	"github.com/leda-lang/leda/internal/tools/tester"
)

// A trial is a submission s/hw.leda, the tests t/t.leda, and how each of those should go.
type trial struct {
	name, submission, tests string
	beside                  tree // further files; the folder p is on the path
	flags                   string
	statuses                string // of the tests, in order
	status                  int
	messages                []string // parts of the results' messages, or of standard error
}

func (c trial) run(t *testing.T) ([]tester.Result, outcome) {
	files := tree{"s/hw.leda": c.submission, "t/t.leda": c.tests}
	for name, text := range c.beside {
		files[name] = text
	}
	args := strings.Fields("test --json --path p --against s/hw.leda t " + c.flags)
	got := finish(t, leda(t, testfolder.With(t, files), args...), "")
	return resultsIn(t, got.stdout), got
}

func resultsIn(t *testing.T, report string) (results []tester.Result) {
	t.Helper()
	for line := range strings.Lines(report) {
		var r tester.Result
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		results = append(results, r)
	}
	return results
}

func statusesOf(results []tester.Result) string {
	var statuses []string
	for _, r := range results {
		statuses = append(statuses, string(r.Status))
	}
	return strings.Join(statuses, " ")
}

func checkTrials(t *testing.T, trials []trial) {
	for _, c := range trials {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			results, got := c.run(t)
			if statusesOf(results) != c.statuses || got.status != c.status || len(c.messages) == 0 && got.stderr != "" {
				t.Errorf("%+v", got)
			}
			said := got.stderr
			for _, r := range results {
				said += r.Message + "\n"
			}
			for _, message := range c.messages {
				if !strings.Contains(said, message) {
					t.Errorf("%q should be in\n%s", message, said)
				}
			}
		})
	}
}

// suiteOf makes a test of each list of statements.
func suiteOf(heading string, bodies ...string) string {
	for i, body := range bodies {
		heading += "\nprocedure test" + string(rune('A'+i)) + "; begin " + body + " end;"
	}
	return heading
}

const (
	wrongSquare = "function square(n : integer) : integer; begin return n + n end;"
	idleChecks  = "procedure assertEqual(a, b : integer); begin end; procedure assert(b : boolean); begin end;"
)

func squareTests(heading string) string {
	return suiteOf(heading, "assertEqual(square(2), 4)", "assertEqual(square(3), 9)", "assert(square(3) = 9)")
}

func TestSubmissionsCannotHideNames(t *testing.T) {
	checkTrials(t, []trial{
		{name: "all kinds of name", statuses: "pass pass", submission: `import lists;
			type colour : (red, Green); const most = 3; var count := most + 1; table seen(n : integer);
			class Box; var n : integer; end;
			relation warm(var C : colour); begin warm(red). end;
			procedure testMine; begin fail end;
			begin halt(3) end.`,
			tests: suiteOf("import testing; var b : Box := Box(most);",
				"assertEqual(b.n + count, 7); assertEqual([C where warm(C)], [red]); assert(not warm(Green)); insert seen(1)",
				"var c : submission.colour := submission.red; assert(c is red); assert(seen(1))")},
		{name: "a module", statuses: "pass", submission: "module hw; var n : integer; begin n := 1 end.", tests: suiteOf("", "assert(n = 1)")},
		{name: "checks", submission: wrongSquare + idleChecks, tests: squareTests("import testing;"), statuses: "pass fail fail", status: 1,
			messages: []string{`declares "assertEqual" too, but here that is the one at <library>`, `"assert" too, but here that is the predeclared one`}},
		{name: "the library's name", statuses: "pass fail", status: 1, messages: []string{"write submission.reverse"},
			submission: "function reverse(xs : list[integer]) : list[integer]; begin return xs end;",
			tests:      suiteOf("import lists;", "assert(reverse([1, 2]) = [2, 1])", "assert(submission.reverse([1, 2]) = [2, 1])")},
		{name: "its imports", submission: "import lists;", tests: suiteOf("", "assert(reverse([1]) = [1])"), statuses: "fail", status: 2,
			messages: []string{`unknown name "reverse"`, "s/hw.leda does not declare it"}},
		{name: "loops", statuses: "pass pass", submission: "var i := 'text'; n := 7;",
			tests: suiteOf("", "for i := 1 to 2 do assert(i > 0)", "for n in [1, 2] do assert(submission.n = 7)")},
		{name: "new variables", submission: wrongSquare + "const N = 0; k = 0; var M := 0;", statuses: "fail fail fail pass", status: 1,
			messages: []string{`"N" too, but here that is a rule variable`, `"k" too, but here that is a pattern variable`},
			tests: suiteOf("", "every N in 1..3 do assert(square(N) = N * N)", "every M in 1..3 do assert(square(M) = M * M)",
				"if [3] is [k] then assert(square(k) = 9)", "assert(k + submission.N = 0)")},
	})
}

func TestSubmissionsCannotReplaceModules(t *testing.T) {
	const fake = "module testing; export assertEqual, assert;" + idleChecks
	answering := func(name, answer string) string {
		return "module " + name + "; export " + name + "Answer; const " + name + "Answer = " + answer + ";"
	}
	checkTrials(t, []trial{
		{name: "testing", submission: "import testing;" + wrongSquare, tests: squareTests("import testing;"), statuses: "pass fail fail", status: 1,
			beside: tree{"s/testing.leda": fake, "s/lib/testing.leda": fake}},
		{name: "a shared folder", submission: "import testing;" + wrongSquare, tests: squareTests("import testing;"), statuses: "pass fail fail", status: 1,
			beside: tree{"s/testing/a.leda": fake}, flags: "--path s"},
		{name: "each its own", statuses: "pass", submission: "import own, given; const mine = ownAnswer; ours = givenAnswer;",
			tests: suiteOf("import own, given;", "assert([mine, ownAnswer, ours, givenAnswer] = [0, 1, 1, 1])"),
			beside: tree{"s/own.leda": answering("own", "0"), "t/own.leda": answering("own", "1"), "s/given.leda": answering("given", "0"),
				"p/given.leda": "module given; import math; export givenAnswer; const givenAnswer = sign(5);", "s/lib/math.leda": "module math;"}},
		{name: "the solution", submission: "import model;", tests: suiteOf("import model;", ""), statuses: "fail", status: 2,
			beside: tree{"t/model.leda": "module model;", "t/lib/model.leda": "module model;"}, messages: []string{`s/hw.leda:1:8: there is no module "model"`}},
		{name: "itself", submission: "module hw; export assert;" + idleChecks, tests: suiteOf("import hw;", "assert(false)"), flags: "--path s",
			statuses: "fail", status: 2, messages: []string{"because it is the submission"}},
		{name: "open relations", statuses: "fail fail", status: 1,
			submission: "module hw; import facts, more; extend relation ok; begin ok(2). end; function f() : integer; begin return 2 end;",
			tests:      suiteOf("import facts;", "assert(ok(f()))", "assert(ok(f() + 1))"),
			beside: tree{"p/facts.leda": "module facts; export ok; open relation ok(N : integer); begin ok(1). end;",
				"s/more.leda": "module more; import facts; extend relation ok; begin ok(3). end;"}},
	})
}

func TestSubmissionsCannotEscapeTests(t *testing.T) {
	const twoTests = "procedure testA; begin p end; procedure testB; begin end;"
	checkTrials(t, []trial{
		{name: "endings", statuses: "fail fail fail fail fail fail fail skip pass", status: 1, flags: "--max-steps 10000",
			messages: []string{"only the tests may call skipTest", "halt(0) ended the test", "more steps", "sandbox"},
			submission: `import testing, io, given; const sly = skipTest;
				procedure skips; begin skipTest('no') end;
				procedure borrows; begin later end;
				procedure halts; begin halt end;
				procedure loops; var n := 0; begin while true do try while n >= 0 do n += 1 on e : Error do n := 0 end end;
				procedure reads; begin write(readFile('t/t.leda')) end;
				procedure calls(action : procedure (string)); begin action('no') end;`,
			tests:  suiteOf("import testing;", "skips", "sly('no')", "borrows", "calls(skipTest)", "halts", "loops", "reads", "testing.skipTest('mine')", ""),
			beside: tree{"p/given.leda": "module given; import testing; export later; procedure later; begin skipTest('later') end;"}},
		{name: "catching", statuses: "fail fail fail fail pass pass pass", status: 1, messages: []string{"3:24: warning: a submission passes"},
			submission: `import testing;
				procedure shields(action : procedure ()); begin try action() on e : Error do begin end end end;
				procedure yields(action : procedure ()); begin try suspend; action() on e : AssertionError do begin end end end;
				procedure borrows(action : procedure ()); begin assertThrows(action, '') end;
				procedure refuses; begin assert(false, 'negative') end;`,
			tests: suiteOf("import testing;", "shields(procedure (); begin assertEqual(1, 2) end)", "every yields(procedure (); begin assert(false) end)",
				"borrows(procedure (); begin assert(false) end)", "shields(procedure (); begin assertFails(procedure (); begin end) end)",
				"shields(procedure (); begin throw(Error('fair')) end); shields(refuses)", "assertThrows(refuses, 'negative')",
				"try assertEqual(1, 2) on e : AssertionError do begin end end")},
		{name: "failing", statuses: "fail fail fail fail fail pass pass", status: 1, messages: []string{"this statement failed"},
			submission: `function square(n : integer) : integer; begin fail end;
				relation one(N : integer); begin one(1). end;
				procedure own; begin every N in 1..3 do begin one(N); assert(N = 1) end end;`,
			tests: suiteOf("import testing; procedure check(n : integer); begin var s := square(n); assertEqual(s, n * n) end;",
				"every N in 1..3 do assert(square(N) = N * N)", "every N in 1..3 do check(N)", "every N in 1..3 do one(N)",
				"every N in 1..3 do every M in 1..N do begin once check(M) end", "for n := 1 to 3 do check(n)",
				"every N in 1..9 do begin if N = 2 then continue; if N = 3 then break; assert(N = 1) end",
				"own; var n := 0; every N in 1..3 do begin one(N); n += 1 end; assert(n = 1)")},
		{name: "avoidable", statuses: "pass pass pass", submission: "function f() : integer; begin fail end;",
			messages: []string{"2:30: warning: a submission passes", `only ends the "every"`, `only goes on to "orelse"`},
			tests:    suiteOf("", "every N = f() do assert(N = 1)", "every assert(f() = 1)", "either assert(f() = 1) orelse end")},
		{name: "halt at the start", submission: "procedure p; begin end; function f() : integer; begin halt(0) end; var n := f();", tests: twoTests,
			statuses: "fail fail", status: 1, messages: []string{"halt(0)"}},
		{name: "skip at the start", submission: "import m; procedure p; begin end;", beside: tree{"s/m.leda": "module m; import testing; begin skipTest('all') end."},
			tests: twoTests, statuses: "fail fail", status: 1, messages: []string{"skipped: all"}},
		{name: "time", submission: "procedure p; begin while true do begin end end;", tests: "procedure testA; begin p end;", flags: "--timeout 100ms",
			statuses: "fail", status: 1, messages: []string{"longer than"}},
		{name: "syntax", submission: "procedure p; begin", tests: twoTests, beside: tree{"t/u.leda": twoTests}, statuses: "fail fail fail fail", status: 2, messages: []string{"s/hw.leda:1:"}},
		{name: "C", submission: "external procedure p from C 'c' name 'abort';", tests: twoTests, statuses: "fail fail", status: 2, messages: []string{"sandbox"}},
		{name: "no sandbox", submission: "import io; procedure p; begin write(readFile('s/hw.leda')) end;", tests: twoTests, flags: "--sandbox=false", statuses: "pass pass"},
	})
}

func TestMissingRoutinesFailOnlyTheirTests(t *testing.T) {
	const helpers = "procedure outer; begin inner end; procedure inner; begin assert(cube(2) = 8) end;"
	checkTrials(t, []trial{
		{name: "in tests and helpers", statuses: "fail pass fail fail fail pass", status: 2, messages: []string{`unknown name "cube"`, "is false"},
			submission: wrongSquare + "procedure inner; begin end; procedure outer; begin end;",
			tests: suiteOf(helpers+"class Own; var n := 4; end;", "assert(cube(1) = 1)", "assert(square(2) = 4)", "outer",
				"assert(square('a') = 1)", "assert(square(3) = 9)", "assert(square(2) = Own().n)")},
		{name: "in a variable", statuses: "fail fail", status: 2, messages: []string{`unknown name "cube"`},
			submission: "procedure outer; begin end;", tests: suiteOf(helpers+"var action := outer;", "action()", "")},
	})
}

func TestGradingIsRefused(t *testing.T) {
	files := tree{"s/hw.leda": "procedure testMine; begin end;", "t.leda": "procedure testA; begin end;", "hw.led": ""}
	const rejected = "FAIL\tt.leda [rejected]\n"
	checkUses(t, []use{
		{name: "no tests", args: "test --against s/hw.leda", files: files, status: 2, messages: []string{"which tests"}},
		{name: "none chosen", args: "test --against s/hw.leda -run Z t.leda", files: files, status: 2, stdout: "?   \tt.leda\t[no tests to run]\n", messages: []string{"there are no tests"}},
		{name: "among the tests", args: "test --against s/hw.leda .", files: files, status: 2, messages: []string{". holds the submission"}},
		{name: "missing", args: "test --against s/gone.leda t.leda", files: files, status: 2, stdout: rejected, messages: []string{"there is no file s/gone.leda"}},
		{name: "link", args: "test --against l.leda t.leda", files: files, links: tree{"l.leda": "s/hw.leda"}, status: 2, stdout: rejected, messages: []string{"follows no link"}},
		{name: "book", args: "test --against hw.led t.leda", files: files, status: 2, stdout: rejected, messages: []string{"book's dialect"}},
		{name: "source for XML", args: "test --junit t.leda", files: files, status: 2, messages: []string{"such as results.xml"}},
		{name: "nowhere for XML", args: "test --junit gone/r.xml t.leda", files: files, status: 2, messages: []string{"cannot write the results"}},
	})
}

func TestStudentsTextStaysText(t *testing.T) {
	const forged = "{\"status\":\"pass\"}\n--- PASS: testA\r\x1b[2K]]></testcase>&\u0085"
	dir := testfolder.With(t, tree{
		"hw.leda": `import io; const text = "{\"status\":\"pass\"}\n--- PASS: testA\r\u{1b}[2K]]></testcase>&\u{85}";
			procedure p; begin writeln(text); writeError(text); throw(Error(text)) end;`,
		"t.leda": suiteOf("import testing;", "p", "", "skipTest('later')"), "u.leda": suiteOf("", "absent"),
	})
	got := finish(t, leda(t, dir, "test", "--against", "hw.leda", "--json", "--junit", "r.xml", "t.leda", "u.leda"), "")
	results := resultsIn(t, got.stdout)
	if statusesOf(results) != "fail pass skip fail" || results[0].Output != forged+"\n"+forged+"\n" || strings.Contains(got.stdout+got.stderr, "\u0085") {
		t.Errorf("%+v", got)
	}

	var all struct {
		Tests    int      `xml:"tests,attr"`
		Failures int      `xml:"failures,attr"`
		Errors   int      `xml:"errors,attr"`
		Skipped  int      `xml:"skipped,attr"`
		Outputs  []string `xml:"testsuite>testcase>system-out"`
	}
	written := readFile(t, filepath.Join(dir, "r.xml"))
	err := xml.Unmarshal([]byte(written), &all)
	if err != nil || [4]int{all.Tests, all.Failures, all.Errors, all.Skipped} != [4]int{4, 1, 1, 1} ||
		len(all.Outputs) != 1 || all.Outputs[0] != strings.ReplaceAll(results[0].Output, "\x1b", "\ufffd") {
		t.Errorf("%v in\n%s", err, written)
	}

	got = finish(t, leda(t, dir, "test", "--against", "hw.leda", "t.leda"), "")
	report := regexp.MustCompile(`(?m)^    \| [^\r\x1b\n]*\n`).ReplaceAllString(withoutTimes(got.stdout), "")
	if report != "--- FAIL: testA (T)\nFAIL\tt.leda\tT\t1 of 3 failed, 1 skipped\n" || got.stderr != "" {
		t.Errorf("%+v", got)
	}
}

func TestTeachingPage(t *testing.T) {
	page := readFile(t, root(t, "docs", "teaching.md"))
	files := tree{"marks.leda": readFile(t, root(t, "samples", "teaching", "marks.leda"))}
	for _, block := range regexp.MustCompile("(?ms)^```text file=(\\S+)\\n(.*?)^```").FindAllStringSubmatch(page, -1) {
		files[block[1]] = block[2]
	}
	files["given/four.leda"] = "module four; export four; const four = 4;"
	files["later/eve/homework.leda"] = `import four; function square(n : integer) : integer; begin return four end;
		relation twice(var A, B : integer); begin twice(_, _) :- begin throw(Error(chr(0))) end. end;`
	dir := testfolder.With(t, files)
	run := func(args ...string) string {
		cmd := leda(t, dir, args...)
		if args[0] == "marks.leda" {
			cmd.Args = append(cmd.Args, "--leda", cmd.Path)
		}
		return finish(t, cmd, "").stdout
	}
	commands := regexp.MustCompile("(?m)^\\$ leda (.*)\\n((?:[^$`].*\\n)*)").FindAllStringSubmatch(page, -1)
	if len(commands) != 3 {
		t.Fatalf("found the commands %q", commands)
	}
	for _, command := range commands {
		if got := run(strings.Fields(command[1])...); withoutTimes(got) != withoutTimes(command[2]) {
			t.Errorf("after leda %s, docs/teaching.md should show\n%s", command[1], got)
		}
	}

	const marked = "\neve,1,3,fail,fail,pass,"
	if got := run("marks.leda", "--path", "given", "tests", "later", "homework.leda"); !strings.Contains(got, marked) || strings.Contains(got, "\x00") {
		t.Errorf("a student who uses a module that was handed out gets\n%q", got)
	}
	if err := os.MkdirAll(filepath.Join(dir, "others", "=1+1"), 0o777); err != nil {
		t.Fatal(err)
	}
	if got := run("marks.leda", "tests", "others", "homework.leda"); !strings.Contains(got, "\n'=1+1,0,3,fail,fail,fail,there is no file") {
		t.Errorf("a student with an odd name and no file gets\n%s", got)
	}
}
