package lsp

import (
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"github.com/leda-lang/leda/internal/tools/assist"
)

func (s *server) hover(params *protocol.HoverParams) (*protocol.Hover, error) {
	hover := s.workspace.Hover(s.at(params.TextDocumentPositionParams))
	if hover == nil {
		return nil, nil
	}
	text := asMarkdown(hover.Comment)
	if hover.Heading != "" {
		text = strings.TrimSpace("```leda\n" + hover.Heading + "\n```\n\n" + text)
	}
	return &protocol.Hover{Contents: &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: text}, Range: new(rangeOf(hover.Range))}, nil
}

// asMarkdown keeps a comment such as "a*b*c" or "x <y" from being taken for markup. Its
// indented lines and what it has in backquotes are code, where nothing is.
func asMarkdown(comment string) string {
	escape := strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "<", `\<`, "#", `\#`)
	lines := strings.Split(comment, "\n")
	for i, line := range lines {
		if strings.HasPrefix(line, "    ") {
			continue
		}
		parts := strings.Split(line, "`")
		for j := 0; j < len(parts); j += 2 {
			parts[j] = escape.Replace(parts[j])
		}
		lines[i] = strings.Join(parts, "`")
	}
	return strings.Join(lines, "\n")
}

func (s *server) completion(params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	completions, typed := s.workspace.Complete(s.at(params.TextDocumentPositionParams))
	list := &protocol.CompletionList{}
	for _, c := range completions {
		item := protocol.CompletionItem{Label: c.Text, Kind: iconOf(c.Kind).completion, TextEdit: &protocol.TextEdit{Range: rangeOf(typed), NewText: c.Text}}
		if c.Heading != "" {
			item.Detail.Set(c.Heading)
		}
		if c.Comment != "" {
			item.Documentation = protocol.String(c.Comment)
		}
		list.Items = append(list.Items, item)
	}
	return list, nil
}

func (s *server) signatureHelp(params *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	signature := s.workspace.Signature(s.at(params.TextDocumentPositionParams))
	if signature == nil {
		return nil, nil
	}
	shown := protocol.SignatureInformation{Label: signature.Callee + "(", Documentation: protocol.String(signature.Comment)}
	for i, param := range signature.Params {
		if i > 0 {
			shown.Label += ", "
		}
		start := lengthOf(shown.Label)
		shown.Label += param
		shown.Parameters = append(shown.Parameters, protocol.ParameterInformation{Label: s.parameterLabel(param, start)})
	}
	shown.Label += ")" + signature.Result
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{shown}, ActiveSignature: new(uint32(0)), ActiveParameter: protocol.NewNullable(uint32(signature.Active)),
	}, nil
}

// parameterLabel gives the place of a parameter in its signature, if the editor can take
// that. Its text alone may occur earlier.
func (s *server) parameterLabel(param string, start uint32) protocol.ParameterInformationLabel {
	if s.takesLabelOffsets() {
		return protocol.ParameterInformationLabelTuple{start, start + lengthOf(param)}
	}
	return protocol.String(param)
}

func (s *server) takesLabelOffsets() bool {
	text := s.client.TextDocument
	if text == nil || text.SignatureHelp == nil || text.SignatureHelp.SignatureInformation == nil {
		return false
	}
	parameters := text.SignatureHelp.SignatureInformation.ParameterInformation
	return parameters != nil && isSet(parameters.LabelOffsetSupport)
}

func isSet(flag *bool) bool { return flag != nil && *flag }

// lengthOf measures as the protocol does.
func lengthOf(text string) uint32 { return uint32(len(utf16.Encode([]rune(text)))) }

func (s *server) formatting(params *protocol.DocumentFormattingParams) (edits []protocol.TextEdit, _ error) {
	for _, edit := range s.workspace.Format(s.fileOf(params.TextDocument.URI)) {
		edits = append(edits, textEdit(edit))
	}
	return edits, nil
}

// An icon is the nearest of the protocol's kinds, in each of its two lists.
type icon struct {
	completion protocol.CompletionItemKind
	symbol     protocol.SymbolKind
}

func iconOf(kind assist.Kind) icon {
	return map[assist.Kind]icon{
		assist.Keyword:     {protocol.CompletionItemKindKeyword, protocol.SymbolKindKey},
		assist.Module:      {protocol.CompletionItemKindModule, protocol.SymbolKindModule},
		assist.Constant:    {protocol.CompletionItemKindConstant, protocol.SymbolKindConstant},
		assist.Variable:    {protocol.CompletionItemKindVariable, protocol.SymbolKindVariable},
		assist.Table:       {protocol.CompletionItemKindStruct, protocol.SymbolKindStruct},
		assist.Field:       {protocol.CompletionItemKindField, protocol.SymbolKindField},
		assist.Type:        {protocol.CompletionItemKindEnum, protocol.SymbolKindEnum},
		assist.Class:       {protocol.CompletionItemKindClass, protocol.SymbolKindClass},
		assist.Constructor: {protocol.CompletionItemKindEnumMember, protocol.SymbolKindEnumMember},
		assist.Method:      {protocol.CompletionItemKindMethod, protocol.SymbolKindMethod},
		assist.Rule:        {protocol.CompletionItemKindEvent, protocol.SymbolKindEvent},
		assist.Routine:     {protocol.CompletionItemKindFunction, protocol.SymbolKindFunction},
		assist.Relation:    {protocol.CompletionItemKindFunction, protocol.SymbolKindFunction},
	}[kind]
}
