package machine

import (
	"math"

	"fdlab/solver/internal/term"
)

// MaxPredArity is the largest number of arguments that a predicate can have.
const MaxPredArity = 1024

// How a call finds its way into a predicate.
type mode uint8

const (
	modeUndefined mode = iota
	modeLink           // the name stands for target
	modeClauses        // the clauses of target, without its wrapper
	modeBuiltin
	modeStale  // its clauses have changed since byTag was filled
	modeSelect // byTag is filled, but the loop's fast path does not apply
	modeSwitch // by the tag of the first argument
)

// A Pred is a predicate, or a module's entry for a name that it only calls.
type Pred struct {
	mode  mode
	byTag [8]*instr // the code for a first argument with this tag, or nil to search the clauses

	Functor term.Functor
	Module  *Module

	Dynamic       bool // set by DeclareDynamic
	Protected     bool // a predicate of system that no module may redefine
	Discontiguous bool
	Multifile     bool
	Builtin       *Builtin

	run       func(m *Machine, args []Term) bool
	target    *Pred
	wrapper   *Pred // gets every call in place of the clauses
	meta      []int // the arguments that get the caller's module
	all       bucket
	indexes   [indexedArgs]*index
	inlinedIn []*Clause // compiled code that has built in what this name stands for
}

// A Location is where a clause was written.
type Location struct {
	File string
	Line int
}

// A Clause is one clause of a predicate.
type Clause struct {
	code      *instr // nil until it is first needed
	keys      [indexedArgs]Term
	erased    uint64 // the generation from which it is gone
	isRule    bool
	wasCalled bool
	isFlat    bool       // it is a fact whose keys are its arguments
	alone     [1]*Clause // itself, so that a bucket of one clause needs no array
	record    term.Record

	Pred *Pred
	Location
}

const (
	never          = math.MaxUint64
	clauseOverhead = 160 // bytes beside the record: the Clause and its place in the indexes
)

// IsDefined reports whether p has clauses, is a built-in, or was declared.
func (p *Pred) IsDefined() bool { return p.mode >= modeBuiltin }

// Count returns the number of clauses.
func (p *Pred) Count() int { return p.all.live() }

// Clauses returns the clauses as they are now.
func (p *Pred) Clauses() []*Clause { return appendLive(nil, p.all.view()) }

// MetaArgs returns the arguments that DeclareMeta named.
func (p *Pred) MetaArgs() []int { return p.meta }

func (p *Pred) changed() {
	if p.mode > modeStale && !p.Dynamic {
		p.mode = modeStale
	}
}

// Declare makes p defined, so that with no clauses it fails instead of being unknown.
func (m *Machine) Declare(p *Pred) {
	if p.IsDefined() {
		return
	}
	if p.Functor.Arity() > MaxPredArity {
		m.RepresentationError("max_procedure_arity")
	}
	m.unlink(p.Functor)
	p.mode = modeStale
}

// DeclareDynamic makes p a predicate that is expected to change.
func (m *Machine) DeclareDynamic(p *Pred) {
	m.Declare(p)
	p.changed()
	p.Dynamic = true
}

// DeclareMeta has calls of p wrap these arguments, counted from 0, in the caller's module.
func (m *Machine) DeclareMeta(p *Pred, args ...int) {
	p.meta = args
	p.changed()
}

// Own returns the entry that a clause for f in a module goes to. It raises the
// ISO permission error for a protected predicate or a module's own built-in.
func (m *Machine) Own(module *Module, f term.Functor) *Pred {
	if module.Sealed {
		module = m.User
	}
	p := module.Pred(f)
	if p.mode > modeBuiltin && !p.Protected {
		return p
	}
	if system := m.System.preds[f]; p.mode == modeBuiltin || system != nil && system.Protected {
		m.PermissionError("modify", "static_procedure", m.Indicator(f))
	}
	return p
}

// SplitClause takes a clause written in a module apart, and checks it as
// assert does. It returns the module of the head. Variable goals in the body
// become calls of call/1.
func (m *Machine) SplitClause(clause Term, context *Module) (module *Module, head, body Term) {
	head, context = m.Strip(clause, context)
	body = term.True
	if m.Is(head, term.Rule) {
		head, body = m.Arg(head, 0), m.Arg(head, 1)
	}
	head, module = m.Strip(head, context)
	m.MustCallable(head)
	if body = m.convertBody(body); module != context && body != term.True {
		body = m.Build(term.Qualified, context.Name, body)
	}
	return module, head, body
}

// AddClause adds a clause from SplitClause to p, first or last. Calls that are
// already running do not see it. Whether p may change is the caller's question.
func (m *Machine) AddClause(p *Pred, head, body Term, first bool) *Clause {
	m.Declare(p)
	c := &Clause{Pred: p, erased: never, isRule: body != term.True}
	c.alone[0] = c
	c.isFlat = !c.isRule && p.Functor.Arity() <= indexedArgs
	for i := range min(indexedArgs, p.Functor.Arity()) {
		arg := m.Arg(head, i)
		c.keys[i], c.isFlat = m.key(arg), c.isFlat && !arg.IsPointer()
	}
	if c.isRule {
		head = m.Build(term.Rule, head, body)
	}
	c.record = m.Record(head)
	m.Charge(c.record.Bytes() + clauseOverhead)
	m.insert(c, first)
	p.changed()
	return c
}

// Erased reports whether the clause has been removed.
func (c *Clause) Erased() bool { return c.erased != never }

// Erase removes a clause. Calls that are already running still see it.
func (m *Machine) Erase(c *Clause) {
	if c.Erased() {
		return
	}
	m.generation++
	c.erased = m.generation
	m.Charge(-c.record.Bytes() - clauseOverhead)
	c.Pred.remove(c)
	c.Pred.changed()
}

// Abolish removes the clauses and declarations of p, which becomes undefined.
func (m *Machine) Abolish(p *Pred) {
	m.unlink(p.Functor)
	for _, c := range p.Clauses() {
		m.Erase(c)
	}
	*p = Pred{Functor: p.Functor, Module: p.Module}
}

// ClauseTerms returns a fresh copy of a clause.
func (m *Machine) ClauseTerms(c *Clause) (head, body Term) {
	t := m.Load(c.record)
	if c.isRule {
		return m.Arg(t, 0), m.Arg(t, 1)
	}
	return t, term.True
}
