package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/uri"

	"github.com/leda-lang/leda/internal/testfolder"
)

// framed gives a message of the protocol. It is a notification if its number is 0.
func framed(number int, method, params string) string {
	id := ""
	if number > 0 {
		id = fmt.Sprintf(`"id":%d,`, number)
	}
	body := fmt.Sprintf(`{"jsonrpc":"2.0",%s"method":%q,"params":%s}`, id, method, params)
	return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body)
}

func opening(document uri.URI, text string) string {
	quoted, _ := json.Marshal(text)
	return framed(0, "textDocument/didOpen", fmt.Sprintf(`{"textDocument":{"uri":%q,"languageId":"leda","version":1,"text":%s}}`, document, quoted))
}

func asking(number int, method string, document uri.URI, line, column int, more string) string {
	return framed(number, "textDocument/"+method, fmt.Sprintf(`{"textDocument":{"uri":%q},"position":{"line":%d,"character":%d}%s}`, document, line, column, more))
}

var (
	greeting = framed(100, "initialize", `{"processId":null,"rootUri":null,"capabilities":{}}`)
	farewell = framed(101, "shutdown", "null") + framed(0, "exit", "null")
)

// expectAnswers looks in the answer with each number for some text.
func expectAnswers(t *testing.T, got outcome, want map[int]string) {
	t.Helper()
	for number, text := range want {
		_, rest, _ := strings.Cut(got.stdout, fmt.Sprintf(`"id":%d,`, number))
		if answer, _, _ := strings.Cut(rest, "Content-Length"); !strings.Contains(answer, text) {
			t.Errorf("answer %d lacks %s: %s\n%s", number, text, answer, got.stderr)
		}
	}
}

func TestServerSurvivesBadMessages(t *testing.T) {
	t.Parallel()
	const untitled = "untitled:Untitled-1"
	halfAnEmoji := framed(0, "textDocument/didChange",
		`{"textDocument":{"uri":"`+untitled+`","version":2},"contentChanges":[{"text":"var s := '\ud83d'; later := 2;"}]}`)
	got := finish(t, leda(t, t.TempDir(), "lsp", "--stdio"), asking(1, "hover", untitled, 0, 0, "")+greeting+
		framed(2, "textDocument/sing", "{}")+framed(0, "$/whistle", "{}")+
		framed(3, "textDocument/hover", `{"position":"here"}`)+framed(0, "textDocument/didOpen", "[7]")+
		asking(4, "hover", "file:///no/such/file.leda", 3, 3, "")+
		opening(untitled, "var n := 1;")+asking(5, "hover", untitled, 0, 4, "")+asking(6, "completion", untitled, 99, 99, "")+
		halfAnEmoji+asking(7, "hover", untitled, 0, 14, "")+
		opening(untitled, "\x00\x00\x01")+asking(8, "completion", untitled, 0, 2, "")+farewell)
	expectAnswers(t, got, map[int]string{
		1: `"code":-32002`, 2: `"code":-32601`, 3: `"code":-32602`, 4: `"result":null`, 5: "var n : integer", 6: `"begin"`,
		7: `"range":{"start":{"line":0,"character":14}`, 8: `"result"`, 101: `"result":null`,
	})
	if got.status != exitOK {
		t.Errorf("the status is %d: %s", got.status, got.stderr)
	}
}

func TestServerEndsWithItsInput(t *testing.T) {
	t.Parallel()
	for input, want := range map[string]string{greeting: "without asking for a shutdown", "hello\n\n": "is not the Language Server Protocol"} {
		if got := finish(t, leda(t, t.TempDir(), "lsp"), input); got.status != exitFailed || !strings.Contains(got.stderr, want) {
			t.Errorf("after %q: %+v", input, got)
		}
	}
}

// Files that are not open are read as they were saved, also through links. Nothing is run,
// linked or stored.
func TestServerReadsSavedFiles(t *testing.T) {
	t.Parallel()
	const module = "module m; export size;\nexternal function f() : real from C './none.so';\nstored table t(n : integer);\nconst size = 1;\nbegin insert t(1); writeln('it ran') end."
	dir := testfolder.With(t, map[string]string{
		"course/m.leda":   module,
		"work/marks.leda": "\ufeffimport m; begin writeln('e\u0301', size) end.",
		"work/latin.leda": "import m;\r\nbegin writeln('\xe9', size) end.",
	})
	if err := os.Symlink("course", filepath.Join(dir, "link")); err != nil {
		t.Fatal(err)
	}
	main, linked := uri.File(filepath.Join(dir, "work", "main.leda")), uri.File(filepath.Join(dir, "link", "m.leda"))
	got := finish(t, leda(t, dir, "lsp", "--path", "course"), greeting+opening(main, "import m; const n = size;")+opening(linked, "\n"+module)+
		asking(1, "definition", main, 0, 21, "")+asking(2, "rename", main, 0, 21, `,"newName":"width"`)+farewell)
	expectAnswers(t, got, map[int]string{1: `link/m.leda","range":{"start":{"line":4,"character":6}`})
	expectAnswers(t, got, map[int]string{2: `marks.leda":[{"range":{"start":{"line":0,"character":30}`})
	expectAnswers(t, got, map[int]string{2: `latin.leda":[{"range":{"start":{"line":1,"character":19}`})
	if left, _ := filepath.Glob(filepath.Join(dir, "*.db")); len(left) > 0 || strings.Contains(got.stdout, "it ran") || got.stderr != "" {
		t.Errorf("the program was started: %v %+v", left, got)
	}
}

// An editor may name its folder in the older way, and say only a part of what it can show.
func TestServerWithAPlainEditor(t *testing.T) {
	t.Parallel()
	dir := testfolder.With(t, map[string]string{"far/user.leda": "const distant = 1;"})
	const capabilities = `{"textDocument":{"signatureHelp":{"signatureInformation":{}}}}`
	plain := framed(100, "initialize", fmt.Sprintf(`{"processId":null,"rootUri":%q,"capabilities":%s}`, uri.File(dir), capabilities))
	module := uri.File(filepath.Join(dir, "m.leda"))
	got := finish(t, leda(t, dir, "lsp"), plain+opening(module, "module m; export p; procedure p(n : integer); begin\np(1) end;")+
		asking(1, "signatureHelp", module, 1, 2, "")+framed(2, "workspace/symbol", `{"query":"distant"}`)+farewell)
	expectAnswers(t, got, map[int]string{1: `"label":"n : integer"`, 2: "user.leda"})
}
