package pattern

import (
	"fmt"
	"regexp/syntax"
	"unicode/utf8"
)

// These bound the memory of an automaton to about a megabyte.
const (
	mostInstructions = 256
	mostStates       = 512
	mostWideMoves    = 4096
)

// edge stands for the character beyond either end of a text.
const edge rune = -1

// An automaton runs all the threads of a program at once. Its states, and the moves
// between them, are worked out when a text first needs them.
type automaton struct {
	program  *syntax.Prog
	anchored bool // it finds the longest match from where it starts, not the first one onwards

	states    []*state // the first is nil, and stands for any that there is no room for
	numbers   map[string]uint16
	starts    map[rune]*state
	wideMoves map[wideMove]uint16 // for characters that are not ASCII
}

// A situation is all that the rest of a search depends on.
type situation struct {
	threads []uint32 // the instructions that come next, the preferred one first
	behind  rune     // stands for the character just read
	seeking bool     // a match may still start here
	matched bool     // one has ended before the character just read
}

type state struct {
	situation
	moves [1 + utf8.RuneSelf]uint16 // for edge and ASCII; 0 until it is known
}

type wideMove struct {
	from *state
	by   rune
}

func newAutomaton(program *syntax.Prog, anchored bool) *automaton {
	return &automaton{
		program: program, anchored: anchored, states: []*state{nil},
		numbers: map[string]uint16{}, starts: map[rune]*state{}, wideMoves: map[wideMove]uint16{},
	}
}

// isOver reports whether no further match can be found.
func (s *state) isOver() bool { return len(s.threads) == 0 && !s.seeking }

// start gives the state that follows a character which is no part of the search, or nil.
func (a *automaton) start(behind rune) *state {
	behind = standIn(behind)
	if s := a.starts[behind]; s != nil {
		return s
	}
	first := situation{behind: behind, seeking: !a.anchored}
	if a.anchored {
		first.threads = []uint32{uint32(a.program.Start)}
	}
	a.starts[behind] = a.states[a.numberOf(first)]
	return a.starts[behind]
}

// standIn gives one character for all those that ^, $ and \b cannot tell from r.
func standIn(r rune) rune {
	switch {
	case r == edge, r == '\n':
		return r
	case syntax.IsWordChar(r):
		return 'a'
	}
	return ' '
}

// move gives the state that follows s by r, or nil if there is no room for it.
func (a *automaton) move(s *state, r rune) *state {
	if r < utf8.RuneSelf && s.moves[1+r] != 0 {
		return a.states[s.moves[1+r]]
	}
	return a.rareMove(s, r)
}

func (a *automaton) rareMove(s *state, r rune) *state {
	if r < utf8.RuneSelf {
		s.moves[1+r] = a.numberOf(a.after(s.situation, r))
		return a.states[s.moves[1+r]]
	}
	number, known := a.wideMoves[wideMove{s, r}]
	if !known && len(a.wideMoves) < mostWideMoves {
		number = a.numberOf(a.after(s.situation, r))
		a.wideMoves[wideMove{s, r}] = number
	}
	return a.states[number]
}

func (a *automaton) numberOf(s situation) uint16 {
	key := fmt.Sprint(s)
	if a.numbers[key] == 0 && len(a.states) < mostStates {
		a.numbers[key] = uint16(len(a.states))
		a.states = append(a.states, &state{situation: s})
	}
	return a.numbers[key]
}

// after runs each thread until it has read r, has matched or has failed.
func (a *automaton) after(s situation, r rune) situation {
	next := situation{behind: standIn(r)}
	holding := syntax.EmptyOpContext(s.behind, r)
	var visited [mostInstructions]bool
	var run func(thread uint32)
	run = func(thread uint32) {
		if visited[thread] || next.matched && !a.anchored { // a preferred thread has done it
			return
		}
		visited[thread] = true
		switch in := &a.program.Inst[thread]; in.Op {
		case syntax.InstMatch:
			next.matched = true
		case syntax.InstAlt, syntax.InstAltMatch:
			run(in.Out)
			run(in.Arg)
		case syntax.InstCapture, syntax.InstNop:
			run(in.Out)
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(in.Arg)&^holding == 0 {
				run(in.Out)
			}
		case syntax.InstRune, syntax.InstRune1, syntax.InstRuneAny, syntax.InstRuneAnyNotNL:
			if r != edge && in.MatchRune(r) {
				next.threads = append(next.threads, in.Out)
			}
		}
	}
	for _, thread := range s.threads {
		run(thread)
	}
	if s.seeking {
		run(uint32(a.program.Start))
	}
	next.seeking = s.seeking && !next.matched && r != edge
	return next
}
