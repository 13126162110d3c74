package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A site holds files by their paths.
type site map[string][]byte

const interpreterFile = "leda.wasm"

func readFiles(folder fs.FS) (site, error) {
	files := site{}
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name], err = fs.ReadFile(folder, name)
		}
		return err
	})
	return files, err
}

// sealed gives the site as it is published. The interpreter is compressed, at a level of
// package gzip, and the page unpacks it, since many hosts compress nothing. The page is
// told its sizes, and the name of this build: see web/src/site.js.
func (s site) sealed(level int) site {
	var packed bytes.Buffer
	compressor, _ := gzip.NewWriterLevel(&packed, level) // the level is a constant
	_, _ = compressor.Write(s[interpreterFile])          // a Buffer takes all
	_ = compressor.Close()

	sealed := maps.Clone(s)
	delete(sealed, interpreterFile)
	sealed[interpreterFile+".gz"] = packed.Bytes()
	sealed["index.html"] = []byte(strings.NewReplacer(
		"{{build}}", s.digest(),
		"{{packed}}", strconv.Itoa(packed.Len()),
		"{{unpacked}}", strconv.Itoa(len(s[interpreterFile])),
	).Replace(string(s["index.html"])))
	return sealed
}

func (s site) digest() string {
	sum := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(s)) {
		sum.Write(s[name])
	}
	return fmt.Sprintf("%.8x", sum.Sum(nil))
}

// write makes a folder hold just the site.
func (s site) write(folder string) error {
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for name, data := range s {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o666); err != nil {
			return err
		}
	}
	return nil
}
