package stdlib

import (
	"embed"

	"github.com/leda-lang/leda/internal/native"
)

//go:embed modules/*.leda
var modules embed.FS

// Source gives the text of a library module, if there is one of that name.
func Source(module string) ([]byte, bool) {
	text, err := modules.ReadFile("modules/" + module + ".leda")
	return text, err == nil
}

// A Library holds the state of the library's routines in one interpreter.
type Library struct{}

// Routine gives the Go routine that a library module declares as external, or nil.
func (l *Library) Routine(module, name string) *native.Func { return nil }
