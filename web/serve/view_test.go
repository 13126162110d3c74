package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/tools/searchview"
	"github.com/leda-lang/leda/internal/tools/trace"
)

// record gives the JSON of a run, with the events of only some routines if any are named.
func (b tab) record(program string, only []string) []byte {
	b.Helper()
	in := driver.New(driver.Config{Stdin: strings.NewReader(""), Stdout: io.Discard, Sandbox: true})
	module, diagnostics := in.Load("main.leda", []byte(program))
	if len(diagnostics) > 0 {
		b.Fatal(diagnostics)
	}
	recording := searchview.NewRecording(searchview.DefaultLimit)
	recording.Only = only
	in.Trace(trace.New(recording))
	if err := in.Run(b.Context(), module); err != nil {
		b.Fatal(err)
	}
	return recording.JSON(nil)
}

// openTrace opens the page that --trace-html writes for a program. Only is as for --trace-only.
func (b tab) openTrace(title, program string, only ...string) {
	b.Helper()
	var page bytes.Buffer
	if err := searchview.WritePage(&page, title, b.record(program, only)); err != nil {
		b.Fatal(err)
	}
	path := filepath.Join(b.TempDir(), "trace.html")
	if err := os.WriteFile(path, page.Bytes(), 0o666); err != nil {
		b.Fatal(err)
	}
	b.do(chromedp.Navigate("file://" + path))
}

const colours = `type colour : (red, green, blue);
var c : colour;
relation paint(var C : colour);
begin paint(red). paint(green). paint(blue). end;
begin
  if paint(c), c <> red then writeln(c)
end.
`

// expectDrawn compares the words in each part of a drawing that a selector finds.
func (b tab) expectDrawn(selector string, want ...string) {
	b.Helper()
	const words = `[...document.querySelectorAll(%q)].map((part) =>
		[...part.querySelectorAll("text")].map((row) => row.textContent).join(" ").replace(/\s+/g, " ")).join("\n")`
	if got := b.evaluate(words, selector); got != strings.Join(want, "\n") {
		b.Errorf("%s holds\n%s\nand not\n%s", selector, got, strings.Join(want, "\n"))
	}
}

func (b tab) nextFailure() {
	b.Helper()
	b.press(kb.ArrowRight, chromedp.KeyModifiers(chromedp.ModifierShift))
}

func (b tab) clickOn(selector string) {
	b.Helper()
	b.evaluate(`document.querySelector(%q).dispatchEvent(new MouseEvent("click", {bubbles: true}))`, selector)
}

const fourQueens = `import lists;
relation safe(Column, Distance : integer; Others : list[integer]);
begin
  safe(_, _, []).
  safe(C, D, [Other | Others]) :- abs(C - Other) <> D, safe(C, D + 1, Others).
end;
relation queens(Free, Placed : list[integer]);
begin
  queens(Free, _) :- length(Free) = 0.
  queens(Free, Placed) :- select(C, Free, Left), safe(C, 1, Placed), queens(Left, [C | Placed]).
end;
begin
  every queens([1..4], []) do
    writeln('placed')
end.
`

