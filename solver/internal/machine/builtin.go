package machine

import (
	"strings"

	"fdlab/solver/internal/term"
)

// A Builtin declares a predicate written in Go, once for the machine, help,
// completion, the reference pages and the test of its example.
type Builtin struct {
	// Head is the name with a mode and a name for each argument, in canonical
	// form: "atom_length(+Atom, ?Length)", "#=(?X, ?Y)", "nl".
	Head string
	// Doc says what it does. A name that starts with $ is internal and needs none.
	Doc string
	// Example is a goal that succeeds.
	Example string

	// Protected is for the predicates of ISO, which programs may not redefine.
	Protected bool
	// Inline lets compiled code run it without a call. Such a built-in is quick,
	// and uses neither Choose, Jump nor a query.
	Inline bool

	// Run gets dereferenced arguments and reports success. It raises errors with
	// the Heap's methods. args is valid until it returns.
	Run func(m *Machine, args []Term) bool
}

// NameArity reads the name and the arity off the head.
func (b *Builtin) NameArity() (string, int) {
	name, args, hasArgs := strings.Cut(b.Head, "(")
	if !hasArgs {
		return name, 0
	}
	return name, 1 + strings.Count(args, ",") // an argument's name holds no comma
}

// Define adds a built-in to a module.
func (m *Machine) Define(module *Module, b *Builtin) *Pred {
	name, arity := b.NameArity()
	if arity > maxBuiltinArity {
		panic("too many arguments for a built-in: " + b.Head)
	}
	p := module.Pred(m.FunctorNamed(name, arity))
	if m.Inferences() > 0 {
		m.unlink(p.Functor)
	}
	p.mode, p.Builtin, p.run, p.Protected = modeBuiltin, b, b.Run, b.Protected
	if b.Inline {
		m.inlinable[p.Functor] = true
	}
	return p
}

// Caller returns the module from which the running built-in was called.
func (m *Machine) Caller() *Module { return m.caller }

// CallSite returns the clause that called the running built-in, or nil.
func (m *Machine) CallSite() *Clause {
	if m.at == nil || m.at.site == nil {
		return nil
	}
	return m.at.site.clause
}

// A Redo makes one attempt of a built-in that has several solutions. It says
// whether the attempt succeeded, and whether to make another on backtracking.
// Garbage collection may come between attempts, so it must keep no heap term
// from one to the next: it gets the current form of the terms given to Choose.
type Redo func(args []Term) (ok, more bool)

// Choose makes the running built-in nondeterministic: return m.Choose(args, redo).
// The first attempt is made once the built-in has returned. Leave all
// unification to the attempts.
func (m *Machine) Choose(args []Term, redo Redo) bool {
	m.chooseAmong(m.running, args, redo)
	return false
}

func (m *Machine) chooseAmong(p *Pred, args []Term, redo Redo) {
	c := m.pushChoice(&m.retryBuiltin, args)
	c.pred, c.redo, c.key = p, redo, m.caller.Name
}

func (m *Machine) redo() bool {
	c, index := m.newest(), m.depth-1
	m.running, m.caller = c.pred, m.Module(c.key)
	if m.fuel--; m.fuel < 0 {
		m.refuel()
		m.checkMemory()
	}
	ok, more := c.redo(m.restoreArguments(c))
	if !more {
		m.choices[index].redo = nil
		m.dropChoices(index)
	}
	if !ok {
		m.next = nil
	}
	return ok
}

// PassToNextAttempt lets a Redo, before it does anything else, replace one of the terms given to Choose
// by an atom or a small integer.
func (m *Machine) PassToNextAttempt(i int, constant Term) {
	m.saved[int(m.newest().saved)+i] = constant
}

// ChooseAmong unifies t with each of the solutions in turn: return m.ChooseAmong(t, solutions).
func (m *Machine) ChooseAmong(t Term, solutions []Term) bool {
	switch len(solutions) {
	case 0:
		return false
	case 1:
		return m.Unify(t, solutions[0])
	}
	next := 0
	all := m.Build(term.NewFunctor(term.Curly, len(solutions)), solutions...)
	count := len(solutions)
	return m.Choose([]Term{t, all}, func(args []Term) (ok, more bool) {
		next++
		return m.Unify(args[0], m.Arg(args[1], next-1)), next < count
	})
}

// Jump makes the running built-in, or its Redo, go on as a call of goal with
// extra arguments: return m.Jump(goal, module). The Go stack does not grow.
func (m *Machine) Jump(goal Term, module *Module, extra ...Term) bool {
	goal, module = m.Strip(goal, module)
	return m.jumpStripped(goal, module, extra)
}

func (m *Machine) jumpStripped(goal Term, module *Module, extra []Term) bool {
	f := m.Functor(goal)
	if f == 0 {
		m.MustCallable(goal)
	}
	own := f.Arity()
	if len(extra) > 0 {
		f = term.NewFunctor(f.Name(), own+len(extra))
	}
	if f.Arity() > MaxPredArity {
		m.RepresentationError("max_procedure_arity")
	}
	if len(extra) > 0 {
		copy(m.x[own:], extra) // first, as extra may be part of the registers
	}
	for i := range own {
		m.x[uint16(i)] = *m.cell(goal + Term(i+1)*cellSize)
	}
	if isControl(f) {
		body := m.convertBody(m.Build(f, m.x[:f.Arity()]...))
		return m.jumpToBody(body, m.depth, module)
	}
	m.registersUsed = max(m.registersUsed, f.Arity())
	if m.OnCall != nil {
		m.OnCall(module, f)
	}
	m.next = module.Pred(f)
	return true
}
