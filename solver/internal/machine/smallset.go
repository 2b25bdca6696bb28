package machine

import (
	"iter"
	"math/bits"
)

// A smallSet holds numbers of a clause's variables or slots. Few clauses have more than 64, so it seldom allocates.
type smallSet struct {
	low  uint64
	high *bitset // by number less 64; nil if there are none
}

func (s smallSet) has(n int) bool {
	if n < 64 {
		return s.low&(1<<(n&63)) != 0
	}
	return s.rest().has(n - 64)
}

func (s *smallSet) add(n int) {
	if n < 64 {
		s.low |= 1 << (n & 63)
	} else {
		s.addHigh(n - 64)
	}
}

func (s *smallSet) addHigh(n int) {
	if s.high == nil {
		s.high = new(bitset)
	}
	s.high.add(n)
}

func (s smallSet) rest() bitset {
	if s.high == nil {
		return nil
	}
	return *s.high
}

func (s smallSet) clone() smallSet { return s.union(smallSet{}) }

func (s smallSet) union(other smallSet) smallSet {
	both := smallSet{low: s.low | other.low}
	if s.high != nil || other.high != nil {
		both.high = new(s.rest().union(other.rest()))
	}
	return both
}

func (s smallSet) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for word := s.low; word != 0; word &= word - 1 {
			if !yield(bits.TrailingZeros64(word)) {
				return
			}
		}
		for n := range s.rest().members() {
			if !yield(64 + n) {
				return
			}
		}
	}
}
