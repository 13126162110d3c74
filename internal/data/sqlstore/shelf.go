package sqlstore

import (
	"os"
	"slices"
	"sync"
)

// A shelf keeps blocks of bytes: a few in memory, and the others in a temporary
// file. Where no such file can be written, they all stay in memory.
type shelf struct {
	mutex    sync.Mutex
	inMemory int // bytes
	file     *os.File
	size     int64
	isFull   bool // the file takes no more
}

// A block is its bytes, or else their place in the file.
type block struct {
	bytes  []byte
	offset int64
	length int
}

const shelfMemory = 1 << 20

// put keeps a copy of bytes.
func (s *shelf) put(bytes []byte) block {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.inMemory >= shelfMemory && !s.isFull {
		b := block{offset: s.size, length: len(bytes)}
		s.isFull = s.write(bytes) != nil
		if !s.isFull {
			return b
		}
	}
	s.inMemory += len(bytes)
	return block{bytes: slices.Clone(bytes)}
}

func (s *shelf) write(bytes []byte) (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "leda-rows-"); err != nil {
			return err
		}
		_ = os.Remove(s.file.Name()) // where the system allows that, not even a crash leaves it
	}
	_, err = s.file.WriteAt(bytes, s.size)
	s.size += int64(len(bytes))
	return err
}

// take gives the bytes of a block, once.
func (s *shelf) take(b block) ([]byte, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if b.bytes != nil {
		s.inMemory -= len(b.bytes)
		return b.bytes, nil
	}
	bytes := make([]byte, b.length)
	_, err := s.file.ReadAt(bytes, b.offset)
	return bytes, err
}

func (s *shelf) close() {
	if s.file != nil {
		_ = s.file.Close() // nothing in it is wanted
		_ = os.Remove(s.file.Name())
	}
}
