package diag

// A Code names the cause of a diagnostic. Wording may change, but a code keeps its
// name and its meaning, so it is what logic goes by. There is
// one for each cause that needs its own explanation, and both dialects share them.
//
// The codes are grouped by the phase that first gives them. A new one also needs a
// line in tests/testdata/codes.txt, and an account for "leda explain": see CONTRIBUTING.md.
type Code string

// Decoding.
const (
	NotUTF8           Code = "not-utf8"            // text was not UTF-8, and was read as well as it could be
	NotSource         Code = "not-source"          // a file is a document, a picture or the like, and not plain text
	AmbiguousFileName Code = "ambiguous-file-name" // the name of a file, read as text, could have meant another file
)

// Tokens.
const (
	UnclosedComment Code = "unclosed-comment" // a comment has no end
	UnclosedString  Code = "unclosed-string"  // a string does not end on its line
	WrongQuote      Code = "wrong-quote"      // a string starts with a curly quote or an accent
	BadEscape       Code = "bad-escape"       // a backslash in a string starts no known escape
	MalformedFormat Code = "malformed-format" // the braces of a formatted string are not written as they must be
	MalformedNumber Code = "malformed-number" // a number lacks a digit, or runs into a name
	NumberTooLarge  Code = "number-too-large" // a number is beyond what can be written
	StrayCharacter  Code = "stray-character"  // a character has no meaning outside a string or comment
	ForeignComment  Code = "foreign-comment"  // a comment is marked as in another language
	ForeignOperator Code = "foreign-operator" // an operator is spelt as in another language
)

// Syntax.
const (
	UnexpectedToken      Code = "unexpected-token"      // the grammar does not allow this word or symbol here
	MissingSemicolon     Code = "missing-semicolon"     // a statement or declaration is not followed by ";"
	MissingFullStop      Code = "missing-full-stop"     // a rule is not followed by "."
	UnclosedBracket      Code = "unclosed-bracket"      // a bracket is not closed
	UnclosedBlock        Code = "unclosed-block"        // a "begin", "case" or the like has no end
	UnopenedBlock        Code = "unopened-block"        // an "end", "until" or the like closes nothing
	ElseWithoutIf        Code = "else-without-if"       // an "else" belongs to no "if", often because of a ";" before it
	TextAfterEnd         Code = "text-after-end"        // something follows the end of the program
	ReservedWord         Code = "reserved-word"         // a reserved word is used as a name
	MisspeltKeyword      Code = "misspelt-keyword"      // a keyword is misspelt, or not in lower case
	MisspeltAssignment   Code = "misspelt-assignment"   // an assignment is written with something other than ":="
	NotAStatement        Code = "not-a-statement"       // an expression stands where its value would be lost
	MisplacedDeclaration Code = "misplaced-declaration" // this kind of declaration cannot stand here
	MissingBody          Code = "missing-body"          // a routine or a program has no "begin"
	MissingType          Code = "missing-type"          // a variable, parameter or field is declared without a type
	ResultType           Code = "result-type"           // a function lacks a result type, or another routine has one
	BadModifier          Code = "bad-modifier"          // a word such as "tabled", "abstract" or "byName" does not apply here
	MalformedCase        Code = "malformed-case"        // the arms of a "case" are not written as they must be
	MalformedTry         Code = "malformed-try"         // the handlers of a "try" are not written as they must be
	MalformedRule        Code = "malformed-rule"        // the body of a relation holds something that is not one of its rules
	AssignmentAsGoal     Code = "assignment-as-goal"    // ":=" stands where a goal must
	MalformedRuleSet     Code = "malformed-rule-set"    // the rules, actions or control of a rule set are not written as they must be
	ForeignSyntax        Code = "foreign-syntax"        // a construct of another language, or of the other dialect, is written differently here
	TooLarge             Code = "too-large"             // a text, a type or a nesting is beyond a fixed limit of the front end
	TooManyErrors        Code = "too-many-errors"       // the rest of a file was not read
)

// Modules.
const (
	UnknownModule  Code = "unknown-module"  // no module or included file of this name was found
	UnreadableFile Code = "unreadable-file" // a file does not exist, or cannot be read
	ImportCycle    Code = "import-cycle"    // modules import each other, or a file includes itself
	ModuleName     Code = "module-name"     // a module is not called what its file or folder is
	NotExported    Code = "not-exported"    // a module does not export this name
	AmbiguousName  Code = "ambiguous-name"  // two imported modules export this name
	BadOpaque      Code = "bad-opaque"      // only a type that the module declares can be opaque
	OpaqueType     Code = "opaque-type"     // the inside of a type is hidden by its module
	Sandbox        Code = "sandbox"         // the sandbox does not allow this
)

