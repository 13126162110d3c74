//go:build (linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestHeaderAgreesWithTheBridge(t *testing.T) {
	if !strings.Contains(Header, fmt.Sprintf("#define LEDA_VERSION %d\n", version)) {
		t.Errorf("leda.h is not of version %d", version)
	}
	var inHeader, inBridge []string
	for _, m := range regexp.MustCompile(`(leda_\w*[a-z])\(leda_call c[^{]*\{[^}]*?leda_do_\(c, (\d+),`).FindAllStringSubmatch(Header, -1) {
		inHeader = append(inHeader, m[2]+" "+m[1])
	}
	for op, action := range actions() {
		inBridge = append(inBridge, fmt.Sprint(op, " ", action.function))
	}
	slices.Sort(inHeader) // which groups them by topic
	slices.Sort(inBridge)
	if !slices.Equal(inHeader, inBridge) {
		t.Errorf("leda.h has the operations\n%v\nbut the bridge has\n%v", inHeader, inBridge)
	}
}
