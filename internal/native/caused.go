package native

// A Caused error throws Fault. If nothing catches that exception, the run's error
// tells of Origin, which LEDA code never sees.
type Caused struct{ Fault, Origin error }

func (c Caused) Error() string { return c.Fault.Error() }
func (c Caused) Unwrap() error { return c.Fault }