func TestSearchView(t *testing.T) {
	b := openTab(t)
	b.step("keys move every panel", func(b tab) {
		b.openTrace("colours", colours)
		b.nextFailure()
		b.expect(".sentence", "failure c <> red is false, with c = red")
		b.expect(".source mark", "c <> red")
		b.expect(".frames .row", "paint(c)2returned, but kept|main block1")
		b.expect(".choices .badge", "2|1")
		b.expect(".trail .row", "c = red")
		b.expect(".variables .body div", "c = red")
		b.expectDrawn(".tree .stub", "waiting", "waiting")

		b.press(kb.ArrowRight)
		b.expect(".sentence", "undo c = red")
		b.expect(".trail .row", "")
		b.expect(".variables .changed", "c = undefined")

		b.press(kb.End)
		b.expect(".output .body", "green\n")
		b.expect(".choices .row", "")
		b.expectDrawn(".tree .edge", "try the goal", "rule 1, line 4: paint(red)", "rule 2, line 4: paint(green)")
		b.expectDrawn(".tree .failed", "c = red ✗ c <> red is false, with c = red (line 6)")
		b.expectDrawn(".tree .stub", "✂ cut by the end of the goal (line 6) never tried: rule 3, line 4: paint(blue)")

		b.press(kb.ArrowLeft, chromedp.KeyModifiers(chromedp.ModifierShift))
		b.expect(".trail .row", "c = red")
		b.expect(".output .body", "")
		b.expect(".tree .solved", "")
		b.expectToFitAPhone()

		b.do(chromedp.Click(chromedp.CSS("input[type=range]")))
		b.expect(".counter", "13 of 25")
	})
	b.step("a failure is in the call that fails", func(b tab) {
		b.openTrace("queens", fourQueens)
		b.nextFailure()
		b.nextFailure()
		b.nextFailure()
		b.expectDrawn(".tree .current", "C = 2, Left = [3, 4] safe(2, 1, [1]) by rule 2 ✗ abs(C - Other) <> D is false, with C = 2, Other = 1, D = 1 (line 5)")
		b.expect(".tree .solved", "")

		b.press("s")
		b.expect(".output .body", "placed\n")
		b.expect(".tree .fold", "▸ ✗ 9 failures below")
		b.expectDrawn(".tree .failed:has(.fold)", "C = 1, Left = [2, 3, 4] ✓ safe(1, 1, []) queens([2, 3, 4], [1]) … and at last: "+
			"safe(3, 1, [4, 1]) by rule 2 ✗ abs(C - Other) <> D is false, with C = 3, Other = 4, D = 1 (line 5) ▸ ✗ 9 failures below")
		b.clickOn(".tree .fold")
		b.expect(".tree .fold", "▾ fold|▸ ✗ 8 failures below")
		b.press(kb.Tab + kb.Enter)
		b.expect(".tree .fold", "▾ fold|▾ fold|▸ ✗ 3 failures below|▸ ✗ 4 failures below")
		b.press(" ")
		b.waitUntil("document.activeElement.textContent", "▸ ✗ 8 failures below")
		b.saveTree()
		b.waitFor("#saved", "8 failures below")
		if strings.Contains(b.text("#saved"), "▾") {
			b.Error("the saved tree has a button for folding")
		}
		b.press("f0")
		b.expectTreeToFit()
	})
	b.step("a call that has returned is one line", func(b tab) {
		b.openTrace("twice", "relation p(var N : integer); begin p(1). p(2). end; begin if p(N), p(N), N > 1 then writeln(N) end.")
		b.nextFailure()
		b.expectDrawn(".tree .failed", "N = 1 ✓ p(1) ✗ N > 1 is false, with N = 1 (line 1)")
	})
	b.step("step over and breakpoints", func(b tab) {
		b.openTrace("queens", fourQueens)
		b.clickOn(`.source [data-line="5"]`)
		b.press("c")
		b.expect(".source .current[data-breakpoint] mark", "safe(C, D, [Other | Others]) :- abs(C - Other) <> D, safe(C, D + 1, Others)")
		b.press("b" + kb.ArrowLeft)
		b.expect(".sentence", "call safe(2, 1, [1])")
		b.press("o")
		b.expect(".sentence", "fail safe(2, 1, [1])")
		b.press("c")
		b.expect(".sentence", "exit the main block")
	})
	b.step("tabled answers are no failures", func(b tab) {
		b.openTrace("least", `table seen(n : integer);
tabled relation least(var min N : integer); begin least(N) :- N in [2, 1]. end;
begin every least(N) do insert seen(N) end.`)
		b.press("ss")
		b.expect(".tables ins, .tables del", "least(1)|least(2)")
		b.expect(".tables .latest h3", "least(_) 1 answer so far")
		b.press(kb.End)
		b.expect(".tables h3", "seen 1 row|least(_) complete, with 1 answer")
		b.expect(".tree .failed", "")
		b.expectDrawn(".tree .edge", "for each solution", "no more solutions",
			"pass 1 over the rules for least(_)", "the passes are over", "2 in [2, 1]", "1 in [2, 1]")
	})
	b.step("an answer that the table does not take is grey", func(b tab) {
		b.openTrace("least", "tabled relation least(var min N : integer); begin least(N) :- N in [1, 2]. end; begin writeln(least(_)) end.")
		b.press(kb.End)
		b.expectDrawn(".tree .spent.branch", "N = 2 least(2) is no better than the table's 1")
	})
	b.step("every edge names its alternative", func(b tab) {
		b.openTrace("open", `open relation p(var N : integer); begin p(1). p(2). end;
function pair(n : integer) : list[integer]; begin return [n, n + 1] end;
begin
  every p(3) => p(4) => p(N), N = 1, M in pair(N) do
    case M of 0..1 : write('a'); otherwise write('b') end
end.`)
		b.press(kb.End)
		b.expectDrawn(".tree .edge", "for each solution", "no more solutions", "the gained rules", "the declared rules",
			"a gained rule, line 4: p(4)", "a gained rule, line 4: p(3)", "rule 1, line 1: p(1)", "rule 2, line 1: p(2)",
			"1 in pair(N)", "2 in pair(N)", "arm: 0..1", "arm: 0..1", "arm: otherwise")
		b.waitFor(".tree .goal", "M in pair(N)")
	})
	b.step("a narrowed tree says where it cannot say why", func(b tab) {
		b.openTrace("only", "relation p(var N : integer); begin p(1). p(2). end; begin if p(N), N > 1 then writeln(N) end.", "p")
		b.press(kb.End)
		b.expectDrawn(".tree .spent.branch", "N = 1 code that is not shown backtracks")
	})
	b.step("a function of the library has no solutions", func(b tab) {
		b.openTrace("library", `import lists;
function two(n : integer) : integer; begin suspend n; return 0 end;
begin writeln(mapList([1], two)) end.`)
		b.press(kb.End)
		b.expectDrawn(".tree .edge", "inside the library", "mapList([1], <routine two>) = [1]", "two(1) = 1")
	})
	b.step("sharing shows", func(b tab) {
		b.openTrace("sharing", `class Link; var next : Link; end;
var a, b : Link;
begin a := Link(Link(nil)); b := Link(a.next); writeln end.`)
		b.press(kb.End)
		b.expectDrawn(".objects .object:not(.shared)", "#1 Link next: #2", "#3 Link next: #2")
		b.expectDrawn(".objects .shared", "#2 Link next: nil")
	})
	b.step("holes are on the trail", func(b tab) {
		b.openTrace("holes", "var row : logic list[integer]; begin every row = [A], B = A do write(row, B) end.")
		b.press("s")
		b.expect(".trail .row", "_B1 = _A1|_row1 = [_A1]")
		b.press(kb.ArrowRight + kb.ArrowRight)
		b.expect(".sentence", "empty _B1")
		b.expect(".trail .row", "_row1 = [_A1]")
	})
	b.step("text stays text", func(b tab) {
		b.openTrace(markup, "var s : string; begin every begin assign(s, '"+markup+"'); write(s, chr(1)) end end.")
		b.press("s")
		b.expect(".output .body", markup+"\x01")
		b.expect(".trail .row", "s = '"+markup+"'")
		b.expect("h1 span", markup)
		b.expectNoMarkup()
		b.saveTree()
		b.waitFor("#saved", `g path rect svg text: `)
		b.waitFor("#saved", `</script><img`)
	})
	b.step("every panel is accessible", func(b tab) {
		b.openTrace("all", `table seen(n : integer);
var counts : array [1..2] of integer;
begin if K in 1..3, J in 1..2, K = J + 1 then begin insert seen(K); counts[K] := 1 end; writeln(counts) end.`)
		b.press(kb.End + "b")
		b.expect(".tree .fold", "▾ fold")
		b.expect(".panel h2", "Search tree|Sourcemain.leda:3|Tables|Objects|Variables|Output|Frames|Choice points|Trail")
		b.expectAccessible()
	})
	b.stress("a long run is cut", func(b tab) {
		b.openTrace("deep", "procedure down(n : integer); begin either if n > 0 then down(n - 1) orelse fail end end; begin down(9000) end.")
		b.press(kb.End)
		b.expect(".notice", "The run was longer. Only its first 20,000 events are shown.")
		b.expect(".counter", "20000 of 20000")
		b.waitFor(".frames .aside", "older")
		b.waitFor(".tree .stub", "above")
	})
}

func (b tab) expectTreeToFit() {
	b.Helper()
	const fits = `((outer, inner) => outer.left <= inner.left && inner.right <= outer.right && outer.top <= inner.top && inner.bottom <= outer.bottom)(
		...[".tree .body", ".tree svg > g"].map((selector) => document.querySelector(selector).getBoundingClientRect()))`
	if b.evaluate(fits) != "true" {
		b.Error("the tree does not fit in its panel")
	}
}

// saveTree presses the button for SVG, and parses the file instead of downloading it. The
// element #saved then gets the names of the file's elements, and its text.
func (b tab) saveTree() {
	b.Helper()
	b.evaluate(`(HTMLAnchorElement.prototype.click = () => {}, URL.createObjectURL = (file) => void file.text().then((text) => {
		const picture = new DOMParser().parseFromString(text, "image/svg+xml");
		const names = new Set([...picture.querySelectorAll("*")].map((element) => element.localName));
		const textContent = [...names].sort().join(" ") + ": " + picture.documentElement.textContent;
		document.body.append(Object.assign(document.createElement("p"), {id: "saved", textContent}));
	}))`)
	b.clickOn(`.tree button[title^="Save"]`)
}
