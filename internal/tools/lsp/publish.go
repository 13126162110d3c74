package lsp

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/assist"
)

// pause is the wait before each file is checked. It lets the edits that have piled up be
// read first, so that only the last of them is checked, and lets requests go ahead.
const pause = 5 * time.Millisecond

// republish has the diagnostics of all open files published again, starting with some.
// Any of them may import what has changed; for the rest, the workspace has the answer ready.
func (s *server) republish(first ...string) {
	others := slices.DeleteFunc(s.workspace.OpenFiles(), func(file string) bool { return slices.Contains(first, file) })
	s.unpublished = append(first, others...)
	signal(s.edited)
}

func (s *server) publishAfterEdits(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.edited:
			time.Sleep(pause)
			s.publishNext()
		}
	}
}

func (s *server) publishNext() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.unpublished) == 0 {
		return
	}
	file := s.unpublished[0]
	s.unpublished = s.unpublished[1:]
	signal(s.edited)
	shown, err := s.diagnostics(file)
	if err != nil {
		shown = []protocol.Diagnostic{{Severity: protocol.DiagnosticSeverityError, Message: protocol.String(err.Error())}}
	}
	d := s.documents[file]
	if err := s.publish(&protocol.PublishDiagnosticsParams{URI: d.uri, Version: protocol.NewOptional(d.version), Diagnostics: shown}); err != nil {
		fmt.Fprintln(s.config.Log, err)
	}
}

func (s *server) publish(params *protocol.PublishDiagnosticsParams) error {
	data, err := protocol.Marshal(params)
	if err != nil {
		return err
	}
	return s.conn.Notify(context.Background(), protocol.MethodTextDocumentPublishDiagnostics, jsonrpc2.RawMessage(data))
}

func (s *server) diagnostics(file string) (shown []protocol.Diagnostic, err error) {
	defer s.survive(&err)
	for _, d := range s.workspace.Diagnostics(file) {
		shown = append(shown, s.diagnostic(d))
	}
	return shown, nil
}

func (s *server) diagnostic(d assist.Diagnostic) protocol.Diagnostic {
	shown := protocol.Diagnostic{
		Range: rangeOf(d.Range), Severity: protocol.DiagnosticSeverityError, Code: protocol.String(d.Code), Source: protocol.NewOptional("leda"),
		Message: protocol.String(strings.Join(append([]string{d.Message}, d.Notes...), "\n")),
	}
	if d.Severity == diag.Warning {
		shown.Severity = protocol.DiagnosticSeverityWarning
	}
	if d.Cause != nil {
		shown.RelatedInformation = []protocol.DiagnosticRelatedInformation{{Location: s.location(*d.Cause), Message: "the error is here"}}
	}
	return shown
}

func (s *server) codeAction(params *protocol.CodeActionParams) (actions []protocol.CodeAction, _ error) {
	if only := params.Context.Only; len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return nil, nil
	}
	// The cursor is seldom just at a missing ";", so whole lines count.
	lines := assist.Range{Start: assist.Position{Line: int(params.Range.Start.Line)}, End: assist.Position{Line: int(params.Range.End.Line), Column: math.MaxInt32}}
	for _, d := range s.workspace.Diagnostics(s.fileOf(params.TextDocument.URI)) {
		if !d.Touches(lines) {
			continue
		}
		for i, fix := range d.Fixes {
			actions = append(actions, protocol.CodeAction{
				Title: fix.Title, Kind: new(protocol.CodeActionKindQuickFix), IsPreferred: new(i == 0),
				Diagnostics: []protocol.Diagnostic{s.diagnostic(d)}, Edit: s.workspaceEdit(fix.Edits),
			})
		}
	}
	return actions, nil
}
