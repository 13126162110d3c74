package value

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// An Abbreviation stands for the start of a value of an ordered type. Where those of two
// values of one type differ, they are in the order of the values. So a sort can settle most
// comparisons without following a pointer.
type Abbreviation struct{ high, low uint64 }

// Before reports whether a is less than b.
func (a Abbreviation) Before(b Abbreviation) bool {
	return a.high < b.high || a.high == b.high && a.low < b.low
}

// Abbreviate gives the Abbreviation of v.
func Abbreviate(v Value) Abbreviation {
	var s speller
	s.value(v)
	return Abbreviation{binary.BigEndian.Uint64(s.bytes[:8]), binary.BigEndian.Uint64(s.bytes[8:])}
}

// A speller writes the parts of a value as bytes that sort as the parts do. No spelling
// is the start of another, so those of a variant's fields can stand end to end.
type speller struct {
	bytes [16]byte
	used  int
}

func (s *speller) isFull() bool { return s.used == len(s.bytes) }

func (s *speller) add(b byte) {
	if !s.isFull() {
		s.bytes[s.used] = b
		s.used++
	}
}

// giveUp leaves the rest to Compare. Any value that is spelled alike so far stops here too.
func (s *speller) giveUp() { s.used = len(s.bytes) }

func (s *speller) value(v Value) {
	switch v.Kind() {
	case SmallInteger, Boolean:
		s.integer(int64(v.bits))
	case BigInteger:
		s.add(byte(middleByte + 9*v.BigInt().Sign()))
		s.giveUp()
	case Real:
		s.real(v.Float())
	case String:
		s.text(v.Text())
	case Variant:
		s.variant(v)
	default:
		s.giveUp()
	}
}

const middleByte = 0x80

// integer starts with a byte for the sign and the number of bytes that follow.
func (s *speller) integer(n int64) {
	size := (bits.Len64(uint64(max(n, ^n))) + 7) / 8
	if n < 0 {
		size = max(size, 1)
		s.add(byte(middleByte - size))
	} else {
		s.add(byte(middleByte + size))
	}
	s.lastBytes(uint64(n), size)
}

func (s *speller) real(x float64) {
	if x < 0 {
		s.lastBytes(^math.Float64bits(x), 8)
	} else {
		s.lastBytes(math.Float64bits(x)|1<<63, 8) // the same for both zeros
	}
}

func (s *speller) lastBytes(word uint64, count int) {
	for i := count - 1; i >= 0; i-- {
		s.add(byte(word >> (8 * i)))
	}
}

// text keeps 0 for its end. No byte of UTF-8 is 255.
func (s *speller) text(text string) {
	for i := range min(len(text), len(s.bytes)) {
		s.add(text[i] + 1)
	}
	s.add(0)
}

func (s *speller) variant(v Value) {
	if !v.Constructor().IsTuple() {
		s.integer(int64(v.Ordinal()))
	}
	for i := 0; i < len(v.Constructor().Fields) && !s.isFull(); i++ {
		s.value(*v.Field(i))
	}
}
