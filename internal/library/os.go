package library

import (
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) osRoutines() routines {
	return routines{
		"arguments":   pure(func([]value.Value) value.Value { return textList(l.config.Args) }),
		"environment": plain(l.environment),
	}
}

func (l *Library) environment(_ native.Host, args []value.Value) (value.Value, error) {
	if l.config.Sandbox {
		return value.Value{}, native.Faultf(value.IOError, "cannot read the variable %s: the sandbox does not allow the environment", value.Show(args[0]))
	}
	if l.config.LookupEnv != nil {
		if text, isSet := l.config.LookupEnv(args[0].Text()); isSet {
			return value.Str(text), nil
		}
	}
	return value.Value{}, nil
}
