package eval

// ChoiceHeight counts the choice points, for a trace. The oldest is included.
func (h *host) ChoiceHeight() int { return h.m.choices.Height() }
