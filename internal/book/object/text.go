package object

import (
	"bufio"
	"errors"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func stringPrimitive(operation string) *Primitive {
	switch operation {
	case "compare":
		return total(func(args []value.Value) value.Value {
			return value.Int(int64(strings.Compare(args[0].Text(), args[1].Text())))
		}, value.String, value.String)
	case "length":
		return total(func(args []value.Value) value.Value { return value.Int(int64(args[0].Len())) }, value.String)
	case "substring":
		return total(substring, value.String, value.SmallInteger, value.SmallInteger)
	case "index":
		return total(index, value.String, value.String)
	case "concat":
		return primitive(concat, value.String, value.String)
	case "print":
		return primitive(printString, value.String)
	}
	return comparison(operation, value.String, value.Value.Text)
}

// substring takes a start, which wraps around, and a length, which it cuts to fit.
func substring(args []value.Value) value.Value {
	text := args[0]
	if text.Len() == 0 {
		return text
	}
	start := int(remainder(integerOf(args[1]), int32(text.Len())))
	return text.Substring(start, start+min(max(0, int(args[2].Int())), text.Len()-start))
}

// index gives the first position of a part, or else is undefined.
func index(args []value.Value) value.Value {
	before, _, found := strings.Cut(args[0].Text(), args[1].Text())
	if !found {
		return value.Value{}
	}
	return value.Int(int64(utf8.RuneCountInString(before)))
}

// reserveText keeps the length of every string within the range of integers.
func reserveText(host native.Host, bytes int64) error {
	if bytes > math.MaxInt32 {
		return native.Faultf(value.IndexError, "this string would be longer than the largest integer")
	}
	return host.Reserve(bytes)
}

func concat(host native.Host, args []value.Value) (value.Value, error) {
	if err := reserveText(host, int64(args[0].ByteLen())+int64(args[1].ByteLen())); err != nil {
		return value.Value{}, err
	}
	return value.Concat(args[0], args[1]), nil
}

func printString(host native.Host, args []value.Value) (value.Value, error) {
	streams := host.Streams()
	_, err := streams.Out.WriteString(args[0].Text())
	if err == nil && streams.Watched {
		err = streams.Out.Flush()
	}
	return value.Value{}, native.OutputError(err)
}

// readLine gives a line with its ending, and is undefined at the end of the input.
func readLine(host native.Host, _ []value.Value) (value.Value, error) {
	streams := host.Streams()
	if streams.In.Buffered() == 0 { // the reader may be waiting for a prompt
		if err := streams.Out.Flush(); err != nil {
			return value.Value{}, native.OutputError(err)
		}
	}
	var line []byte
	for {
		part, err := streams.In.ReadSlice('\n')
		line = append(line, part...)
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
			if err := reserveText(host, 2*int64(len(line))); err != nil {
				return value.Value{}, err
			}
		case err != nil && !errors.Is(err, io.EOF):
			return value.Value{}, err
		case len(line) == 0:
			return value.Value{}, nil
		default:
			return value.Str(string(line)), nil
		}
	}
}
