package stdlib

import (
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/value"
)

func write(host native.Host, args []value.Value) (value.Value, error) {
	return value.Value{}, printAll(host, args, "")
}

func writeln(host native.Host, args []value.Value) (value.Value, error) {
	return value.Value{}, printAll(host, args, "\n")
}

// printAll makes the whole text first, so that an error prints no part of it.
func printAll(host native.Host, args []value.Value, ending string) error {
	text, err := operator.AppendAll(host, make([]byte, 0, 64), args)
	if err != nil {
		return err
	}
	streams := host.Streams()
	_, err = streams.Out.Write(append(text, ending...))
	if err == nil && streams.Watched {
		err = streams.Out.Flush()
	}
	return native.OutputError(err)
}

func str(host native.Host, args []value.Value) (value.Value, error) {
	if len(args) == 1 && args[0].IsSmall() {
		return host.Heap().IntText(args[0].Int()), nil
	}
	if text, isShort := value.ShortText(args); isShort {
		return text, nil
	}
	const worthReserving = 1 << 16
	start := value.Str("")
	if args[0].Kind() == value.String { // which may grow in place, so that s := f'{s}.' is as quick as s := s + '.'
		start, args = args[0], args[1:]
	}
	text, err := operator.AppendAll(host, make([]byte, 0, 64), args)
	if err == nil && len(text) > worthReserving {
		err = host.Reserve(int64(start.ByteLen() + len(text)))
	}
	if err != nil {
		return value.Value{}, err
	}
	return value.Concat(start, value.Str(string(text))), nil
}
