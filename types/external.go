package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// external checks that other code could implement a routine's heading.
func (c *checker) external(r *Routine) {
	ext := r.Decl.External
	switch {
	case r.Class != nil:
		c.errorf(diag.BadExternal, r.Span, "a method cannot be external")
	case len(r.TypeParams) > 0 && (ext.Language.Text != "Go" || r.Decl.Kind == ast.Relation):
		c.errorf(diag.CannotBeGeneric, r.Span, "an external routine cannot have type parameters")
	case r.Decl.Kind == ast.RuleSet:
		c.errorf(diag.BadExternal, r.Span, "a rule set cannot be external")
	case c.checkLanguage(r):
		for _, group := range r.Decl.Params {
			if group.Passing == ast.ByName && r.Decl.Kind != ast.Relation {
				c.errorf(diag.ExternalParameter, group, "an external routine cannot have a byName parameter")
			}
			c.externalType(r, group.Type, group.Passing)
		}
		if r.Decl.Result != nil {
			c.externalType(r, r.Decl.Result, ast.ByValue)
		}
		c.modes(r, ext)
	}
}

func (c *checker) checkLanguage(r *Routine) bool {
	ext := r.Decl.External
	switch language := ext.Language.Text; {
	case language != "C" && language != "FORTRAN" && language != "Go":
		d := c.errorf(diag.BadExternal, ext.Language, "an external routine comes from C, FORTRAN or Go, not from %q", language)
		c.suggest(d, language, func() []string { return []string{"C", "FORTRAN", "Go"} })
	case language == "Go" && ext.Library != nil:
		c.errorf(diag.BadExternal, ext.Library, "a routine from Go has no library: the embedding program registers it")
	case language != "Go" && ext.Library == nil:
		c.errorf(diag.BadExternal, ext.Language, "a routine from %s needs the name of its library, in quotes", language)
	case language == "FORTRAN" && r.Decl.Kind == ast.Relation:
		c.errorf(diag.BadExternal, ext.Language, "the oracles of an external relation come from C or Go")
	default:
		return true
	}
	return false
}

func (c *checker) externalType(r *Routine, written ast.Type, passing ast.Passing) {
	t, language := c.info.Denoted[written], r.Decl.External.Language.Text
	switch {
	case t == nil:
	case r.Decl.Kind == ast.Relation:
		if !is[*Table](t) || passing != ast.ByValue {
			c.requireOrdered(written, t, "the parameter of an external relation")
		}
	case language != "Go" && !is[Basic](t):
		c.typeErrorf(diag.ExternalParameter, written, "a routine from %s cannot take or give %s", language, t).
			Notef("its types are integer, int32, real, real32, boolean and string")
	}
}

func (c *checker) modes(r *Routine, ext *ast.External) {
	if r.Decl.Kind != ast.Relation {
		if len(ext.Modes) > 0 {
			c.errorf(diag.BadMode, ext.Modes[0], "only an external relation has modes")
		}
		return
	}
	if len(ext.Modes) == 0 && len(r.Params) > 0 && ext.Language.Text != "Go" {
		c.errorf(diag.BadMode, r.Span, "the external relation %q needs modes", r.Name).
			Notef(`each says which arguments one oracle is given and which it finds, as in "modes (in, out)"`)
	}
	for i, mode := range ext.Modes {
		switch {
		case len(mode.Inputs) != len(r.Params):
			c.errorf(diag.BadMode, mode, "%q has %s, but this mode is for %d", r.Name, count(len(r.Params), "parameter"), len(mode.Inputs))
		case slices.ContainsFunc(ext.Modes[:i], func(other *ast.Mode) bool { return slices.Equal(other.Inputs, mode.Inputs) }):
			c.errorf(diag.BadMode, mode, "this mode is listed twice")
		default:
			c.checkOutputs(r, mode)
		}
	}
}

func (c *checker) checkOutputs(r *Routine, mode *ast.Mode) {
	for i, param := range r.Params {
		if !mode.Inputs[i] && param.Passing != ast.ByReference {
			c.errorf(diag.BadMode, mode, `this mode makes argument %d an output, but that parameter is not marked "var"`, i+1)
		}
	}
}
