package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

// Linux lets a name be any bytes. Each file here holds its own number.
func TestFileNamesOpenHoweverEncoded(t *testing.T) {
	alone := []string{"d/na\xefve", "d/re\u0301sume\u0301", "d/\u00ea\u0323", "d/\x81\xff", "d/\u2126", "d/o\u0308/\xfc"}
	twins := []string{"d/caf\u00e9", "d/cafe\u0301", "d/caf\xe9"}
	names := append(alone, twins...)
	files := tree{
		"piped.leda": "import io; begin every write(readFile(inputLines())) end.",
		"ended.leda": "import io, strings; begin for name in split(readInput(), chr(0)) do write(readFile(name)) end.",
		"given.leda": "import io, os; begin for name in arguments() do write(readFile(name)) end.",
		"bare.leda":  "import io; begin every write(readFile('d/' + inputLines())) end.",
		"listed.leda": `import io, lists;
			function contents(path : string) : string;
			begin
				if not isFolder(path) then return readFile(path);
				for name in listFolder(path) do suspend contents(path + '/' + name);
				fail
			end;
			begin for text in sort(all(contents('d'))) do write(text) end.`,
	}
	for i, name := range names {
		files[name] = string(rune('0' + i))
	}
	dir := testfolder.With(t, files)
	for _, c := range []struct {
		args        []string
		stdin, want string
	}{
		{[]string{"piped.leda"}, strings.Join(names, "\n"), "012345678"},
		{[]string{"ended.leda"}, strings.Join(names, "\x00"), "012345678"},
		{append([]string{"given.leda"}, names...), "", "012345678"},
		{[]string{"listed.leda"}, "", "012345678"},
		{[]string{"bare.leda"}, strings.ReplaceAll(strings.Join(alone, "\n"), "d/", ""), "012345"},
	} {
		if got := finish(t, leda(t, dir, c.args...), c.stdin); got.stdout != c.want || got.status != 0 {
			t.Errorf("%s: got %q and %q", c.args[0], got.stdout, got.stderr)
		}
	}
}

func TestChangingAFileByItsDecodedName(t *testing.T) {
	dir := testfolder.With(t, tree{"caf\xe9": "old", "main.leda": `import io, os;
		begin
			once appendFile(inputLines(), ' new');
			writeFile("e\u{301}", 'apart'); writeFile("\u{e9}", 'joined');
			writeFile(arguments()[1], 'made')
		end.`})
	finish(t, leda(t, dir, "main.leda", "\xe0"), "caf\xe9\n")
	for name, want := range (tree{"caf\xe9": "old new", "e\u0301": "apart", "\u00e9": "joined", "\xe0": "made"}) {
		if got, err := os.ReadFile(filepath.Join(dir, name)); string(got) != want {
			t.Errorf("%+q holds %q, %v", name, got, err)
		}
	}
}

func TestDecodedNamesInAFolder(t *testing.T) {
	dir := testfolder.With(t, tree{"d/o\u0308": "alone ", "d/e\u0301": "apart", "d/\u00e9": "joined", "main.leda": `import io;
		begin
			for name in listFolder('d') do assert(fileExists('d/' + name));
			every write(readFile('d/' + inputLines()))
		end.`})
	got := finish(t, leda(t, dir, "main.leda"), "o\u0308\ne\u0301\n")
	if got.stdout != "alone joined" || strings.Count(got.stderr, "which is another file") != 1 {
		t.Errorf("got %q and %q", got.stdout, got.stderr)
	}
}
