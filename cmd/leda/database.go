package main

import (
	"flag"
	"os"
	"path/filepath"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/sqlstore"
	"github.com/leda-lang/leda/internal/diag"
)

// databaseFlag declares --db. Its value is checked later, because package flag
// would quote a faulty one, password and all.
func (s *settings) databaseFlag(flags *flag.FlagSet) {
	usual := "FILE with .db, in the current folder"
	if flags.Name() == "test" {
		usual = "a new one for each file"
	}
	flags.Func("db", "keep stored tables in this `DATABASE`: an SQLite file, or postgres://USER@HOST/NAME (default: "+usual+")", func(location string) error {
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
	return s.withDatabaseOr(command, name+".db", run)
}

// withTestDatabase keeps tests away from the program's own data.
func (s *settings) withTestDatabase(run func() int) int {
	folder, err := os.MkdirTemp("", "leda-test")
	if err != nil {
		s.report(diag.Errorf(diag.CannotWrite, ast.Span{}, "%v", err))
		return exitFailed
	}
	defer os.RemoveAll(folder)
	s.watchdog.ifGivenUp(func() { os.RemoveAll(folder) })
	return s.withDatabaseOr("test", filepath.Join(folder, "test.db"), run)
}

// withDatabaseOr uses an SQLite file unless --db has been given.
func (s *settings) withDatabaseOr(command, file string, run func() int) int {
	db := sqlstore.SQLite(file)
	if s.database != nil {
		var err error
		db, err = sqlstore.New(*s.database)
		if err != nil {
			return usageError(command, "--db: %v", err)
		}
	}
	defer db.Close()
	s.Database = db
	return run()
}
