package interp_test

import (
	"errors"
	"testing"

	"github.com/leda-lang/leda/interp"
)

func TestRowsOfTablesCountAsSteps(t *testing.T) {
	const join = `table t(n : integer);
begin
    for i := 1 to 50 do insert t(i);
    every t(A), t(B), t(C), A + B + C < 0 do writeln('never')
end.`
	_, err := interp.Load(t.Context(), "join.leda", join, interp.Config{Limits: interp.Limits{Steps: 10_000}})
	if !errors.Is(err, interp.ErrLimit) {
		t.Errorf("got %v, want the limit on steps", err)
	}
}
