package manual

import (
	"io/fs"
	"path"
	"regexp"
	"strings"
)

// A Sample is a program to learn from.
type Sample struct {
	Path  string // within the folder of samples
	Shows string
}

// SampleFiles gives the folder of samples, with their inputs and outputs.
func (m Manual) SampleFiles() fs.FS {
	folder, _ := fs.Sub(m.Files, "samples") // the name is valid
	return folder
}

// Samples gives those that the folder's README lists.
func (m Manual) Samples() (samples []Sample) {
	for _, row := range regexp.MustCompile(`(?m)^\| \[(\S+)\]\(\S+\) \| (.*) \|$`).FindAllStringSubmatch(m.read("samples/README.md"), -1) {
		samples = append(samples, Sample{row[1], strings.ReplaceAll(plainText(row[2]), "`", "")})
	}
	return samples
}

// IsCalled reports whether name is the sample's path, perhaps without its folder or its extension.
func (s Sample) IsCalled(name string) bool {
	name = "/" + strings.TrimPrefix(name, "samples/")
	return strings.HasSuffix("/"+s.Path, name) || strings.HasSuffix("/"+strings.TrimSuffix(s.Path, path.Ext(s.Path)), name)
}

// Source gives the text of a sample.
func (m Manual) Source(s Sample) string { return m.read("samples/" + s.Path) }
