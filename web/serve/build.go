package main

import (
	"bytes"
	"encoding/json"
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

// build writes the whole site to a folder. The npm packages must be installed.
func build(root, site string) error {
	web := filepath.Join(root, "web")
	goRoot, err := goOutput("env", "GOROOT")
	if err != nil {
		return err
	}
	esbuild, err := filepath.Abs(filepath.Join(web, "node_modules", ".bin", "esbuild"))
	if err != nil {
		return err
	}
	bundle := exec.Command(esbuild, "src/main.js", "src/worker.js", "src/style.css", "src/index.html",
		"--bundle", "--minify", "--format=esm", "--loader:.html=copy", "--outdir="+site,
		"--alias:go-runtime="+filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	if _, err := output(web, bundle); err != nil {
		return err
	}
	compile := exec.Command("go", "build", "-ldflags=-s -w", "-o", filepath.Join(site, "leda.wasm"), "./wasm")
	compile.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if _, err := output(web, compile); err != nil {
		return err
	}
	menu, err := readSamples(os.DirFS(filepath.Join(root, "samples")))
	if err != nil {
		return err
	}
	data, err := json.Marshal(menu)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(site, "samples.json"), data, 0o666)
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
