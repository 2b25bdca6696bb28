package machine

import (
	"iter"
	"math/bits"
	"slices"
)

// A smallSet holds numbers of a clause's variables or slots. Few clauses have more than 64, so it seldom allocates.
type smallSet struct {
	low  uint64
	high bitset // by number less 64
}

func (s smallSet) has(n int) bool {
	if n < 64 {
		return s.low&(1<<(n&63)) != 0
	}
	return s.high.has(n - 64)
}

func (s *smallSet) add(n int) {
	if n < 64 {
		s.low |= 1 << (n & 63)
	} else {
		s.high.add(n - 64)
	}
}

func (s smallSet) clone() smallSet { return smallSet{s.low, slices.Clone(s.high)} }

func (s smallSet) union(other smallSet) smallSet {
	return smallSet{s.low | other.low, s.high.union(other.high)}
}

func (s smallSet) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for word := s.low; word != 0; word &= word - 1 {
			if !yield(bits.TrailingZeros64(word)) {
				return
			}
		}
		for n := range s.high.members() {
			if !yield(64 + n) {
				return
			}
		}
	}
}
