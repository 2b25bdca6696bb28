package fd

import (
	"iter"
	"math"
	"math/bits"
)

// A layout says how a domain records which values between its bounds are left.
type layout uint8

const (
	oneWord   layout = iota // bit i of bits stands for base+i
	noHoles                 // every value between the bounds
	manyWords               // a bitset from base on, at offset bits of Store.words
	intervals               // base intervals at offset bits of Store.intervals, after one whose Hi is the room for them
)

// maxBitsetSpan is the widest domain that is kept as a bitset.
const maxBitsetSpan = 1 << 13

// A domain is the part of a variable that the trail saves. In the layouts manyWords and intervals,
// what is recorded outside min..max means nothing, so a new bound costs no rewriting.
type domain struct {
	min, max, size int
	bits           uint64
	base           int
	stamp          uint32 // the Store.stamp under which this domain was last saved
	layout         layout
}

// holdBits makes a word that is not 0 the values of a one-word domain.
func (d *domain) holdBits(word uint64) {
	d.bits, d.min, d.max, d.size = word, d.base+lowestBit(word), d.base+highestBit(word), bits.OnesCount64(word)
}

// lowestBit and highestBit are for a word that is not 0. Saying so spares the compiler's test.
func lowestBit(word uint64) int  { return bits.TrailingZeros64(word | 1<<63) }
func highestBit(word uint64) int { return bits.Len64(word|1) - 1 }

// A Var is a variable with a domain that is never empty. It lives until the store is restored
// to a checkpoint older than it; its memory and its ID are then used again.
type Var struct {
	domain
	store    *Store
	interest Event // covers the events of all subscriptions
	traits   traits
	id       int32

	subscriptions []subscription
	disequalities []disequality
	involvedIn    int   // the Store.posts of the latest constraint that has it in its scope
	rare          *rare // never nil: see own
}

// The traits of a variable say what it is, and what its lists may hold. Restore leaves them.
type traits uint8

const (
	boolean traits = 1 << iota // it was made with the domain 0..1
	choosy                     // a subscription that is not Constant, or that one bound alone wakes
	curious                    // an advisor's subscription or a value watch
	reacts                     // a disequality or a reaction
)

// neverSaved is the stamp of a boolean. Its only change is to become fixed, and Restore knows what it was.
const neverSaved = math.MaxUint32

// What is rare lies apart, which keeps a variable to two cache lines.
type rare struct {
	valueWatches []valueWatch
	reactions    []reaction
	alias        *Var // the variable that this one was unified with, towards their root
	followers    int  // how many variables have this one as their root
}

// nothingRare is shared by the variables that have nothing of the kind, and is never written.
var nothingRare rare

// own returns x.rare for writing.
func (x *Var) own() *rare {
	if x.rare == &nothingRare {
		x.rare = new(rare)
	}
	return x.rare
}

// ID numbers the variables of a store from 0 in the order of their creation.
func (x *Var) ID() int { return int(x.id) }

// Min returns the lower bound, which may be Inf.
func (x *Var) Min() int { return x.min }

// Max returns the upper bound, which may be Sup.
func (x *Var) Max() int { return x.max }

// Size returns the number of values, or Unbounded.
func (x *Var) Size() int { return x.size }

// Fixed reports whether one value is left.
func (x *Var) Fixed() bool { return x.size == 1 }

// Value returns the value of a fixed variable.
func (x *Var) Value() int { return x.min }

// Bounded reports whether the domain is finite.
func (x *Var) Bounded() bool { return x.size != Unbounded }

// Contains reports whether v is in the domain.
func (x *Var) Contains(v int) bool {
	if x.layout == oneWord {
		return x.bits>>uint(v-x.base)&1 != 0
	}
	return x.wideContains(v)
}

func (x *Var) wideContains(v int) bool {
	if v < x.min || v > x.max {
		return false
	}
	switch x.layout {
	case manyWords:
		i := uint(v - x.base)
		return x.words()[i/64]>>(i%64)&1 != 0
	case intervals:
		return x.list().Contains(v)
	}
	return true
}

func (x *Var) words() []uint64 { return x.store.words[x.bits:] }

func (x *Var) list() Set { return x.store.intervals[x.bits:][:x.base] }

// Next returns the least value above v, or Sup if there is none. To visit a finite domain,
// even while pruning it:
//
//	for v := x.Min(); v <= x.Max(); v = x.Next(v)
func (x *Var) Next(v int) int {
	if v >= x.max {
		return Sup
	}
	if v < x.min {
		return x.min
	}
	v++
	switch x.layout {
	case oneWord:
		return v + bits.TrailingZeros64(x.bits>>uint(v-x.base))
	case manyWords:
		words, i := x.words(), uint(v-x.base)
		for words[i/64]>>(i%64) == 0 {
			i += 64 - i%64
		}
		return x.base + int(i) + bits.TrailingZeros64(words[i/64]>>(i%64))
	case intervals:
		list := x.list()
		return max(v, list[list.find(v)].Lo)
	}
	return v
}

// Prev returns the greatest value below v, or Inf if there is none.
func (x *Var) Prev(v int) int {
	if v <= x.min {
		return Inf
	}
	if v > x.max {
		return x.max
	}
	v--
	switch x.layout {
	case oneWord:
		return v - bits.LeadingZeros64(x.bits<<uint(63-(v-x.base)))
	case manyWords:
		words, i := x.words(), uint(v-x.base)
		for words[i/64]<<(63-i%64) == 0 {
			i -= i%64 + 1
		}
		return x.base + int(i) - bits.LeadingZeros64(words[i/64]<<(63-i%64))
	case intervals:
		list := x.list()
		if i := list.find(v); list[i].Lo > v {
			return list[i-1].Hi
		}
	}
	return v
}

