package main

import (
	"flag"
	"os"

	"github.com/mattn/go-isatty"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
)

// newConfig gives the configuration of the commands that load programs. It is
// complete once the flags have been parsed.
func newConfig(*flag.FlagSet) *driver.Config {
	config := &driver.Config{
		Files:   driver.OSFiles{},
		Stdin:   os.Stdin,
		Stdout:  os.Stdout,
		Watched: isatty.IsTerminal(os.Stdout.Fd()),
		Warn:    func(d *diag.Diagnostic) { report(d) },
	}
	config.Options.General = os.Getenv("LEDA_SPECIALISE") == "off"
	return config
}
