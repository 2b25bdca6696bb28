package term

import "slices"

// A Record is a term kept outside the heap, safe from backtracking and
// garbage collection. It is laid out like a small heap whose cell 0 is the
// term. It keeps sharing and cycles, and drops attributes.
type Record []Term

// Bytes returns the memory that the record takes.
func (r Record) Bytes() int64 { return int64(len(r)) * bytesPerCell }

// Record copies t out of the heap.
func (h *Heap) Record(t Term) Record { return slices.Clone(h.recordBriefly(t)) }

// recordBriefly returns a record that the next call overwrites.
func (h *Heap) recordBriefly(t Term) Record {
	r := h.copyOut(append(h.buffer[:0], None), 0, t)
	h.keepBuffer(r)
	return r
}

func (h *Heap) keepBuffer(buffer []Term) {
	const worthKeeping = 1 << 14
	if cap(buffer) != cap(h.buffer) && cap(buffer) <= worthKeeping {
		h.buffer = buffer
	}
}

// Load copies a record into the heap, with fresh variables.
func (h *Heap) Load(r Record) Term {
	if !r[0].IsPointer() {
		return r[0]
	}
	at := h.Alloc(len(r))
	cells, offset := h.Cells[at:at+len(r)], Term(at)<<3
	for i := 0; i < len(r); i++ {
		switch cell := r[i]; {
		case cell.IsPointer():
			cells[i] = cell + offset
		case cell.IsBoxHeader():
			i += copy(cells[i:], r[i:i+cell.BoxCells()]) - 1
		default:
			cells[i] = cell
		}
	}
	return cells[0]
}

// Copy returns t with fresh variables that have no attributes.
func (h *Heap) Copy(t Term) Term {
	if t = h.Deref(t); !t.IsPointer() {
		return t
	}
	return h.Load(h.recordBriefly(t))
}

// copyOut appends a copy of t to r and stores the copy in r[slot].
func (h *Heap) copyOut(r Record, slot int, t Term) Record {
	if t = h.Deref(t); !t.IsPointer() {
		r[slot] = t
		return r
	}
	r[slot] = t
	// Cheney's scan: slot, and the cells from next on, still hold terms of the heap.
	for next, steps := len(r), 0; ; steps++ {
		h.Step(steps)
		switch t := h.Deref(r[slot]); t.Tag() {
		case TagStruct, TagList:
			r = h.copyCompound(r, slot, t)
		case TagRef, TagAttr:
			r[slot] = Pointer(TagRef, slot)
			h.mark(t.Address(), Pointer(TagHeader, slot))
		case TagHeader: // a variable that was copied before
			r[slot] = Pointer(TagRef, t.Address())
		case TagBox:
			r[slot] = Pointer(TagBox, len(r))
			r = append(r, h.Box(t)...)
		default:
			r[slot] = t
		}
		for ; next < len(r) && !r[next].IsPointer(); next++ {
			if r[next].IsBoxHeader() {
				next += r[next].BoxCells() - 1
			}
		}
		if next == len(r) {
			h.Unmark()
			return r
		}
		slot = next
		next++
	}
}

// copyCompound makes r[slot] a copy of t whose arguments are still terms of the heap.
func (h *Heap) copyCompound(r Record, slot int, t Term) Record {
	at, start := t.Address(), len(r)
	first := h.Cells[at]
	if first.IsCompound() { // it was copied before
		r[slot] = first
		return r
	}
	cells := h.Cells[at:][:1+Functor(first).Arity()]
	r = withRoom(r, len(cells))[:start+len(cells)]
	copied := r[start:][:len(cells)]
	for i, cell := range cells {
		if cell.Tag() == TagHeader { // the mark of a variable that lives in this cell
			cell = Pointer(TagRef, at+i)
		}
		copied[i] = cell
	}
	copied[0], r[slot] = first, Pointer(t.Tag(), start)
	h.mark(at, r[slot])
	return r
}

// withRoom doubles a record that is full, where append would add only a quarter.
func withRoom(r Record, cells int) Record {
	if len(r)+cells > cap(r) {
		return slices.Grow(r, len(r)+cells)
	}
	return r
}

// A Bag collects copies of terms, as findall/3 does. The zero Bag is empty.
type Bag struct {
	list Record
	tail int // the cell that ends the list
}

// Add puts a copy of t at the end of the bag and returns the bytes that this took.
func (b *Bag) Add(h *Heap, t Term) int64 {
	before := b.list.Bytes()
	if b.list == nil {
		b.list = append(make(Record, 0, 32), Nil)
	}
	at := len(b.list)
	b.list = h.copyOut(append(withRoom(b.list, 3), Term(Cons), Nil, Nil), at+1, t)
	b.list[b.tail], b.tail = Pointer(TagList, at), at+2
	return b.list.Bytes() - before
}

// Bytes returns the memory that the bag takes.
func (b *Bag) Bytes() int64 { return b.list.Bytes() }

// List copies the bag into the heap, as a list that goes on with tail.
func (b *Bag) List(h *Heap, tail Term) Term {
	if b.list == nil {
		return tail
	}
	list := h.Load(b.list)
	h.Cells[h.Top-len(b.list)+b.tail] = tail
	return list
}
