package main

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/leda-lang/leda/internal/testsuite"
)

// TestPlayground has what needs the interpreter, since that takes a while to load. Only the
// whole suite goes past the first step.
func TestPlayground(t *testing.T) {
	b, host := openTab(t), newHost(t)
	b.do(chromedp.Navigate(host.URL))
	b.step("a first visit", testFirstVisit)
	b.step("in depth", func(b tab) {
		testsuite.Slow(b)
		b.step("running", testRunning)
		b.step("stepping", testStepping)
		b.step("input", testInput)
		b.step("editing", testEditing)
		b.step("files", testFiles)
		b.step("limits", testLimits)
		b.step("guides", testGuides)
		b.step("accessibility", testAccessibility)
	})
}

func testFirstVisit(b tab) {
	b.waitFor(".cm-content .leda-backtracking", "every")
	b.press(kb.Tab + kb.Tab + kb.Enter) // Run, which waits for the interpreter
	b.waitFor("#status", "Finished")
	b.expect("#output", "helen and pollux\npollux and helen\n")
	b.fill("#query", "sibling(helen, Who)")
	b.expect("#saved", "Saved")
}

// looseAccent is one letter to the interpreter, and two characters to the editor.
const looseAccent = "e\u0301"

func (b tab) ask(query, want string) {
	b.Helper()
	b.fill("#query", query)
	b.press(kb.Enter)
	b.waitFor("#status", "Finished")
	b.expect("#output", want)
}

func testRunning(b tab) {
	b.waitFor("#problem", "No errors")
	b.expectToFitAPhone()
	b.atBothSizes(func(b tab) {
		b.click(`#panes [value="library"]`)
		b.click("#run")
		b.waitFor("#status", "Finished")
		b.expectInSight("#output div", ".cm-line")
	})
	b.step("queries", func(b tab) {
		b.ask("child(C, leda, zeus)", "C = helen\nC = pollux\n")
		b.ask("?- sibling(helen, castor).", "no\n")
		b.ask("6 * 7", "42 : integer\n")
	})
	b.step("a sample runs, also under another name", func(b tab) {
		const name = "objects/harmonic.leda" // which imports a module
		b.openSample(name)
		b.fill("#name", "mine")
		b.press(kb.Enter)
		b.click("#run")
		b.waitFor("#status", "Finished")
		b.expect("#output", expectedOutput(b.T, name))
	})
}

func testStepping(b tab) {
	b.fill(".cm-content", strings.Repeat("\n", 60)+`relation small(var N : integer);
begin small(1). small(2). end;
begin
    if small(N), { `+looseAccent+` } N > 1 then
        writeln(N)
end.`)
	b.atBothSizes(func(b tab) {
		b.click("#step")
		b.waitFor(".sentence", " ")
		b.press(kb.ArrowRight, chromedp.KeyModifiers(chromedp.ModifierShift))
		b.waitFor(".step-span", "N > 1")
		b.expectInSight(".step-span", ".sentence", "#view .tree")
		b.waitFor("[data-choices]", "small(1)")
	})
	b.step("a breakpoint", func(b tab) {
		b.do(chromedp.Focus(chromedp.CSS(".cm-content")))
		b.press(kb.End, chromedp.KeyModifiers(chromedp.ModifierCtrl))
		b.press(kb.ArrowUp + kb.F9)
		b.waitFor(".cm-lineNumbers .breakpoint", "65")
		b.evaluate(`[...document.querySelectorAll("#view button")].find((b) => /Continue/.test(b.textContent + b.ariaLabel)).click()`)
		b.waitFor(".step-line", "writeln(N)")
	})
	b.step("an edit ends the marks", func(b tab) {
		b.press(" ")
		b.waitFor("#elsewhere", "an earlier text")
		b.expect(".step-line", "")
	})
	b.step("a query's place is quoted", func(b tab) {
		b.fill("#query", "small(2)")
		b.click("#step-query")
		b.waitFor("#elsewhere", "query:1 ?- small(2)")
	})
	b.step("an endless run ends with its recording", func(b tab) {
		b.fill(".cm-content", "begin while true do write('') end.")
		b.click("#step")
		b.waitFor("#view", "The run was longer")
		b.expect("#status", "Stopped")
	})
}

