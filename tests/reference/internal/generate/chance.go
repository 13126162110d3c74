package generate

import "strconv"

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) between(low, high int) int { return low + g.IntN(high-low+1) }

func (g *generator) number(low, high int) string { return strconv.Itoa(g.between(low, high)) }

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// An option is one way to make a node. It gives nil where it does not apply.
type option struct {
	weight int
	make   func() *node
}

// oneOf tries options at random, by their weights, and gives nil if none applies.
func (g *generator) oneOf(options ...option) *node {
	total := 0
	for _, o := range options {
		total += o.weight
	}
	for total > 0 {
		i := 0
		for roll := g.IntN(total); roll >= options[i].weight; i++ {
			roll -= options[i].weight
		}
		if n := options[i].make(); n != nil {
			return n
		}
		total -= options[i].weight
		options[i].weight = 0
	}
	return nil
}

// when gives a weight if the condition holds, and otherwise none.
func when(condition bool, weight int) int {
	if condition {
		return weight
	}
	return 0
}

// fixed makes an option's function from a text.
func fixed(text string) func() *node {
	return func() *node { return form(text) }
}

func several(count int, make func() *node) []*node {
	var made []*node
	for range count {
		made = append(made, make())
	}
	return made
}

func filter[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
