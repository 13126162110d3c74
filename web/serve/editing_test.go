package main

import (
	"os"
	"path/filepath"
	"strconv"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

func testEditing(b tab) {
	b.click(`#panes [value="files"]`)
	b.click("#new")
	b.step("typing is indented", func(b tab) {
		b.fill(".cm-content", "var ending := 1;")
		for _, line := range []string{"begin", "if true then", "ending := 2;", "repeat", "writeln(ending)", "until true", "end."} {
			b.do(call(input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "rawKeyDown", Key: "Enter"})) // press would also type it
			b.press(line)
		}
		b.waitForProgram("var ending := 1;\nbegin\n    if true then\n        ending := 2;\n    repeat\n        writeln(ending)\n    until true\nend.")
	})
	b.step("a name is completed", func(b tab) {
		b.fill(".cm-content", "import strings; begin writeln('😀', ")
		b.press("uppe")
		b.waitFor(".cm-completionLabel", "upper")
		// The list takes no keys in its first moments, and till then Tab would leave the editor.
		b.waitUntil(`!document.querySelector(".cm-content").dispatchEvent(new KeyboardEvent("keydown", {key: "Tab", cancelable: true}))`, "true")
		b.waitForProgram("import strings; begin writeln('😀', upper")
	})
	b.step("hovering shows a type", func(b tab) {
		b.fill(".cm-content", "// "+markup+"\nconst Half = 0.5;\nbegin writeln(Half) end.")
		b.waitFor("#problem", "No errors")
		middle := func(axis, extent string) float64 {
			number, _ := strconv.ParseFloat(b.evaluate(`((box) => box.%s + box.%s / 2)(document.querySelector(".cm-content .leda-capital").getBoundingClientRect())`, axis, extent), 64)
			return number
		}
		b.do(chromedp.MouseEvent("mouseMoved", middle("x", "width"), middle("y", "height")))
		b.waitFor(".cm-tooltip-hover", "Half")
		b.waitFor(".cm-tooltip-hover", markup)
		b.expectNoMarkup()
	})
	b.step("formatting can be taken back", func(b tab) {
		const untidy = "begin\nwriteln( '😀',1+2 )\nend."
		b.fill(".cm-content", untidy)
		b.click("#format")
		b.waitForProgram("begin\n    writeln('😀', 1 + 2)\nend.\n")
		b.do(chromedp.Focus(chromedp.CSS(".cm-content")))
		b.press("z", chromedp.KeyModifiers(chromedp.ModifierCtrl))
		b.waitForProgram(untidy)

		b.click("#format")
		b.waitFor(".cm-content", "1 + 2")
		b.click("#bin summary")
		b.click(`#binned [aria-label^="Restore"]`)
		b.waitForProgram(untidy)
	})
	b.step("a broken program is not formatted", func(b tab) {
		b.fill(".cm-content", "begin writeln( 1 end.")
		b.click("#format")
		b.waitFor("#notice", "cannot be formatted")
		b.waitForProgram("begin writeln( 1 end.")
	})
}

func testFiles(b tab) {
	folder := b.TempDir()
	open := func(b tab, name, bytes string) {
		b.Helper()
		path := filepath.Join(b.TempDir(), name)
		if err := os.WriteFile(path, []byte(bytes), 0o666); err != nil {
			b.Fatal(err)
		}
		b.do(chromedp.SetUploadFiles(chromedp.CSS("#chooser"), []string{path}))
	}
	const program = "begin\nwriteln('café') end."
	b.step("Open reads as the command does", func(b tab) {
		open(b, "old.leda", "begin\r\nwriteln('caf\xe9') end.")
		b.waitFor("#notice", "Windows-1252")
		b.waitForProgram(program)
		open(b, "picture.leda", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00")
		b.waitFor("#notice", "picture.leda")
		b.expect("#notice span", "picture.leda is a PNG image, not LEDA source.")
		b.waitForProgram(program)
	})
	b.step("Download", func(b tab) {
		b.do(call(cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder}))
		b.click("#download")
		read := func() string {
			data, _ := os.ReadFile(filepath.Join(folder, "old.leda")) // it may be yet to come
			return string(data)
		}
		b.await("the download", read, func(got string) bool { return got == program }, program)
	})
	b.step("a file does not replace a draft of its name", func(b tab) {
		open(b, "old.leda", "begin end.")
		b.waitForProgram("begin end.")
		b.waitFor("#drafts .name", "old-2.leda|old.leda")
	})
}
