package library

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/leda-lang/leda/internal/library/child"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

// A command is an object of the class process.Command.
type command struct{ object value.Value }

func (c command) field(name string) value.Value {
	return *c.object.Field(slices.Index(c.object.Class().Fields, name))
}

// specOf gives all of a Spec but where the outputs go. Every program is started from one,
// so this is where the sandbox refuses it.
func (l *Library) specOf(c command) (spec child.Spec, err error) {
	words := c.field("words")
	if !words.Defined() || words.Cell().Empty() {
		return spec, native.Faultf(value.IOError, "cannot run a command that has no words; the first is the name of the program")
	}
	for _, word := range textsOf(words) {
		spec.Words = append(spec.Words, text.Unescape(word))
	}
	switch {
	case l.config.Sandbox:
		return spec, c.refusal("the sandbox does not allow other programs")
	case l.config.Programs == nil:
		return spec, c.refusal("other programs are not allowed here")
	case slices.ContainsFunc(spec.Words, holdsNul):
		return spec, c.refusal("no argument can hold the character NUL")
	}
	if input := c.field("input"); input.Defined() {
		spec.Input = strings.NewReader(input.Text())
	}
	if seconds := c.field("seconds"); seconds.Defined() {
		const longest = 1e9 // about 30 years, which a Duration can hold
		if seconds.Float() <= 0 {
			return spec, c.refusal("its seconds must be more than 0, or undefined for no limit")
		}
		spec.Limit = max(1, time.Duration(min(seconds.Float(), longest)*float64(time.Second)))
	}
	spec.Environment, err = c.environment()
	if err != nil {
		return spec, err
	}
	spec.Folder, err = l.folderOf(c)
	return spec, err
}

func holdsNul(s string) bool { return strings.ContainsRune(s, 0) }

func (c command) environment() (settings []string, err error) {
	variables := c.field("environment")
	if !variables.Defined() {
		return nil, nil
	}
	for _, key := range variables.Map().Keys() {
		name := key.Text()
		setting := name + "=" + variables.Map().Get(key).Text()
		if name == "" || strings.Contains(name, "=") || holdsNul(setting) {
			return nil, c.refusal("the environment cannot hold a variable " + quoted(name) + " with that value")
		}
		settings = append(settings, text.Unescape(setting))
	}
	return settings, nil
}

func (l *Library) folderOf(c command) (string, error) {
	given := "."
	if folder := c.field("folder"); folder.Defined() {
		given = folder.Text()
	}
	located := text.Unescape(given)
	if l.config.Files != nil {
		var err error
		located, err = l.config.Files.Locate(given)
		if err != nil {
			return "", c.refusal(err.Error())
		}
	}
	if info, err := os.Stat(located); err != nil || !info.IsDir() {
		return "", c.refusal(fmt.Sprintf("there is no folder '%s'", given))
	}
	return located, nil
}

func (c command) refusal(reason string) error {
	return cannot("run", c.field("words").Cell().Head.Text(), reason)
}

// explainStart gives the reason why a program has not started.
func explainStart(spec child.Spec, err error) string {
	program := spec.Words[0]
	path := program
	if !filepath.IsAbs(program) {
		path = filepath.Join(spec.Folder, program)
	}
	info, statErr := os.Stat(path)
	isHere := statErr == nil
	switch isMissing := errors.Is(err, exec.ErrNotFound) || errors.Is(err, exec.ErrDot); {
	case isHere && info.IsDir() && !isMissing:
		return "it is a folder"
	case isHere && !info.IsDir() && isMissing:
		return fmt.Sprintf("there is no such program in PATH; the one in this folder is './%s'", program)
	case isHere && errors.Is(err, fs.ErrNotExist):
		return "the program that should interpret it is missing; see its first line"
	case isMissing || errors.Is(err, fs.ErrNotExist):
		return "there is no such program" + adviseOnWords(program)
	}
	return withoutPath(err).Error()
}

// adviseOnWords is for someone who expects a shell.
func adviseOnWords(program string) string {
	words := strings.Fields(program)
	switch {
	case strings.ContainsAny(program, "|<>*$;&"):
		return "; no shell reads a command, unless you ask for one: " + value.Show(textList([]string{"sh", "-c", program}))
	case len(words) > 1:
		return "; each argument is an item of its own: " + value.Show(textList(words))
	}
	return ""
}
