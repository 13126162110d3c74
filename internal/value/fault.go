package value

// A Fault is a run-time error that has no place in the source yet. The engine
// throws it as an object of the predeclared class that it names.
type Fault struct{ Class, Message string }

// The classes of Fault.
const (
	ArithmeticError = "ArithmeticError"
	AssertionError  = "AssertionError"
	ExternalError   = "ExternalError"
	IndexError      = "IndexError"
	IOError         = "IOError"
	MatchError      = "MatchError"
	UndefinedError  = "UndefinedError"
)

func (f Fault) Error() string { return f.Class + ": " + f.Message }
