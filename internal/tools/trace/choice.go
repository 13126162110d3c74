package trace

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
)

// A ChoicePoint is one that the program's text shows. It keeps its number while
// it has alternatives left.
type ChoicePoint struct {
	Number  int
	Span    ast.Span
	Sort    Sort
	Offers  string        // what resuming it does
	Untried []Alternative // for rules and branches
	Frame   *Frame

	probe  *Probe // of the construct that made it
	height int    // of the engine's stack, below it
	after  int    // the serial number of the last moment before it

	// The sinks see it as shownAs: itself, or if it is the library's, a stand-in or nil.
	// They see shownCount choice points up to and including it.
	shownAs    *ChoicePoint
	shownCount int
}

// A Sort says what a choice point chooses among.
type Sort string

// The sorts. The last three choose between a search and the code after it.
const (
	Rules       Sort = "rule"
	Origins     Sort = "origin" // the rules that an open relation has gained, and then its own
	Branches    Sort = "branch"
	Arms        Sort = "arm" // of a case
	Facts       Sort = "fact"
	Rows        Sort = "row"
	Items       Sort = "item"
	Answers     Sort = "answer"
	Assumptions Sort = "assumption"
	Results     Sort = "result"   // of a generator
	Solutions   Sort = "solution" // of a call into the library
	LibraryWork Sort = "library"  // what is left of such a call, while it runs a routine of the program
	EverySearch Sort = "every"
	GoalSearch  Sort = "goal"
	NotSearch   Sort = "not"
)

// An Alternative is a rule or a branch.
type Alternative struct {
	Text   string
	Span   ast.Span
	Number int // of a rule among those of its declaration, from 1; or Gained; or 0 for no rule
}

// Gained stands for the number of a rule that an open relation has from an assumption or an extension.
const Gained = -1

// push notes a choice point. It has a number already if it has been put back.
func (t *Tracer) push(construct, p *Probe, height, after, number int) {
	c := &ChoicePoint{
		Number: number, Span: p.Span, Sort: construct.Sort, Offers: p.Offers, Untried: p.Untried, Frame: t.frame,
		probe: construct, height: height, after: after,
	}
	if t.frame.IsHidden() {
		c.Number, c.shownCount = hiddenNumber, t.newest().shownCount
		t.choices = append(t.choices, c)
		return
	}
	t.showChoices()
	c.shownAs, c.shownCount = c, t.newest().shownCount+1
	t.choices = append(t.choices, c)
	t.announce(c)
}

// announce reports a choice point, and gives it a number if it has none.
func (t *Tracer) announce(c *ChoicePoint) {
	verb := "stays"
	if c.Number == 0 {
		t.choiceCount++
		c.Number, verb = t.choiceCount, "is made"
	}
	t.emit(Event{Kind: Choice, Span: c.Span, Choice: c, Text: fmt.Sprintf("choice point %d %s, for %s", c.Number, verb, c.Offers)})
}

func (t *Tracer) newest() *ChoicePoint {
	if len(t.choices) == 0 {
		return &ChoicePoint{after: -1, height: -1}
	}
	return t.choices[len(t.choices)-1]
}

// cutTo reports the choice points that lay at height or above.
func (t *Tracer) cutTo(height int, p *Probe) {
	by := p
	if p.Cuts == "" {
		by = t.last.probe
	}
	for t.newest().height >= height {
		t.cut(by.Span, by.Cuts)
	}
	if height == 1 {
		t.forgetTrail()
	}
}

// cut drops the newest choice point. The frames may be gone by now.
func (t *Tracer) cut(at ast.Span, by string) {
	c, text := popLast(&t.choices).shownAs, "drops "
	if c == nil || c == t.newest().shownAs {
		return
	}
	cutter := t.frame
	if t.last.left != nil && at == t.last.probe.Span {
		cutter = t.last.left
	}
	if cutter.IsHidden() {
		at, by = cutter.shown().site, cutter.shown().Name
	}
	if by != "" {
		text = by + " " + text
	}
	t.send(Event{Kind: Cut, Span: at, Frame: t.frame, Choice: c, By: by, Text: text + c.describe(at)})
}

// resume reports that a failure at a place has gone back to the newest choice point.
func (t *Tracer) resume(from ast.Span) *ChoicePoint {
	c := t.newest()
	if c.shownAs != nil && t.hiddenCause != nil {
		t.showCause(t.hiddenCause.Frame.library, "looks further", true)
	}
	popLast(&t.choices)
	if shown := c.shownAs; shown != nil {
		if shown != c {
			t.withdraw(shown)
		}
		t.emit(Event{Kind: Resume, Span: shown.Span, Choice: shown, Text: "back to " + shown.describe(from) + ", for " + shown.Offers})
	}
	return c
}

// dropSince forgets the choice points that going back to a moment has passed
// over. Unless something cut them, they had no alternative that could fit.
func (t *Tracer) dropSince(then *moment, p *Probe) {
	for {
		c := t.newest()
		isOlder := c.after < then.serial || c.after == then.serial && (c.probe == p.Construct || c.probe.Role == Suspending)
		switch by := t.last.probe; {
		case isOlder:
			return
		case p.Role == Catching:
			t.cut(p.Span, "the handler")
		case by.Cuts != "":
			t.cut(by.Span, by.Cuts)
		default:
			popLast(&t.choices)
		}
	}
}
