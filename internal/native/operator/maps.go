package operator

import (
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// MapLiteral is "[k: v, ...]". It takes each key and then its value, and sets them in turn,
// so that an undefined value leaves its key out. Keys has the text of each, for a message.
func MapLiteral(keys []string) *native.Func {
	return &native.Func{Name: "map", TakesUndefined: true, Inert: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		m := value.NewMap()
		for i, text := range keys {
			key, element := args[2*i], args[2*i+1]
			if !key.Defined() {
				return value.Value{}, native.Faultf(value.UndefinedError, "%s is undefined, so it cannot be a key", text)
			}
			m.Set(key, element)
		}
		return m.Value(), nil
	}}
}
