package main

import (
	"flag"
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/sqlstore"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/schema"
)

func schemaCommand() command {
	return command{
		name: "schema", arguments: "--db DATABASE", summary: "print a declaration for each table and view of a database",
		examples: []string{"leda schema --db shop.db > shop.leda", "leda schema --db postgres://ann@localhost/shop"},
		setUp: func(flags *flag.FlagSet) func([]string) int {
			location := flags.String("db", "", "describe this `DATABASE`: an SQLite file, or postgres://USER@HOST/NAME")
			return func(args []string) int {
				if *location == "" || len(args) > 0 {
					return usageError("schema", `it takes only a database, as in "leda schema --db shop.db"`)
				}
				return printSchema(*location)
			}
		},
	}
}

func printSchema(location string) int {
	db, err := sqlstore.New(location)
	if err != nil {
		return usageError("schema", "--db: %v", err)
	}
	defer db.Close()
	tables, err := db.Outlines()
	if err != nil {
		report(diag.Errorf(diag.InputOutput, ast.Span{}, "%v", err))
		return exitFailed
	}
	if _, err := fmt.Print(schema.Declarations(tables)); err != nil {
		report(diag.Errorf(diag.InputOutput, ast.Span{}, "%v", native.OutputError(err)))
		return exitFailed
	}
	return exitOK
}
