package main

import (
	"fmt"
	"strings"
)

func testGuides(b tab) {
	b.step("an example runs with its input", func(b tab) {
		b.click(`#panes [value="tutorial"]`)
		b.choose("#tutorial select", "7. Mixing paradigms")
		b.click(`#tutorial [aria-label="Run this example"]`)
		b.waitFor("#status", "Finished")
		b.waitFor("#output", " 6 km: gate, lake, wood, peak\n")
	})
	b.step("a link leads to the library, which can be searched", func(b tab) {
		b.choose("#tutorial select", "9. A script")
		b.click("#tutorial a")
		b.expect("#library h2", "options")
		b.fill("#library input", "ASCENDING")
		b.waitFor("#library li", "function sort[")
	})
	b.step("the right output alone does not solve an exercise", func(b tab) {
		b.click(`#panes [value="tutorial"]`)
		b.choose("#tutorial select", "3. Functions and patterns")
		b.click(`[aria-label="Start exercise 3"]`)
		b.fill(".cm-content", "type parcel : (item(grams : integer));\n"+
			"function unpacked(p : parcel) : list[integer]; begin return [200, 30, 5] end;\nbegin writeln(unpacked(item(1))) end.")
		b.check(3, "Not yet")
		b.waitFor("#output", "unpacked(item(7))\nshould give\n    [7]")
		b.openSample("imperative/hello.leda")
		b.click(`#panes [value="tutorial"]`)
		b.click(`[aria-label="Start exercise 3"]`)
		b.waitFor(".cm-content", "return [200, 30, 5]")
		b.click(`#panes [value="files"]`)
		b.click(`[aria-label="Delete exercise-3.leda"]`)
	})
	b.step("answers that differ from the model", testOtherAnswers)
	b.step("each model answer passes, and no start does", testExercises)
	b.step("each example gives what its page says", testExamples)
}

func (b tab) check(exercise int, verdict string) {
	b.Helper()
	b.click(fmt.Sprintf(`[aria-label="Check exercise %d"]`, exercise))
	b.waitUntil(`document.querySelector(".verdict").textContent !== ""`, "true")
	if got := b.text(".verdict"); got != verdict {
		b.Errorf("exercise %d is %q, not %q:\n%s", exercise, got, verdict, b.text("#output"))
	}
}

func testOtherAnswers(b tab) {
	b.click(`#panes [value="tutorial"]`)
	for _, c := range []struct {
		exercise          int
		old, new, verdict string
	}{
		{5, "var current, next := 1;", "var current := 1; next := 2;", "Not yet"},
		{5, "begin\n    var n :=", "var N := 0;\nbegin\n    var n :=", "Solved"},
		{6, "adjacent(A, B, [A, B | _]).\n    adjacent(A, B, [_ | Rest]) :- adjacent(A, B, Rest).",
			"adjacent(A, B, [_ | Rest]) :- adjacent(A, B, Rest). adjacent(A, B, [A, B | _]).", "Solved"},
		{7, "Coin in values, Coin <= min(Amount, Largest)", "Coin in 1..min(Amount, Largest), Coin in values", "Solved"},
		{7, "min(Amount, Largest)", "Amount", "Not yet"},
	} {
		b.choose("#tutorial select", strings.Split(b.text("#tutorial option"), "|")[c.exercise])
		model := b.text(".exercise .block-leda pre")
		if !strings.Contains(model, c.old) {
			b.Fatalf("the answer to exercise %d lacks %q", c.exercise, c.old)
		}
		b.fill(".cm-content", strings.Replace(model, c.old, c.new, 1))
		b.check(c.exercise, c.verdict)
		b.expect("#output .ending", "")
	}
}

// eachPart turns to each part of the tutorial or the library.
func (b tab) eachPart(pane string, visit func(title string)) {
	b.click(`#panes [value="` + pane + `"]`)
	for title := range strings.SplitSeq(b.text("#"+pane+" option"), "|") {
		b.choose("#"+pane+" select", title)
		visit(title)
	}
}

func testExercises(b tab) {
	number := 0
	b.eachPart("tutorial", func(string) {
		if b.text(".exercise") == "" {
			return
		}
		number++
		if number == 1 { // after that, Check turns away from the draft of the exercise before
			b.click(`[aria-label="Start exercise 1"]`)
		}
		b.check(number, "Not yet")
		b.waitFor("#output", fmt.Sprintf("exercise-%d.leda does not solve", number))
		b.expect("#output :is(.ending, .warning)", "")
		b.fill(".cm-content", b.text(".exercise .block-leda pre"))
		b.check(number, "Solved")
	})
	if written := strings.Count(readFile(b.T, "docs", "tutorial.md"), "**Exercise "); number != written {
		b.Errorf("the page has %d of the %d exercises", number, written)
	}
}

func testExamples(b tab) {
	// For each example that has a button and does not give its output, this gives what it did.
	const runAll = `(async (wrong) => {
		for (const button of document.querySelectorAll('#%s [aria-label="Run this example"]')) {
			const about = [];
			for (let next = button.closest("figure"); (next = next.nextElementSibling)?.matches("figure:has(figcaption)"); ) about.push(next);
			const block = (kind) => about.find((figure) => figure.matches(kind))?.querySelector("pre").textContent ?? "";
			const status = document.querySelector("#status");
			button.click();
			await new Promise((ended) => new MutationObserver(ended).observe(status, {childList: true}));
			const shown = (selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent).join("");
			const failsAsItShould = (block(".block-error") !== "") === (shown("#output .ending") !== "");
			if (!failsAsItShould || shown("#output > :not([class])").replace("example.leda", "main.leda") !== block(".block-output")) wrong.push(status.textContent + ": " + shown("#output"));
		}
		return wrong.join("\n");
	})([])`
	for _, pane := range []string{"tutorial", "library"} {
		b.eachPart(pane, func(title string) {
			if wrong := b.evaluate(runAll, pane); wrong != "" {
				b.Errorf("in %q:\n%s", title, wrong)
			}
		})
	}
}
