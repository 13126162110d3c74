package lsp

import (
	"errors"

	"go.lsp.dev/protocol"

	"github.com/leda-lang/leda/internal/tools/assist"
)

func (s *server) initialize(params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	if s.workspace != nil {
		return nil, errors.New("the server has been initialised already")
	}
	config := s.config.Workspace
	config.Folders = append(config.Folders, foldersOf(params)...)
	s.workspace, s.client = assist.New(config), params.Capabilities
	return &protocol.InitializeResult{
		Capabilities: capabilities(),
		ServerInfo:   protocol.ServerInfo{Name: "leda"},
	}, nil
}

// foldersOf gives the paths of the folders that an editor has been opened on.
func foldersOf(params *protocol.InitializeParams) (paths []string) {
	folders, _ := params.WorkspaceFolders.Get()
	//lint:ignore SA1019 an editor that knows only one folder sends nothing else
	root := params.RootURI
	if len(folders) == 0 && root != nil {
		folders = []protocol.WorkspaceFolder{{URI: *root}}
	}
	for _, folder := range folders {
		if folder.URI.IsFile() {
			paths = append(paths, folder.URI.FsPath())
		}
	}
	return paths
}

func capabilities() protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	return protocol.ServerCapabilities{
		// The whole text is sent, since the whole is checked again anyway.
		TextDocumentSync:           &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: yes},
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
		SignatureHelpProvider:      &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
		RenameProvider:             &protocol.RenameOptions{PrepareProvider: new(true)},
		CodeActionProvider:         yes,
		HoverProvider:              yes,
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		DocumentSymbolProvider:     yes,
		WorkspaceSymbolProvider:    yes,
		DocumentFormattingProvider: yes,
	}
}

func (s *server) shutDown([]byte) ([]byte, error) {
	s.isShutDown, s.unpublished = true, nil
	return []byte("null"), nil
}

func (s *server) didOpen(params *protocol.DidOpenTextDocumentParams) error {
	item := params.TextDocument
	s.setText(document{item.URI, item.Version}, item.Text)
	return nil
}

func (s *server) didChange(params *protocol.DidChangeTextDocumentParams) error {
	for _, change := range params.ContentChanges {
		whole, isWhole := change.(*protocol.TextDocumentContentChangeWholeDocument)
		if !isWhole {
			return errors.New("a change must give the whole text")
		}
		s.setText(document{params.TextDocument.URI, params.TextDocument.Version}, whole.Text)
	}
	return nil
}

func (s *server) setText(d document, text string) {
	file := s.fileOf(d.uri)
	s.documents[file] = d
	s.workspace.SetText(file, text)
	s.republish(file)
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) error {
	file := s.fileOf(params.TextDocument.URI)
	delete(s.documents, file)
	s.workspace.Close(file)
	s.republish()
	return s.publish(&protocol.PublishDiagnosticsParams{URI: params.TextDocument.URI})
}

func (s *server) filesChanged([]byte) ([]byte, error) {
	s.workspace.Refresh()
	s.republish()
	return nil, nil
}
