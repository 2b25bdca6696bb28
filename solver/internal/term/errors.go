package term

// Thrown is the panic that raises a Prolog exception from Go. The machine
// recovers it. If the ball is error(Formal, context(Where, _)) and Where is
// unbound, the machine binds it to the built-in that was running.
type Thrown struct{ Ball Term }

// Throw raises any term.
func (h *Heap) Throw(ball Term) { panic(Thrown{ball}) }

// Raise raises error(formal, context(_, Advice)). The advice is a sentence for
// the user, and may be empty.
func (h *Heap) Raise(formal Term, advice string) {
	message := h.NewVar()
	if advice != "" {
		message = h.Atom(advice)
	}
	h.Throw(h.Build(Error2, formal, h.Build(Context2, h.NewVar(), message)))
}

// InstantiationError raises the ISO error for an argument that must not be a variable.
func (h *Heap) InstantiationError() { h.Raise(h.Atom("instantiation_error"), "") }

// UninstantiationError raises the ISO error for an argument that must be a variable.
func (h *Heap) UninstantiationError(culprit Term) {
	h.Raise(h.Struct("uninstantiation_error", culprit), "")
}

// TypeError raises type_error(expected, culprit).
func (h *Heap) TypeError(expected string, culprit Term) {
	h.Raise(h.Struct("type_error", h.Atom(expected), culprit), "")
}

// DomainError raises domain_error(expected, culprit).
func (h *Heap) DomainError(expected string, culprit Term) {
	h.Raise(h.Struct("domain_error", h.Atom(expected), culprit), "")
}

// ExistenceError raises existence_error(kind, culprit).
func (h *Heap) ExistenceError(kind string, culprit Term) {
	h.Raise(h.Struct("existence_error", h.Atom(kind), culprit), "")
}

// PermissionError raises permission_error(action, kind, culprit).
func (h *Heap) PermissionError(action, kind string, culprit Term) {
	h.Raise(h.Struct("permission_error", h.Atom(action), h.Atom(kind), culprit), "")
}

// RepresentationError raises representation_error(limit).
func (h *Heap) RepresentationError(limit string) {
	h.Raise(h.Struct("representation_error", h.Atom(limit)), "")
}

// EvaluationError raises evaluation_error(kind).
func (h *Heap) EvaluationError(kind string) {
	h.Raise(h.Struct("evaluation_error", h.Atom(kind)), "")
}

// ResourceError raises resource_error(resource).
func (h *Heap) ResourceError(resource string) {
	h.Raise(h.Struct("resource_error", h.Atom(resource)), "")
}

// Expected raises the error for t not being of a type: an instantiation error
// if it is a variable, else a type error.
func (h *Heap) Expected(kind string, t Term) {
	if t = h.Deref(t); t.IsVar() {
		h.InstantiationError()
	}
	h.TypeError(kind, t)
}

// MustAtom returns the name of t, which must be an atom.
func (h *Heap) MustAtom(t Term) string {
	if t = h.Deref(t); !t.IsAtom() {
		h.Expected("atom", t)
	}
	return h.Text(t)
}

// MustInt returns the value of t, which must be a small integer.
func (h *Heap) MustInt(t Term) int64 {
	if t = h.Deref(t); !t.IsInt() {
		if h.IsBig(t) {
			h.RepresentationError("max_integer")
		}
		h.Expected("integer", t)
	}
	return t.Int()
}

// MustCallable returns t, which must be an atom or a compound.
func (h *Heap) MustCallable(t Term) Term {
	if t = h.Deref(t); !t.IsCallable() {
		h.Expected("callable", t)
	}
	return t
}

// MustList returns the elements of t, which must be a proper list.
func (h *Heap) MustList(t Term) []Term { return h.MustListInto(nil, t) }

// MustListInto is MustList for a caller that keeps a buffer.
func (h *Heap) MustListInto(buffer []Term, t Term) []Term {
	items, tail := h.itemsInto(buffer, t)
	h.mustEndList(t, tail)
	return items
}

// MustLength returns the length of t, which must be a proper list.
func (h *Heap) MustLength(t Term) int {
	length, tail := h.SkipList(t)
	h.mustEndList(t, tail)
	return length
}

func (h *Heap) mustEndList(list, tail Term) {
	if tail.IsVar() {
		h.InstantiationError()
	}
	if tail != Nil {
		h.TypeError("list", list)
	}
}
