package main

import (
	"context"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/testsuite"
	"github.com/leda-lang/leda/internal/tools/playground"
)

const projectRoot = "../.."

func servePlayground(t *testing.T) (url string) {
	if _, err := exec.LookPath("npm"); err != nil {
		t.Skip("npm is not installed")
	}
	if _, err := os.Stat(filepath.Join(projectRoot, "web", "node_modules")); err != nil {
		t.Skip(`"npm ci" has not been run in web`)
	}
	site := t.TempDir()
	if err := build(projectRoot, site); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.FileServer(http.Dir(site)))
	t.Cleanup(server.Close)
	return server.URL + "/"
}

// fill replaces the text of a field, as pasting does.
func (b tab) fill(selector, text string) {
	b.Helper()
	b.do(chromedp.Focus(chromedp.CSS(selector)))
	b.press("a", chromedp.KeyModifiers(chromedp.ModifierCtrl))
	b.do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, input.InsertText, input.InsertTextParams{Text: text})
		return err
	}))
}

func (b tab) runProgram(program string) {
	b.Helper()
	b.fill(".cm-content", program)
	b.press(kb.Enter, chromedp.KeyModifiers(chromedp.ModifierCtrl))
}

func (b tab) ask(query, want string) {
	b.Helper()
	b.fill("#query", query)
	b.press(kb.Enter)
	b.waitFor("#status", "Finished")
	b.expect("#output", want)
}

func TestPlayground(t *testing.T) {
	b, url := openTab(t), servePlayground(t)
	b.do(chromedp.Navigate(url))
	b.waitFor("#problem", "No errors")
	b.step("the first program runs by keyboard", func(b tab) {
		b.press(kb.Tab + kb.Tab + kb.Enter)
		b.waitFor("#status", "Finished")
		b.expect("#output", "helen and pollux\npollux and helen\n")
		b.waitFor(".leda-backtracking", "every")
		b.do(chromedp.Focus(chromedp.CSS(".controls button")))
		b.press(kb.End)
		b.waitFor(".tree .solved", "helen and pollux")
		b.expectToFitAPhone()
	})
	b.step("queries", func(b tab) {
		b.ask("child(C, leda, zeus)", "C = helen\nC = pollux\n")
		b.ask("?- sibling(helen, castor).", "no\n")
		b.ask("6 * 7", "42 : integer\n")
	})
	b.step("errors are marked while typing", func(b tab) {
		b.fill(".cm-content", "begin writeln('😀', wrong) end.")
		b.waitFor("#problem", `Line 1: unknown name "wrong"`)
		b.expect(".cm-lintRange-error", "wrong")
	})
	b.step("input, and text stays text", func(b tab) {
		b.fill("#input", markup+"\n")
		b.runProgram("var s : string; begin readln(s); writeln(s); assert(false, s) end.")
		b.waitFor("#status", "status 1")
		b.waitFor("#output", markup+"\nmain.leda:1:46: error: AssertionError: "+markup)
		b.expectNoMarkup()
	})
	b.step("an endless loop is drawn and stopped", func(b tab) {
		b.runProgram("begin while true do writeln('again') end.")
		b.waitFor("#output .notice", "Only the first")
		b.waitFor("#view .notice", "The run was longer")
		b.expect("#status", "Running…")
		b.do(chromedp.Click(chromedp.CSS("#stop")))
		b.expect("#status", "Stopped")
	})
	b.do(chromedp.Click(chromedp.CSS("#draw")))
	b.stress("deep and endless recursion", func(b tab) {
		testsuite.Slow(b)
		b.runProgram(`class Box; var n : integer;
			function asString() : string; begin if n = 0 then return 'in'; return str(Box(n - 1)) end;
			end;
			function depth(n : integer) : integer; begin if n = 0 then return 0; return 1 + depth(n - 1) end;
			begin writeln(Box(10000), depth(100000)); writeln(depth(-1)) end.`)
		b.waitFor("#status", "status 1")
		b.waitFor("#output", "in100000\n")
		b.waitFor("#output", "does the recursion ever end?")
	})
	b.stress("endless growth", func(b tab) {
		testsuite.Slow(b)
		b.runProgram("var xs : list[string] := []; s : string := 'x'; begin for i := 1 to 19 do s := s + s; while true do xs := ['y' + s | xs] end.")
		b.waitFor("#output", "more memory than its limit of 1 GB")
	})
	b.step("a link carries the work", func(b tab) {
		const program = "begin writeln('Λήδα 😀') end."
		b.fill(".cm-content", program)
		b.do(chromedp.Click(chromedp.CSS("#share")))
		b.waitFor("#output .notice", "link")
		link := b.evaluate("location.href")
		b.fill(".cm-content", "other")
		b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(link))
		b.waitFor(".cm-content", program)
		b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(link[:len(link)-9]))
		b.waitFor("#output", "This link is damaged")
	})
	b.step("a sample runs", func(b tab) {
		b.do(chromedp.Focus(chromedp.CSS("#samples")))
		b.press(kb.ArrowDown + kb.Tab + kb.Enter)
		b.waitFor("#status", "Finished")
		b.expect("#output", expectedOutput(b.T, b.text("#name")))
	})
}

func readFile(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(projectRoot, filepath.Join(path...)))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestMenuLeavesOutWhatABrowserCannotRun(t *testing.T) {
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"a/hello.leda": "import words; begin writeln(hello) end.", "a/hello.out": "", "a/hello.in": "typed",
		"a/words.leda": "module words; export hello; const hello = 'hello';",
		"c.leda":       "external function cos(x : real) : real from C 'm';", "c.out": "",
	} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	m, err := readSamples(files)
	if err != nil || len(m.Samples) != 1 || m.Samples[0].Name != "a/hello.leda" || m.Samples[0].Input != "typed" {
		t.Errorf("the menu is %v, %v", m, err)
	}
}

// A transcript is a playground.Page that keeps the output and the messages.
type transcript struct{ strings.Builder }

func (t *transcript) Draw([]byte) {}

func (t *transcript) Report(diagnostics diag.List) {
	for _, d := range diagnostics {
		t.WriteString(d.Message + "\n")
	}
}

func TestMenuHoldsEverySampleThatTheSandboxAllows(t *testing.T) {
	folder := os.DirFS(filepath.Join(projectRoot, "samples"))
	m, err := readSamples(folder)
	if err != nil {
		t.Fatal(err)
	}
	outputs, _ := fs.Glob(folder, "*/*.out")
	outputs = slices.DeleteFunc(outputs, func(name string) bool {
		return strings.HasPrefix(name, "external/") || slices.Contains([]string{"rules/shop.out", "scripts/foreach.out", "scripts/sizes.out", "teaching/marks.out"}, name)
	})
	if len(m.Samples) != len(outputs) {
		t.Errorf("the menu has %d samples, not %d", len(m.Samples), len(outputs))
	}
	refusal := regexp.MustCompile(`.*the sandbox does not allow files\n`)
	for _, s := range m.Samples {
		var page transcript
		status := playground.Request{Name: s.Name, Program: s.Program, Input: s.Input, Modules: m.Modules}.Run(t.Context(), &page)
		if status != 0 || refusal.ReplaceAllString(page.String(), "") != expectedOutput(t, s.Name) {
			t.Errorf("%s gives status %d, and\n%s", s.Name, status, page.String())
		}
	}
}

func expectedOutput(t *testing.T, sample string) string {
	return readFile(t, "samples", strings.TrimSuffix(sample, filepath.Ext(sample))+".out")
}
