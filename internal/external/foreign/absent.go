//go:build !((linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge)

package foreign

import (
	"runtime"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/native"
)

// A Bridge refuses every routine in this build.
type Bridge struct{}

// Func says that there is no bridge.
func (*Bridge) Func(d external.Declaration) (*native.Func, *diag.Diagnostic) { return nil, absent(d) }

// Oracles says that there is no bridge.
func (*Bridge) Oracles(d external.Declaration) (*external.Relation, *diag.Diagnostic) {
	return nil, absent(d)
}

// Flush has nothing to write.
func (*Bridge) Flush() {}

func absent(d external.Declaration) *diag.Diagnostic {
	language := d.Decl.External.Language
	return diag.Errorf(diag.NoBridge, language, "this build of leda, for %s/%s, has no bridge to %s", runtime.GOOS, runtime.GOARCH, language.Text).
		Notef("there is one for Linux, macOS and Windows on amd64 and arm64, unless the build tag nobridge is set")
}
