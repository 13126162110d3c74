package native

import (
	"errors"

	"github.com/leda-lang/leda/internal/diag"
)

// ErrLimit is wrapped by a Limit.
var ErrLimit = errors.New("limit reached")

// A Limit is the error that ends a run which has used up something.
type Limit struct {
	Code    diag.Code
	Message string
	Advice  string // for a note, or ""
}

func (e Limit) Error() string { return e.Message }
func (Limit) Unwrap() error   { return ErrLimit }
