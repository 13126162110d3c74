package sqlstore

import (
	"encoding/binary"
	"math"
	"slices"
	"sync"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// A spool is a queue of rows from one goroutine to another, in little memory. The
// rows are packed in blocks, and the writer never waits for the reader.
type spool struct {
	types []*table.Type
	shelf shelf

	// The writer's side.
	filling []byte
	sieve   *sieve  // nil if repeated rows are kept
	held    []block // which wait for the sieve's verdict

	mutex   sync.Mutex
	arrived sync.Cond
	queue   []block
	ended   bool
	repeats bitSet // among the rows of the queue, counted from the first

	// The reader's side.
	rowsRead int
	heap     value.Heap
}

const blockSize = 32 << 10

func newSpool(types []*table.Type) *spool {
	s := &spool{types: types}
	s.arrived.L = &s.mutex
	return s
}

// leaveOut makes s drop each row that is among cells, or that it has had before.
func (s *spool) leaveOut(cells []value.Value) {
	s.sieve = newSieve(&s.shelf)
	for row := range slices.Chunk(cells, len(s.types)) {
		if packed, err := pack(nil, row); err == nil { // or else it cannot be added either
			s.sieve.remember(packed, row)
		}
	}
}

func (s *spool) add(row table.Row) error {
	start := len(s.filling)
	longer, err := pack(s.filling, row)
	if err != nil || s.sieve != nil && !s.sieve.admits(longer[start:], row) {
		return err
	}
	s.filling = longer
	if len(s.filling) >= blockSize {
		s.flush()
	}
	return nil
}

func (s *spool) flush() {
	if len(s.filling) > 0 {
		s.held = append(s.held, s.shelf.put(s.filling))
		s.filling = s.filling[:0]
	}
	if s.sieve == nil || s.sieve.isSure() {
		s.release(nil)
	}
}

func (s *spool) release(repeats bitSet) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.queue, s.held, s.repeats = append(s.queue, s.held...), nil, repeats
	s.arrived.Signal()
}

// complete follows the last row of a whole result.
func (s *spool) complete() error {
	s.flush()
	if s.sieve == nil || s.sieve.isSure() {
		return nil
	}
	repeats, err := s.sieve.repeats()
	if err == nil {
		s.release(repeats)
	}
	return err
}

// end is the writer's last call.
func (s *spool) end() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.ended, s.sieve, s.filling = true, nil, nil
	s.arrived.Signal()
}

// next waits for some rows. It gives nil after the last.
func (s *spool) next() (cells []value.Value, err error) {
	for len(cells) == 0 {
		b, repeats, ok := s.dequeue()
		if !ok {
			return nil, nil
		}
		packed, err := s.shelf.take(b)
		if err != nil {
			return nil, err
		}
		cells = s.unpack(packed, repeats)
	}
	return cells, nil
}

func (s *spool) dequeue() (b block, repeats bitSet, ok bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for len(s.queue) == 0 && !s.ended {
		s.arrived.Wait()
	}
	if len(s.queue) == 0 {
		return block{}, nil, false
	}
	b, s.queue[0], s.queue = s.queue[0], block{}, s.queue[1:]
	return b, s.repeats, true
}

// close is for when the writer has ended.
func (s *spool) close() {
	s.queue, s.held = nil, nil
	s.shelf.close()
}

// A packed value is one of these bytes, and then a number. For a text or JSON,
// that is the length of the bytes which follow.
const (
	packedUndefined byte = iota
	packedInteger
	packedReal
	packedBoolean
	packedText
	packedJSON
)

func pack(packed []byte, row table.Row) ([]byte, error) {
	for _, v := range row {
		var tag byte
		var number uint64
		var text string
		switch {
		case !v.Defined():
			tag = packedUndefined
		case v.Kind() == value.SmallInteger:
			tag, number = packedInteger, uint64(v.Int())
		case v.Kind() == value.Real:
			tag, number = packedReal, math.Float64bits(v.Float())
		case v.Kind() == value.Boolean:
			tag = packedBoolean
			if v.Bool() {
				number = 1
			}
		case v.Kind() == value.String:
			tag, text = packedText, v.Text()
		default:
			json, err := table.AppendJSON(nil, v)
			if err != nil {
				return nil, err
			}
			tag, text = packedJSON, string(json)
		}
		packed = append(binary.AppendUvarint(append(packed, tag), number+uint64(len(text))), text...)
	}
	return packed, nil
}

func (s *spool) unpack(packed []byte, repeats bitSet) []value.Value {
	cells := make([]value.Value, 0, len(packed)/4)
	for ; len(packed) > 0; s.rowsRead++ {
		for _, t := range s.types {
			var v value.Value
			v, packed = s.unpackValue(packed, t)
			cells = append(cells, v)
		}
		if repeats.has(s.rowsRead) {
			cells = cells[:len(cells)-len(s.types)]
		}
	}
	return cells
}

func (s *spool) unpackValue(packed []byte, t *table.Type) (v value.Value, rest []byte) {
	number, size := binary.Uvarint(packed[1:])
	rest = packed[1+size:]
	switch packed[0] {
	case packedInteger:
		v = value.Int(int64(number))
	case packedReal:
		v = value.Float(math.Float64frombits(number))
	case packedBoolean:
		v = value.Bool(number == 1)
	case packedText:
		v, rest = value.Str(string(rest[:number])), rest[number:]
	case packedJSON:
		v, _ = t.ParseJSON(string(rest[:number]), &s.heap) // pack wrote it
		rest = rest[number:]
	}
	return v, rest
}
