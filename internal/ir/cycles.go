package ir

import (
	"slices"
)

// cycles splits the routines that roots can reach into groups that call each
// other, by Tarjan's algorithm. A group comes after the groups that it calls.
// Routines for which skip is true are left out.
func cycles(roots []*Routine, skip func(*Routine) bool) [][]*Routine {
	const placed = -1
	var (
		groups   [][]*Routine
		path     []*Routine
		position = map[*Routine]int{} // in path, or placed
	)
	// visit gives the earliest position in path that r can reach.
	var visit func(r *Routine) int
	visit = func(r *Routine) int {
		if at, seen := position[r]; seen && at != placed {
			return at
		} else if seen || skip(r) {
			return len(path)
		}
		own := len(path)
		position[r], path = own, append(path, r)
		earliest := own
		Inspect(r.Body, func(n Node) {
			if apply, ok := n.(*Apply); ok {
				for _, callee := range Callees(apply.Op) {
					earliest = min(earliest, visit(callee))
				}
			}
		})
		if earliest == own {
			group := slices.Clone(path[own:])
			slices.Reverse(group)
			for _, member := range group {
				position[member] = placed
			}
			groups, path = append(groups, group), path[:own]
		}
		return earliest
	}
	for _, root := range roots {
		visit(root)
	}
	return groups
}
