// Package testsuite tells tests how much of the suite has been asked for.
//
// By default the suite is to take under a minute. So the sweeps that run every program once
// more, in some other way, take only a share, and the slowest stress cases are left out. The
// whole suite has them all, and is what .ci/run asks for.
package testsuite

import (
	"os"
	"testing"
)

// wholeSetting is the environment variable that asks for the whole suite.
const wholeSetting = "LEDA_TEST_WHOLE"

// IsWhole reports whether the whole suite has been asked for.
func IsWhole() bool { return os.Getenv(wholeSetting) != "" }

// Share gives one in so many of a sweep's cases, and says so. In the whole suite it gives them all.
func Share[Case any](t testing.TB, all []Case, oneIn int) (share []Case) {
	t.Helper()
	if IsWhole() {
		return all
	}
	for i := 0; i < len(all); i += oneIn {
		share = append(share, all[i])
	}
	t.Logf("trying %d of %d cases; %s=1 tries them all", len(share), len(all), wholeSetting)
	return share
}

// Slow marks a test that takes seconds, so that only the whole suite runs it.
func Slow(t testing.TB) {
	t.Helper()
	if !IsWhole() {
		t.Skipf("it is slow; %s=1 runs it", wholeSetting)
	}
}
