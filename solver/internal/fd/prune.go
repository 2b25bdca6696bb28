package fd

import (
	"math/bits"
	"slices"
)

// The methods in this file narrow a domain. Each returns false, and leaves the domain as it was,
// if no value would be left. Each panics with ErrOverflow if only values beyond ±MaxValue would be.

// SetMin removes the values below v.
func (x *Var) SetMin(v int) bool { return v <= x.min || x.narrow(v, x.max) }

// SetMax removes the values above v.
func (x *Var) SetMax(v int) bool { return v >= x.max || x.narrow(x.min, v) }

// SetRange removes the values outside lo..hi.
func (x *Var) SetRange(lo, hi int) bool {
	return lo <= x.min && hi >= x.max || x.narrow(lo, hi)
}

// Fix removes every value but v.
func (x *Var) Fix(v int) bool {
	s := x.store
	if x.traits == boolean && x.size == 2 && uint(v) < 2 && s.tracer == nil {
		x.bits, x.size, x.min, x.max = uint64(v+1), 1, v, v
		s.Counts.Prunings++
		*s.fixed.Push() = x.Ref()
		s.wakeForTruth(x)
		return true
	}
	at := uint(v - x.base)
	switch {
	case x.layout != oneWord || at >= 64 || x.bits>>at&1 == 0 || s.tracer != nil:
		return x.SetRange(v, v)
	case x.size == 1:
		return true
	}
	s.saveUntraced(x)
	oldMin, oldMax := x.min, x.max
	x.bits, x.size, x.min, x.max = 1<<at, 1, v, v
	s.Counts.Prunings++
	s.noteFixed(x)
	if event := Fixed | x.eventSince(oldMin, oldMax); x.traits&curious == 0 {
		s.wakeAll(x, event)
	} else {
		x.inform(event, oldMin, oldMax, oldMin, oldMax)
	}
	return true
}

// Remove removes the value v.
func (x *Var) Remove(v int) bool {
	return x.layout == oneWord && x.bits>>uint(v-x.base)&1 == 0 || x.remove(v)
}

func (x *Var) remove(v int) bool {
	if x.layout == oneWord {
		return x.setBits(x.bits &^ (1 << (uint(v-x.base) & 63)))
	}
	switch {
	case !x.wideContains(v) || !Finite(v):
		return true
	case v == x.min:
		return x.narrow(v+1, x.max)
	case v == x.max:
		return x.narrow(x.min, v-1)
	case x.layout == manyWords:
		x.save()
		i := uint64(v - x.base)
		x.store.setArenaWord(int(x.bits+i/64), x.words()[i/64]&^(1<<(i%64)))
	case x.ownsList(x.base + 1):
		x.save()
		x.splitAt(v)
	default:
		return x.Subtract(Set{{v, v}})
	}
	if x.size != Unbounded {
		x.size--
	}
	x.changed(x.min, x.max, v, v)
	return true
}

// ownsList reports whether the domain is a list that may be overwritten with so many intervals.
// A list made since the last checkpoint is no part of any saved domain.
func (x *Var) ownsList(length int) bool {
	s := x.store
	return x.layout == intervals && s.shape.stamp == s.stamp && x.bits > uint64(s.shape.intervals) &&
		length <= s.intervals[x.bits-1].Hi
}

// splitAt takes v out of a list that x owns.
func (x *Var) splitAt(v int) {
	list := x.list()
	i := list.find(v)
	pieces := make(Set, 0, 2).Extend(list[i].Lo, v-1).Extend(v+1, list[i].Hi)
	x.base = len(slices.Replace(list, i, i+1, pieces...))
}

