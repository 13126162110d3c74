package doc

import (
	"testing"
	"unicode"

	"github.com/leda-lang/leda/internal/released"
	"github.com/leda-lang/leda/types"
)

// A new capitalised name would capture a rule variable of an older program, and a
// new constant the variable of a pattern.
func TestReleasedModulesGainOnlyLowerCaseRoutines(t *testing.T) {
	for _, module := range libraryModules() {
		file := module.Files[0].Source.Name
		for name, object := range module.Exports {
			switch object := object.(type) {
			case *types.Routine:
				if unicode.IsLower(rune(name[0])) {
					continue
				}
			case *types.Constructor:
				name = object.Variant.Name
			}
			if released.Gained(file, name) {
				t.Errorf("%s cannot gain %s; put it in a new module", module.Name, name)
			}
		}
	}
}
