package main

import (
	"bytes"
	"compress/gzip"
	"maps"
	"regexp"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/leda-lang/leda/internal/testsuite"
)

func TestEveryFileCountsInTheNameOfABuild(t *testing.T) {
	files := site{"index.html": []byte("{{build}}"), "main.js": []byte("a"), interpreterFile: []byte("b")}
	for name := range files {
		changed := maps.Clone(files)
		changed[name] = append([]byte(" "), files[name]...)
		if bytes.Contains(changed.sealed(gzip.BestSpeed)["index.html"], files.sealed(gzip.BestSpeed)["index.html"]) {
			t.Errorf("a change of %s makes no new build", name)
		}
	}
}

func TestOffline(t *testing.T) {
	testsuite.Slow(t)
	b, host := openTab(t), newHost(t)
	visit := func(downloads int32) {
		t.Helper()
		b.do(chromedp.Navigate(host.URL))
		b.waitFor("#offline", "works offline")
		if got := host.downloads.Load(); got != downloads {
			t.Errorf("the interpreter has been downloaded %d times, not %d", got, downloads)
		}
	}
	visit(1)

	next := maps.Clone(*host.files.Load())
	next["index.html"] = regexp.MustCompile(`build=\w+`).ReplaceAll(next["index.html"], []byte("build=next"))
	next["content.json"] = bytes.Replace(next["content.json"], []byte("An hour with LEDA"), []byte("A new hour"), 1)
	host.files.Store(&next)

	// A new build that has not all arrived must leave the old one whole.
	host.stalls.Store(true)
	b.do(chromedp.Navigate(host.URL))
	b.waitFor("#tutorial h2", "A new hour")
	b.waitUntil(`document.querySelector("#progress").value.toFixed(1)`, "0.5")
	b.waitUntil(`caches.match("./").then((page) => page.text()).then((text) => text.includes("build=next"))`, "false")

	host.stalls.Store(false)
	host.declaresGz.Store(true)
	visit(3)
	b.waitUntil(`caches.keys()`, "leda-playground /course/ ?build=next")

	host.close()
	visit(3)
	b.waitFor("#tutorial h2", "A new hour")
	b.click("#run")
	b.waitFor("#output", "helen and pollux")
}
