package main

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/data/sqlstore"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/load"
)

// BenchmarkPrograms runs the programs of bench/ in this process, for profiling.
func BenchmarkPrograms(b *testing.B) {
	defer runtime.KeepAlive(newBallast())
	paths, _ := filepath.Glob(root(b, "bench", "*", "*.leda"))
	for _, path := range paths {
		b.Run(strings.TrimSuffix(filepath.Base(path), ".leda"), func(b *testing.B) {
			for b.Loop() {
				db := sqlstore.SQLite(filepath.Join(b.TempDir(), "bench.db"))
				b.Cleanup(db.Close)
				in := driver.New(driver.Config{Files: load.OSFiles{}, Stdin: os.Stdin, Stdout: io.Discard, Database: db})
				module, diagnostics := in.Load(path, []byte(readFile(b, path)))
				if module == nil {
					b.Fatal(diagnostics)
				}
				if err := in.Run(b.Context(), module); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
