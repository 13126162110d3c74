// Package leda holds the manual and the samples of the LEDA language, which the command
// carries with it. To run LEDA from Go, see package interp.
package leda

import "embed"

// Manual holds spec.md, the pages in docs and the folder samples, under those paths.
//
//go:embed spec.md docs/*.md samples
var Manual embed.FS
