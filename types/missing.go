package types

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/keyword"
)

// unknownName reports a name that is not in scope. The code is UnknownName or UnknownType.
func (c *checker) unknownName(code diag.Code, name *ast.Name, suits func(Object) bool) {
	c.noteCursor(name, suits)
	noun, isType := "name", code == diag.UnknownType
	if isType {
		noun = "type"
	}
	if keyword.IsReserved(name.Text) { // which the parser has taken for a column's name
		c.errorf(diag.ReservedWord, name, "%q is a reserved word, so it cannot be used as a name", name.Text).Notef("choose another name")
		return
	}
	for s := c.scope; s != nil; s = s.outer {
		if s.incomplete {
			return
		}
		if later := s.later[name.Text]; later != nil && !isType {
			c.errorf(diag.UsedBeforeDeclaration, name, "%q is used before its declaration", name.Text).
				Notef("it is declared at %s; variables and constants can be used only after that", later.Place())
			return
		}
	}
	if module, found := c.scope.lookupQualifier(name.Text); found {
		if module != nil {
			c.errorf(diag.NotAValue, name, "%q is a module; name one of its exports, as in %s.name", name.Text, name.Text)
		}
		return
	}
	d := c.errorf(code, name, "unknown %s %q", noun, name.Text)
	if note := c.whyUnknown(name.Text); note != "" {
		d.Notef("%s", note)
	} else if v := c.shortLived[name.Text]; v != nil && v.Owner == c.routine && !isType && c.rule == nil {
		c.explainReach(d, v)
	} else if note := c.insteadOf(name, isType); note != "" {
		d.Notef("%s", note)
	} else {
		c.suggestVisible(d, name.Text, suits)
		if class := c.ownerOfMember(name.Text); class != "" && len(d.Notes) == 0 && !isType && c.goal == nil && c.assigned != name {
			d.Notef("it belongs to class %s; name the object first, as in: x.%s", class, name.Text)
		}
	}
}

// unknownValue is unknownName for a name in an expression. A name that seems
// meant as a new variable is reported only once.
func (c *checker) unknownValue(name *ast.Name) {
	reported := len(c.diags)
	c.unknownName(diag.UnknownName, name, mayBeValue)
	if len(c.diags) == reported || len(c.diags[reported].Notes) > 0 || c.scope.global {
		return
	}
	switch d := c.diags[reported]; {
	case c.assigned == name:
		d.Notef("a variable is declared before it is used, as in: var %s := ...", name.Text)
		c.scope.insert(name.Text, &brokenName{})
	case c.goal != nil && c.goal.certain && c.callee != name:
		d.Notef("a rule variable starts with a capital, as in X; any other name must be declared, and a string has quotes")
		c.goal.scope.insert(name.Text, &brokenName{})
	case c.callee != name:
		d.Notef(`a variable is declared with "var" before it is used, and text needs quotes, as in '%s'`, name.Text)
	}
}

// explainReach explains the use of a variable after its scope has ended.
func (c *checker) explainReach(d *diag.Diagnostic, v *Var) {
	d.Notef("the %q at %s is %s, and does not reach here", v.Name, v.Span.Place(), describe(v))
	if v.Kind == RuleVar {
		d.Notef(`a rule variable lasts for its goal, and for the statement after "if goal then" or "every goal do"`)
		v.occurrences.exempt = true
	}
}

// unknownInTest reports what would be a rule variable, if its condition were a goal.
func (c *checker) unknownInTest(name *ast.Name) {
	reported := len(c.diags)
	c.unknownName(diag.UnknownName, name, mayBeValue)
	for _, d := range c.diags[reported:] {
		if len(d.Notes) == 0 || c.shortLived[name.Text] != nil {
			d.Notes = slices.Insert(d.Notes, 0, "it is not a rule variable, because a condition is a goal only if it holds a relation call, a \"once\" or a comma between goals")
		}
	}
}

