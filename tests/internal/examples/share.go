package examples

import (
	"os"
	"testing"
)

// Every program of the project is always run. The sweeps that run them all once more, in
// some other way, would together take minutes. So they take a share, unless the whole
// suite is asked for, as .ci/run does.

// WholeSuite is the environment variable that asks for it.
const WholeSuite = "LEDA_TEST_WHOLE"

// IsWholeSuite reports whether it has been asked for.
func IsWholeSuite() bool { return os.Getenv(WholeSuite) != "" }

// Share gives one in so many of a sweep's cases, and says so. In the whole suite it gives them all.
func Share[Case any](t testing.TB, all []Case, oneIn int) (share []Case) {
	t.Helper()
	if IsWholeSuite() {
		return all
	}
	for i := 0; i < len(all); i += oneIn {
		share = append(share, all[i])
	}
	t.Logf("trying %d of %d cases; %s=1 tries them all", len(share), len(all), WholeSuite)
	return share
}

// OnlyInWholeSuite skips a slow test that repeats another in some other setting.
func OnlyInWholeSuite(t testing.TB) {
	t.Helper()
	if !IsWholeSuite() {
		t.Skipf("it needs %s=1", WholeSuite)
	}
}
