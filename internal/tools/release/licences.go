package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A component is other people's code in a download.
type component struct {
	name    string
	folders []string // that may hold its licences, its top one first
}

// goComponents gives Go itself, and the modules that a command links for a target. A
// package may have a licence of its own, between its folder and its module's.
func (c checkout) goComponents(target []string, command string) ([]component, error) {
	toolchain, err := run(c.path(), nil, "go", "env", "GOVERSION", "GOROOT")
	if err != nil {
		return nil, err
	}
	version, goRoot, _ := strings.Cut(toolchain, "\n")
	components := []component{{version, []string{goRoot}}}

	const format = "{{if and .Module (not .Module.Main)}}{{.Module.Path}} {{.Module.Version}}\t{{.Module.Dir}}\t{{.Dir}}{{end}}"
	packages, err := run(c.path(), target, "go", "list", "-deps", "-f", format, command)
	for line := range strings.Lines(packages) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		name, top, folder := fields[0], fields[1], fields[2]
		i := slices.IndexFunc(components, func(known component) bool { return known.name == name })
		if i < 0 {
			i, components = len(components), append(components, component{name, []string{top}})
		}
		for ; !slices.Contains(components[i].folders, folder); folder = filepath.Dir(folder) {
			components[i].folders = append(components[i].folders, folder)
		}
	}
	return components, err
}

// npmComponents gives the installed packages of a project, without its tools.
func npmComponents(project string) (components []component, err error) {
	folders, err := run(project, nil, "npm", "ls", "--omit=dev", "--all", "--parseable")
	for folder := range strings.SplitSeq(folders, "\n") {
		if _, name, isPackage := strings.Cut(filepath.ToSlash(folder), "/node_modules/"); isPackage {
			components = append(components, component{name, []string{folder}})
		}
	}
	return components, err
}

// viewLibraries gives those that are bundled into the search view, and so into the command too.
func (c checkout) viewLibraries() component {
	return component{"D3, in the search view", []string{c.path("internal", "tools", "searchview", "assets", "d3")}}
}

// licences gives our own licence, and a file with those of the components.
func (c checkout) licences(components []component) ([]file, error) {
	own, err := os.ReadFile(c.path("LICENSE"))
	if err != nil {
		return nil, err
	}
	others := "LEDA is built with the following software.\n"
	for _, component := range components {
		text, err := component.licence()
		if err != nil {
			return nil, err
		}
		others += fmt.Sprintf("\n======== %s\n%s", component.name, text)
	}
	return []file{{name: "LICENSE.txt", data: own}, {name: "THIRD-PARTY-LICENSES.txt", data: []byte(others)}}, nil
}

func (c component) licence() (text string, err error) {
	isLicence := regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying|notice|patents)([-_][^.]*)?(\.txt|\.md)?$`).MatchString
	for _, folder := range c.folders {
		entries, err := os.ReadDir(folder)
		if err != nil {
			return "", err
		}
		for _, entry := range entries {
			if entry.IsDir() || !isLicence(entry.Name()) {
				continue
			}
			data, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return "", err
			}
			text += "\n" + strings.TrimRight(string(data), "\r\n") + "\n"
		}
	}
	if text == "" {
		return "", fmt.Errorf("%s has no licence in %s", c.name, c.folders[0])
	}
	return text, nil
}
