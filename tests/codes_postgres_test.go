//go:build unix

package tests

import (
	"io"
	"testing"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/tests/internal/harness"
)

func checkCodeOfATableElsewhere(t *testing.T, server postgres) {
	newSchema(t, server).exec("CREATE TABLE strayed (n bigint)")
	run := harness.Program(t, "stored table strayed(n : integer); begin end.")
	run.Database = newSchema(t, server).location
	if got := run.Diagnostics(t.Context(), t, io.Discard, nil); len(got) != 1 || got[0].Code != diag.TableElsewhere {
		t.Errorf("got\n%v", got)
	}
}
