// Command serve builds the playground into web/dist and serves it on loopback.
// It needs npm as well as Go.
package main

import (
	"compress/gzip"
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
)

func main() {
	port := flag.Int("port", 8080, "serve on this `PORT`; 0 takes a free one")
	buildOnly := flag.Bool("build-only", false, "build the site, for another server to publish")
	flag.Parse()
	if err := serve(*port, *buildOnly); err != nil {
		fmt.Fprintln(os.Stderr, "error:", err)
		os.Exit(1)
	}
}

func serve(port int, buildOnly bool) error {
	root, err := goOutput("list", "-m", "-f", "{{.Dir}}", "github.com/leda-lang/leda")
	if err != nil {
		return err
	}
	folder := filepath.Join(root, "web", "dist")
	fmt.Println("Building the playground in", folder)
	if err := installPackages(filepath.Join(root, "web")); err != nil {
		return err
	}
	files, err := build(root)
	if err != nil {
		return err
	}
	if err := files.sealed(gzip.BestCompression).write(folder); err != nil || buildOnly {
		return err
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return fmt.Errorf("%w; --port chooses another port", err)
	}
	fmt.Printf("Open http://%s/ in a browser. Ctrl-C stops the server.\n", listener.Addr())
	return http.Serve(listener, http.FileServer(http.Dir(folder)))
}
