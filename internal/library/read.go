package library

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

// readingFile makes a routine that gives the content of a file as a string.
func (l *Library) readingFile(read func(host native.Host, path string) (string, error)) *native.Func {
	return l.onFile("read", func(host native.Host, path string, _ []value.Value) (value.Value, error) {
		content, err := read(host, path)
		return value.Str(content), err
	})
}

func (l *Library) readLines(host native.Host, path string, _ []value.Value) (value.Value, error) {
	content, err := l.readFile(host, path)
	if err != nil {
		return value.Value{}, err
	}
	return splitLines(host, content)
}

func (l *Library) readFile(host native.Host, path string) (string, error) {
	return l.decodeFile(host, path, func(r *text.Reader) { r.Confuses = l.Confuses })
}

func (l *Library) readKeepingAccents(host native.Host, path string) (string, error) {
	return l.decodeFile(host, path, func(r *text.Reader) { r.KeepAccents = true })
}

func (l *Library) decodeFile(host native.Host, path string, setOptions func(*text.Reader)) (string, error) {
	file, err := l.open(host, path)
	if err != nil {
		return "", fileError{err}
	}
	defer file.Close()
	source := bufio.NewReader(file)
	head, err := source.Peek(source.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return "", fileError{err}
	}
	if format := text.NotText(head); format != "" {
		return "", fileError{fmt.Errorf("it is %s, not plain text", format)}
	}
	decoder := text.NewReader(source, func(message string) {
		l.warn(diag.Warningf(diag.NotUTF8, ast.Span{}, "%s: %s", path, message))
	})
	setOptions(decoder)
	return readText(host, decoder)
}

func (l *Library) readUndecoded(host native.Host, path string) (string, error) {
	file, err := l.open(host, path)
	if err != nil {
		return "", fileError{err}
	}
	defer file.Close()
	return readAll(host, file)
}

func (l *Library) readFileExactly(host native.Host, path string) (string, error) {
	content, err := l.readUndecoded(host, path)
	if err != nil || utf8.ValidString(content) {
		return content, err
	}
	line := 1 + slices.IndexFunc(strings.Split(content, "\n"), func(line string) bool { return !utf8.ValidString(line) })
	return "", fileError{fmt.Errorf("line %d is not UTF-8, so no string can hold it as it is; readFile decodes other encodings", line)}
}

// readText is readAll without the mark that DOS programs leave at the end.
func readText(host native.Host, source io.Reader) (string, error) {
	content, err := readAll(host, source)
	return strings.TrimSuffix(content, "\x1a"), err
}

// readAll reads to the end, within the run's limits.
func readAll(host native.Host, source io.Reader) (string, error) {
	const chunk, mostSpare = 4 << 10, 16 << 20
	var content []byte
	for {
		room := cap(content)
		if room-len(content) < chunk {
			content = slices.Grow(content, max(chunk, min(len(content), mostSpare)))
		}
		if err := reserveGrowth(host, room, content); err != nil {
			return "", err
		}
		n, err := source.Read(content[len(content):cap(content)])
		content = content[:len(content)+n]
		if stopped := host.Reserve(0); stopped != nil {
			return "", stopped
		}
		if errors.Is(err, io.EOF) {
			return string(content), nil
		} else if err != nil {
			return "", fileError{err}
		}
	}
}

func readInput(host native.Host, _ []value.Value) (value.Value, error) {
	if err := host.Streams().Out.Flush(); err != nil {
		return value.Value{}, native.OutputError(err)
	}
	content, err := readText(host, host.Streams().In)
	if failure, ok := errors.AsType[fileError](err); ok {
		err = native.Faultf(value.IOError, "cannot read the input: %v", failure)
	}
	return value.Str(content), err
}
