package searchview

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"io/fs"
	"strings"
)

//go:embed assets
var assets embed.FS

// WritePage writes a page that needs no other file and shows the JSON of a Recording.
func WritePage(w io.Writer, title string, recording []byte) error {
	script, style := joinScripts(), asset("assets/view.css")+asset("assets/page.css")
	page := strings.NewReplacer(
		"{{policy}}", fmt.Sprintf("default-src 'none'; img-src data:; script-src %s; style-src %s", digest(script), digest(style)),
		"{{title}}", html.EscapeString(title),
		"{{style}}", style,
		"{{recording}}", string(recording),
		"{{script}}", script,
	)
	_, err := page.WriteString(w, asset("assets/page.html"))
	return err
}

// asset gives an embedded file, with the line endings that a browser sees.
func asset(name string) string {
	data, _ := assets.ReadFile(name)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// joinScripts makes one module of them all, so that no bundler is needed. For
// that, each import takes one line, and no two top-level names are the same.
func joinScripts() string {
	const main = "assets/page.js"
	names, _ := fs.Glob(assets, "assets/*.js")
	var joined strings.Builder
	joined.WriteString(asset("assets/d3/bundle.js"))
	add := func(name string) {
		for line := range strings.Lines(asset(name)) {
			if !strings.HasPrefix(line, "import ") {
				joined.WriteString(line)
			}
		}
	}
	for _, name := range names {
		if name != main {
			add(name)
		}
	}
	add(main)
	return joined.String()
}

// digest names inline text in a content security policy.
func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
