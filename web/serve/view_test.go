package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/playground"
	"github.com/leda-lang/leda/internal/tools/searchview"
)

// A recorder is a playground.Page that keeps the recording.
type recorder struct {
	bytes.Buffer
	t         *testing.T
	recording []byte
}

func (r *recorder) Draw(recording []byte) { r.recording = recording }

func (r *recorder) Report(diagnostics diag.List) {
	for _, d := range diagnostics {
		r.t.Error(d)
	}
}

// openTrace opens the page that --trace-html writes for a program.
func (b tab) openTrace(title, program string) {
	b.Helper()
	r := &recorder{t: b.T}
	request := playground.Request{Name: "main.leda", Program: program, Draw: true}
	if status := request.Run(b.Context(), r); status != 0 {
		b.Fatalf("the program ends with the status %d", status)
	}
	var page bytes.Buffer
	if err := searchview.WritePage(&page, title, r.recording); err != nil {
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

func TestSearchView(t *testing.T) {
	b := openTab(t)
	b.step("keys move every panel", func(b tab) {
		b.openTrace("colours", colours)
		b.press(kb.ArrowRight, chromedp.KeyModifiers(chromedp.ModifierShift))
		b.expect(".sentence", "failure c <> red is false, with c = red")
		b.expect(".source mark", "c <> red")
		b.expect(".frames .row", "paint(c)2returned, but kept|main block1")
		b.expect(".choices .badge", "2|1")
		b.expect(".trail .row", "c = red")
		b.expect(".variables .body div", "c = red")
		b.expect(".tree .stub text", "waiting|waiting")

		b.press(kb.ArrowRight)
		b.expect(".sentence", "undo c = red")
		b.expect(".trail .row", "")
		b.expect(".variables .changed", "c = undefined")

		b.press(kb.End)
		b.expect(".output .body", "green\n")
		b.expect(".tree .failed .title", "paint(red)")
		b.expect(".tree .solved .title", "paint(green)|writeln(c)")
		b.expect(".tree .stub text", "✂ cut|✂ cut")
		b.expect(".choices .row", "")

		b.press(kb.ArrowLeft, chromedp.KeyModifiers(chromedp.ModifierShift))
		b.expect(".trail .row", "c = red")
		b.expect(".output .body", "")
		b.expect(".tree .solved", "")
		b.expectToFitAPhone()
	})
	b.step("holes are on the trail", func(b tab) {
		b.openTrace("holes", "var row : logic list[integer]; begin every row = [A], B = A do write(row, B) end.")
		b.press(kb.ArrowRight, chromedp.KeyModifiers(chromedp.ModifierShift))
		b.expect(".trail .row", "_B1 = _A1|_row1 = [_A1]")
		b.press(kb.ArrowRight)
		b.expect(".sentence", "empty _B1")
		b.expect(".trail .row", "_row1 = [_A1]")
	})
	b.step("the slider moves them too", func(b tab) {
		b.openTrace("colours", colours)
		b.do(chromedp.Click(chromedp.CSS("input[type=range]")))
		b.expect(".counter", "13 of 25")
		if b.text(".frames .row") == "main block" {
			b.Error("the view is still at the start")
		}
	})
	b.step("text stays text", func(b tab) {
		b.openTrace(markup, "var s : string; begin every begin assign(s, '"+markup+"'); write(s) end end.")
		b.press(kb.ArrowRight, chromedp.KeyModifiers(chromedp.ModifierShift))
		b.expect(".output .body", markup)
		b.expect(".trail .row", "s = '"+markup+"'")
		b.expect("h1 span", markup)
		b.expectNoMarkup()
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
