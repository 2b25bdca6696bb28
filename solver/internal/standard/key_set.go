package standard

import (
	"bytes"
	"hash/maphash"

	"fdlab/solver/internal/stack"
)

var keySeed = maphash.MakeSeed()

// A keySet numbers keys from 0 in the order of their coming. Unlike a Go map of strings, it grows
// without fetching the keys again, and holds no pointers for Go's collector to follow.
type keySet struct {
	slots []keySlot // a power of two of them, with linear probing
	text  []byte    // the keys, one after another
	ends  []int     // by number: where the key ends
}

type keySlot struct {
	hash  uint32
	taken uint32 // the key's number plus one, or 0
}

func hashOfKey(key []byte) uint32 { return uint32(maphash.Bytes(keySeed, key)) }

func (s *keySet) find(key []byte) (number int, found bool) {
	if len(s.slots) == 0 {
		return 0, false
	}
	hash, mask := hashOfKey(key), uint32(len(s.slots)-1)
	for at := hash & mask; s.slots[at].taken != 0; at = (at + 1) & mask {
		if number := int(s.slots[at].taken) - 1; s.slots[at].hash == hash && bytes.Equal(s.key(number), key) {
			return number, true
		}
	}
	return 0, false
}

func (s *keySet) key(number int) []byte {
	if number == 0 {
		return s.text[:s.ends[0]]
	}
	return s.text[s.ends[number-1]:s.ends[number]]
}

// add gives the next number to a key that is not in the set.
func (s *keySet) add(key []byte) {
	stack.Reserve(&s.text, len(s.text)+len(key))
	s.text = append(s.text, key...)
	*stack.Push(&s.ends) = len(s.text)
	if old := s.slots; 2*len(s.ends) > len(old) {
		s.slots = make([]keySlot, max(2, 2*len(old)))
		for _, slot := range old {
			if slot.taken != 0 {
				s.place(slot)
			}
		}
	}
	s.place(keySlot{hashOfKey(key), uint32(len(s.ends))})
}

func (s *keySet) place(slot keySlot) {
	mask := uint32(len(s.slots) - 1)
	at := slot.hash & mask
	for s.slots[at].taken != 0 {
		at = (at + 1) & mask
	}
	s.slots[at] = slot
}
