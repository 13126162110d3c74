package main

import (
	"strings"
	"testing"
)

// Printing calls asString from Go, where a call has no place in the source.
func TestALimitReachedInACallFromGo(t *testing.T) {
	dir := folderWith(t, map[string]string{"main.leda": `class Mirror;
    function asString() : string; begin return str(self) end;
end;
begin writeln(Mirror()) end.`})
	got := finish(t, leda(t, dir, "run", "--max-depth", "50", "main.leda"), "")
	if want := "main.leda:2:48: error: calls of Mirror.asString are nested more than 50 deep"; got.status != 1 || !strings.HasPrefix(got.stderr, want) {
		t.Errorf("exit status %d with\n%s\nbut want 1 with\n%s", got.status, got.stderr, want)
	}
}
