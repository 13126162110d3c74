package stdlib

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// atEnd reports whether standard input has ended. A prompt must show before the
// program waits for its answer, so it flushes the output first.
func atEnd(host native.Host) (bool, error) {
	streams := host.Streams()
	if err := streams.Out.Flush(); err != nil {
		return false, native.OutputError(err)
	}
	_, err := streams.In.Peek(1)
	if errors.Is(err, io.EOF) {
		return true, nil
	}
	return false, inputError(host, err)
}

func inputError(host native.Host, err error) error {
	if err == nil || errors.Is(err, io.EOF) {
		return nil
	}
	if stopped := host.Reserve(0); stopped != nil {
		return stopped
	}
	return native.Faultf(value.IOError, "cannot read the input: %v", err)
}

func eof(host native.Host, _ []value.Value) (value.Value, error) {
	ended, err := atEnd(host)
	return value.Bool(ended), err
}

// eofOfItems is eof where items are read next, so that blank lines at the end do not
// count. It looks ahead only from a blank line, and takes nothing if more follows.
func eofOfItems(host native.Host, args []value.Value) (value.Value, error) {
	streams := host.Streams()
	if ended, err := eof(host, args); err != nil || ended.Bool() || streams.Typed {
		return ended, err
	}
	for seen, blank := 0, 0; ; {
		ahead, err := streams.In.Peek(max(seen+1, streams.In.Buffered()))
		rest := bytes.TrimLeftFunc(ahead[blank:], isBlank)
		if utf8.FullRune(rest) {
			return value.Bool(false), nil
		}
		switch {
		case errors.Is(err, io.EOF):
			_, err := streams.In.Discard(len(ahead))
			return value.Bool(true), inputError(host, err)
		case errors.Is(err, bufio.ErrBufferFull):
			if err := widen(host, streams); err != nil {
				return value.Value{}, err
			}
		case err != nil:
			return value.Value{}, inputError(host, err)
		}
		seen, blank = len(ahead), len(ahead)-len(rest)
	}
}

// isBlank includes the mark that DOS programs leave at the end of a file.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\x1a' }

// widen doubles how far the input can be read ahead.
func widen(host native.Host, streams *native.Streams) error {
	size := 2 * streams.In.Size()
	if err := host.Reserve(int64(size)); err != nil {
		return err
	}
	streams.In = bufio.NewReaderSize(streams.In, size)
	return nil
}

// readln takes each variable after a sample of its type. A string that comes
// last takes the rest of the line; anything else takes one word.
func readln(host native.Host, args []value.Value) (value.Value, error) {
	if ended, err := atEnd(host); err != nil {
		return value.Value{}, err
	} else if ended {
		return value.Value{}, native.Faultf(value.IOError, "the input has no more lines; eof() tells when that is so")
	}
	line, err := readLine(host)
	if err != nil {
		return value.Value{}, err
	}
	rest := strings.TrimSuffix(line, "\n")
	for ; len(args) > 0; args = args[2:] {
		sample, word := args[0], rest
		if sample.Kind() != value.String || len(args) > 2 {
			word, rest = cutWord(rest)
		}
		v, expected := parse(sample, word)
		if !v.Defined() {
			return value.Value{}, misread(expected, word, line)
		}
		args[1].Set(v)
	}
	return value.Value{}, nil
}

// readLine keeps to the run's limits, however long the line.
func readLine(host native.Host) (string, error) {
	var line strings.Builder
	for {
		part, err := host.Streams().In.ReadSlice('\n')
		if line.Len() > 0 && line.Len()+len(part) > line.Cap() { // it is about to move
			if err := host.Reserve(int64(line.Len())); err != nil {
				return "", err
			}
		}
		line.Write(part)
		if !errors.Is(err, bufio.ErrBufferFull) {
			return line.String(), inputError(host, err)
		}
	}
}

func cutWord(text string) (word, rest string) {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], strings.TrimLeftFunc(text[end:], unicode.IsSpace)
	}
	return text, ""
}

func misread(expected, word, line string) error {
	if word == "" {
		return native.Faultf(value.IOError, "expected %s in the input, but the line %s ends", expected, value.Show(value.Str(strings.TrimSuffix(line, "\n"))))
	}
	return native.Faultf(value.IOError, "expected %s in the input, but found %s", expected, value.Show(value.Str(word)))
}

// parse reads a value of the sample's type, or else says what was expected.
func parse(sample value.Value, word string) (v value.Value, expected string) {
	switch sample.Kind() {
	case value.String:
		return value.Str(word), ""
	case value.SmallInteger:
		if n, ok := value.ParseInt(word); ok {
			return n, ""
		}
		return v, "an integer"
	case value.Real:
		if x, ok := value.ParseReal(word); ok {
			return value.Float(x), ""
		}
		return v, "a real such as 2.5"
	case value.Boolean:
		if word == "true" || word == "false" {
			return value.Bool(word == "true"), ""
		}
		return v, "true or false"
	}
	var names []string
	for _, c := range sample.Constructor().Siblings {
		if c.Name == word {
			return c.Constant(), ""
		}
		names = append(names, c.Name)
	}
	return v, "one of " + strings.Join(names, ", ")
}
