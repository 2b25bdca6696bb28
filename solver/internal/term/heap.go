package term

// Margin is how many cells are free after every allocation. Compiled code
// fills that many without asking.
const Margin = 512

const (
	initialCells = 1 << 13
	modestCells  = 1 << 22 // up to here the heap grows fourfold, which saves copying; cells not yet used cost nothing
)

// A Heap holds the terms and the atoms of one session.
type Heap struct {
	Cells []Term // replaced when the heap grows: hold addresses, not slices
	Top   int    // the first free cell

	// Admit, if set, is asked before the heap grows to hold this many cells.
	// It refuses by panicking, and otherwise returns the most it may grow to.
	Admit func(cells int) (most int)
	// Poll, if set, is called now and then in a long traversal. It stops it by panicking.
	Poll func()
	// Pause is like Poll for a long copy while the heap grows, and must make no term.
	Pause func()

	// Effort counts the cells that Alloc has given and the list cells that were passed over.
	// It measures what built-ins do within one inference, alike on every computer.
	Effort int64

	Dialect Dialect
	Atoms

	marks  []mark // cells that the running traversal has overwritten
	work   []Term // the running traversal's stack
	buffer []Term // for its result
}

// NewHeap returns an empty heap.
func NewHeap() *Heap {
	h := &Heap{Cells: make([]Term, initialCells), Top: 1}
	h.init()
	return h
}

// Reserve makes room for n more cells, and the Margin beyond them.
func (h *Heap) Reserve(n int) {
	if n > len(h.Cells)-h.Top-Margin {
		h.grow(n)
	}
}

func (h *Heap) grow(n int) {
	needed := h.Top + n + Margin
	size := max(needed, 2*len(h.Cells), min(4*len(h.Cells), modestCells))
	if h.Admit != nil {
		size = max(needed, min(size, h.Admit(needed)))
	}
	h.Resize(size)
}

// Resize moves the heap to an array of this many cells.
func (h *Heap) Resize(size int) { h.Cells = Resized(h.Cells[:h.Top], size, h.Pause) }

// Resized copies items to a new slice of this size, piece by piece, and calls
// pause, if there is one, between the pieces.
func Resized[T any](items []T, size int, pause func()) []T {
	const piece = 1 << 18
	resized := make([]T, size)
	for at := 0; at < len(items); at += piece {
		if at > 0 && pause != nil {
			pause()
		}
		copy(resized[at:], items[at:min(at+piece, len(items))])
	}
	return resized
}

// Alloc takes n cells, which the caller must fill, and returns the first one's address.
func (h *Heap) Alloc(n int) int {
	if n > len(h.Cells)-h.Top-Margin {
		h.grow(n)
	}
	h.Top += n
	h.Effort += int64(n)
	return h.Top - n
}

// Deref follows bindings to a non-variable or to an unbound variable.
func (h *Heap) Deref(t Term) Term {
	for t.IsVar() {
		next := h.Cells[t>>3]
		if next == t {
			break
		}
		t = next
	}
	return t
}

// NewVar makes an unbound variable.
func (h *Heap) NewVar() Term {
	at := h.Alloc(1)
	h.Cells[at] = Pointer(TagRef, at)
	return h.Cells[at]
}

// CompoundAt returns the compound with functor f that starts at an address.
func CompoundAt(f Functor, address int) Term {
	if f == Cons {
		return Pointer(TagList, address)
	}
	return Pointer(TagStruct, address)
}

// Build makes the compound f(args...). With no arguments it returns f's atom.
func (h *Heap) Build(f Functor, args ...Term) Term {
	if len(args) == 0 {
		return f.Name()
	}
	at := h.Alloc(1 + len(args))
	cells := h.Cells[at+1:][:len(args)]
	h.Cells[at] = Term(f)
	for i, arg := range args { //nolint:staticcheck // a few words are copied faster than memmove is called
		cells[i] = arg
	}
	return CompoundAt(f, at)
}

// Struct makes the compound name(args...). With no arguments it returns the atom.
func (h *Heap) Struct(name string, args ...Term) Term {
	return h.Build(h.FunctorNamed(name, len(args)), args...)
}

// Skeleton makes a term with functor f whose arguments are fresh variables.
func (h *Heap) Skeleton(f Functor) Term {
	if f.Arity() == 0 {
		return f.Name()
	}
	at := h.Alloc(1 + f.Arity())
	h.Cells[at] = Term(f)
	for i := at + 1; i < h.Top; i++ {
		h.Cells[i] = Pointer(TagRef, i)
	}
	return CompoundAt(f, at)
}

// Functor returns the functor of a compound or an atom, and 0 for anything else.
func (h *Heap) Functor(t Term) Functor {
	switch {
	case t.IsCompound():
		return Functor(h.Cells[t>>3])
	case t.IsAtom():
		return NewFunctor(t, 0)
	}
	return 0
}

// Is reports whether t is a compound with functor f.
func (h *Heap) Is(t Term, f Functor) bool {
	return t.IsCompound() && Functor(h.Cells[t>>3]) == f
}

// NameArity returns the name and arity of a compound or an atom, and "", -1 for anything else.
func (h *Heap) NameArity(t Term) (string, int) {
	if !t.IsCallable() {
		return "", -1
	}
	f := h.Functor(t)
	return h.Text(f.Name()), f.Arity()
}

// Arg returns an argument of a compound, counting from 0.
func (h *Heap) Arg(t Term, i int) Term { return h.Deref(h.Cells[t.Address()+1+i]) }

// Args returns the arguments of a compound in a new slice, and nil for anything else.
func (h *Heap) Args(t Term) []Term {
	if !t.IsCompound() {
		return nil
	}
	args := make([]Term, h.Functor(t).Arity())
	for i := range args {
		args[i] = h.Arg(t, i)
	}
	return args
}

// Indicator makes the term Name/Arity.
func (h *Heap) Indicator(f Functor) Term {
	return h.Build(Indicator, f.Name(), Int(f.Arity()))
}
