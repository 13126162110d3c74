package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A checkout is the folder that holds go.mod.
type checkout string

func (c checkout) path(parts ...string) string {
	return filepath.Join(string(c), filepath.Join(parts...))
}

// A file is a download, or a member of an archive.
type file struct {
	name       string
	data       []byte
	executable bool
}

func (c checkout) build(product string) (file, error) {
	switch product {
	case "playground":
		return c.playground()
	case "extension":
		return c.extension()
	}
	system, processor, _ := strings.Cut(product, "/")
	return c.command(system, processor)
}

// command names its archive without a version, so that a link to the latest never changes.
func (c checkout) command(system, processor string) (file, error) {
	scratch, err := os.MkdirTemp("", "leda-release")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(scratch)
	target := []string{"GOOS=" + system, "GOARCH=" + processor, "CGO_ENABLED=0"}
	if _, err := run(c.path(), target, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", scratch, "./cmd/leda"); err != nil {
		return file{}, err
	}
	members, err := filesIn(scratch)
	if err != nil {
		return file{}, err
	}
	members[0].executable = true
	linked, err := c.goComponents(target, "./cmd/leda")
	if err != nil {
		return file{}, err
	}
	licences, err := c.licences(append(linked, c.viewLibraries()))
	if err != nil {
		return file{}, err
	}
	name := fmt.Sprintf("leda-%s-%s", strings.Replace(system, "darwin", "macos", 1), processor)
	if system == "windows" {
		return zipOf(name, append(members, licences...))
	}
	return tarOf(name, append(members, licences...))
}

func (c checkout) playground() (file, error) {
	site := c.path("web", "dist")
	if err := os.RemoveAll(site); err != nil {
		return file{}, err
	}
	if _, err := run(c.path(), nil, "go", "run", "./web/serve", "--build-only"); err != nil {
		return file{}, err
	}
	members, err := filesIn(site)
	if err != nil {
		return file{}, err
	}
	linked, err := c.goComponents([]string{"GOOS=js", "GOARCH=wasm"}, "./web/wasm")
	if err != nil {
		return file{}, err
	}
	bundled, err := npmComponents(c.path("web"))
	if err != nil {
		return file{}, err
	}
	licences, err := c.licences(slices.Concat(linked, bundled, []component{c.viewLibraries()}))
	if err != nil {
		return file{}, err
	}
	return zipOf("leda-playground", append(members, licences...))
}

func (c checkout) extension() (file, error) {
	folder := c.path("editors", "vscode")
	if _, err := run(folder, nil, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"); err != nil {
		return file{}, err
	}
	if _, err := run(folder, nil, "npm", "run", "package"); err != nil {
		return file{}, err
	}
	data, err := os.ReadFile(filepath.Join(folder, "leda.vsix"))
	return file{name: "leda.vsix", data: data}, err
}

// filesIn reads a folder that holds only files.
func filesIn(folder string) (files []file, err error) {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		files = append(files, file{name: entry.Name(), data: data})
	}
	return files, err
}

// run gives the output of a command that runs in a folder, with more in its environment.
func run(folder string, environment []string, words ...string) (string, error) {
	var messages bytes.Buffer
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir, cmd.Stderr = folder, &messages
	cmd.Env = append(cmd.Environ(), environment...)
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s%s", strings.Join(words, " "), err, output, &messages)
	}
	return strings.TrimSpace(string(output)), nil
}
