package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

// TestNeovim has a real editor, with our set-up for it, go through all that the server does.
// The program has CRLF line ends, and a character that is two units of UTF-16.
func TestNeovim(t *testing.T) {
	t.Parallel()
	nvim := needs(t, "nvim")
	dir := testfolder.With(t, map[string]string{
		"main.leda": "import people, lists;\r\nvar total:=0; { a comment }\r\nbegin\r\n    every age(Who, N) do writeln(Who, max(1, N));\r\n" +
			"    writeln('😀', totl, f'{total}', sort([1]))\r\nend.\r\n",
		"lib/people.leda": "module people;\nexport age;\nrelation age(var Who : string; var N : integer);\nbegin age('ann', 7). end;\n",
		"closed.leda":     "import people;\nbegin writeln('😀', age('ann', _)) end.\n",
	})
	server, home := leda(t, dir, "lsp"), t.TempDir()
	if err := os.Symlink(server.Path, filepath.Join(home, "leda")); err != nil {
		t.Fatal(err)
	}
	editor := exec.CommandContext(t.Context(), nvim, "--headless", "--clean", "-n", "--cmd", "set runtimepath+="+root(t, "editors", "nvim"),
		"-c", "luafile "+root(t, "cmd", "leda", "testdata", "neovim.lua"))
	editor.Dir, editor.Env = dir, append(server.Env, "PATH="+home, "HOME="+home, "XDG_CACHE_HOME="+t.TempDir(), "XDG_STATE_HOME="+t.TempDir())
	got := finish(t, editor, "")
	const want = `diagnostic: totl unknown-name unknown name "totl" / did you mean "total"?
fixed:     writeln('😀', total, f'{total}', sort([1]))
colour: begin ledaKeyword
colour: Who, ledaCapital
colour: 😀 ledaString
colour: a comment ledaComment
colour: total} ledaBraces
hover: leda Who : string A rule variable.
signature: max(a, b, ...) 1
references: 5
outline: total
search: age
completion: age
definition: people.leda age writable
unsaved module: unexpected-token
definition: lists.leda sort read-only
refused: "N" on line 4 of main.leda would then mean the one that is declared at main.leda:4:15
`
	if got.stdout != want {
		t.Errorf("Neovim shows:\n%s\n%s", got.stdout, got.stderr)
	}
	for name, want := range map[string]string{
		"main.leda": "import people, lists;\r\nvar total := 0;    { a comment }\r\nbegin\r\n    every years(Who, N) do writeln(Who, max(1, N));\r\n" +
			"    writeln('😀', total, f'{total}', sort([1]))\r\nend.\r\n",
		"lib/people.leda": "module people;\nexport years;\nrelation years(var Who : string; var N : integer);\nbegin years('ann', 7). end;\n",
		"closed.leda":     "import people;\nbegin writeln('😀', years('ann', _)) end.\n",
	} {
		if saved := readFile(t, filepath.Join(dir, name)); saved != want {
			t.Errorf("%s is saved as %q", name, saved)
		}
	}
}