func testInput(b tab) {
	const adder = "var n, sum := 0; begin write('n? '); while not eof() do begin readln(n); sum += n; write(sum, '? ') end end."
	b.atBothSizes(func(b tab) {
		b.runProgram(adder)
		b.waitFor("#status", "Waiting for a line")
		b.expect("#output", "n? ")
		b.expectInSight("#line")
		b.press("4" + kb.Enter + "5" + kb.Enter)
		b.press("d", chromedp.KeyModifiers(chromedp.ModifierCtrl))
		b.waitFor("#status", "Finished")
		b.expect("#output", "n? 4\n4? 5\n9? ")
	})
	b.step("a wait can be stopped", func(b tab) {
		b.runProgram(adder)
		b.waitFor("#status", "Waiting for a line")
		b.press(kb.Escape)
		b.expect("#status", "Stopped")
	})
	b.step("a released link has an empty input, until its program is changed", func(b tab) {
		b.evaluate("location.hash = %q", releasedLinkWithoutInput)
		b.waitForProgram("begin writeln(eof()) end.")
		b.click("#run")
		b.waitFor("#status", "Finished")
		b.expect("#output", "true\n")

		b.runProgram("begin writeln(not eof()) end.")
		b.waitFor("#status", "Waiting for a line")
		b.click("#share")
		b.waitFor("#notice", "link")
		link := b.evaluate("location.hash")
		b.openSample("imperative/hello.leda")
		b.evaluate("location.hash = %q", link)
		b.waitForProgram("begin writeln(not eof()) end.")
		b.click("#run")
		b.waitFor("#status", "Waiting for a line")
		b.click("#end-input")
		b.waitFor("#output", "false")
	})
	b.step("prepared input is all there is, and text stays text", func(b tab) {
		b.click("#show-input")
		b.fill("#input", markup+"\n")
		b.runProgram("var s : string; begin readln(s); writeln(s); assert(not eof(), s) end.")
		b.waitFor("#status", "status 1")
		b.waitFor("#output", markup+"\n"+b.name()+":1:46: error: AssertionError: "+markup)
		b.expectNoMarkup()
	})
}

func testLimits(b tab) {
	b.step("the editor works during an endless loop", func(b tab) {
		b.runProgram("begin while true do writeln('again':100) end.")
		b.waitFor("#output .notice", "Only the first")
		b.fill(".cm-content", "begin writeln('😀"+looseAccent+"', wrong) end.")
		b.waitFor("#problem", `Line 1: unknown name "wrong"`)
		b.expect(".cm-lintRange-error", "wrong")
		b.expect("#status", "Running…")
		b.click("#stop")
		b.expect("#status", "Stopped")
	})
	b.step("all that is written before an endless loop is shown", func(b tab) {
		b.runProgram("var n := 0; begin for i := 1 to 3000 do writeln(i); while true do n += 1 end.")
		b.waitFor("#output", "3000")
		b.click("#stop")
	})
	b.stress("deep and endless recursion", func(b tab) {
		b.runProgram(`class Box; var n : integer;
			function asString() : string; begin if n = 0 then return 'in'; return str(Box(n - 1)) end;
			end;
			function depth(n : integer) : integer; begin if n = 0 then return 0; return 1 + depth(n - 1) end;
			begin writeln(Box(10000), depth(100000)); writeln(depth(-1)) end.`)
		b.waitFor("#status", "status 1")
		b.waitFor("#output", "in100000\n")
		b.waitFor("#output", "does the recursion ever end?")
	})
	b.stress("garbage is collected", func(b tab) {
		b.runProgram("var s := 'x'; t := ''; begin for i := 1 to 19 do s := s + s; for i := 1 to 2500 do t := 'y' + s + str(i); writeln('done') end.")
		b.waitUntil(`document.querySelector("#stop").disabled`, "true")
		b.expect("#output", "done\n")
	})
	b.stress("endless growth", func(b tab) {
		b.runProgram("var xs : list[string] := []; s : string := 'x'; begin for i := 1 to 19 do s := s + s; while true do xs := ['y' + s | xs] end.")
		b.waitFor("#output", "more memory than its limit of 1 GB")
	})
}

func testAccessibility(b tab) {
	b.fill(".cm-content", "var s : string; begin either s := 'a' orelse s := 'b' end; if s = 'a' then fail; readln(s) end.")
	b.atBothSizes(func(b tab) {
		b.choose("#tutorial select", "4. Objects")
		b.click("#step")
		b.waitFor("#status", "Waiting for a line")
		b.click(`#panes [value="tutorial"]`)
		b.expectAccessible()
		b.evaluate(`document.querySelector("#reply").requestSubmit()`)
		b.waitFor(".sentence", " ")
		b.press(kb.ArrowRight, chromedp.KeyModifiers(chromedp.ModifierShift))
		b.expectAccessible()
		b.choose("#library select", "maps")
		for _, pane := range []string{"library", "files", "console"} {
			b.evaluate(`document.querySelector('#panes [value=%q]').click()`, pane)
			b.expectAccessible()
		}
	})
}
