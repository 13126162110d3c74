package stdlib

import (
	"embed"
	"strings"
)

//go:embed modules/*.leda
var modules embed.FS

// Source gives the text of a library module, if there is one of that name.
func Source(module string) ([]byte, bool) {
	text, err := modules.ReadFile("modules/" + module + ".leda")
	return text, err == nil
}

// Modules lists the names of the library's modules, in order.
func Modules() []string {
	entries, _ := modules.ReadDir("modules") // the folder is embedded
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".leda")
	}
	return names
}
