package library

import (
	"crypto/md5"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash"
	"io"
	"strings"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) digestRoutines() routines {
	buffer := make([]byte, 64<<10)
	ofText := func(start func() hash.Hash) *native.Func {
		return plain(func(host native.Host, args []value.Value) (value.Value, error) {
			return digest(host, start(), strings.NewReader(args[0].Text()), buffer)
		})
	}
	ofFile := func(start func() hash.Hash) *native.Func {
		return l.onFile("read", func(host native.Host, path string, _ []value.Value) (value.Value, error) {
			file, err := l.open(host, path)
			if err != nil {
				return value.Value{}, fileError{err}
			}
			defer file.Close()
			if _, mayBeAbandoned := file.(pipe); mayBeAbandoned { // and then go on using its buffer
				return digest(host, start(), file, make([]byte, len(buffer)))
			}
			return digest(host, start(), file, buffer)
		})
	}
	return routines{"sha256": ofText(sha256.New), "sha256OfFile": ofFile(sha256.New), "md5": ofText(md5.New), "md5OfFile": ofFile(md5.New)}
}

func digest(host native.Host, sum hash.Hash, source io.Reader, buffer []byte) (value.Value, error) {
	for {
		n, err := source.Read(buffer)
		if stopped := host.Reserve(0); stopped != nil {
			return value.Value{}, stopped
		}
		sum.Write(buffer[:n])
		if errors.Is(err, io.EOF) {
			return value.Str(hex.EncodeToString(sum.Sum(nil))), nil
		} else if err != nil {
			return value.Value{}, fileError{err}
		}
	}
}
