package eval

// A cut or an exception drops choice points without looking at them, which leaves open
// what they feed on: a long call of a stored table, or another program. So the Machine
// lists such feeds, and closes those that have been left before it calls a table, and
// before it enters or returns to a routine in Go. So the program never waits, or is heard
// from, with one left open.

// A tiedFeed lasts as long as the choice point just above a height.
type tiedFeed struct {
	close  func()
	below  int
	resume resumption // tells that choice point from a later one in its place
}

// tieToNextChoicePoint has a feed closed once the choice point that reads it has gone.
func (m *Machine) tieToNextChoicePoint(resume resumption, close func()) {
	m.closeLeftFeeds()
	m.feeds = append(m.feeds, tiedFeed{close, m.choices.Height(), resume})
}

func (h *host) KeepWithChoicePoint(release func()) {
	below := h.m.choices.Height() - 1
	h.m.feeds = append(h.m.feeds, tiedFeed{release, below, h.m.choices.Above(below).resumption})
}

func (m *Machine) closeLeftFeeds() {
	if len(m.feeds) > 0 {
		m.closeNewestFeeds()
	}
}

func (m *Machine) closeNewestFeeds() {
	for last := len(m.feeds) - 1; last >= 0 && m.hasLeft(m.feeds[last]); last-- {
		m.feeds[last].close()
		m.feeds[last] = tiedFeed{}
		m.feeds = m.feeds[:last]
	}
}

func (m *Machine) hasLeft(feed tiedFeed) bool {
	return feed.below >= m.choices.Height() || m.choices.Above(feed.below).resumption != feed.resume
}
