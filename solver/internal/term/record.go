package term

import (
	"slices"
	"unsafe"

	"fdlab/solver/internal/stack"
)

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
	cells, offset := h.Cells[at:][:len(r)], Term(at)<<3
	copy(cells, r)
	for i := uint(0); i < uint(len(cells)); i++ {
		if cell := cells[i]; cell.IsPointer() {
			cells[i] = cell + offset
		} else if cell.IsBoxHeader() {
			i += uint(cell.BoxCells() - 1)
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

// copyOut appends a copy of t to r and stores the copy in r[slot], after which r holds no pointer.
func (h *Heap) copyOut(r Record, slot int, t Term) Record {
	if r[slot] = h.Deref(t); !r[slot].IsPointer() {
		return r
	}
	for next, polled := slot, slot; ; {
		length, stop, wanted := h.scan(r, next, polled+pollSteps)
		if r, next = r[:length], stop; next >= length {
			h.Unmark()
			return r
		}
		if next >= polled+pollSteps {
			polled = next
			h.pollMarked()
		}
		r = withRoom(r, wanted)
		stack.MakeRoom(&h.marks)
	}
}

// scan is Cheney's: the cells of r from an index on still hold terms of the heap. It stops at the limit, or
// where it wants more room than r or the marks have, and so needs no call. It returns the new length of r.
func (h *Heap) scan(r Record, from, limit int) (length, stop, wanted int) {
	const size = Term(bytesPerCell)
	heap, copies := unsafe.SliceData(h.Cells), unsafe.SliceData(r)
	next, end, room := Pointer(TagRef, from), Pointer(TagRef, len(r)), Pointer(TagRef, cap(r))
	for ; next < end; next += size {
		t := *cellAt(copies, next)
		if !t.IsPointer() {
			if t.IsBoxHeader() {
				next += Term(t.BoxCells()-1) * size
			}
			continue
		}
		if next.Address() >= limit || len(h.marks) == cap(h.marks) {
			break
		}
		for t.IsVar() && *cellAt(heap, t&^7) != t {
			t = *cellAt(heap, t&^7)
		}
		if !t.IsPointer() {
			if t.Tag() == TagHeader { // a variable that was copied before
				t &^= 7
			}
			*cellAt(copies, next) = t
			continue
		}
		at, first := t&^7, *cellAt(heap, t&^7)
		switch {
		case t.IsVar():
			*stack.PushInRoom(&h.marks) = mark{at.Address(), first}
			*cellAt(copies, next), *cellAt(heap, at) = next, next|Term(TagHeader)
		case first.IsCompound(): // it was copied before
			*cellAt(copies, next) = first
		case t.IsCompound():
			last := Term(Functor(first).Arity()) * size
			if end+last >= room {
				return end.Address(), next.Address(), 1 + last.Address()
			}
			*stack.PushInRoom(&h.marks) = mark{at.Address(), first}
			*cellAt(copies, end), *cellAt(copies, next), *cellAt(heap, at) = first, end|t&7, end|t&7
			for last += at; at < last; {
				at, end = at+size, end+size
				cell := *cellAt(heap, at)
				if cell.Tag() == TagHeader { // the mark of a variable that lives in this cell
					cell = at
				}
				*cellAt(copies, end) = cell
			}
			end += size
		default:
			if end+Term(first.BoxCells())*size > room {
				return end.Address(), next.Address(), first.BoxCells()
			}
			*cellAt(copies, next) = end | Term(TagBox)
			for range first.BoxCells() {
				*cellAt(copies, end) = *cellAt(heap, at)
				at, end = at+size, end+size
			}
		}
	}
	return end.Address(), next.Address(), 0
}

// cellAt finds a cell with no bounds check. A pointer without its tag is the cell's offset in bytes.
func cellAt(cells *Term, offset Term) *Term {
	return (*Term)(unsafe.Add(unsafe.Pointer(cells), offset))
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
