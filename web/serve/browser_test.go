package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// A tab is a page in headless Chromium.
type tab struct {
	*testing.T
	ctx context.Context
}

// patience is only there so that a hang ends.
const patience = 90 * time.Second

// browser is the Chromium that the tests share, or nil where none is installed. It starts
// with the first tab.
var browser context.Context

func TestMain(m *testing.M) {
	if path, err := exec.LookPath("chromium"); err == nil {
		allocator, release := chromedp.NewExecAllocator(context.Background(), browserOptions(path)...)
		defer release()
		ctx, closeBrowser := chromedp.NewContext(allocator)
		defer closeBrowser()
		browser = ctx
	}
	m.Run()
}

func browserOptions(path string) []chromedp.ExecAllocatorOption {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WindowSize(1280, 900))
	// The runs are too short to repay optimising the WebAssembly, or an emulated GPU.
	options = append(options, chromedp.Flag("js-flags", "--liftoff-only"), chromedp.Flag("disable-software-rasterizer", true))
	// Nobody sees the address bar, whose parts are pages with processes of their own.
	options = append(options, chromedp.Flag("disable-features",
		"Translate,WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI,SpareRendererForSitePerProcess"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	return options
}

// openTab opens an empty page. Anything on its console fails the test: that is where
// exceptions go, and whatever a page's security policy refuses to load.
func openTab(t *testing.T) tab {
	if browser == nil {
		t.Skip("chromium is not installed")
	}
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	ctx, closeTab := chromedp.NewContext(browser)
	messages, done := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(done)
		for message, err := range messages {
			if err != nil {
				return
			}
			t.Errorf("on the console: %v", message)
		}
	}()
	t.Cleanup(func() {
		closeTab()
		<-done
	})
	return tab{t, ctx}
}

func (b tab) step(name string, test func(tab)) {
	b.Run(name, func(t *testing.T) { test(tab{t, b.ctx}) })
}

// stress is a step that is there for its size, so -short leaves it out.
func (b tab) stress(name string, test func(tab)) {
	b.step(name, func(b tab) {
		if testing.Short() {
			b.Skip("a stress case")
		}
		test(b)
	})
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, actions...); err != nil {
		b.Fatal(err)
	}
}

func (b tab) press(keys string, options ...chromedp.KeyOption) {
	b.Helper()
	b.do(chromedp.KeyEvent(keys, options...))
}

// call is an action that sends one command of the DevTools protocol.
func call[P, R any](command cdp.Command[P, R], params P) chromedp.Action[chromedp.Void] {
	return chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, command, params)
		return err
	})
}

// evaluate gives the value of JavaScript, as a string. It waits for a promise.
func (b tab) evaluate(format string, args ...any) string {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	script := "Promise.resolve(" + fmt.Sprintf(format, args...) + ").then(String)"
	result, err := chromedp.Run(ctx, chromedp.Evaluate[string](script, chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatal(err)
	}
	return result
}

// text joins the texts of the elements that a selector finds with "|".
func (b tab) text(selector string) string {
	b.Helper()
	return b.evaluate(`[...document.querySelectorAll(%q)].map((e) => e.textContent).join("|")`, selector)
}

func (b tab) expect(selector, want string) {
	b.Helper()
	if got := b.text(selector); got != want {
		b.Errorf("%s holds %.500q, not %q", selector, got, want)
	}
}

func (b tab) waitFor(selector, part string) {
	b.Helper()
	b.await(selector, func() string { return b.text(selector) }, func(got string) bool { return strings.Contains(got, part) }, part)
}

// await reads a text again and again, until it will do.
func (b tab) await(name string, read func() string, willDo func(string) bool, want string) {
	b.Helper()
	for deadline := time.Now().Add(patience); !willDo(read()); time.Sleep(30 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.Fatalf("%s holds %.500q, and never %q", name, read(), want)
		}
	}
}

// waitUntil waits for JavaScript to have a value.
func (b tab) waitUntil(script, want string) {
	b.Helper()
	b.await(script, func() string { return b.evaluate("%s", script) }, func(got string) bool { return got == want }, want)
}

// expectAccessible makes axe-core's checks of the page as it is, in light and in dark.
func (b tab) expectAccessible() {
	b.Helper()
	axe, err := os.ReadFile(filepath.Join("..", "node_modules", "axe-core", "axe.min.js"))
	if err != nil {
		b.Skip(`"npm ci" has not been run in web`)
	}
	if b.evaluate("typeof axe") == "undefined" {
		b.evaluate("void (() => {%s\n})()", axe)
	}
	const check = `axe.run({preload: false, resultTypes: ["violations"], %s}).then(({violations}) =>
		violations.flatMap(({id, nodes}) => nodes.slice(0, 3).map((node) => id + " at " + node.target + ": " + node.failureSummary)).join("\n"))`
	const onlyColours = `runOnly: ["color-contrast", "link-in-text-block"]`
	for _, scheme := range []struct{ name, options string }{{"dark", onlyColours}, {"light", ""}} {
		features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme.name}}
		b.do(call(emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}))
		if violations := b.evaluate(check, scheme.options); violations != "" {
			b.Errorf("in %s, axe-core finds\n%s", scheme.name, violations)
		}
	}
}

// markup would show as an element with the id "planted", if it were ever parsed.
const markup = `</script><img id="planted" src="x"><!--{{script}}`

func (b tab) expectNoMarkup() {
	b.Helper()
	if b.evaluate(`document.getElementById("planted")`) != "null" {
		b.Error("a program's text has become an element")
	}
}

func (b tab) expectToFitAPhone() {
	b.Helper()
	b.do(chromedp.EmulateViewport(360, 740))
	defer b.do(chromedp.EmulateViewport(1280, 900))
	if b.evaluate(`document.documentElement.scrollWidth > innerWidth`) != "false" {
		b.Error("the page is wider than a phone")
	}
}
