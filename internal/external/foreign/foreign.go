// Package foreign calls C and FORTRAN in shared libraries, without cgo.
//
// A function or procedure is existing code, whose arguments are converted by the
// types in its declaration. An oracle is written against leda.h. It sees values
// only as numbered handles, and works on them by calling back, so that a mistake
// in its use of them is an ExternalError.
//
// A call converts the arguments, flushes the program's output, runs the foreign code,
// flushes that code's output, and converts the results. All of it happens on the
// thread that loaded the library.
//
// The build tag nobridge leaves the bridge out, and with it the need for a C
// library on the computer where leda runs.
package foreign

import _ "embed"

// Header is the text of leda.h.
//
//go:embed leda.h
var Header string
