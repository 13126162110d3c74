package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"
)

// chapter is 25 lines of a program that mixes the paradigms. Each copy has a number for its "#".
const chapter = `type tree#[T] : (tip#, fork#(left : tree#[T]; item : T; right : tree#[T]));
table stock#(fruit : string; kilos : real);
function grow#[T : ordered](t : tree#[T]; x : T) : tree#[T];
begin
    if t = tip# then return fork#(tip#, x, tip#);
    if x < t.item then return fork#(grow#(t.left, x), t.item, t.right);
    return fork#(t.left, t.item, grow#(t.right, x))
end;
relation join#[T](var Front, Back, Whole : list[T]);
begin
    join#([], Back, Back).
    join#([X | Front], Back, [X | Whole]) :- join#(Front, Back, Whole).
end;
class Account#;
    var balance : integer;
    procedure pay(amount : integer); begin balance += amount end;
end;
procedure report#(account : Account#; limit : real);
var total := 0.0;
begin
    every stock#(fruit: F, kilos: K), K < limit do writeln(f'{F} is down to {K:6:1}');
    for n in mapList([A where join#(A, _, [1, 2, 3])], xs -> length(xs)) do total += n;
    case grow#(tip#, total) of fork#(_, n, _) : account.pay(round(n)); otherwise writeln('empty') end
end;

`

// BenchmarkEdit changes the last statement of a program of 2,000 lines, and waits for the
// server's answer. Besides the time that passes, it reports the server's time on the processor.
func BenchmarkEdit(b *testing.B) {
	const document, chapters, diagnostics = "file:///project/main.leda", 80, "publishDiagnostics"
	program := "import lists;\n"
	for n := range chapters {
		program += strings.ReplaceAll(chapter, "#", fmt.Sprint(n))
	}
	for _, edit := range []struct{ name, typed, asked, awaited string }{
		{"right", "writeln(%d)", "", `"diagnostics":[]`},
		{"type error", "writeln(%d + totl)", "", "unknown-name"},
		{"syntax error", "writeln(%d +", "", "unexpected-token"},
		{"completion", "writeln(%d + Account7(1).", "completion", "balance"},
		{"signature", "report7(Account7(%d), ", "signatureHelp", "limit : real"},
	} {
		b.Run(edit.name, func(b *testing.B) {
			server := leda(b, b.TempDir(), "lsp")
			in, _ := server.StdinPipe()
			out, _ := server.StdoutPipe()
			if err := server.Start(); err != nil {
				b.Fatal(err)
			}
			answers := bufio.NewReader(out)
			io.WriteString(in, greeting+opening(document, ""))
			awaitMessage(b, answers, diagnostics)
			for n := 1; b.Loop(); n++ {
				typed := fmt.Sprintf(edit.typed, n)
				text, _ := json.Marshal(program + "begin\n" + typed + "\nend.\n")
				messages := framed(0, "textDocument/didChange", fmt.Sprintf(`{"textDocument":{"uri":%q,"version":%d},"contentChanges":[{"text":%s}]}`, document, n, text))
				if edit.asked != "" {
					messages += asking(n, edit.asked, document, strings.Count(program, "\n")+1, len(typed), "")
				}
				io.WriteString(in, messages)
				awaitMessage(b, answers, edit.awaited)
			}
			io.WriteString(in, farewell)
			io.Copy(io.Discard, answers)
			if err := server.Wait(); err != nil {
				b.Fatal(err)
			}
			spent := server.ProcessState.UserTime() + server.ProcessState.SystemTime()
			b.ReportMetric(spent.Seconds()*1000/float64(b.N), "cpu-ms/op")
		})
	}
}

// awaitMessage reads messages until one holds some text.
func awaitMessage(b *testing.B, from *bufio.Reader, text string) {
	for body := []byte{}; !strings.Contains(string(body), text); {
		var length int
		if _, err := fmt.Fscanf(from, "Content-Length: %d\r\n\r\n", &length); err != nil {
			b.Fatal(err)
		}
		body = make([]byte, length)
		if _, err := io.ReadFull(from, body); err != nil {
			b.Fatal(err)
		}
	}
}
