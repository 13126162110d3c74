package main

import (
	"flag"
	"path/filepath"
	"strings"

	"github.com/leda-lang/leda/internal/sqlstore"
)

// databaseFlag declares --db. Its value is checked later, because package flag
// would quote a faulty one, password and all.
func (s *settings) databaseFlag(flags *flag.FlagSet) {
	const usage = "keep stored tables in this `DATABASE`: an SQLite file, or postgres://USER@HOST/NAME (default: FILE with .db, in the current folder)"
	flags.Func("db", usage, func(location string) error {
		s.database = &location
		return nil
	})
}

// withDatabase calls run with the database of the first of files configured. That
// connects only if the program opens a stored table.
func (s *settings) withDatabase(command string, files []string, run func() int) int {
	name := "leda"
	if len(files) > 0 && files[0] != "-" {
		name = strings.TrimSuffix(filepath.Base(files[0]), filepath.Ext(files[0]))
	}
	db := sqlstore.SQLite(name + ".db")
	if s.database != nil {
		var err error
		if db, err = sqlstore.New(*s.database); err != nil {
			return usageError(command, "--db: %v", err)
		}
	}
	defer db.Close()
	s.Database = db
	return run()
}
