// Package arith evaluates arithmetic expressions, as is/2 and the comparisons do.
package arith

import (
	"cmp"
	"math/big"
	"unicode/utf8"

	"fdlab/solver/internal/term"
)

// Term is a Prolog term.
type Term = term.Term

// suspiciousDepth is the nesting at which an expression is checked for cycles.
const suspiciousDepth = 4096

// An Evaluator computes with the terms of one heap. It raises errors with the heap's methods.
type Evaluator struct {
	// Expand, if set, is offered each atom or compound that is no known function,
	// with its arguments unevaluated. It returns an expression that stands for it,
	// or false. It must not run goals: garbage collection would move the expression.
	Expand func(t Term) (Term, bool)

	h      *term.Heap
	byName []entry // indexed by atom number

	views       [2]big.Int // of the operands of Apply2
	quotient    big.Int    // what a remainder leaves over
	spare       big.Int
	spareIsFree bool
}

// A function holds what one name means with no, one and two arguments.
type function struct {
	constant func(e *Evaluator) number
	unary    func(e *Evaluator, x number) number
	binary   func(e *Evaluator, x, y number) number
}

// An entry is a function as an evaluator holds it.
type entry struct {
	function
	operator Operator
	added    bool // by Define
}

// New returns an evaluator that knows the standard functions.
func New(h *term.Heap) *Evaluator {
	e := &Evaluator{h: h}
	for _, table := range [][]definition{integerFunctions(), mixedFunctions(), floatFunctions()} {
		for _, d := range table {
			e.named(d.name).function = d.function
		}
	}
	for operator, name := range operatorNames[1:] {
		e.named(name).operator = Operator(operator + 1)
	}
	return e
}

type definition struct {
	name string
	function
}

func (e *Evaluator) named(name string) *entry {
	index := e.h.Atom(name).Address()
	if missing := index + 1 - len(e.byName); missing > 0 {
		e.byName = append(e.byName, make([]entry, missing)...)
	}
	return &e.byName[index]
}

// Define adds or replaces a function of at most two arguments. compute gets numbers and returns one.
func (e *Evaluator) Define(name string, arity int, compute func(args []Term) Term) {
	f := e.named(name)
	f.added, f.operator = true, noOperator
	switch arity {
	case 0:
		f.constant = func(e *Evaluator) number { return e.value(compute(nil)) }
	case 1:
		f.unary = func(e *Evaluator, x number) number { return e.value(compute([]Term{e.term(x)})) }
	case 2:
		f.binary = func(e *Evaluator, x, y number) number { return e.value(compute([]Term{e.term(x), e.term(y)})) }
	default:
		panic("a function has at most two arguments: " + name)
	}
}

// Knows reports whether f is a function.
func (e *Evaluator) Knows(f term.Functor) bool { return e.lookup(f) != nil }

// IsStandard reports whether f is a function whose value depends on its arguments alone.
func (e *Evaluator) IsStandard(f term.Functor) bool { return e.Knows(f) && !e.lookup(f).added }

func (e *Evaluator) lookup(f term.Functor) *entry {
	index := f.Name().Address()
	if index >= len(e.byName) {
		return nil
	}
	found := &e.byName[index]
	switch arity := f.Arity(); {
	case arity == 2 && found.binary != nil, arity == 1 && found.unary != nil, arity == 0 && found.constant != nil:
		return found
	}
	return nil
}

// Eval returns the value of an expression.
func (e *Evaluator) Eval(t Term) Term {
	if t = e.h.Deref(t); e.h.IsNumber(t) {
		return t
	}
	if t.IsCompound() && e.h.Functor(t).Arity() == 2 {
		if result := e.Shortcut(e.Operator(e.h.Functor(t)), e.h.Arg(t, 0), e.h.Arg(t, 1)); result != term.None {
			return result
		}
	}
	return e.term(e.evaluate(t))
}

// Float returns the value of an expression as a float.
func (e *Evaluator) Float(t Term) float64 { return e.toFloat(e.value(t)) }

// Apply1 returns the value of f(a), where f is a function.
func (e *Evaluator) Apply1(f term.Functor, a Term) Term {
	return e.term(e.lookup(f).unary(e, e.value(a)))
}

// Apply2 returns the value of f(a, b).
func (e *Evaluator) Apply2(f term.Functor, a, b Term) Term {
	function := e.lookup(f)
	if function == nil {
		return e.Eval(e.h.Build(f, a, b))
	}
	e.spareIsFree = false
	x, y := e.operands(a, b)
	e.spareIsFree = true
	result := function.binary(e, x, y)
	e.spareIsFree = false
	return e.term(result)
}