// whyUnknown explains a name that exists but cannot be seen from here.
func (c *checker) whyUnknown(name string) string {
	switch {
	case name == "self":
		return `"self" exists only inside the methods of a class`
	case name == "char":
		return "there is no char type: a character is a string of length 1"
	case c.narrow[name] != nil:
		return name + " can be used only in the heading of an external function or procedure"
	}
	for s := c.scope; s != nil; s = s.outer {
		for _, qualifier := range keysOf(s.qualifiers)() {
			switch module := s.qualifiers[qualifier]; {
			case module == nil:
			case module.offers[name] != nil:
				return "the import list of " + module.Name + " does not bring it in by this name; write " + qualifier + "." + name
			case module.scope != nil && module.scope.names[name] != nil:
				return "module " + module.Name + " declares it, but does not export it"
			}
		}
	}
	return ""
}

// insteadOf says what LEDA has for a name from Pascal, Prolog, Python or C, or
// gives "".
func (c *checker) insteadOf(name *ast.Name, isType bool) string {
	word := strings.ToLower(name.Text)
	switch {
	case isType:
		return insteadOfType(word)
	case c.assigned == name && word == "result" && c.routine != nil && c.routine.Decl.Kind == ast.Function:
		c.routine.assignsResult = true
		return `a function gives its result with "return"`
	case c.assigned == name:
		return ""
	case c.callee == name:
		return insteadOfRoutine(word)
	}
	switch word {
	case "true", "false", "nil":
		return "it is written in lower case: " + word
	case "none", "null":
		return "the undefined value is written nil"
	case "this":
		return "a method's own object is called self"
	case "super":
		return `the parent's version of a method is called as in: inherited draw()`
	case "maxint":
		return "integers have no upper limit"
	}
	return ""
}

func insteadOfType(word string) string {
	switch word {
	case "int", "long", "longint", "int64", "byte", "cardinal":
		return "the type of whole numbers is integer"
	case "float", "double", "single", "extended":
		return "the type of numbers with a fraction is real"
	case "bool":
		return "the type of true and false is boolean"
	case "logic":
		return `"logic" stands before another type, as in: logic list[integer]`
	case "void":
		return `a routine that gives no result is a "procedure", and has no result type`
	case "str", "text":
		return "the type of text is string"
	case "dict":
		return "a dictionary is a map, as in map[string, integer]"
	}
	return ""
}

func insteadOfRoutine(word string) string {
	switch word {
	case "print", "println", "printf", "puts", "nl":
		return "write prints its arguments, and writeln then ends the line"
	case "read", "input", "scanf":
		return "readln reads a line into its arguments"
	case "len", "strlen":
		return "write length, which counts the parts of a string or a collection"
	case "setlength":
		return "an array gets its size from its declaration, as in array [1..n] of integer, and grows by push"
	case "inc", "dec":
		return "to count up or down, write x += 1 or x -= 1, which is short for x := x + 1 or x := x - 1"
	case "swap":
		return "two variables are exchanged as in: (a, b) := (b, a)"
	case "enumerate":
		return `items come with their positions as in: for (i, x) in numbered(xs) do, after "import lists;"`
	case "format", "sprintf":
		return "a formatted string puts values into a text, as in f'{name} owes {amount:0:2}'"
	case "substr", "substring":
		return "a part of a string is written s[2..4], s[2..] or s[..4]"
	case "system", "popen":
		return `another program is run as in: run(['ls', '-l']), after "import process;"`
	case "sqr":
		return "a square is written x * x, and sqrt gives a square root"
	case "range":
		return "a range is written with both its ends, as in: for i in 1..10 do"
	case "exit":
		return `"return" leaves a routine, and halt ends the program`
	case "switch":
		return "a choice among values is written: case x of 1 : ...; otherwise ... end"
	case "pass":
		return "a statement that does nothing is written: begin end"
	case "findall", "bagof", "setof":
		return "solutions are collected as in: [X where p(X)]"
	case "nonvar":
		return "defined(X) is false for an undefined variable or a hole"
	case "copy_term", "ground":
		return `renamed(X) copies a term, and isComplete(X) says whether it has no hole, after "import terms;"`
	case "phrase":
		return "a grammar is called with its two lists, as in: sentence(Words, [])"
	case "tnot":
		return `in a tabled relation too, write "not"`
	case "assertz", "asserta", "retract":
		return `facts that change are kept in a table, with "insert" and "delete"`
	}
	return conversionAdvice(word)
}
