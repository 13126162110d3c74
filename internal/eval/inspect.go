package eval

import "github.com/leda-lang/leda/internal/value"

// ChoiceHeight counts the choice points, for a trace. The oldest is included.
func (h *host) ChoiceHeight() int { return h.m.choices.Height() }

// WatchHoles tells a trace of each hole that is filled, as terms.Store.Watch does.
func (m *Machine) WatchHoles(watcher func(filling *value.Value)) { m.terms.Watch(watcher) }
