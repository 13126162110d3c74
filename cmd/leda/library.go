package main

import (
	"flag"
	"os"
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/library"
	"github.com/leda-lang/leda/internal/library/child"
)

// configureLibrary says where modules are found, and shows the standard library
// this process's files and environment, and lets it run other programs.
func configureLibrary(config *driver.Config, flags *flag.FlagSet) {
	config.Library = library.Config{
		LookupEnv: os.LookupEnv, Files: library.OSFiles(), Stderr: os.Stderr,
		Temporaries: &library.Temporaries{}, Programs: &child.Launcher{},
	}
	inherited := slices.DeleteFunc(filepath.SplitList(os.Getenv("LEDAPATH")), func(folder string) bool { return folder == "" })
	config.Path = inherited
	var given []string
	flags.Func("path", "look for modules in `FOLDER` too, before those in LEDAPATH; may be repeated", func(folders string) error {
		given = append(given, filepath.SplitList(folders)...)
		config.Path = slices.Concat(given, inherited)
		return nil
	})
	flags.Var(flags.Lookup("path").Value, "I", "the same as --path `FOLDER`, where a .led file's includes are looked for too")
}
