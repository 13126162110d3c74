package library

import (
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) osRoutines() routines {
	return routines{
		"arguments":   pure(func([]value.Value) value.Value { return nameList(l.config.Args) }),
		"environment": plain(l.environment),
	}
}

func (l *Library) environment(_ native.Host, args []value.Value) (value.Value, error) {
	if l.config.Sandbox {
		return value.Value{}, native.Faultf(value.IOError, "cannot read the variable %s: the sandbox does not allow the environment", value.Show(args[0]))
	}
	if l.config.LookupEnv != nil {
		if setting, isSet := l.config.LookupEnv(args[0].Text()); isSet {
			return value.Str(text.Escape(setting)), nil
		}
	}
	return value.Value{}, nil
}
