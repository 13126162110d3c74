package main

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

const projectRoot = "../.."

// built is the site that the tests share.
var built = sync.OnceValues(func() (site, error) {
	files, err := build(projectRoot)
	if err != nil {
		return nil, err
	}
	return files.sealed(gzip.BestSpeed), nil
})

// A host serves the site, as plain files in a folder. Each has an origin, and so a
// storage, of its own.
type host struct {
	URL    string
	server *httptest.Server
	files  atomic.Pointer[site]
	ended  <-chan struct{} // with the test

	withholds  atomic.Bool  // never sends the interpreter
	stalls     atomic.Bool  // sends half of it, and then nothing
	declaresGz atomic.Bool  // has the browser unpack the interpreter
	downloads  atomic.Int32 // of the interpreter
}

func newHost(t *testing.T) *host {
	if _, err := exec.LookPath("npm"); err != nil {
		t.Skip("npm is not installed")
	}
	if _, err := os.Stat(filepath.Join(projectRoot, "web", "node_modules")); err != nil {
		t.Skip(`"npm ci" has not been run in web`)
	}
	files, err := built()
	if err != nil {
		t.Fatal(err)
	}
	h := &host{ended: t.Context().Done()}
	h.files.Store(&files)
	h.server = httptest.NewServer(h)
	h.URL = h.server.URL + "/course/"
	t.Cleanup(h.close)
	return h
}

func (h *host) close() {
	h.server.CloseClientConnections()
	h.server.Close()
}

func (h *host) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	_, name := path.Split(r.URL.Path)
	if name == "" {
		name = "index.html"
	}
	data, found := (*h.files.Load())[name]
	if !found {
		http.NotFound(w, r)
		return
	}
	if path.Ext(name) == ".gz" {
		h.downloads.Add(1)
		if h.declaresGz.Load() {
			w.Header().Set("Content-Encoding", "gzip")
		}
		stalls := h.stalls.Load()
		if stalls {
			_, _ = w.Write(data[:len(data)/2]) // the page may have gone
		}
		if stalls || h.withholds.Load() {
			select {
			case <-r.Context().Done():
			case <-h.ended: // or a request that comes late would keep the server from closing
			}
			return
		}
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
}
