package term

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strings"
)

// The standard order puts kinds of term in this order.
const (
	rankVar = iota
	rankFloat
	rankInteger
	rankString
	rankAtom
	rankCompound
)

func (h *Heap) rank(t Term) int {
	switch {
	case t.IsVar():
		return rankVar
	case t.IsCompound():
		return rankCompound
	case t.IsAtom():
		return rankAtom
	case h.IsFloat(t):
		return rankFloat
	case h.IsString(t):
		return rankString
	}
	return rankInteger
}

// Compare returns -1, 0 or 1 as a is before, identical to or after b in the
// standard order. It ends on cyclic terms.
func (h *Heap) Compare(a, b Term) int {
	a, b = h.Deref(a), h.Deref(b)
	switch {
	case a == b:
		return 0
	case a.IsInt() && b.IsInt():
		return cmp.Compare(int64(a), int64(b))
	case a.IsCompound() && b.IsCompound():
		order := h.compareCompounds(a, b)
		h.Unmark()
		return order
	}
	return h.compareLeaves(a, b)
}

// Identical reports whether a == b holds.
func (h *Heap) Identical(a, b Term) bool {
	a, b = h.Deref(a), h.Deref(b)
	switch {
	case a == b:
		return true
	case a.Tag() != b.Tag():
		return false
	case a.Tag() == TagBox:
		return slices.Equal(h.Box(a), h.Box(b))
	}
	return a.IsCompound() && h.Compare(a, b) == 0
}

func (h *Heap) compareCompounds(a, b Term) int {
	for steps := 0; ; steps++ {
		if steps > LinkAfter {
			h.Step(steps)
			a, b = h.Linked(a), h.Linked(b)
		}
		if a != b {
			f, g := Functor(h.Cells[a>>3]), Functor(h.Cells[b>>3])
			if f != g {
				return cmp.Or(cmp.Compare(f.Arity(), g.Arity()), h.compareLeaves(f.Name(), g.Name()))
			}
			if order := h.compareArguments(a, b, f.Arity()); order != 0 {
				return order
			}
			if steps > LinkAfter {
				h.Link(a, b)
			}
		}
		for { // on to the next pair of compounds
			top := len(h.work) - 2
			if top < 0 {
				return 0
			}
			a, b, h.work = h.work[top], h.work[top+1], h.work[:top]
			if a.IsCompound() && b.IsCompound() {
				break
			}
			if order := h.compareLeaves(a, b); order != 0 {
				return order
			}
		}
	}
}

// compareArguments compares the arguments of two compounds up to the first pair of compounds
// among them. That pair and those after it are left on the stack of work.
func (h *Heap) compareArguments(a, b Term, arity int) int {
	xs, ys := h.Cells[a.Address()+1:][:arity], h.Cells[b.Address()+1:][:arity]
	for first := range xs {
		x, y := h.Deref(xs[first]), h.Deref(ys[first])
		if x == y {
			continue
		}
		if !x.IsCompound() || !y.IsCompound() {
			if order := h.compareLeaves(x, y); order != 0 {
				return order
			}
			continue
		}
		for i := arity - 1; i >= first; i-- {
			if x, y := h.Deref(xs[i]), h.Deref(ys[i]); x != y {
				h.work = append(h.work, x, y)
			}
		}
		break
	}
	return 0
}

// compareLeaves compares two terms of which at most one is a compound.
func (h *Heap) compareLeaves(a, b Term) int {
	if a.IsInt() && b.IsInt() {
		return cmp.Compare(int64(a), int64(b))
	}
	if a.IsAtom() && b.IsAtom() {
		return strings.Compare(h.Text(a), h.Text(b))
	}
	rankA, rankB := h.rank(a), h.rank(b)
	if rankA != rankB {
		// ISO puts every float before every integer; SWI goes by value first.
		if h.Dialect == SWI && h.IsNumber(a) && h.IsNumber(b) {
			return cmp.Or(h.compareMixed(a, b), cmp.Compare(rankA, rankB))
		}
		return cmp.Compare(rankA, rankB)
	}
	switch rankA {
	case rankVar:
		return cmp.Compare(a.Address(), b.Address())
	case rankString:
		return strings.Compare(h.StringValue(a), h.StringValue(b))
	case rankFloat:
		x, y := h.FloatValue(a), h.FloatValue(b)
		// The bits tell -0.0 from 0.0, which do not unify.
		return cmp.Or(cmp.Compare(x, y), cmp.Compare(int64(math.Float64bits(x)), int64(math.Float64bits(y))))
	}
	return h.BigView(a).Cmp(h.BigView(b))
}

// compareMixed compares a float with an integer, in either order, exactly.
func (h *Heap) compareMixed(a, b Term) int {
	if !h.IsFloat(a) {
		return -h.compareMixed(b, a)
	}
	f := h.FloatValue(a)
	if math.IsNaN(f) {
		return -1
	}
	return big.NewFloat(f).Cmp(new(big.Float).SetInt(h.BigValue(b)))
}
