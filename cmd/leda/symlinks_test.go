package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

func TestSymbolicLinks(t *testing.T) {
	says := func(module, text string) string { return "module " + module + "; begin writeln('" + text + "') end." }
	files := map[string]string{
		"src/main.leda": "import near, deep, both; begin end.", "src/near.leda": says("near", "near"), "src/lib/deep.leda": says("deep", "deep"),
		"src/both.leda": says("both", "real"), "bin/both.leda": says("both", "beside the link"),
		"src/outer.leda": "module outer; import near;", "app/twice.leda": "import near, outer; begin end.", "app/alias.leda": "import near, other;",
		"src/shop/a.leda": "module shop; import near; procedure testIt; begin sell end;", "src/shop/b.leda": "module shop; procedure sell; begin end;",
		"mall/main.leda": "import shop; begin end.",
		"src/book.led":   `include "part.led"; begin end;`, "src/part.led": "var x : integer;", "src/private.led": "private words",
		"app/file.led": `include "x.led"; begin end;`, "app/folder.led": `include "sub/private.led"; begin end;`,
	}
	dir := testfolder.With(t, files)
	for link, target := range map[string]string{
		"bin/step": "src/main.leda", "bin/tool": "bin/step", "bin/book.led": "src/book.led", "bin/book": "src/book.led", "bin/part.leda": "src/shop/a.leda", "mall/shop": "src/shop",
		"app/near.leda": "src/near.leda", "app/other.leda": "src/near.leda", "app/outer.leda": "src/outer.leda", "app/x.led": "src/private.led", "app/sub": "src",
	} {
		if err := os.Symlink(filepath.Join("..", target), filepath.Join(dir, link)); err != nil {
			t.Skipf("symbolic links cannot be made: %v", err)
		}
	}
	for _, c := range []struct {
		command string
		want    outcome // with a part of stderr
	}{
		{"bin/tool", outcome{stdout: "near\ndeep\nbeside the link\n"}},
		{"run --sandbox bin/tool", outcome{stdout: "near\ndeep\nbeside the link\n"}},
		{"repl bin/tool", outcome{stdout: "near\ndeep\nbeside the link\n"}},
		{"run --path src app/twice.leda", outcome{stdout: "near\n"}},
		{"mall/main.leda", outcome{stdout: "near\n"}},
		{"check bin/part.leda", outcome{}},
		{"run --sandbox bin/book.led", outcome{}},
		{"bin/book", outcome{}},
		{"mall/shop/../main.leda", outcome{stdout: "near\ndeep\nreal\n"}},
		{"run --sandbox mall/shop/../main.leda", outcome{stdout: "near\ndeep\nreal\n"}},
		{"repl mall/shop/../main.leda", outcome{stdout: "near\ndeep\nreal\n"}},
		{"mall/shop/../book.led", outcome{}},
		{"app/alias.leda", outcome{stderr: `calls itself "near"`, status: exitRejected}},
		{"run --sandbox app/twice.leda", outcome{stderr: "no links", status: exitRejected}},
		{"run --sandbox app/file.led", outcome{stderr: "no links", status: exitRejected}},
		{"run --sandbox app/folder.led", outcome{stderr: "no links", status: exitRejected}},
	} {
		got := finish(t, leda(t, dir, strings.Fields(c.command)...), "")
		saysIt := strings.Contains(got.stderr, c.want.stderr) && (got.stderr == "") == (c.want.stderr == "")
		if got.stdout != c.want.stdout || got.status != c.want.status || !saysIt || strings.Contains(got.stderr, "private words") {
			t.Errorf("leda %s: %+v", c.command, got)
		}
	}
}
