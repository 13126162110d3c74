package vet

import (
	"sort"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// This file has what the index knows of one variable, and the questions to ask of that.

// A point is a moment in a run that goes through the text once, from the top.
type point struct {
	tick    int
	routine *types.Routine // nil outside all routines
	region  *region        // the innermost in that routine, or nil
}

// A region is a stretch of ticks that may run more or less often than the code around it.
type region struct {
	kind     regionKind
	from, to int
	outer    *region

	choice    *region // of a branch: the whole statement, of whose branches just one runs
	isLeft    bool    // of a loop: it says "break", "return" or "fail"
	continues bool    // of a loop: a turn may be cut short
}

type regionKind int

const (
	branch  regionKind = iota // it may be skipped
	loop                      // it may be repeated
	guarded                   // it is the body of a try
)

// innermost gives the nearest region of a kind that is r or lies around it, or nil.
func (r *region) innermost(kind regionKind) *region {
	for r != nil && r.kind != kind {
		r = r.outer
	}
	return r
}

// A role says what is done with a variable.
type role int

const (
	passed   role = iota // its value is handed on, and may be undefined
	needed               // its value is computed with
	tested               // it is asked whether it is defined
	filled               // an element of it is set or added
	altered              // its elements may be both read and changed
	lent                 // it may be read and may be set, as a var argument or in a goal
	assigned             // by ":=" or the like, an initialiser or readln
	counted              // by a for loop
)

// An access is one use of a variable.
type access struct {
	point
	role role
	name *ast.Name

	value ast.Expr // what is assigned, where that is written by itself

	// isUpdate marks both uses of n in "n := n + 1" and in "n += 1".
	isUpdate bool
}

func (a access) reads() bool { return a.role < assigned }
func (a access) sets() bool  { return a.role >= lent }

// accesses are in the order of their ticks.
type accesses []access

// from gives those at tick or later.
func (list accesses) from(tick int) accesses {
	return list[sort.Search(len(list), func(i int) bool { return list[i].tick >= tick }):]
}

// between gives those from one tick up to another, which is left out.
func (list accesses) between(from, to int) accesses {
	rest := list.from(from)
	return rest[:len(rest)-len(rest.from(to))]
}

func (list accesses) in(r *region) accesses { return list.between(r.from, r.to) }

// A history holds the accesses of one variable.
type history struct {
	isDeclared bool       // in the code that is indexed
	declaredAt int        // the tick
	hides      *types.Var // the variable of its name that was visible before, or nil

	all, sets accesses
	reads     accesses // but not those that only update it
	origins   accesses // the sets that can give it a first value
	changes   accesses // to its elements

	// These tell of routines other than the one that declares it.
	isReadElsewhere, isSetElsewhere, hasOriginElsewhere bool

	isTested, isAssigned bool
	hasChangedRows       bool // an element of one of its elements is set or added
	stores               int  // how many of the changes only put a value in
	borrowings           int  // how many of the sets may give it an array, map or object that is not new
}

func (h *history) add(a access, isElsewhere bool) {
	h.all = append(h.all, a)
	h.isTested = h.isTested || a.role == tested
	h.isAssigned = h.isAssigned || a.role == assigned
	if a.reads() && !a.isUpdate {
		h.reads = append(h.reads, a)
		h.isReadElsewhere = h.isReadElsewhere || isElsewhere
	}
	if a.sets() {
		h.sets = append(h.sets, a)
		h.isSetElsewhere = h.isSetElsewhere || isElsewhere
	}
	if a.sets() && !a.isUpdate {
		h.origins = append(h.origins, a)
		h.hasOriginElsewhere = h.hasOriginElsewhere || isElsewhere
	}
	if a.role == filled || a.role == altered {
		h.changes = append(h.changes, a)
	}
	if a.role == filled {
		h.stores++
	}
}

// mayBeReadAfter reports whether the routine of p can go on from there to a read.
func (h *history) mayBeReadAfter(p point) bool {
	tick := p.tick
	for r := p.region; r != nil; r = r.outer {
		switch {
		case r.kind == loop && len(h.reads.in(r)) > 0:
			return true
		case r.choice == nil:
		case len(h.reads.between(tick, r.to)) > 0:
			return true
		default:
			tick = r.choice.to
		}
	}
	return len(h.reads.from(tick)) > 0
}

// nextAfter gives the access that the routine of p comes to first from there, perhaps in
// the next turn of a loop.
func (h *history) nextAfter(p point) (next access, found bool) {
	rest := h.all.from(p.tick)
	if r := p.region.innermost(loop); r != nil && len(h.all.between(p.tick, r.to)) == 0 && len(h.all.in(r)) > 0 {
		rest = h.all.in(r)
	}
	if len(rest) == 0 || rest[0].routine != p.routine {
		return access{}, false
	}
	return rest[0], true
}