// RemoveRange removes the values lo..hi.
func (x *Var) RemoveRange(lo, hi int) bool {
	switch {
	case lo > hi || hi < x.min || lo > x.max:
		return true
	case x.layout == oneWord:
		return x.keep(^bitRange(max(lo, x.min)-x.base, min(hi, x.max)-x.base))
	case lo <= x.min && hi < x.max:
		return x.SetMin(hi + 1)
	case hi >= x.max && lo > x.min:
		return x.SetMax(lo - 1)
	}
	return x.Subtract(Set{{Clamp(lo), Clamp(hi)}})
}

// Subtract removes the values in the set.
func (x *Var) Subtract(set Set) bool {
	s := x.store
	s.scratch.operand = appendComplement(s.scratch.operand[:0], set)
	return x.Intersect(s.scratch.operand)
}

// Intersect removes the values outside the set.
func (x *Var) Intersect(set Set) bool {
	if x.layout == oneWord {
		return x.keep(set.bits(x.base))
	}
	s, before := x.store, x.scratchDomain()
	left := appendIntersection(s.scratch.result[:0], before, set)
	s.scratch.result = left
	switch {
	case left.Empty():
		return x.wipeOut()
	case left.Equal(before):
		return true
	case left.Min() >= Sup || left.Max() <= Inf:
		s.Overflow()
	}
	oldMin, oldMax := x.min, x.max
	x.save()
	x.install(left)
	x.changed(oldMin, oldMax, oldMin, oldMax)
	return true
}

// IntersectVar removes the values that y+offset cannot take.
func (x *Var) IntersectVar(y *Var, offset int) bool {
	switch {
	case x.layout == oneWord && y.layout == oneWord:
		return x.keep(slide(y.bits, y.base+offset-x.base))
	case x.layout == oneWord && (y.size != Unbounded || Finite(x.min-offset) && Finite(x.max-offset)):
		return x.keep(y.Bits(x.base - offset)) // the bits say nothing of a value that y could only take by overflowing
	case y.layout == noHoles || y.size == y.max-y.min+1:
		return x.SetRange(Shift(y.min, offset), Shift(y.max, offset))
	}
	return x.Intersect(y.shiftedDomain(offset))
}

// KeepBits removes every value but those from+i for which bit i of the word is set.
func (x *Var) KeepBits(from int, word uint64) bool {
	if x.layout == oneWord {
		return x.keep(slide(word, from-x.base))
	}
	s := x.store
	s.scratch.operand = appendBits(s.scratch.operand[:0], from, word)
	return x.Intersect(s.scratch.operand)
}

// RemoveBits removes the values from+i for which bit i of the word is set.
func (x *Var) RemoveBits(from int, word uint64) bool {
	if x.layout == oneWord {
		return x.keep(^slide(word, from-x.base))
	}
	for word &= x.wideBits(from); word != 0; word &= word - 1 {
		if !x.remove(from + bits.TrailingZeros64(word)) {
			return false
		}
	}
	return true
}

// keep narrows a one-word domain to the mask.
func (x *Var) keep(mask uint64) bool { return x.bits&^mask == 0 || x.setBits(x.bits&mask) }

// setBits replaces a one-word domain by a proper subset.
func (x *Var) setBits(word uint64) bool {
	s, oldMin, oldMax := x.store, x.min, x.max
	if word == 0 {
		return x.wipeOut()
	}
	if x.traits&curious != 0 || s.tracer != nil {
		return x.setBitsInDetail(word)
	}
	s.saveUntraced(x)
	x.holdBits(word)
	s.Counts.Prunings++
	event := x.eventSince(oldMin, oldMax)
	if x.size == 1 {
		event |= Fixed
		s.noteFixed(x)
	}
	if event&x.interest != 0 {
		s.wakeAll(x, event)
	}
	return true
}

// setBitsInDetail is setBits where someone wants to know more than the event.
func (x *Var) setBitsInDetail(word uint64) bool {
	x.save()
	oldMin, oldMax, gone := x.min, x.max, x.bits&^word
	x.holdBits(word)
	x.changed(oldMin, oldMax, x.base+lowestBit(gone), x.base+highestBit(gone))
	return true
}

