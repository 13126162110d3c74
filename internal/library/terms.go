package library

import (
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/native/operator"
)

func termRoutines() routines {
	return routines{
		"isComplete": operator.Converts(holes.Anywhere, holes.None),
		"renamed":    operator.Renamed(holes.Anywhere),
	}
}
