package lsp

import (
	"go.lsp.dev/protocol"

	"github.com/leda-lang/leda/internal/tools/assist"
)

func (s *server) definition(params *protocol.DefinitionParams) (*protocol.Location, error) {
	found := s.workspace.Definition(s.at(params.TextDocumentPositionParams))
	if found == nil {
		return nil, nil
	}
	return new(s.location(*found)), nil
}

func (s *server) references(params *protocol.ReferenceParams) (locations []protocol.Location, _ error) {
	references, err := s.workspace.References(s.at(params.TextDocumentPositionParams))
	for _, r := range references {
		if !r.Declares || params.Context.IncludeDeclaration {
			locations = append(locations, s.location(r.Location))
		}
	}
	return locations, err
}

func (s *server) highlights(params *protocol.DocumentHighlightParams) (highlights []protocol.DocumentHighlight, _ error) {
	for _, r := range s.workspace.ReferencesWithin(s.at(params.TextDocumentPositionParams)) {
		highlights = append(highlights, protocol.DocumentHighlight{Range: rangeOf(r.Range), Kind: protocol.DocumentHighlightKindText})
	}
	return highlights, nil
}

func (s *server) prepareRename(params *protocol.PrepareRenameParams) (protocol.Range, error) {
	name, err := s.workspace.Renamable(s.at(params.TextDocumentPositionParams))
	return rangeOf(name), err
}

func (s *server) rename(params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	file, at := s.at(params.TextDocumentPositionParams)
	edits, err := s.workspace.Rename(file, at, params.NewName)
	return s.workspaceEdit(edits), err
}

func (s *server) documentSymbols(params *protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
	outline := s.workspace.Outline(s.fileOf(params.TextDocument.URI))
	if text := s.client.TextDocument; text != nil && text.DocumentSymbol != nil && isSet(text.DocumentSymbol.HierarchicalDocumentSymbolSupport) {
		return protocol.DocumentSymbolSlice(nested(outline)), nil
	}
	return protocol.SymbolInformationSlice(s.flat(outline)), nil
}

func (s *server) workspaceSymbols(params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	found, err := s.workspace.Search(params.Query)
	return s.flat(found), err
}

func nested(declarations []assist.Declaration) (symbols []protocol.DocumentSymbol) {
	for _, d := range declarations {
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: d.Name, Kind: iconOf(d.Kind).symbol, Detail: new(string(d.Kind)),
			Range: rangeOf(d.Range), SelectionRange: rangeOf(d.At), Children: nested(d.Parts),
		})
	}
	return symbols
}

func (s *server) flat(declarations []assist.Declaration) (symbols []protocol.SymbolInformation) {
	for _, d := range declarations {
		symbol := protocol.SymbolInformation{Location: s.location(d.Location)}
		symbol.Name, symbol.Kind = d.Name, iconOf(d.Kind).symbol
		symbols = append(append(symbols, symbol), s.flat(d.Parts)...)
	}
	return symbols
}
