package rowset

import (
	"slices"

	"github.com/leda-lang/leda/internal/value"
)

// A Feed gives the rows of a long result a batch at a time, so that they need not
// all be in memory. It closes itself after its last batch, or an error.
type Feed interface {
	// Next gives some more rows, end to end, or none after the last.
	Next() (cells []value.Value, err error)

	// Close is for a reader that leaves before then. It may be called again.
	Close()
}

// A remainder is what follows the batch that a Cursor is in.
type remainder struct {
	feed    Feed
	pattern Row
}

// Found is Find among rows that are searched only once: those in cells, and then
// those of rest, unless that is nil.
func Found(pattern Row, cells []value.Value, rest Feed) (Cursor, error) {
	if rest == nil {
		return inBatch(pattern, cells, nil), nil
	}
	return inBatch(pattern, cells, &remainder{rest, slices.Clone(pattern)}).Refilled()
}

func inBatch(pattern Row, cells []value.Value, rest *remainder) Cursor {
	x := newIndex(Of(len(pattern), cells), definedIn(pattern))
	x.rest = rest
	return x.find(pattern)
}

// Feed gives the source of c's later batches, or nil if it has none.
func (c Cursor) Feed() Feed {
	if c.index == nil || c.index.rest == nil {
		return nil
	}
	return c.index.rest.feed
}

// Refilled gives c, or if that has run out of its batch, a Cursor at the next row
// that fits. The result is not Valid only at the end of the call.
func (c Cursor) Refilled() (Cursor, error) {
	for !c.Valid() && c.Feed() != nil {
		rest := c.index.rest
		cells, err := rest.feed.Next()
		if len(cells) == 0 {
			return Cursor{}, err
		}
		c = inBatch(rest.pattern, cells, rest)
	}
	return c, nil
}
