package library

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) ioRoutines() routines {
	return routines{
		"readInput": plain(readInput), "writeError": plain(l.writeError), "flush": plain(flush),
		"readBytes": l.onFile("read", l.readBytes), "writeBytes": l.onFile("write", l.writeBytes),
		"readFile": l.readingFile(l.readFile), "readFileExactly": l.readingFile(l.readFileExactly),
		"readLines": l.onFile("read", l.readLines), "listFolder": l.onFile("list", l.listFolder),
		"writeFile": l.changingFile("write", func(host native.Host, path string, args []value.Value) error {
			return l.write(host, path, false, "", args[1].Text())
		}),
		"appendFile": l.changingFile("write", func(host native.Host, path string, args []value.Value) error {
			return l.write(host, path, true, "", args[1].Text())
		}),
		"writeLines": l.changingFile("write", func(host native.Host, path string, args []value.Value) error {
			return l.write(host, path, false, "\n", textsOf(args[1])...)
		}),
		"makeFolder": l.changingFile("make the folder", func(_ native.Host, path string, _ []value.Value) error { return l.config.Files.MkdirAll(path) }),
		"deleteFile": l.changingFile("delete", func(_ native.Host, path string, _ []value.Value) error { return l.config.Files.Remove(path) }),
		"renameFile": l.changingFile("rename", func(_ native.Host, path string, args []value.Value) error {
			return l.config.Files.Rename(path, args[1].Text())
		}),
		"fileExists": l.testingFile(func(fs.FileInfo) bool { return true }),
		"isFolder":   l.testingFile(fs.FileInfo.IsDir),
	}
}

// A fileError comes from the file system, not from the Host.
type fileError struct{ error }

// onFile makes a routine whose first argument is a path. Every use of a file goes
// through here, so this is where the sandbox refuses it.
func (l *Library) onFile(verb string, run func(host native.Host, path string, args []value.Value) (value.Value, error)) *native.Func {
	return plain(func(host native.Host, args []value.Value) (value.Value, error) {
		path := args[0].Text()
		if why := l.whyNoFiles(); why != "" {
			return value.Value{}, cannot(verb, path, why)
		}
		result, err := run(host, path, args)
		failure, ok := errors.AsType[fileError](err)
		if !ok {
			return result, err
		}
		if stopped := host.Reserve(0); stopped != nil { // which must not be caught
			return value.Value{}, stopped
		}
		return value.Value{}, cannot(verb, path, l.explain(path, failure.error))
	})
}

// whyNoFiles gives "" where files may be used.
func (l *Library) whyNoFiles() string {
	switch {
	case l.config.Sandbox:
		return "the sandbox does not allow files"
	case l.config.Files == nil:
		return "there are no files here"
	}
	return ""
}

func cannot(verb, path, why string) error {
	return native.Faultf(value.IOError, "cannot %s '%s': %s", verb, path, why)
}

// A reason is an error that needs no explaining.
type reason string

func (r reason) Error() string { return string(r) }

func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// explain gives the reason for an error, without the path that it repeats.
func (l *Library) explain(path string, err error) string {
	if plain, ok := errors.AsType[reason](err); ok {
		return string(plain)
	}
	err = withoutPath(err)
	info, statErr := l.config.Files.Stat(path)
	if link, ok := errors.AsType[*os.LinkError](err); ok && statErr == nil {
		return fmt.Sprintf("it cannot become '%s': %v", link.New, link.Err)
	}
	if statErr == nil && info.IsDir() && !errors.Is(err, fs.ErrExist) && !errors.Is(err, fs.ErrPermission) {
		return "it is a folder"
	}
	if statErr == nil || !errors.Is(err, fs.ErrNotExist) {
		return err.Error()
	}
	folder, name := filepath.Split(path)
	names, err := l.namesIn(filepath.Clean(folder))
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Sprintf("there is no folder '%s'", filepath.Clean(folder))
	}
	if slices.Contains(names, name) {
		return "it is a link that leads nowhere"
	}
	if near, ok := diag.Nearest(name, names); ok {
		return fmt.Sprintf("there is no such file; did you mean '%s'?", folder+text.Escape(near))
	}
	return "there is no such file"
}

func (l *Library) changingFile(verb string, change func(host native.Host, path string, args []value.Value) error) *native.Func {
	return l.onFile(verb, func(host native.Host, path string, args []value.Value) (value.Value, error) {
		if err := change(host, path, args); err != nil {
			return value.Value{}, fileError{err}
		}
		return value.Value{}, nil
	})
}

func (l *Library) testingFile(test func(fs.FileInfo) bool) *native.Func {
	return l.onFile("look for", func(_ native.Host, path string, _ []value.Value) (value.Value, error) {
		info, err := l.config.Files.Stat(path)
		if errors.Is(err, fs.ErrPermission) {
			return value.Value{}, fileError{err}
		}
		return value.Bool(err == nil && test(info)), nil
	})
}

func (l *Library) namesIn(folder string) ([]string, error) {
	entries, err := l.config.Files.ReadDir(folder)
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names, err
}

func (l *Library) listFolder(_ native.Host, path string, _ []value.Value) (value.Value, error) {
	names, err := l.namesIn(path)
	if err != nil {
		return value.Value{}, fileError{err}
	}
	return nameList(names), nil
}

// nameList keeps names that are not UTF-8 in a form that can be opened.
func nameList(names []string) value.Value {
	return listOf(names, func(name string) value.Value { return value.Str(text.Escape(name)) })
}

// write puts texts in a file, each followed by an ending.
func (l *Library) write(host native.Host, path string, keep bool, ending string, texts ...string) error {
	file, err := l.create(host, path, keep)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	for _, text := range texts {
		out.WriteString(text)
		out.WriteString(ending)
	}
	return errors.Join(out.Flush(), file.Close())
}

// writeError flushes standard output first, so that the two keep their order.
func (l *Library) writeError(host native.Host, args []value.Value) (value.Value, error) {
	err := host.Streams().Out.Flush()
	if err == nil && l.config.Stderr != nil {
		_, err = io.WriteString(l.config.Stderr, args[0].Text()+"\n")
	}
	return value.Value{}, native.OutputError(err)
}

func flush(host native.Host, _ []value.Value) (value.Value, error) {
	return value.Value{}, native.OutputError(host.Streams().Out.Flush())
}
