package eval

// These are small here, because a browser's stack is.
const (
	plainRoom         = 1000
	callbacksPerStack = 25
)
