// Package schema writes the declarations of a database's tables, for "leda schema".
//
// A table keeps its name where LEDA allows that, and otherwise gets one that is
// like it (names.go). Whatever comes from the database is written as a string, or
// escaped inside a comment, so that no name can become code.
package schema

import (
	"fmt"
	"strings"

	"github.com/leda-lang/leda/internal/data/sqlstore"
)

// widestLine bounds a declaration that is written on one line.
const widestLine = 100

// Declarations gives LEDA source that declares each table, or says in a comment why
// it cannot.
func Declarations(tables []sqlstore.Outline) string {
	if len(tables) == 0 {
		return comment("The database has no tables.")
	}
	parts := make([]string, len(tables))
	for i, name := range chooseNames(tables) {
		parts[i] = declaration(name, tables[i])
	}
	return strings.Join(parts, "\n")
}

func declaration(name string, t sqlstore.Outline) string {
	title := literal(t.Name)
	if t.Schema != "" {
		title += " in " + literal(t.Schema)
	}
	if t.Fault != nil {
		return comment("%s is left out: %v", title, t.Fault)
	}
	var comments string
	var columns []string
	if t.IsView {
		comments = comment("%s is a view.", title)
	}
	for _, c := range t.Columns {
		comments += remark(c)
		if c.Fault == nil {
			columns = append(columns, columnName(c.Name)+" : "+c.Type)
		}
	}
	if columns == nil {
		return comments + comment("%s is left out: it has no column that can be declared", title)
	}
	line := fmt.Sprintf("stored table %s(%s)%s;\n", name, strings.Join(columns, "; "), place(name, t))
	if len(line) > widestLine {
		line = fmt.Sprintf("stored table %s(\n    %s)%s;\n", name, strings.Join(columns, ";\n    "), place(name, t))
	}
	return comments + line
}

// remark gives the comment that a column needs, if any.
func remark(c sqlstore.OutlinedColumn) string {
	switch {
	case c.Fault != nil && c.SQLType == "":
		return comment("The column %s is left out: %v", literal(c.Name), c.Fault)
	case c.Fault != nil:
		return comment("The column %s (%s) is left out: %v", literal(c.Name), c.SQLType, c.Fault)
	case c.IsJSON:
		return comment("The column %s holds JSON. If that is a list, a set or a variant, declare it with that type.", literal(c.Name))
	}
	return ""
}

// place gives the end of a declaration, which says where the table is.
func place(name string, t sqlstore.Outline) (text string) {
	if name != t.Name {
		text = " name " + literal(t.Name)
	}
	if t.Schema != "" {
		text += " in " + literal(t.Schema)
	}
	return text
}

func comment(format string, args ...any) string {
	return "// " + escaped(fmt.Sprintf(format, args...)) + "\n"
}
