package doc

import "github.com/leda-lang/leda/types"

// Parts gives the heading of an object and its comment, as they are for one who imports
// it. The importer is nil for the object's own module. A predeclared routine has no heading.
func Parts(object types.Object, importer *types.Module) (heading, comment string) {
	e := entryOf(object, importer)
	return e.heading, e.comment
}
