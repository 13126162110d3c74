package hashtable

import "testing"

func TestItemsAreFoundWhateverTheirHashes(t *testing.T) {
	for name, hashOf := range map[string]func(int) uint32{
		"all zero":    func(int) uint32 { return 0 },
		"consecutive": func(n int) uint32 { return uint32(n) },
		"high bits":   func(n int) uint32 { return uint32(n) << 24 },
	} {
		t.Run(name, func(t *testing.T) {
			const count = 500
			table := New[int](0)
			find := func(in *Table[int], n int) *Slot[int] {
				return in.Find(hashOf(n), func(item int) bool { return item == n })
			}
			for n := range count {
				slot := find(&table, n)
				if !slot.Free() {
					t.Fatalf("%d is there before it is added", n)
				}
				table.Fill(slot, hashOf(n), n)
			}
			clone := table.Clone()
			table.Add(hashOf(count), count)
			for n := range count + 1 {
				if slot := find(&table, n); slot.Free() || slot.Item != n {
					t.Fatalf("%d is lost", n)
				}
				if find(&clone, n).Free() != (n == count) {
					t.Fatalf("the clone is wrong about %d", n)
				}
			}
		})
	}
}