// operands evaluates a and b. If both are integers already, it allocates nothing.
func (e *Evaluator) operands(a, b Term) (x, y number) {
	if a, b = e.h.Deref(a), e.h.Deref(b); !e.h.IsInteger(a) || !e.h.IsInteger(b) {
		return e.value(a), e.value(b)
	}
	view := func(t Term, room *big.Int) number {
		if t.IsInt() {
			return integer(t.Int())
		}
		return fromBig(e.h.ViewBigIn(room, t))
	}
	return view(a, &e.views[0]), view(b, &e.views[1])
}

// newBig returns room for a result. The last step of an expression, whose result is
// copied to the heap at once, gets the same room each time.
func (e *Evaluator) newBig() *big.Int {
	if !e.spareIsFree {
		return new(big.Int)
	}
	e.spareIsFree = false
	return &e.spare
}

// Compare returns -1, 0 or 1 as the value of a is below, equal to or above that of b.
func (e *Evaluator) Compare(a, b Term) int {
	if a.IsInt() && b.IsInt() {
		return cmp.Compare(a.Int(), b.Int())
	}
	if h := e.h; h.IsFloat(a) && h.IsFloat(b) {
		return cmp.Compare(h.FloatValue(a), h.FloatValue(b))
	}
	x, y := e.value(a), e.value(b)
	if x.kind == small && y.kind == small {
		return cmp.Compare(x.int(), y.int())
	}
	return compare(x, y)
}

func (e *Evaluator) value(t Term) number {
	switch t = e.h.Deref(t); {
	case t.IsInt():
		return integer(t.Int())
	case e.h.IsFloat(t):
		return float(e.h.FloatValue(t))
	}
	return e.evaluate(t)
}

// A frame is an application that waits for the value of an argument.
type frame struct {
	function *entry
	right    Term // the second argument, until its turn comes
	left     number
	hasLeft  bool
}

// evaluate keeps its own stack, so that no depth of expression can overflow Go's.
func (e *Evaluator) evaluate(t Term) number {
	var room [6]frame
	h, waiting, whole := e.h, room[:0], t
	for steps := 0; ; steps++ {
		h.Step(steps)
		if steps == suspiciousDepth && !h.Acyclic(whole) {
			h.TypeError("acyclic_term", whole)
		}
		var x number
		if t = h.Deref(t); !t.IsCallable() {
			x = e.leaf(t)
		} else {
			f := h.Functor(t)
			function := e.lookup(f)
			switch {
			case function == nil:
				t = e.expand(t)
				continue
			case f.Arity() == 0:
				x = function.constant(e)
			case f.Arity() == 2 && h.Arg(t, 0).IsInt() && h.Arg(t, 1).IsInt():
				x = function.binary(e, integer(h.Arg(t, 0).Int()), integer(h.Arg(t, 1).Int()))
			default:
				next := frame{function: function}
				if f.Arity() == 2 {
					next.right = h.Arg(t, 1)
				}
				waiting, t = append(waiting, next), h.Arg(t, 0)
				continue
			}
		}
		if x, waiting = e.deliver(x, waiting); len(waiting) == 0 {
			return x
		}
		t = waiting[len(waiting)-1].right
	}
}

// deliver hands x to the waiting applications, until one needs its second argument or none is left.
func (e *Evaluator) deliver(x number, waiting []frame) (number, []frame) {
	for ; len(waiting) > 0; waiting = waiting[:len(waiting)-1] {
		switch top := &waiting[len(waiting)-1]; {
		case top.right == term.None:
			x = top.function.unary(e, x)
		case top.hasLeft:
			x = top.function.binary(e, top.left, x)
		default:
			top.left, top.hasLeft = x, true
			return x, waiting
		}
	}
	return x, waiting
}

func (e *Evaluator) leaf(t Term) number {
	h := e.h
	switch {
	case t.IsInt():
		return integer(t.Int())
	case h.IsFloat(t):
		return float(h.FloatValue(t))
	case h.IsBig(t):
		return fromBig(h.BigView(t))
	case h.IsString(t):
		text := h.StringValue(t)
		if code, size := utf8.DecodeRuneInString(text); size > 0 && size == len(text) {
			return integer(int64(code))
		}
	}
	h.Expected("evaluable", t)
	return number{}
}

// expand returns what an atom or a compound that is no function stands for.
func (e *Evaluator) expand(t Term) Term {
	h := e.h
	if t.IsCons() && h.Arg(t, 1) == term.Nil { // "a" read as codes
		return h.Arg(t, 0)
	}
	if e.Expand != nil {
		if expansion, ok := e.Expand(t); ok {
			return expansion
		}
	}
	h.TypeError("evaluable", h.Indicator(h.Functor(t)))
	return term.None
}
