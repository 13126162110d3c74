package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// installPackages runs npm, unless it has run since the lock file last changed.
func installPackages(web string) error {
	if _, err := exec.LookPath("npm"); err != nil {
		return errors.New("the playground is built with npm, which comes with Node.js, and that is not installed")
	}
	lock, err := os.Stat(filepath.Join(web, "package-lock.json"))
	if err != nil {
		return err
	}
	if installed, err := os.Stat(filepath.Join(web, "node_modules", ".package-lock.json")); err == nil && !installed.ModTime().Before(lock.ModTime()) {
		return nil
	}
	_, err = output(web, exec.Command("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"))
	return err
}

// build gives the files of the site, as yet unsealed. The npm packages must be installed.
func build(root string) (site, error) {
	scratch, err := os.MkdirTemp("", "leda-playground")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	web := filepath.Join(root, "web")
	if err := bundle(web, scratch); err != nil {
		return nil, err
	}
	compile := exec.Command("go", "build", "-ldflags=-s -w", "-o", filepath.Join(scratch, interpreterFile), "./wasm")
	compile.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if _, err := output(web, compile); err != nil {
		return nil, err
	}
	files, err := readFiles(os.DirFS(scratch))
	if err != nil {
		return nil, err
	}
	files["content.json"], err = readContent()
	return files, err
}

// bundle writes the page, its scripts and its style to a folder.
func bundle(web, folder string) error {
	goRoot, err := goOutput("env", "GOROOT")
	if err != nil {
		return err
	}
	esbuild, err := filepath.Abs(filepath.Join(web, "node_modules", ".bin", "esbuild"))
	if err != nil {
		return err
	}
	_, err = output(web, exec.Command(esbuild, "src/main.js", "src/worker.js", "src/offline.js", "src/style.css", "src/index.html",
		"--bundle", "--minify", "--format=esm", "--loader:.html=copy", "--outdir="+folder,
		"--alias:go-runtime="+filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js")))
	return err
}

func goOutput(args ...string) (string, error) { return output("", exec.Command("go", args...)) }

// output runs a command in a folder. An error holds the command's messages.
func output(folder string, cmd *exec.Cmd) (string, error) {
	var messages bytes.Buffer
	cmd.Dir, cmd.Stderr = folder, &messages
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(cmd.Args, " "), err, &messages)
	}
	return strings.TrimSpace(string(out)), nil
}
