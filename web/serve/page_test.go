package main

import (
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// These do to the playground what a student does.

func (b tab) click(selector string) {
	b.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

// fill replaces the text of a field, as pasting does.
func (b tab) fill(selector, text string) {
	b.Helper()
	b.do(chromedp.Focus(chromedp.CSS(selector)))
	b.press("a", chromedp.KeyModifiers(chromedp.ModifierCtrl))
	b.do(call(input.InsertText, input.InsertTextParams{Text: text}))
}

func (b tab) choose(menu, option string) {
	b.Helper()
	b.evaluate(`Object.assign(document.querySelector(%q), {value: %q}).dispatchEvent(new Event("change"))`, menu, option)
}

func (b tab) runProgram(program string) {
	b.Helper()
	b.fill(".cm-content", program)
	b.press(kb.Enter, chromedp.KeyModifiers(chromedp.ModifierCtrl))
}

func (b tab) openSample(name string) {
	b.Helper()
	b.click(`#panes [value="files"]`)
	b.click(`#samples [value="` + name + `"]`)
}

func (b tab) name() string {
	b.Helper()
	return b.evaluate(`document.querySelector("#name").value`)
}

// waitForProgram suits a program so short that the editor draws it all.
func (b tab) waitForProgram(want string) {
	b.Helper()
	b.waitUntil(`[...document.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n")`, want)
}

// atBothSizes makes a test on a phone, and then on a laptop.
func (b tab) atBothSizes(test func(tab)) {
	for _, size := range []struct {
		name          string
		width, height int64
		outputButton  string
	}{{"phone", 390, 844, "true"}, {"laptop", 1366, 768, "false"}} {
		b.step(size.name, func(b tab) {
			b.do(chromedp.EmulateViewport(size.width, size.height))
			b.waitUntil(`document.querySelector('#panes [value="console"]').checkVisibility()`, size.outputButton)
			b.evaluate(`new Promise(requestAnimationFrame)`) // by which the page has heard of its size
			test(b)
		})
	}
}

// expectInSight waits until both ends of each element can be seen, in a page that cannot scroll.
func (b tab) expectInSight(selectors ...string) {
	b.Helper()
	for _, selector := range selectors {
		b.waitUntil(`[...document.querySelectorAll('`+selector+`')].slice(0, 1).some((element) => {
			const {top, bottom, left, right} = element.getBoundingClientRect();
			return [top + 3, bottom - 3].every((y) => element.contains(document.elementFromPoint((left + right) / 2, y)));
		})`, "true")
	}
	b.waitUntil(`document.documentElement.scrollHeight <= innerHeight && document.documentElement.scrollWidth <= innerWidth`, "true")
}
