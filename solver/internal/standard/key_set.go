package standard

import (
	"bytes"
	"hash/maphash"

	"fdlab/solver/internal/stack"
	"fdlab/solver/internal/term"
)

var keySeed = maphash.MakeSeed()

// A keySet numbers keys from 0 in the order of their coming.
type keySet struct {
	index term.HashIndex
	text  []byte // the keys, one after another
	ends  []int  // by number: where the key ends
}

func hashOfKey(key []byte) uint32 { return uint32(maphash.Bytes(keySeed, key)) }

func (s *keySet) find(key []byte) (number int, found bool) {
	return s.index.Find(hashOfKey(key), func(number int) bool { return bytes.Equal(s.key(number), key) })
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
	s.index.Add(hashOfKey(key))
}
