package library

import (
	"hash/maphash"

	"github.com/leda-lang/leda/internal/value"
)

// The records of a JSON text repeat their keys, and often whole members such as
// "paid": true. Making each only once halves the memory, and so the time, that it takes.

// recentValues remembers what some pieces of a text stand for.
type recentValues struct {
	seed  maphash.Seed
	slots []recentValue // a power of two
}

type recentValue struct {
	source string
	value  value.Value
}

func newRecentValues(textSize int) recentValues {
	const bytesPerSlot, mostSlots = 256, 8192
	count := 1
	for count < min(textSize/bytesPerSlot, mostSlots) {
		count *= 2
	}
	return recentValues{maphash.MakeSeed(), make([]recentValue, count)}
}

// slotOf gives the one place where a piece may be remembered.
func (r *recentValues) slotOf(source string) *recentValue {
	return &r.slots[maphash.String(r.seed, source)&uint64(len(r.slots)-1)]
}

// sharedString gives a string, which is a recent one if that has the same text.
func (p *jsonParser) sharedString(text string) value.Value {
	slot := p.strings.slotOf(text)
	if slot.source != text || !slot.value.Defined() {
		*slot = recentValue{text, p.host.Heap().Str(text)}
	}
	return slot.value
}

// sharedMember is member, but does not read one again that is short and has no parts.
func (p *jsonParser) sharedMember(depth int) (value.Value, error) {
	source := simpleStart(p.text[p.at:])
	slot, end := p.members.slotOf(source), p.at+len(source)
	if source != "" && slot.source == source {
		p.at = end
		return slot.value, nil
	}
	member, err := p.member(depth)
	if err == nil && p.at == end {
		*slot = recentValue{source, member}
	}
	return member, err
}

// simpleStart gives what would be the first member in a text, if that is short and simple.
func simpleStart(text string) string {
	const longest = 48
	for i := range min(len(text), longest) {
		switch text[i] {
		case ',', '}', '\n':
			return text[:i]
		case '[', '{':
			return ""
		}
	}
	return ""
}
