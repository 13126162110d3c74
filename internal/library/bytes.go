package library

import (
	"math"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) readBytes(host native.Host, path string, _ []value.Value) (value.Value, error) {
	content, err := l.readUndecoded(host, path)
	if err != nil {
		return value.Value{}, err
	}
	if err := reserve(host, len(content), elementSize); err != nil {
		return value.Value{}, err
	}
	array := value.NewArray(1, len(content))
	for i := range array.Items {
		array.Items[i] = value.Int(int64(content[i]))
	}
	return array.Value(), nil
}

func (l *Library) writeBytes(host native.Host, path string, args []value.Value) (value.Value, error) {
	var content []byte
	for c := args[1].Cell(); !c.Empty(); c = c.Tail {
		n, isSmall := c.Head.Small()
		if !isSmall || n < 0 || n > math.MaxUint8 {
			return value.Value{}, native.Faultf(value.IndexError, "a byte is from 0 to 255, but item %d is %s", len(content)+1, value.Show(c.Head))
		}
		content = append(content, byte(n))
	}
	if err := l.write(host, path, false, "", string(content)); err != nil {
		return value.Value{}, fileError{err}
	}
	return value.Value{}, nil
}
