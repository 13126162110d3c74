package library

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) pathRoutines() routines {
	all := routines{
		"absolutePath": l.findingPath("find", filepath.Abs), "realPath": l.findingPath("follow", realPath),
		"linkTarget": l.findingPath("read the link", linkTarget), "relativeToAbsolute": plain(relativePath),
		"isFile": l.testingFile(func(info fs.FileInfo) bool { return info.Mode().IsRegular() }),
		"isLink": l.onLocated("look for", isLink), "fileSize": l.onFile("measure", l.fileSize),
		"modifiedSeconds": l.timingFile(func(info fs.FileInfo) value.Value {
			return value.Float(float64(info.ModTime().Unix()) + float64(info.ModTime().Nanosecond())/1e9)
		}),
		"modifiedLocally": l.timingFile(func(info fs.FileInfo) value.Value {
			_, offset := info.ModTime().Zone()
			return value.Int(info.ModTime().Unix() + int64(offset))
		}),
		"makeLink": l.onLocated("make the link", makeLink), "copyFile": l.onFile("copy", l.copyFile),
		"deleteFolder": l.onLocated("delete", l.deleteFolder), "temporaryFolder": plain(l.temporaryFolder),
	}
	maps.Copy(all, pathNameRoutines())
	maps.Copy(all, l.walkRoutines())
	return all
}

// onLocated is onFile for a routine that asks the operating system itself. Any error
// is taken to come from there.
func (l *Library) onLocated(verb string, run func(located string, args []value.Value) (value.Value, error)) *native.Func {
	return l.onFile(verb, func(_ native.Host, path string, args []value.Value) (value.Value, error) {
		located, err := l.config.Files.Locate(path)
		if err != nil {
			return value.Value{}, fileError{err}
		}
		result, err := run(located, args)
		if err != nil {
			return value.Value{}, fileError{err}
		}
		return result, nil
	})
}

func (l *Library) findingPath(verb string, find func(located string) (string, error)) *native.Func {
	return l.onLocated(verb, func(located string, _ []value.Value) (value.Value, error) {
		path, err := find(located)
		return value.Str(text.Escape(path)), err
	})
}

// realPath lets the links decide what ".." means, which filepath.Abs would not.
func realPath(path string) (string, error) {
	if _, err := os.Stat(path); err != nil {
		return "", err
	}
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(joinPath(here, path))
}

func linkTarget(path string) (string, error) {
	if info, err := os.Lstat(path); err == nil && !isLinkMode(info.Mode()) {
		return "", reason("it is not a link")
	}
	return os.Readlink(path)
}

func isLinkMode(mode fs.FileMode) bool { return mode&fs.ModeSymlink != 0 }

func isLink(path string, _ []value.Value) (value.Value, error) {
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrPermission) {
		return value.Value{}, err
	}
	return value.Bool(err == nil && isLinkMode(info.Mode())), nil
}

func makeLink(path string, args []value.Value) (value.Value, error) {
	if _, err := os.Lstat(path); err == nil {
		return value.Value{}, reason("something has that path already; the new link comes first, and then its target")
	}
	err := os.Symlink(text.Unescape(args[1].Text()), path)
	if failure, ok := errors.AsType[*os.LinkError](err); ok {
		err = failure.Err
	}
	return value.Value{}, err
}

func relativePath(_ native.Host, args []value.Value) (value.Value, error) {
	path, err := filepath.Rel(args[1].Text(), args[0].Text())
	if err != nil {
		return value.Value{}, native.Faultf(value.IOError, "no relative path leads from %s to %s", value.Show(args[1]), value.Show(args[0]))
	}
	return value.Str(path), nil
}

func (l *Library) fileSize(_ native.Host, path string, _ []value.Value) (value.Value, error) {
	info, err := l.config.Files.Stat(path)
	switch {
	case err != nil:
		return value.Value{}, fileError{err}
	case info.IsDir():
		return value.Value{}, fileError{reason("it is a folder; walk gives the files in it")}
	}
	return value.Int(info.Size()), nil
}

func (l *Library) timingFile(timeOf func(fs.FileInfo) value.Value) *native.Func {
	return l.onFile("find the time of", func(_ native.Host, path string, _ []value.Value) (value.Value, error) {
		info, err := l.config.Files.Stat(path)
		if err != nil {
			return value.Value{}, fileError{err}
		}
		return timeOf(info), nil
	})
}

func (l *Library) copyFile(host native.Host, path string, args []value.Value) (value.Value, error) {
	newPath := args[1].Text()
	original, err := l.config.Files.Stat(path)
	if err != nil {
		return value.Value{}, fileError{err}
	}
	if !original.Mode().IsRegular() {
		return value.Value{}, fileError{errors.New("it is not an ordinary file")}
	}
	old, err := l.config.Files.Stat(newPath)
	if err == nil && (os.SameFile(original, old) || !old.Mode().IsRegular()) {
		return value.Value{}, fileError{reason("the copy needs the path of another ordinary file, which '" + newPath + "' is not")}
	}
	source, err := l.config.Files.Open(path)
	if err != nil {
		return value.Value{}, fileError{err}
	}
	defer source.Close()
	if err := l.copyTo(host, newPath, source, original.Mode().Perm()); err != nil {
		return value.Value{}, fileError{reason("it cannot become '" + newPath + "': " + l.explain(newPath, err))}
	}
	return value.Value{}, nil
}

func (l *Library) copyTo(host native.Host, path string, source io.Reader, permissions fs.FileMode) error {
	const step = 4 << 20
	located, err := l.config.Files.Locate(path)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(located, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, permissions)
	if err != nil {
		return err
	}
	for err == nil {
		_, err = io.CopyN(file, source, step)
		if err == nil {
			err = host.Reserve(0)
		}
	}
	if errors.Is(err, io.EOF) {
		return file.Close()
	}
	file.Close()
	return err
}

func (l *Library) deleteFolder(path string, _ []value.Value) (value.Value, error) {
	folder, name := cutName(path) // without a separator at its end, which would follow a link
	path = joinPath(folder, name)
	info, err := os.Lstat(path)
	switch {
	case err != nil:
		return value.Value{}, err
	case !info.IsDir():
		return value.Value{}, reason("it is not a folder; deleteFile deletes a file or a link")
	case l.holdsCurrentFolder(info):
		return value.Value{}, reason("the current folder would go with it")
	}
	if err := os.RemoveAll(path); err != nil {
		return value.Value{}, reason(text.Escape(err.Error()))
	}
	return value.Value{}, nil
}

func (l *Library) holdsCurrentFolder(folder fs.FileInfo) bool {
	var below fs.FileInfo
	for path := "."; ; path = joinPath(path, "..") {
		info, err := l.config.Files.Stat(path)
		switch {
		case err != nil || below != nil && os.SameFile(info, below): // the root is its own parent
			return false
		case os.SameFile(info, folder):
			return true
		}
		below = info
	}
}
