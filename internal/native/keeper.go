package native

// A Keeper is a Host that can hold something open for a generator. The engine's is one.
type Keeper interface {
	// KeepWithChoicePoint has release called once the newest choice point has gone, whether
	// by failure, a cut, an exception or the end of the run. That is no later than the next
	// call of a Func.
	KeepWithChoicePoint(release func())
}
