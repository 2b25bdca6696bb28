package term

// Marks that a walk leaves on what it has seen. Neither is a Functor or a term.
const (
	seen   = boxFlag
	onPath = boxFlag | 1<<kindShift
)

// EachVar calls visit once for each variable of t, from left to right, until
// it returns false. It reports whether it reached the end. visit must not look
// at the heap.
func (h *Heap) EachVar(t Term, visit func(Term) bool) bool {
	h.work = append(h.work, t)
	for steps := 0; len(h.work) > 0; steps++ {
		h.Step(steps)
		t = h.Deref(h.work[len(h.work)-1])
		h.work = h.work[:len(h.work)-1]
		switch {
		case t.IsVar():
			if !visit(t) {
				h.Unmark()
				return false
			}
			h.mark(t.Address(), seen)
		case t.IsCompound() && h.Cells[t>>3] != seen:
			h.pushArgs(t)
			h.mark(t.Address(), seen)
		}
	}
	h.Unmark()
	return true
}

// pushArgs pushes the arguments of t so that the first is on top.
func (h *Heap) pushArgs(t Term) {
	for i := h.Functor(t).Arity(); i > 0; i-- {
		if arg := h.Cells[t.Address()+i]; !arg.IsAtomic() {
			h.work = append(h.work, arg)
		}
	}
}

// Variables returns the distinct variables of t, from left to right.
func (h *Heap) Variables(t Term) []Term {
	vars := h.buffer[:0]
	h.EachVar(t, func(v Term) bool {
		vars = append(vars, v)
		return true
	})
	h.keepBuffer(vars)
	return append([]Term(nil), vars...)
}

// Ground reports whether t has no variables.
func (h *Heap) Ground(t Term) bool {
	return h.EachVar(t, func(Term) bool { return false })
}

// Occurs reports whether the variable v is part of t.
func (h *Heap) Occurs(v, t Term) bool {
	return !h.EachVar(t, func(other Term) bool { return other != v })
}

// Acyclic reports whether t is finite.
func (h *Heap) Acyclic(t Term) bool {
	h.work = append(h.work, t)
	for steps := 0; len(h.work) > 0; steps++ {
		h.Step(steps)
		t = h.Deref(h.work[len(h.work)-1])
		h.work = h.work[:len(h.work)-1]
		switch {
		case t.Tag() == TagHeader: // all arguments of this compound are done
			h.Cells[t>>3] = seen
		case !t.IsCompound() || h.Cells[t>>3] == seen:
		case h.Cells[t>>3] == onPath:
			h.Unmark()
			return false
		default:
			h.work = append(h.work, Pointer(TagHeader, t.Address()))
			h.pushArgs(t)
			h.mark(t.Address(), onPath)
		}
	}
	h.Unmark()
	return true
}
