// Package explain holds the longer account of each code of a message, which
// "leda explain" shows.
//
// The accounts are the Markdown pages in the folder accounts. One starts with "## CODE",
// and has paragraphs and then fenced programs: one marked "wrong", one marked "mended",
// and before either, any that it imports, marked "file=NAME". The pages are part of the
// command, and are read only when an account is asked for.
package explain

import (
	"embed"
	"io/fs"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/diag"
)

//go:embed accounts/*.md
var pages embed.FS

// An Account tells the cause and the cure of the messages that have one code.
type Account struct {
	Code       diag.Code
	Paragraphs []string
	Examples   []Example // the wrong one and then the mended one, or none if no program can show the cause
}

// An Example is a program of an account.
type Example struct {
	Mended   bool
	Dialect  string   // "leda" or "led"
	Settings []string // the further words after the fence, which tell the tests how to run it
	Files    []File   // that are new, or have changed since the example before
	Text     string
}

// A File is a module that an example needs.
type File struct{ Name, Text string }

// All gives the accounts, in the order of their codes.
func All() []Account {
	var accounts []Account
	names, _ := fs.Glob(pages, "accounts/*.md") // the pattern is well formed
	for _, name := range names {
		page, _ := pages.ReadFile(name) // it has just been listed
		for _, section := range strings.Split(string(page), "\n## ")[1:] {
			accounts = append(accounts, parse(section))
		}
	}
	slices.SortFunc(accounts, func(a, b Account) int { return strings.Compare(string(a.Code), string(b.Code)) })
	return accounts
}

// parse reads an account, from just after its "## ".
func parse(section string) Account {
	code, rest, _ := strings.Cut(section, "\n")
	pieces := strings.Split(rest, "```")
	account := Account{Code: diag.Code(code), Paragraphs: strings.Split(strings.TrimSpace(pieces[0]), "\n\n")}
	var files []File
	for i := 1; i < len(pieces); i += 2 {
		fence, text, _ := strings.Cut(pieces[i], "\n")
		dialect, marks, _ := strings.Cut(fence, " ")
		role, settings, _ := strings.Cut(marks, " ")
		if name, isFile := strings.CutPrefix(role, "file="); isFile {
			files = append(files, File{name, text})
			continue
		}
		account.Examples = append(account.Examples, Example{role == "mended", dialect, strings.Fields(settings), files, text})
		files = nil
	}
	return account
}
