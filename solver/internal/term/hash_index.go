package term

import "fdlab/solver/internal/stack"

// A HashIndex numbers keys from 0 in the order of their coming. The caller keeps the keys. It is a third
// of the size of a Go map, grows without fetching the keys, and holds no pointers for Go's collector.
type HashIndex struct {
	slots []hashSlot // a power of two of them, with linear probing
	count uint32
}

type hashSlot struct {
	hash  uint32
	taken uint32 // the key's number plus one, or 0
}

// Find returns the number of the key with this hash that matches accepts.
func (ix *HashIndex) Find(hash uint32, matches func(number int) bool) (number int, found bool) {
	if ix.count == 0 {
		return 0, false
	}
	mask := uint32(len(ix.slots) - 1)
	for at := hash & mask; ix.slots[at].taken != 0; at = (at + 1) & mask {
		if slot := ix.slots[at]; slot.hash == hash && matches(int(slot.taken-1)) {
			return int(slot.taken - 1), true
		}
	}
	return 0, false
}

// Add gives the next number to a key that is not in the index.
func (ix *HashIndex) Add(hash uint32) {
	ix.count++
	if old := ix.slots; 2*int(ix.count) > len(old) {
		ix.slots = stack.Touched(make([]hashSlot, max(2, 2*len(old))))
		for _, slot := range old {
			if slot.taken != 0 {
				ix.place(slot)
			}
		}
	}
	ix.place(hashSlot{hash, ix.count})
}

func (ix *HashIndex) place(slot hashSlot) {
	mask := uint32(len(ix.slots) - 1)
	at := slot.hash & mask
	for ix.slots[at].taken != 0 {
		at = (at + 1) & mask
	}
	ix.slots[at] = slot
}
