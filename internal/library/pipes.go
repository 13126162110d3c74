package library

import (
	"io"

	"github.com/leda-lang/leda/internal/native"
)

// Opening, reading or writing a named pipe or a device can wait for ever. This file
// lets a limit or an interrupt end the wait.

func (l *Library) open(host native.Host, path string) (io.ReadCloser, error) {
	if !l.mayBlock(path) {
		return l.config.Files.Open(path)
	}
	file, err := awaitFile(host, func() (io.ReadCloser, error) { return l.config.Files.Open(path) })
	if err != nil {
		return nil, err
	}
	return pipe{file, host, file.Read}, nil
}

func (l *Library) create(host native.Host, path string, keep bool) (io.WriteCloser, error) {
	if !l.mayBlock(path) {
		return l.config.Files.Create(path, keep)
	}
	file, err := awaitFile(host, func() (io.WriteCloser, error) { return l.config.Files.Create(path, keep) })
	if err != nil {
		return nil, err
	}
	return pipe{file, host, file.Write}, nil
}

func (l *Library) mayBlock(path string) bool {
	info, err := l.config.Files.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

// awaitFile closes a file that opens only after the run has ended.
func awaitFile[F io.Closer](host native.Host, open func() (F, error)) (F, error) {
	return await(host, open, func(file F) { file.Close() })
}

// await is aside, for work that can give an error.
func await[T any](host native.Host, work func() (T, error), discard func(T)) (T, error) {
	type outcome struct {
		result T
		err    error
	}
	o, stopped := aside(host, func() (o outcome) {
		o.result, o.err = work()
		return o
	}, func(late outcome) {
		if late.err == nil {
			discard(late.result)
		}
	})
	if stopped != nil {
		return o.result, stopped
	}
	return o.result, o.err
}

// A pipe is open for either reading or writing, which is what transfer does.
type pipe struct {
	io.Closer
	host     native.Host
	transfer func([]byte) (int, error)
}

func (p pipe) Read(data []byte) (int, error)  { return p.wait(data) }
func (p pipe) Write(data []byte) (int, error) { return p.wait(data) }

// wait starts nothing once the run is being stopped, because an abandoned
// transfer may still be using data.
func (p pipe) wait(data []byte) (int, error) {
	if err := p.host.Reserve(0); err != nil {
		return 0, err
	}
	return await(p.host, func() (int, error) { return p.transfer(data) }, func(int) {})
}
