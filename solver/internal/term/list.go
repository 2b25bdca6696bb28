package term

// List makes a proper list.
func (h *Heap) List(items ...Term) Term { return h.ListWithTail(items, Nil) }

// ListWithTail makes a list of items that goes on with tail.
func (h *Heap) ListWithTail(items []Term, tail Term) Term {
	if len(items) == 0 {
		return tail
	}
	start := h.Alloc(3 * len(items))
	at := start
	for _, item := range items {
		h.Cells[at], h.Cells[at+1], h.Cells[at+2] = Term(Cons), item, Pointer(TagList, at+3)
		at += 3
	}
	h.Cells[at-1] = tail
	return Pointer(TagList, start)
}

// SkipList counts the list cells at the front of t and returns what follows
// them: Nil for a proper list, a variable for a partial one, a list cell for
// a cyclic one.
func (h *Heap) SkipList(t Term) (length int, tail Term) {
	t = h.Deref(t)
	// Brent's cycle detection: the landmark moves up at each power of two.
	landmark := None
	for t.IsCons() && t != landmark {
		if length&(length-1) == 0 {
			landmark = t
		}
		length++
		t = h.Arg(t, 1)
	}
	h.Effort += int64(length)
	return length, t
}

// Items returns the elements at the front of t, and what follows them as SkipList does.
func (h *Heap) Items(t Term) (items []Term, tail Term) { return h.itemsInto(nil, t) }

func (h *Heap) itemsInto(buffer []Term, t Term) (items []Term, tail Term) {
	length, tail := h.SkipList(t)
	if buffer == nil || length > cap(buffer) {
		buffer = make([]Term, length)
	}
	items, t = buffer[:length], h.Deref(t)
	for i := range items {
		items[i], t = h.Arg(t, 0), h.Arg(t, 1)
	}
	return items, tail
}
