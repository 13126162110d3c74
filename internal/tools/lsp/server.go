// Package lsp is "leda lsp": it serves package assist by the Language Server Protocol.
//
// Messages are handled one at a time, in the order in which they come, so an answer is
// always about the text that the editor had when it asked. Only diagnostics are worked out
// between messages, once typing pauses: see publish.go.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/leda-lang/leda/internal/tools/assist"
)

// Config is what a server takes from its surroundings.
type Config struct {
	Workspace assist.Config // the editor adds its folders
	Log       io.Writer     // for faults that no answer can report

	// Cache is the folder for copies of the library's source, which an editor is sent to
	// for a definition there. It may be empty.
	Cache string
}

type server struct {
	config Config
	conn   jsonrpc2.Conn
	exited chan struct{}
	edited chan struct{} // wakes the publisher

	mutex       sync.Mutex        // for all that follows
	workspace   *assist.Workspace // nil until the editor has initialised the server
	client      protocol.ClientCapabilities
	documents   map[string]document // the open ones, by file
	unpublished []string            // the files whose diagnostics may be out of date, the most urgent first
	isShutDown  bool
}

// Serve talks to an editor until that says "exit" or hangs up. That is an error unless
// it has asked for a shutdown first.
func Serve(in io.Reader, out io.Writer, config Config) error {
	s := &server{config: config, documents: map[string]document{}, exited: make(chan struct{}, 1), edited: make(chan struct{}, 1)}
	s.conn = jsonrpc2.NewConn(jsonrpc2.NewHeaderStream(streams{in, out}))
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	s.conn.Go(ctx, s.handle)
	go s.publishAfterEdits(ctx)
	select {
	case <-s.exited:
	case <-s.conn.Done():
		if err := s.conn.Err(); err != nil {
			return fmt.Errorf("this is not the Language Server Protocol: %w", err)
		}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.isShutDown {
		return errors.New("the editor has gone without asking for a shutdown")
	}
	return nil
}

type streams struct {
	io.Reader
	io.Writer
}

// Close leaves the streams to their owner.
func (streams) Close() error { return nil }

// A method takes parameters, and gives a result, in JSON.
type method func(params []byte) (result []byte, err error)

func (s *server) method(name string) method {
	switch name {
	case protocol.MethodInitialize:
		return request(s.initialize)
	case protocol.MethodShutdown:
		return s.shutDown
	case protocol.MethodTextDocumentDidOpen:
		return notification(s.didOpen)
	case protocol.MethodTextDocumentDidChange:
		return notification(s.didChange)
	case protocol.MethodTextDocumentDidClose:
		return notification(s.didClose)
	case protocol.MethodTextDocumentDidSave, protocol.MethodWorkspaceDidChangeWatchedFiles:
		return s.filesChanged
	case protocol.MethodTextDocumentCodeAction:
		return request(s.codeAction)
	case protocol.MethodTextDocumentHover:
		return request(s.hover)
	case protocol.MethodTextDocumentCompletion:
		return request(s.completion)
	case protocol.MethodTextDocumentSignatureHelp:
		return request(s.signatureHelp)
	case protocol.MethodTextDocumentDefinition:
		return request(s.definition)
	case protocol.MethodTextDocumentReferences:
		return request(s.references)
	case protocol.MethodTextDocumentDocumentHighlight:
		return request(s.highlights)
	case protocol.MethodTextDocumentPrepareRename:
		return request(s.prepareRename)
	case protocol.MethodTextDocumentRename:
		return request(s.rename)
	case protocol.MethodTextDocumentDocumentSymbol:
		return request(s.documentSymbols)
	case protocol.MethodWorkspaceSymbol:
		return request(s.workspaceSymbols)
	case protocol.MethodTextDocumentFormatting:
		return request(s.formatting)
	}
	return nil
}

// request makes a method of a function. An error of that is one for the user to read.
func request[P, R any](answer func(*P) (R, error)) method {
	return func(data []byte) ([]byte, error) {
		params := new(P)
		if err := protocol.Unmarshal(data, params); err != nil {
			return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
		}
		result, err := answer(params)
		if err != nil {
			return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
		}
		return protocol.Marshal(result)
	}
}

func notification[P any](take func(*P) error) method {
	return request(func(params *P) (struct{}, error) { return struct{}{}, take(params) })
}

// handle is the jsonrpc2.Handler. It gives no error for a notification, since that would
// end the connection.
func (s *server) handle(_ context.Context, message *jsonrpc2.Request) (any, error) {
	if message.Method() == protocol.MethodExit {
		signal(s.exited)
		return nil, nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	result, err := s.dispatch(message)
	switch {
	case message.IsCall() && err == nil:
		return jsonrpc2.RawMessage(result), nil
	case message.IsCall():
		return nil, err
	case err != nil && s.method(message.Method()) != nil:
		fmt.Fprintf(s.config.Log, "%s: %v\n", message.Method(), err)
	}
	return nil, nil
}

func (s *server) dispatch(message *jsonrpc2.Request) (result []byte, err error) {
	defer s.survive(&err)
	name := message.Method()
	switch handle := s.method(name); {
	case s.workspace == nil && name != protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.ErrorCodesServerNotInitialized), `the first request must be "initialize"`)
	case s.isShutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case handle == nil:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "there is no method %q", name)
	default:
		return handle(message.Params())
	}
}

// survive turns a panic into an error, when it is deferred. One strange text must not
// cost the user the server.
func (s *server) survive(err *error) {
	if fault := recover(); fault != nil {
		fmt.Fprintf(s.config.Log, "%v\n%s\n", fault, debug.Stack())
		*err = jsonrpc2.Errorf(jsonrpc2.InternalError, "LEDA has a fault of its own here; please report it: %v", fault)
	}
}

// signal wakes the reader of a channel that has room for one, and never waits.
func signal(channel chan<- struct{}) {
	select {
	case channel <- struct{}{}:
	default:
	}
}