// Names.
const (
	UnknownName           Code = "unknown-name"            // nothing of this name is in scope
	UnknownType           Code = "unknown-type"            // no type of this name is in scope
	NeedsCapital          Code = "needs-capital"           // an undeclared name in a goal would be a rule variable if it had a capital
	UsedBeforeDeclaration Code = "used-before-declaration" // a variable or constant is used above its declaration
	DeclaredTwice         Code = "declared-twice"          // one scope gives a name to two things
	NotAValue             Code = "not-a-value"             // a type, a module or a form that has no value stands where a value must
	NotAType              Code = "not-a-type"              // something else stands where a type must
)

// Types.
const (
	TypeMismatch    Code = "type-mismatch"     // a value has not the type that its place needs
	InexactType     Code = "inexact-type"      // a variable that is passed by reference has not exactly the parameter's type
	CannotInfer     Code = "cannot-infer"      // a type cannot be worked out, and must be written
	RecursiveType   Code = "recursive-type"    // a type or a class would contain or inherit from itself
	TypeArguments   Code = "type-arguments"    // a name has the wrong number of types in brackets
	CannotBeGeneric Code = "cannot-be-generic" // this kind of routine or table cannot have type parameters
	UnmetBound      Code = "unmet-bound"       // a type is not ordered, or not of the class, as its use needs
	MisplacedLogic  Code = "misplaced-logic"   // a type with holes stands where only complete values can be held
	BadOperands     Code = "bad-operands"      // an operator does not work on values of these types
	NotACondition   Code = "not-a-condition"   // a condition or a goal gives something other than a boolean
	NotCountable    Code = "not-countable"     // a loop, a range or the bounds of an array need something to count through
	NotIndexable    Code = "not-indexable"     // a value cannot be indexed, or not in this way
	NotAssignable   Code = "not-assignable"    // the left side of an assignment cannot be given a value
	TableColumns    Code = "table-columns"     // a table lacks columns, their names, or a value for one
	NamedArguments  Code = "named-arguments"   // a call names only some of its arguments, one twice, or any where there are no columns to name
)

// Calls and statements.
const (
	NotCallable       Code = "not-callable"       // what is called is not a routine or a class
	ArgumentCount     Code = "argument-count"     // a call has too many arguments, or too few
	NoResult          Code = "no-result"          // the result of a procedure is used
	MissingResult     Code = "missing-result"     // a function can end without giving a result
	UnwantedResult    Code = "unwanted-result"    // a procedure returns or suspends a value
	MisplacedJump     Code = "misplaced-jump"     // "break", "continue", "return" or "suspend" has nothing that it may leave
	EscapingParameter Code = "escaping-parameter" // a routine that uses a var or byName parameter could outlive it
	NotAnError        Code = "not-an-error"       // what is thrown or caught is not of a plain class of Error
)

// Classes.
const (
	UnknownMember      Code = "unknown-member"      // a value has no field or method of this name
	AmbiguousField     Code = "ambiguous-field"     // the constructors of a variant give one field different types
	BadParent          Code = "bad-parent"          // a class cannot inherit from this
	BadOverride        Code = "bad-override"        // a method has not the signature of the one that it overrides
	SpecialMethod      Code = "special-method"      // a method such as "equals" or "toString" has not the signature that its name needs
	AbstractClass      Code = "abstract-class"      // an object is made of a class that has an abstract method
	MisplacedInherited Code = "misplaced-inherited" // "inherited" finds no method to call
)

// Patterns.
const (
	NotAPattern          Code = "not-a-pattern"          // an expression stands where a pattern must
	PatternMismatch      Code = "pattern-mismatch"       // a pattern can never match a value of this type
	PatternTypeArguments Code = "pattern-type-arguments" // a pattern would have to test type arguments
)

// Relations.
const (
	MisplacedCut       Code = "misplaced-cut"         // a cut stands outside a rule, or inside something that it cannot leave
	ParameterNotInHead Code = "parameter-not-in-head" // a rule uses a parameter of its relation that its head does not name
	ObjectInGoal       Code = "object-in-goal"        // a goal would make an object where it seems to match one
	NotOpen            Code = "not-open"              // rules are added to a relation that is not open
	BadAssumption      Code = "bad-assumption"        // what stands before "=>" cannot be assumed
	BadGrammarRule     Code = "bad-grammar-rule"      // a rule with "-->" has no lists to read from, or a part that cannot be read
	Unstratified       Code = "unstratified"          // a tabled call depends on itself through a negation or the like
	TabledReadsState   Code = "tabled-reads-state"    // a tabled relation reads something that can change under it
)

