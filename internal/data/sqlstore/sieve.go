package sqlstore

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// A sieve finds the repeated rows of a long result, in little memory. DISTINCT
// would be slower, would lose their order, and would go by the database's equality.
//
// It knows a row by a fingerprint. It remembers those of the first rows, and so is
// sure of them at once. It deals the later ones into piles on a shelf, where equal
// ones meet, and in the end goes through one pile at a time.
type sieve struct {
	fingerprinter
	known    map[fingerprint]struct{}
	admitted int

	shelf *shelf
	piles []pile // nil while all the fingerprints are known
}

// A pile lists fingerprints, each with the number of its row.
type pile struct {
	shelved []block
	top     []byte
}

const (
	mostKnown = 1 << 15
	pileCount = 256
	entrySize = 24
	pileBlock = 256 * entrySize
)

func newSieve(shelf *shelf) *sieve {
	return &sieve{fingerprinter: newFingerprinter(), known: map[fingerprint]struct{}{}, shelf: shelf}
}

// isSure reports whether no row that has been admitted can be a repeat.
func (s *sieve) isSure() bool { return s.piles == nil }

func (s *sieve) remember(packed []byte, row table.Row) { s.known[s.of(packed, row)] = struct{}{} }

// admits reports whether a row may be new, and if so counts it.
func (s *sieve) admits(packed []byte, row table.Row) bool {
	f := s.of(packed, row)
	if _, isKnown := s.known[f]; isKnown {
		return false
	}
	if len(s.known) < mostKnown {
		s.known[f] = struct{}{}
	} else {
		s.deal(f)
	}
	s.admitted++
	return true
}

func (s *sieve) deal(f fingerprint) {
	if s.piles == nil {
		s.piles = make([]pile, pileCount)
	}
	p := &s.piles[f[0]%pileCount]
	for _, word := range [...]uint64{f[0], f[1], uint64(s.admitted)} {
		p.top = binary.LittleEndian.AppendUint64(p.top, word)
	}
	if len(p.top) >= pileBlock {
		p.shelved, p.top = append(p.shelved, s.shelf.put(p.top)), p.top[:0]
	}
}

// repeats gives the numbers of the admitted rows that equal an earlier one.
func (s *sieve) repeats() (bitSet, error) {
	repeats, word := make(bitSet, s.admitted/64+1), binary.LittleEndian.Uint64
	sift := func(entries []byte) {
		for entry := range slices.Chunk(entries, entrySize) {
			before := len(s.known)
			s.known[fingerprint{word(entry), word(entry[8:])}] = struct{}{}
			if len(s.known) == before {
				repeats.add(int(word(entry[16:])))
			}
		}
	}
	for _, p := range s.piles {
		clear(s.known)
		for _, b := range p.shelved {
			entries, err := s.shelf.take(b)
			if err != nil {
				return nil, err
			}
			sift(entries)
		}
		sift(p.top)
	}
	return repeats, nil
}

// A fingerprint stands for a row. Among a billion different rows, the chance that
// any two share one is less than 1 in 10^20.
type fingerprint [2]uint64

type fingerprinter [2]maphash.Seed

func newFingerprinter() fingerprinter { return fingerprinter{maphash.MakeSeed(), maphash.MakeSeed()} }

// of gives the fingerprint of a row, which has been packed.
func (seeds fingerprinter) of(packed []byte, row table.Row) fingerprint {
	if i := slices.IndexFunc(row, isNegativeZero); i >= 0 { // which equals 0.0
		row = slices.Clone(row)
		row[i] = value.Float(0)
		packed, _ = pack(nil, row) // as it could before
		return seeds.of(packed, row)
	}
	return fingerprint{maphash.Bytes(seeds[0], packed), maphash.Bytes(seeds[1], packed)}
}

func isNegativeZero(v value.Value) bool {
	return v.Defined() && v.Kind() == value.Real && v.Float() == 0 && math.Signbit(v.Float())
}

type bitSet []uint64

func (b bitSet) has(i int) bool { return i/64 < len(b) && b[i/64]>>(i%64)&1 != 0 }
func (b bitSet) add(i int)      { b[i/64] |= 1 << (i % 64) }