// narrow moves at least one bound inwards.
func (x *Var) narrow(lo, hi int) bool {
	s, oldMin, oldMax := x.store, x.min, x.max
	newMin, newMax := max(lo, oldMin), min(hi, oldMax)
	switch {
	case newMin > newMax:
	case x.layout == oneWord:
		return x.setBits(x.bits & bitRange(newMin-x.base, newMax-x.base))
	case x.layout == noHoles && x.size != Unbounded && newMax-newMin >= 64 && x.traits&curious == 0 && s.tracer == nil:
		s.saveUntraced(x)
		x.min, x.max, x.size = newMin, newMax, newMax-newMin+1
		s.Counts.Prunings++
		s.wakeAll(x, x.eventSince(oldMin, oldMax))
		return true
	}
	return x.narrowInDetail(lo, hi)
}

// narrowInDetail is narrow for a wide domain of any kind, and for any failure.
func (x *Var) narrowInDetail(lo, hi int) bool {
	oldMin, oldMax := x.min, x.max
	if lo, hi = max(Clamp(lo), oldMin), min(Clamp(hi), oldMax); lo > hi {
		return x.wipeOut()
	}
	if x.layout != noHoles {
		if lo, hi = x.Next(lo-1), x.Prev(hi+1); lo > hi {
			return x.wipeOut()
		}
	}
	if lo >= Sup || hi <= Inf {
		x.store.Overflow()
	}
	size := x.sizeWithin(lo, hi)
	x.save()
	if size <= 64 && x.layout == noHoles {
		x.layout, x.base, x.bits = oneWord, lo, bitRange(0, hi-lo)
	}
	x.min, x.max, x.size = lo, hi, size
	goneLo, goneHi := oldMin, oldMax
	if lo == oldMin {
		goneLo = hi + 1
	} else if hi == oldMax {
		goneHi = lo - 1
	}
	x.changed(oldMin, oldMax, goneLo, goneHi)
	return true
}

// sizeWithin returns the size that new bounds leave. It counts the shorter of what goes and what stays.
func (x *Var) sizeWithin(lo, hi int) int {
	switch {
	case lo <= Inf || hi >= Sup:
		x.store.drift++
		return Unbounded
	case x.layout == noHoles:
		return hi - lo + 1
	case x.size == Unbounded || 2*(hi-lo) < x.max-x.min:
		return x.count(lo, hi)
	}
	return x.size - x.count(x.min, lo-1) - x.count(hi+1, x.max)
}

// install makes the set the domain, in the layout that suits it.
func (x *Var) install(set Set) {
	s := x.store
	x.min, x.max, x.size = set.Min(), set.Max(), set.Size()
	span := x.max - x.min + 1
	switch {
	case x.size != Unbounded && span <= 64:
		x.layout, x.base, x.bits = oneWord, x.min, set.bits(x.min)
	case len(set) == 1:
		x.layout = noHoles
	case x.layout == manyWords:
		for i := (x.min - x.base) / 64; i <= (x.max-x.base)/64; i++ {
			s.setArenaWord(int(x.bits)+i, set.bits(x.base+64*i))
		}
	case x.size != Unbounded && span <= maxBitsetSpan:
		s.saveShape()
		x.layout, x.base, x.bits = manyWords, x.min, uint64(len(s.words))
		for from := x.min; from <= x.max; from += 64 {
			s.words = append(s.words, set.bits(from))
		}
	default:
		if !x.ownsList(len(set)) {
			s.saveShape()
			room := len(set) + len(set)/2 + 1
			s.intervals = append(s.intervals, Interval{Hi: room})
			x.layout, x.bits = intervals, uint64(len(s.intervals))
			s.intervals = append(s.intervals, make(Set, room)...)
		}
		x.base = copy(s.intervals[x.bits:], set)
	}
}

func (x *Var) wipeOut() bool {
	x.store.wipedOut = x
	return false
}