// Constraints.
const (
	BadConstraint  Code = "bad-constraint"  // a constraint holds something that cannot be part of one
	UnboundedHole  Code = "unbounded-hole"  // the values of a hole are to be tried or listed, and it lacks a bound
	CopiedHoles    Code = "copied-holes"    // a constraint is put on copies of the holes that it was meant for
	LostConstraint Code = "lost-constraint" // a constraint is made only to be undone by the loop around it
	UnfilledCost   Code = "unfilled-cost"   // the cost that is to be least or greatest is still a hole in a solution
)

// Warnings of legal code that is unlikely to be meant.
const (
	LostAssignment      Code = "lost-assignment"       // a value parameter is assigned, which the caller will not see
	CatchAllPattern     Code = "catch-all-pattern"     // a name that was meant as a test is a new variable, and matches everything
	EndlessRule         Code = "endless-rule"          // a rule of a rule set makes itself fire again for ever
	MissingArm          Code = "missing-arm"           // a "case" leaves out some values
	HiddenRuleVariable  Code = "hidden-rule-variable"  // a rule variable and another variable have one name
	SingletonVariable   Code = "singleton-variable"    // a rule variable occurs only once
	LateMatch           Code = "late-match"            // a pattern is matched too late to guide a cut or a negation, or to end a search
	IncompleteInput     Code = "incomplete-input"      // a pattern with an undefined variable is given for a parameter without "var"
	InGenerator         Code = "in-generator"          // "in" looks inside a result of a generator, not among its results
	InOnlyTests         Code = "in-only-tests"         // "in" tests a variable that has a value, and does not run through values
	NotATuple           Code = "not-a-tuple"           // booleans in parentheses look like a tuple, and are a conjunction
	RuleVariableUpdated Code = "rule-variable-updated" // a routine is to change a rule variable that has a value
	GeneratorStatement  Code = "generator-statement"   // a generator is called as a statement, so what follows can run again
	PlainBraces         Code = "plain-braces"          // a string that seems meant as a formatted one lacks its f
	ZeroBeforeWidth     Code = "zero-before-width"     // a width starts with a zero, which does not make it pad with zeros
	NewMapCompared      Code = "new-map-compared"      // a map is compared with a new one, to which it cannot be equal
	DroppedResult       Code = "dropped-result"        // a function that does nothing else is called as a statement, so its result is not used
	CodeInComment       Code = "code-in-comment"       // braces, which hold a comment, seem meant as a block
	NegativeWidth       Code = "negative-width"        // a width is negative, and does nothing
	DoubtfulLayout      Code = "doubtful-layout"       // the layout of a time seems to use the codes of another language
)

// Warnings of slips in layout, and in the flow of values and of control.
const (
	EmptyBody             Code = "empty-body"             // a ";" directly after "then", "else" or "do" leaves that with nothing to govern
	MisleadingIndentation Code = "misleading-indentation" // a statement is indented as part of a body that has ended
	DanglingElse          Code = "dangling-else"          // an "else" is lined up with one "if", and belongs to another
	SelfAssignment        Code = "self-assignment"        // a variable is assigned to itself
	HiddenVariable        Code = "hidden-variable"        // a local variable takes a value that seems meant for an outer one of its name
	LoopOverwrites        Code = "loop-overwrites"        // a "for" loop sets a declared variable whose value is still needed
	EmptyRange            Code = "empty-range"            // a "for" loop or a range runs the wrong way
	EndlessLoop           Code = "endless-loop"           // nothing brings a loop nearer to its end
	SingleTurn            Code = "single-turn"            // a loop always returns in its first turn
	Unreachable           Code = "unreachable"            // a statement, a branch or a handler can never run
	SettledCondition      Code = "settled-condition"      // two tests that "and" or "or" joins give the same for every value
	NoBaseCase            Code = "no-base-case"           // a routine cannot succeed or return without calling itself
	LeftRecursion         Code = "left-recursion"         // a rule starts by calling its own relation, with a problem that is no smaller
	SelfEquation          Code = "self-equation"          // "=" seems meant to change a variable, as in N = N + 1
	NewArrayCompared      Code = "new-array-compared"     // two arrays are compared that cannot be the same one
	NewObjectCompared     Code = "new-object-compared"    // two objects without "equals" are compared that cannot be the same one
	UnsetVariable         Code = "unset-variable"         // a variable is used before anything could have set it
	GoalOrder             Code = "goal-order"             // a goal needs a variable that no earlier goal has bound
	NearOverride          Code = "near-override"          // a method has nearly the name of one that it seems meant to override
	SharedArray           Code = "shared-array"           // an array or a map is assigned, and then used as if it had been copied
	AvoidableCheck        Code = "avoidable-check"        // a submission can get past a check of its tests by failing
)

