package main

import (
	"regexp"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

func TestTestCommand(t *testing.T) {
	const passing = "import testing; var n := 1; procedure testOne; begin writeln('hi'); assertEqual(n, 1) end; procedure testLater; begin skipTest('not yet') end; begin halt(3) end."
	const failing = `import lists;
function half(n : integer) : integer; begin return n div 0 end;
procedure testThrows; begin write('so far'); writeln(half(1)) end;
procedure testFails; begin member(1, [2]) end;
procedure testHalts; begin halt end;
procedure testLoops; begin while true do begin end end;
procedure testPasses; begin end;
procedure testHelper(n : integer); begin fail end;`
	files := tree{"good.leda": passing, "sub/bad.leda": failing, "other.leda": "not a test"}
	checkUses(t, []use{
		{name: "quiet", args: "test good.leda", files: files, stdout: "ok  \tgood.leda\tT\t1 of 2 skipped\n"},
		{name: "verbose", args: "test good.leda -v -run One", files: files, stdout: "=== RUN   testOne\n--- PASS: testOne (T)\n    hi\nok  \tgood.leda\tT\n"},
		{name: "no match", args: "test -run zzz good.leda", files: files, stdout: "?   \tgood.leda\t[no tests to run]\n"},
		{name: "folder", args: "test --max-steps 10000", files: files, status: 1, stdout: "ok  \tgood.leda\tT\t1 of 2 skipped\n" + `--- FAIL: testThrows (T)
    so far
    sub/bad.leda:2:52: ArithmeticError: division of 1 by zero
        in half, called at sub/bad.leda:3:54
--- FAIL: testFails (T)
    sub/bad.leda:4:28: "member(1, [2])" has no more solutions, and there is no choice point to go back to
--- FAIL: testHalts (T)
    sub/bad.leda:5:28: halt(0) ended the test
--- FAIL: testLoops (T)
    sub/bad.leda:6:28: the program has taken more steps than its limit of 10000
` + "FAIL\tsub/bad.leda\tT\t4 of 5 failed\n"},
		{name: "rejected", args: "test .", files: tree{"a.leda": "procedure testA; begin x end;", "b.leda": passing}, status: 2,
			stdout: "FAIL\ta.leda [rejected]\nok  \tb.leda\tT\t1 of 2 skipped\n", messages: []string{"a.leda:1:24: error"}},
		{name: "setup", args: "test a.leda", files: tree{"a.leda": "function f() : integer; begin halt(1) end; var n := f(); procedure testA; begin end;"}, status: 1,
			stdout: "    a.leda:1:31: halt(1) ended the test\n        in f, called at a.leda:1:53\nFAIL\ta.leda [setup failed]\n"},
		{name: "folder module", args: "test", stdout: "ok  \tm\tT\n",
			files: tree{"m/a.leda": "module m; var n : integer; procedure testA; begin assert(n = 1) end; begin n := 1 end.", "m/b.leda": "module m; procedure testB; begin end;"}},
		{name: "nothing", args: "test", status: 2, messages: []string{"no file in . has a procedure"}},
	})
}

func TestTestingPage(t *testing.T) {
	blocks := regexp.MustCompile("(?ms)^```[^\\n]*\\n(.*?)^```").FindAllStringSubmatch(readFile(t, root(t, "docs", "testing.md")), 2)
	program, transcript := blocks[0][1], blocks[1][1]
	got := finish(t, leda(t, testfolder.With(t, tree{"sums.leda": program}), "test", "sums.leda"), "")
	if shown := "$ leda test sums.leda\n" + got.stdout; withoutTimes(shown) != withoutTimes(transcript) {
		t.Errorf("docs/testing.md should show\n%s", shown)
	}
}
