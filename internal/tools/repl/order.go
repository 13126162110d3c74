package repl

import (
	"bytes"
	"context"
	"io"
	"strings"
)

// An order is what the user tells the debugger at a pause.
type order int

const (
	step order = iota
	over
	nextSolution
	showVariables
	runOn
	abandon
)

const orderKeys = "Enter step   o over   n next solution   v variables   c continue   q abandon "

// orderNamed takes the start of a word. An empty line is a step.
func orderNamed(line string) (order, bool) {
	words := []string{step: "step", over: "over", nextSolution: "next solution", showVariables: "variables", runOn: "continue", abandon: "abandon"}
	for o, word := range words {
		if strings.HasPrefix(word, strings.TrimSpace(line)) {
			return order(o), true
		}
	}
	return abandon, strings.HasPrefix("quit", strings.TrimSpace(line))
}

// orderOfKey is narrower than orderNamed: "a" asks for all after an answer, so here it
// must not abandon.
func orderOfKey(key byte) (order, bool) {
	orders := map[byte]order{'\n': step, ' ': step, 's': step, 'o': over, 'n': nextSolution, ';': nextSolution, 'v': showVariables, 'c': runOn, 'q': abandon}
	o, isKnown := orders[key]
	return o, isKnown
}

// askOrder takes a key at a terminal, and otherwise a line. Where the input has ended,
// the run goes on, and Ctrl-C abandons it.
func (c *console) askOrder(ctx context.Context) order {
	for {
		o, isKnown, err := c.readOrder(ctx)
		switch {
		case err == io.EOF:
			return runOn
		case err != nil:
			return abandon
		case isKnown:
			return o
		}
	}
}

func (c *console) readOrder(ctx context.Context) (o order, isKnown bool, err error) {
	if !c.watched {
		line, err := c.readLine(ctx, "debug> ")
		if err != nil {
			return 0, false, err
		}
		o, isKnown = c.orderInLine(line)
		return o, isKnown, nil
	}
	c.screen.endLine()
	if err := c.awaitKey(ctx, orderKeys); err != nil {
		return 0, false, err
	}
	if line := c.keyboard.waitingLine(); isPasted(line) {
		c.keyboard.take(len(line))
		o, isKnown = c.orderInLine(strings.TrimSpace(line))
		return o, isKnown, nil
	}
	key := c.keyboard.take(1)
	if bytes.ContainsAny(key, ctrlC+ctrlD) {
		c.dropTypeAhead()
		return 0, false, errInterrupted
	}
	o, isKnown = orderOfKey(key[0])
	return o, isKnown, nil
}

// isPasted tells a line of text from keys that have been pressed quickly.
func isPasted(line string) bool { return strings.Trim(line, "sonvcq; \n"+ctrlC+ctrlD) != "" }

// orderInLine is orderNamed, but reports a line that it does not know.
func (c *console) orderInLine(line string) (order, bool) {
	o, isKnown := orderNamed(line)
	if !isKnown {
		c.report(misuse("the debugger is waiting, and does not know %q", line).Notef("it takes step, over, next, variables, continue and abandon, or their first letters"))
	}
	return o, isKnown
}
