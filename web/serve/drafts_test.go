package main

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/leda-lang/leda/internal/testsuite"
)

// The first release made these links, and kept a tab's work so.
const (
	releasedLink = "#work=eJwliUEKwjAQAL-y7KWtlHpTSL_SS9psa6Td1E1qERF8huDBHwiC78hbfIJUDwPDzBlZD4QKXb2nJvj1YJmKnozGHEdxnegBFdphdBKgFd0E69iXFR-1gAcF" +
		"Pojlrqy4ps4yzDvbE7ALQK5NMzAO_kNIm55Tn5Uwiw20eA4JfB63a5IBsVkoKsYcLY9TQIXxHp_xHV-_eJhITqhwAyvY4uULDbZCAw"
	releasedLinkWithoutInput = "#work=eJwVxlEKgCAQBcCrxPtSEA_gbTbcZEFXW5SI6O7RfM0DpcZIaCQaK2dCwLBejBoSdi6i22UyuarjfjjvN9YcESA61kQCAs7Fdv99PymxGXg"
	releasedWork             = `sessionStorage.setItem("leda-playground-draft", '{"name":"main.leda","program":"// from the release","input":"a line","query":"p(X)"}')`
)

// A visit is a tab on a site whose interpreter never arrives. Drafts must not need that.
type visit struct {
	tab
	url string
}

func firstVisit(t *testing.T) visit {
	testsuite.Slow(t)
	b, host := openTab(t), newHost(t)
	host.withholds.Store(true)
	return visit{b, host.URL}.begin()
}

func (v visit) inNewTab() visit {
	return visit{openTab(v.T), v.url}.begin()
}

func (v visit) begin() visit {
	v.Helper()
	v.do(chromedp.Navigate(v.url))
	v.showFiles()
	return v
}

// load loads the page again, as if a link with the fragment had been followed.
func (v visit) load(fragment string) {
	v.Helper()
	v.evaluate(`history.replaceState(null, "", %q)`, v.url+fragment)
	v.do(chromedp.Reload())
	v.showFiles()
}

func (v visit) showFiles() {
	v.Helper()
	v.waitFor("#samples", "hello")
	v.click(`#panes [value="files"]`)
}

func (v visit) write(text string) {
	v.Helper()
	v.do(call(page.BringToFront, cdp.Empty{}))
	v.fill(".cm-content", text)
}

func (v visit) rename(name string) {
	v.Helper()
	v.fill("#name", name)
	v.press(kb.Enter)
}

func (v visit) undo() {
	v.Helper()
	v.click("#notice button")
}

func (v visit) expectDrafts(names string) {
	v.Helper()
	v.waitUntil(`[...document.querySelectorAll("#drafts .name")].map((e) => e.textContent).sort().join(" ")`, names)
}

func (v visit) expectDraft(name, program string) {
	v.Helper()
	v.evaluate(`[...document.querySelectorAll("#drafts .name")].find((e) => e.textContent === %q).click()`, name)
	v.waitForProgram(program)
}

func TestWorkIsKept(t *testing.T) {
	v := firstVisit(t)
	v.write("// mine")

	v.load("")
	v.do(chromedp.Focus(chromedp.CSS(".cm-content")))
	v.press("z", chromedp.KeyModifiers(chromedp.ModifierCtrl))
	v.waitForProgram("// mine")

	v.openSample("imperative/hello.leda")
	v.undo()
	v.waitForProgram("// mine")

	v.click(`#panes [value="tutorial"]`)
	v.choose("#tutorial select", "1. Statements")
	v.click(`[aria-label="Run this example"]`)
	v.write("// an example, changed")

	later := v.inNewTab()
	later.waitForProgram("// an example, changed")
	later.expectDrafts("example.leda main.leda")
	later.expectDraft("main.leda", "// mine")
}

func TestDraftsCanBeTakenBack(t *testing.T) {
	v := firstVisit(t)
	v.write("// the first text")
	v.rename(markup)
	v.expectDrafts(markup + ".leda")
	v.expectNoMarkup()
	v.undo()
	v.expectDrafts("main.leda")

	v.click("#new")
	v.rename("main")
	v.waitFor("#notice", "There is a draft called main.leda already")
	v.click(`[aria-label="Delete main.leda"]`)
	v.expectDrafts("untitled.leda")
	v.undo()
	v.waitForProgram("// the first text")

	v.write("x") // over all of it
	v.click(`[aria-label="Delete main.leda"]`)
	v.load("")
	v.click("#bin summary")
	v.click(`#binned [aria-label="Restore main.leda"]`)
	v.waitForProgram("x")
	v.click(`#binned [aria-label="Restore main.leda"]`)
	v.waitForProgram("// the first text")
	v.expectDrafts("main-2.leda main.leda untitled.leda")
}

func TestTextThatIsDeletedKeyByKeyIsInTheBin(t *testing.T) {
	v := firstVisit(t)
	const program = "// a long afternoon's work"
	v.write(program)
	v.press(strings.Repeat(kb.Backspace, len(program)))
	v.waitForProgram("")
	v.click("#bin summary")
	v.expect("#binned .name", "main.leda")
	v.click(`#binned [aria-label="Restore main.leda"]`)
	v.waitForProgram(program)
}