// The book's dialect.
const (
	DoubtfulType Code = "doubtful-type" // a value has the wrong type, in a way that the book's own system allows
	OutOfReach   Code = "out-of-reach"  // a member or a variable is used where its object or function is not at hand
	BadInclude   Code = "bad-include"   // an included file holds more than declarations
	WrongDialect Code = "wrong-dialect" // this tool does not take programs in the book's dialect
)

// Externals.
const (
	BadExternal       Code = "bad-external"       // this kind of routine cannot be external, or not from there
	ExternalParameter Code = "external-parameter" // a parameter or result cannot cross to the other language
	BadMode           Code = "bad-mode"           // the modes of an external relation are missing, or do not fit it
	UnsafeGoal        Code = "unsafe-goal"        // no order of the goals gives an external relation its inputs
	UnsafeRecursion   Code = "unsafe-recursion"   // a recursion is fed by an external relation, and may never end
	NoBridge          Code = "no-bridge"          // routines from this language cannot be called here
	LibraryNotLoaded  Code = "library-not-loaded" // a library was not found, or could not be loaded
	UnknownSymbol     Code = "unknown-symbol"     // a library has no such routine
	NotAnOracle       Code = "not-an-oracle"      // a routine was not built as an oracle, with this version of leda.h
	NotRegistered     Code = "not-registered"     // the embedding Go program has registered nothing that fits
)

// The command and the prompt.
const (
	UnknownCommand Code = "unknown-command" // there is no such command
	BadUsage       Code = "bad-usage"       // a command has the wrong flags or arguments
	UnknownRoutine Code = "unknown-routine" // a routine to trace or to call is not in the program
	StaleCallers   Code = "stale-callers"   // a routine has been declared again, and its callers keep the old one
	CannotWrite    Code = "cannot-write"    // the output, or a file that the command makes, cannot be written
	TraceCutShort  Code = "trace-cut-short" // the page of a search shows only its start
)

// Run time: tables.
const (
	TableElsewhere Code = "table-elsewhere" // a stored table is created empty, although another schema has one of its name
	UndefinedKey   Code = "undefined-key"   // a variable that an undefined column has left undefined matches every row of a table
)

// Run time: an exception that nothing caught, by its class.
const (
	UndefinedValue    Code = "undefined-value"    // an undefined value is computed with
	Arithmetic        Code = "arithmetic"         // a division by zero, or another operation that has no result
	BadIndex          Code = "bad-index"          // an index or a position is out of range
	NoMatch           Code = "no-match"           // no arm of a "case" matches, or a variant lacks a field
	AssertionFailed   Code = "assertion-failed"   // an assertion is false
	InputOutput       Code = "input-output"       // a file, a stream or a database has gone wrong
	ExternalFailed    Code = "external-failed"    // an external routine has gone wrong
	UncaughtException Code = "uncaught-exception" // any other Error is thrown
)

// Run time: other ends.
const (
	NoChoicePoint      Code = "no-choice-point"     // something fails, and there is no choice point to go back to
	DepthLimit         Code = "depth-limit"         // calls are nested, or follow each other, beyond the limit
	RepeatedCall       Code = "repeated-call"       // a call leads to the same call again, and so can never end
	EndlessImprovement Code = "endless-improvement" // a best answer gets better each time round a cycle
	ChoiceLimit        Code = "choice-limit"        // too many choice points, or bindings to undo, are waiting
	MemoryLimit        Code = "memory-limit"        // the run, or one value, needs more memory than it may have
	StepLimit          Code = "step-limit"          // the run has taken more steps than it may
	TimeLimit          Code = "time-limit"          // the run has taken longer than it may
	Halted             Code = "halted"              // halt is called, which is an error only in a test
	Interrupted        Code = "interrupted"         // the run is ended from outside: by the user, a signal or the embedding program
)
