package eval

import "github.com/leda-lang/leda/internal/value/rowset"

// A cut or an exception drops choice points without looking at them, which leaves a
// long call of a stored table open. So the Machine lists such calls, and closes those
// that have been left before it calls a table, and before it enters or returns to a
// routine in Go. So the program never waits, or is heard from, with one left open.

// A tiedFeed is read by the choice point just above a height.
type tiedFeed struct {
	rowset.Feed
	below int
}

// tieToNextChoicePoint has a feed closed once the choice point that reads it has gone.
func (m *Machine) tieToNextChoicePoint(feed rowset.Feed) {
	m.closeLeftFeeds()
	m.feeds = append(m.feeds, tiedFeed{feed, m.choices.Height()})
}

func (m *Machine) closeLeftFeeds() {
	if len(m.feeds) > 0 {
		m.closeFeedsFrom(m.choices.Height())
	}
}

func (m *Machine) closeFeedsFrom(height int) {
	for last := len(m.feeds) - 1; last >= 0 && m.feeds[last].below >= height; last-- {
		m.feeds[last].Close()
		m.feeds[last] = tiedFeed{}
		m.feeds = m.feeds[:last]
	}
}
