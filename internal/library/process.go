package library

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) processRoutines() routines {
	readers := &lineReaders{library: l, open: map[int64]*lineReader{}}
	return routines{
		"runSharing": plain(l.runSharing), "runKeeping": plain(l.runKeeping), "hasProgram": plain(l.hasProgram),
		"startReading": plain(readers.start), "nextLine": plain(readers.nextLine), "statusAfterLines": pure(readers.status),
	}
}

func (l *Library) hasProgram(_ native.Host, args []value.Value) (value.Value, error) {
	if l.config.Sandbox || l.config.Programs == nil {
		return value.Bool(false), nil
	}
	_, err := exec.LookPath(text.Unescape(args[0].Text()))
	return value.Bool(err == nil), nil
}

// runSharing gives the status of a program that has our streams.
func (l *Library) runSharing(host native.Host, args []value.Value) (value.Value, error) {
	j, err := l.startJob(host, command{args[0]}, keepsNothing)
	if err != nil {
		return value.Value{}, err
	}
	defer j.Stop()
	if _, err := io.Copy(io.Discard, j); err != nil {
		return value.Value{}, err
	}
	return intValue(j.Status()), nil
}

// runKeeping gives the status of a program, and through its var arguments the output
// and, if they are wanted, the errors.
func (l *Library) runKeeping(host native.Host, args []value.Value) (value.Value, error) {
	keeps := keepsOutput
	if args[1].Bool() {
		keeps = keepsBoth
	}
	j, err := l.startJob(host, command{args[0]}, keeps)
	if err != nil {
		return value.Value{}, err
	}
	defer j.Stop()
	output, err := readText(host, j.decoded(j))
	if err != nil {
		return value.Value{}, j.cause(err)
	}
	messages, err := readText(host, j.decoded(&j.errors))
	args[2].Set(value.Str(output))
	args[3].Set(value.Str(messages))
	return intValue(j.Status()), err
}

// A keeping says which outputs of a program go to the LEDA program, and not to our own.
type keeping int

const (
	keepsNothing keeping = iota
	keepsOutput
	keepsBoth
)

func (l *Library) startJob(host native.Host, c command, keeps keeping) (*job, error) {
	spec, err := l.specOf(c)
	if err != nil {
		return nil, err
	}
	if keeps == keepsNothing {
		spec.Output = l.config.Stdout
		if spec.Input == nil && l.config.Stdin != nil {
			spec.Input = l.config.Stdin
		}
	}
	if keeps != keepsBoth {
		spec.Errors, _ = l.config.Stderr.(*os.File)
	}
	if _, err := flush(host, nil); err != nil {
		return nil, err
	}
	if err := host.Reserve(0); err != nil { // nothing starts once the run is being stopped
		return nil, err
	}
	process, err := l.config.Programs.Start(spec)
	if err != nil {
		return nil, c.refusal(explainStart(spec, err))
	}
	return &job{Process: process, library: l, host: host, keeps: keeps, words: c.field("words"), seconds: c.field("seconds")}, nil
}

// decoded reads what a program has written as standard input would be read.
func (j *job) decoded(source io.Reader) io.Reader {
	decoder := text.NewReader(source, func(message string) {
		j.library.warn(diag.Warningf(diag.NotUTF8, ast.Span{}, "%s: %s", j.words.Cell().Head.Text(), message))
	})
	decoder.Confuses = j.library.Confuses
	return decoder
}

// lineReaders are the programs whose lines are being generated. LEDA knows each by a number.
type lineReaders struct {
	library *Library
	open    map[int64]*lineReader
	last    int64
}

type lineReader struct {
	*job
	lines *bufio.Reader
}

// start must be called under a choice point that lasts as long as the generator.
func (r *lineReaders) start(host native.Host, args []value.Value) (value.Value, error) {
	j, err := r.library.startJob(host, command{args[0]}, keepsOutput)
	if err != nil {
		return value.Value{}, err
	}
	r.last++
	number := r.last
	r.open[number] = &lineReader{j, bufio.NewReader(j.decoded(j))}
	host.(native.Keeper).KeepWithChoicePoint(func() {
		j.Stop()
		delete(r.open, number)
	})
	return value.Int(number), nil
}

// nextLine gives the undefined value after the last line.
func (r *lineReaders) nextLine(host native.Host, args []value.Value) (value.Value, error) {
	reader := r.open[args[0].Int()]
	reader.host = host
	var line []byte
	for {
		part, err := reader.lines.ReadSlice('\n')
		switch {
		case reader.failure != nil: // so what is left may be only the start of a line
			return value.Value{}, reader.failure
		case err == nil && line == nil: // the usual case, with one copy less
			return host.Heap().StrOf(part[:len(part)-1]), nil
		case err == nil:
			return value.Str(string(line) + string(part[:len(part)-1])), nil
		case errors.Is(err, io.EOF) && len(line)+len(part) == 0:
			return value.Value{}, nil
		case errors.Is(err, io.EOF):
			return value.Str(string(line) + string(part)), nil
		}
		room := cap(line)
		line = append(line, part...)
		if err := reserveGrowth(host, room, line); err != nil {
			return value.Value{}, err
		}
	}
}

func (r *lineReaders) status(args []value.Value) value.Value {
	return intValue(r.open[args[0].Int()].Status())
}