// Values yields the values of a finite domain in rising order. The loop may prune x.
func (x *Var) Values() iter.Seq[int] {
	return func(yield func(int) bool) {
		for v := x.min; v < Sup && yield(v); {
			v = x.Next(v)
		}
	}
}

// Nth returns the value that has n smaller ones in a finite domain.
func (x *Var) Nth(n int) int {
	for _, r := range x.scratchDomain() {
		if n < r.Size() {
			return r.Lo + n
		}
		n -= r.Size()
	}
	return Sup
}

// Bits returns the values from..from+63 of the domain: bit i stands for from+i.
func (x *Var) Bits(from int) uint64 {
	if x.layout != oneWord {
		return x.wideBits(from)
	}
	return slide(x.bits, x.base-from)
}

func (x *Var) wideBits(from int) uint64 {
	lo, hi := max(from, x.min), min(from+63, x.max)
	if lo > hi {
		return 0
	}
	window := bitRange(lo-from, hi-from)
	switch x.layout {
	case manyWords:
		words, first, last := x.words(), (lo-x.base)/64, (hi-x.base)/64
		return window & (slide(words[first], x.base+64*first-from) | slide(words[last], x.base+64*last-from))
	case intervals:
		return window & x.list().bits(from)
	}
	return window
}

// slide shifts a word left by a distance that may be negative.
func slide(word uint64, distance int) uint64 {
	return word<<uint(distance) | word>>uint(-distance) // a shift by 64 or more gives 0
}

// bitRange returns a word with the bits lo..hi set, where 0 ≤ lo ≤ hi ≤ 63.
func bitRange(lo, hi int) uint64 { return (2<<(uint(hi)&63) - 1) &^ (1<<(uint(lo)&63) - 1) }

// bits returns the values from..from+63 of the set as a word.
func (a Set) bits(from int) (word uint64) {
	for _, r := range a[a.find(from):] {
		if r.Lo > from+63 {
			break
		}
		word |= bitRange(max(r.Lo-from, 0), min(r.Hi-from, 63))
	}
	return word
}

// Domain returns a copy of the domain.
func (x *Var) Domain() Set { return x.AppendDomain(nil) }

// AppendDomain is Domain for callers that keep a buffer: x.AppendDomain(buffer[:0]).
func (x *Var) AppendDomain(set Set) Set {
	switch {
	case x.layout == noHoles || x.size == x.max-x.min+1:
		return append(set, Interval{x.min, x.max})
	case x.layout == intervals:
		return appendIntersection(set, x.list(), Set{{x.min, x.max}})
	}
	for from := x.min; from <= x.max; from += 64 {
		set = appendBits(set, from, x.Bits(from))
	}
	return set
}

func appendBits(set Set, from int, word uint64) Set {
	for word != 0 {
		gap := bits.TrailingZeros64(word)
		run := bits.TrailingZeros64(^(word >> uint(gap)))
		set = set.Extend(from+gap, from+gap+run-1)
		word >>= uint(gap + run)
		from += gap + run
	}
	return set
}

// scratchDomain returns the domain in a buffer that the next call overwrites.
func (x *Var) scratchDomain() Set {
	s := x.store
	s.scratch.domain = x.AppendDomain(s.scratch.domain[:0])
	return s.scratch.domain
}

// Within reports whether the set holds the whole domain.
func (x *Var) Within(set Set) bool { return x.scratchDomain().SubsetOf(set) }

// Outside reports whether the set holds no value of the domain.
func (x *Var) Outside(set Set) bool { return x.scratchDomain().Disjoint(set) }

// Meets reports whether x can equal y+offset.
func (x *Var) Meets(y *Var, offset int) bool {
	if x.layout == oneWord && y.layout == oneWord {
		return x.bits&slide(y.bits, y.base+offset-x.base) != 0
	}
	if x.layout == oneWord {
		return x.bits&y.Bits(x.base-offset) != 0
	}
	return !x.Outside(y.shiftedDomain(offset))
}

// shiftedDomain returns the domain plus offset in a buffer that the next call overwrites.
func (x *Var) shiftedDomain(offset int) Set {
	s := x.store
	shifted := s.scratch.operand[:0]
	for _, r := range x.scratchDomain() {
		shifted = shifted.Extend(Shift(r.Lo, offset), Shift(r.Hi, offset))
	}
	s.scratch.operand = shifted
	return shifted
}

// count returns how many values of the domain lie in lo..hi, a finite range within the bounds.
func (x *Var) count(lo, hi int) (n int) {
	switch x.layout {
	case noHoles:
		return hi - lo + 1
	case intervals:
		list := x.list()
		for i := list.find(lo); i < len(list) && list[i].Lo <= hi; i++ {
			n += min(hi, list[i].Hi) - max(lo, list[i].Lo) + 1
		}
		return n
	}
	for from := lo; from <= hi; from += 64 {
		n += bits.OnesCount64(x.Bits(from) & bitRange(0, min(hi-from, 63)))
	}
	return n
}

// String writes the domain.
func (x *Var) String() string { return x.Domain().String() }
