package generate

import "slices"

// Shrink makes the program as small as it can, while keeps holds for its text. It tries
// many texts that are not well typed, so keeps must be false for those.
func (p *Program) Shrink(keeps func(source string) bool) {
	s := shrinker{program: p, keeps: keeps, size: len(p.String())}
	for before := 0; before != s.size; {
		before = s.size
		s.visit(p.root, s.omitChildren)
		s.visit(p.root, s.simplify)
	}
}

type shrinker struct {
	program *Program
	keeps   func(source string) bool
	size    int
}

// visit goes from last to first, so that a use goes before the declaration that it needs.
func (s *shrinker) visit(n *node, shrink func(*node)) {
	shrink(n)
	for _, child := range slices.Backward(n.children) {
		s.visit(child, shrink)
	}
}

func (s *shrinker) omitChildren(n *node) {
	if !n.series {
		return
	}
	for i := len(n.children) - 1; i >= 0; i-- {
		shorter := *n
		shorter.children = slices.Delete(slices.Clone(n.children), i, i+1)
		s.replace(n, shorter)
	}
}

func (s *shrinker) simplify(n *node) {
	if n.role == "" || n.simplest != nil && s.replace(n, *n.simplest) {
		return
	}
	for _, part := range n.nearest(n.role) {
		if s.replace(n, *part) {
			s.simplify(n)
			return
		}
	}
}

// nearest gives the outermost nodes inside n that have a role.
func (n *node) nearest(role string) (found []*node) {
	for _, child := range n.children {
		if child.role == role {
			found = append(found, child)
		} else {
			found = append(found, child.nearest(role)...)
		}
	}
	return found
}

// replace changes n, if the program is then shorter and still worth keeping.
func (s *shrinker) replace(n *node, with node) bool {
	old := *n
	*n = with
	source := s.program.String()
	if len(source) < s.size && s.keeps(source) {
		s.size = len(source)
		return true
	}
	*n = old
	return false
}
