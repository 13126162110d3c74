package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"strings"

	"github.com/leda-lang/leda"
)

// A content is content.json: see web/src/protocol.js.
type content struct {
	menu
	Tutorial    string `json:"tutorial"`
	Library     string `json:"library"`
	Predeclared string `json:"predeclared"`
}

// readContent gathers the samples, and the pages of the manual that the site shows.
func readContent() ([]byte, error) {
	folder, err := fs.Sub(leda.Manual, "samples")
	if err != nil {
		return nil, err
	}
	samples, err := readSamples(folder)
	if err != nil {
		return nil, err
	}
	pages, err := readFiles(leda.Manual)
	if err != nil {
		return nil, err
	}
	const heading = "\n## Predeclared routines\n"
	_, onwards, found := strings.Cut(string(pages["spec.md"]), heading)
	if !found {
		return nil, errors.New("spec.md has no section on the predeclared routines")
	}
	section, _, _ := strings.Cut(onwards, "\n## ")
	return json.Marshal(content{samples, string(pages["docs/tutorial.md"]), string(pages["docs/library.md"]), heading + section})
}
