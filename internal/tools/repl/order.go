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

// askOrder takes a key at a terminal, and otherwise a line. Where the input has ended,
// the run goes on, and Ctrl-C abandons it.
func (c *console) askOrder(ctx context.Context) order {
	for {
		line, err := c.readOrder(ctx)
		if err == io.EOF {
			return runOn
		} else if err != nil {
			return abandon
		}
		if o, isKnown := orderNamed(line); isKnown {
			return o
		}
		if !c.watched || len(line) > 1 {
			c.report(misuse("the debugger is waiting, and does not know %q", line).Notef("it takes step, over, next, variables, continue and abandon, or their first letters"))
		}
	}
}

func (c *console) readOrder(ctx context.Context) (string, error) {
	if !c.watched {
		return c.readLine(ctx, "debug> ")
	}
	c.screen.endLine()
	if err := c.awaitKey(ctx, orderKeys); err != nil {
		return "", err
	}
	line := c.keyboard.pending[:c.keyboard.lineLength()]
	if isPasted := hasLine(line) && len(bytes.Trim(line, "sonvcaq; \n"+ctrlC+ctrlD)) > 0; isPasted {
		return strings.TrimSpace(string(c.keyboard.take(len(line)))), nil
	}
	switch key := string(c.keyboard.take(1)); key {
	case ctrlC, ctrlD:
		c.dropTypeAhead()
		return "", errInterrupted
	case ";":
		return "next", nil
	default:
		return key, nil
	}
}
