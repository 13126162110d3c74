// Package testfolder makes temporary folders for the tests of the language and of the command.
package testfolder

import (
	"os"
	"path/filepath"
	"testing"
)

// With makes a folder that holds files, given by their paths in it.
func With(t testing.TB, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