func TestEarlierVersionsLeaveRoomForDrafts(t *testing.T) {
	v := firstVisit(t)
	for _, digit := range "123456789" {
		v.evaluate(`Object.assign(document.querySelector("#input"), {value: "%c".repeat(7e5)}).dispatchEvent(new Event("input"))`, digit)
	}
	v.expect("#saved", "Saved")
	v.expect("#binned .name", "main.leda|main.leda")
}

func TestTabsKeepEveryText(t *testing.T) {
	first := firstVisit(t)
	first.write("// one")
	second, third := first.inNewTab(), first.inNewTab()
	second.write("// two")
	first.waitFor("#notice", "Another tab has changed main.leda, so the text of this one is now main-2.leda")
	third.waitFor("#notice", "is now main-2.leda")
	third.waitUntil(`[...document.querySelectorAll("#drafts .name")].map((e) => e.textContent)`, "main.leda,main-2.leda") // the latest first
	third.do(chromedp.Navigate("about:blank"))
	first.do(call(page.BringToFront, cdp.Empty{}))
	first.load("")
	first.waitForProgram("// one")
	first.write("// uno")
	second.expectDrafts("main-2.leda main.leda")
	second.waitForProgram("// two")

	// A tab that is frozen, or about to write, has not yet heard of the other's change.
	second.do(call(page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{
		Source: `addEventListener("storage", (event) => event.stopImmediatePropagation())`,
	}), call(page.BringToFront, cdp.Empty{}))
	second.load("")
	first.do(call(page.BringToFront, cdp.Empty{}))
	first.expectDraft("main.leda", "// two")
	first.write("// dos")
	second.waitUntil(`Object.values(localStorage).some((record) => record.includes("// dos"))`, "true")
	second.write("// deux")
	second.expectDraft("main.leda", "// dos")
	second.expectDraft("main-2.leda", "// uno")
	second.expectDraft("main-3.leda", "// deux")
}

func TestLinks(t *testing.T) {
	v := firstVisit(t)
	const program = "begin writeln('Λήδα 😀') end."
	v.write(program)
	v.click("#share")
	v.waitFor("#notice", "link")
	link := v.evaluate("location.hash")
	v.write("// later")
	v.waitUntil("location.hash", "")

	v.evaluate("location.hash = %q", link)
	v.waitForProgram(program)
	v.write("// from the link")
	v.expectDraft("main.leda", "// later")
	v.expectDraft("main-2.leda", "// from the link")

	v.load(link[:len(link)-9])
	v.waitFor("#notice", "This link is damaged")
	v.waitForProgram("// from the link")
}

func TestWhatTheReleaseLeftOpens(t *testing.T) {
	v := firstVisit(t)
	const parts = `["#name", "#input", "#query"].map((id) => document.querySelector(id).value).join("|")`
	v.write("// newer")
	v.evaluate(releasedWork)
	v.load(releasedLink)
	v.waitForProgram("import fractions;\nvar s : string;\nbegin while not eof() do begin readln(s); writeln(s, ' 😀') end end.\n")
	v.waitUntil(parts, "objects/mine.leda|Λήδα\n|6 * 7")
	v.load("")
	v.expectDrafts("main-2.leda main.leda")
	v.expectDraft("main-2.leda", "// from the release")
	v.waitUntil(parts, "main-2.leda|a line|p(X)")
}

// warnsOnLeaving is true if the browser would ask before it closes the tab.
const warnsOnLeaving = `!dispatchEvent(new Event("beforeunload", {cancelable: true}))`

func TestFullStorage(t *testing.T) {
	v := firstVisit(t)
	v.write("// for the bin, when it is replaced")
	v.write("// short")
	v.evaluate(`(() => {
		for (let size = 1 << 23, key = 0; size > 0; ) try { localStorage.setItem("filler" + key++, "x".repeat(size)) } catch { size >>= 1 }
	})()`)
	const longer = "// a text that is too long for the little room that is left"
	v.write(longer)
	v.expect("#saved", "Not saved")
	v.expectInSight("#unsaved")
	v.waitUntil(warnsOnLeaving, "true")

	dialogs := chromedp.Events(v.ctx, page.JavascriptDialogOpening)
	go func() {
		for range dialogs {
			_, _ = chromedp.Call(v.ctx, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{Accept: true}) // or else the load fails
		}
	}()
	v.openSample("imperative/hello.leda")
	v.click("#bin summary")
	v.expectAccessible() // with both banners, the bin and the bar of progress
	v.load("")
	v.expectDraft("main.leda", longer)

	v.evaluate(`Object.keys(localStorage).filter((key) => key.startsWith("filler")).forEach((key) => localStorage.removeItem(key))`)
	v.write(longer + ".")
	v.expect("#saved", "Saved")
	v.waitUntil(warnsOnLeaving, "false")
	v.inNewTab().waitForProgram(longer + ".")
}

func TestRefusedStorage(t *testing.T) {
	v := firstVisit(t)
	v.do(call(page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{
		Source: `for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, {get() { throw new DOMException("refused", "SecurityError") }})`,
	}))
	v.load("")
	v.write("// mine")
	v.expectInSight("#unsaved")
	v.waitUntil(warnsOnLeaving, "true")
	v.openSample("imperative/hello.leda")
	v.expectDraft("main.leda", "// mine")
}

func TestDamagedDraftIsShown(t *testing.T) {
	v := firstVisit(t)
	v.evaluate(`localStorage.setItem("leda-playground-draft:a", '{"program": "half')`)
	v.load("")
	v.expectDraft("damaged.leda", `{"program": "half`)
}
