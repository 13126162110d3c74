package lsp

import (
	"crypto/sha256"
	"fmt"
	"net/url"
	"os"
	"path/filepath"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/leda-lang/leda/internal/released"
	"github.com/leda-lang/leda/internal/tools/assist"
)

// A document is a text that the editor has open.
type document struct {
	uri     uri.URI
	version int32
}

// unsavedFolder is where a text is taken to be if it is in no file. It has no neighbours there.
const unsavedFolder = "<unsaved>"

// fileOf gives the name by which the workspace knows a document.
func (s *server) fileOf(document uri.URI) string {
	if !document.IsFile() {
		return filepath.Join(string(filepath.Separator), unsavedFolder, url.QueryEscape(document.String()))
	}
	path := filepath.Clean(document.FsPath())
	original := filepath.Join(released.LibraryFolder, filepath.Base(path))
	if copied, _ := s.copyOf(original); copied != "" && uri.File(copied) == uri.File(path) {
		return original
	}
	return path
}

func (s *server) uriOf(file string) uri.URI {
	if d, isOpen := s.documents[file]; isOpen {
		return d.uri
	}
	copied, text := s.copyOf(file)
	if copied == "" {
		return uri.File(file)
	}
	if err := writeOnce(copied, text); err != nil {
		fmt.Fprintln(s.config.Log, err) // the editor will say that it cannot open the file
	}
	return uri.File(copied)
}

// copyOf gives the path for the copy of a file of the library, and its text, or "" for any
// other file. Each version of the text has a folder of its own.
func (s *server) copyOf(file string) (path string, text []byte) {
	text, isLibrary := assist.LibraryText(file)
	if !isLibrary || s.config.Cache == "" {
		return "", nil
	}
	sum := sha256.Sum256(text)
	return filepath.Join(s.config.Cache, fmt.Sprintf("%x", sum[:6]), filepath.Base(file)), text
}

// writeOnce makes a file that is only to be read, unless it is there.
func writeOnce(path string, text []byte) error {
	if info, err := os.Stat(path); err == nil && info.Size() == int64(len(text)) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	os.Remove(path) // what a full disk has left of it, if anything
	return os.WriteFile(path, text, 0o444)
}

// at gives the file and the position that a request is about.
func (s *server) at(params protocol.TextDocumentPositionParams) (string, assist.Position) {
	return s.fileOf(params.TextDocument.URI), assist.Position{Line: int(params.Position.Line), Column: int(params.Position.Character)}
}

func rangeOf(r assist.Range) protocol.Range {
	position := func(at assist.Position) protocol.Position {
		return protocol.Position{Line: uint32(at.Line), Character: uint32(at.Column)}
	}
	return protocol.Range{Start: position(r.Start), End: position(r.End)}
}

func (s *server) location(l assist.Location) protocol.Location {
	return protocol.Location{URI: s.uriOf(l.File), Range: rangeOf(l.Range)}
}

func textEdit(edit assist.Edit) protocol.TextEdit {
	return protocol.TextEdit{Range: rangeOf(edit.Range), NewText: edit.Text}
}

func (s *server) workspaceEdit(edits []assist.Edit) *protocol.WorkspaceEdit {
	changes := map[uri.URI][]protocol.TextEdit{}
	for _, edit := range edits {
		document := s.uriOf(edit.File)
		changes[document] = append(changes[document], textEdit(edit))
	}
	return &protocol.WorkspaceEdit{Changes: changes}
}
