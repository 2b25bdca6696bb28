// Package fd is the finite-domain store: variables, their domains, a queue of propagators, and a
// trail that undoes all of it. It knows no Prolog and no particular constraint but x ≠ y+c.
//
// A caller takes a Checkpoint, posts constraints or narrows domains, and calls Settle. After a
// failure or a panic the store must be restored to a checkpoint before it is used again.
package fd

import (
	"unsafe"
)

// Counts measure work. They only grow, and do not depend on the machine or on an Observer.
type Counts struct {
	Nodes        int // decisions of a search
	Failures     int
	Solutions    int
	Propagations int // times a constraint was run
	Prunings     int // times a domain shrank
	Entailments  int // times a propagator retired
	Posts        int // constraints created
}

// Minus returns the work done since the earlier counts were taken.
func (c Counts) Minus(earlier Counts) Counts {
	return Counts{
		c.Nodes - earlier.Nodes, c.Failures - earlier.Failures, c.Solutions - earlier.Solutions,
		c.Propagations - earlier.Propagations, c.Prunings - earlier.Prunings,
		c.Entailments - earlier.Entailments, c.Posts - earlier.Posts,
	}
}

// A Source is the caller's name for the goal that posted a constraint. Zero means none.
type Source int32

// A Store holds variables and constraints. It is for one goroutine.
type Store struct {
	Counts Counts
	// Poll, if set, is called often during long work. It stops that work by panicking.
	Poll func()
	// OnOverflow, if set, may panic with a value of its own in place of ErrOverflow.
	OnOverflow func()
	// Charge, if set, is told of the bytes that Hold takes and gives back. It refuses by panicking.
	Charge func(bytes int64)

	vars        pool[Var]
	constraints pool[Constraint]
	pairs       pool[Pair]
	scopes      []int32   // the IDs of the variables of each constraint, one run after another
	advisors    []Advisor // apart from their constraints, so that each of those fits a cache line
	posts       int       // how many constraints there have ever been
	excluded    []bool    // by variable ID: it is fixed and its disequalities have run, so their other sides need not
	words       []uint64
	intervals   []Interval
	source      Source
	watchers    int // how many watchers are alive
	links       int // how many entries the lists of all variables have

	slabs struct {
		subscriptions slab[subscription]
		valueWatches  slab[valueWatch]
		disequalities slab[disequality]
	}

	trail
	shapeTrail
	agenda

	observer Observer
	tracer   Observer // the observer, if it wants every step
	scratch  struct{ domain, operand, result, before Set }
}

// NewStore returns an empty store. Were it inlined, Go might put the store on a stack, which moves.
//
//go:noinline
func NewStore() *Store {
	s := &Store{}
	s.initQueues()
	return s
}

// NewVar returns a variable with the domain lo..hi, which must hold a value.
func (s *Store) NewVar(lo, hi int) *Var {
	if !fitsWord(lo, hi) {
		return s.NewVarIn(Set{{Clamp(lo), Clamp(hi)}})
	}
	x := s.newVar()
	x.min, x.max, x.size, x.base, x.bits = lo, hi, hi-lo+1, lo, bitRange(0, hi-lo)
	if lo == 0 && hi == 1 {
		x.traits, x.stamp = boolean, neverSaved
	}
	return x
}

func fitsWord(lo, hi int) bool { return Finite(lo) && Finite(hi) && uint(hi-lo) < 64 }

// NewBool returns a variable with the domain 0..1.
func (s *Store) NewBool() *Var { return s.NewVar(0, 1) }

// Const returns a variable fixed to v.
func (s *Store) Const(v int) *Var { return s.NewVar(v, v) }

// NewVarIn returns a variable whose domain is the set, which must hold a value.
func (s *Store) NewVarIn(set Set) *Var {
	if set.Min() >= Sup || set.Max() <= Inf {
		s.Overflow()
	}
	if lo, hi := set.Min(), set.Max(); len(set) == 1 && fitsWord(lo, hi) {
		return s.NewVar(lo, hi)
	}
	x := s.newVar()
	x.install(set)
	return x
}

// newVar returns a variable whose domain is yet to be filled in.
func (s *Store) newVar() *Var {
	s.saveShape()
	id := s.vars.length
	s.vars.makeRoom()
	x := s.vars.add()
	s.fixed.Reserve(id + 1) // each variable is fixed at most once
	x.domain = domain{stamp: s.stamp}
	x.store, x.id, x.interest, x.traits = s, int32(id), 0, 0
	x.subscriptions, x.disequalities = x.subscriptions[:0], x.disequalities[:0]
	if r := x.rare; r == nil {
		x.rare = &nothingRare
	} else if r != &nothingRare {
		r.valueWatches, r.reactions, r.alias, r.followers = r.valueWatches[:0], r.reactions[:0], nil, 0
	}
	return x
}

// A Pair is the state of the commonest propagators, which relate two variables through a number.
type Pair struct {
	X, Y   *Var
	Offset int
}

// NewPair is &Pair{x, y, offset} in memory that is used again after a Restore.
func (s *Store) NewPair(x, y *Var, offset int) *Pair {
	s.saveShape()
	s.pairs.makeRoom()
	p := s.pairs.add()
	p.X, p.Y, p.Offset = x, y, offset
	return p
}

// NumVars returns the number of variables.
func (s *Store) NumVars() int { return s.vars.length }

// Var returns the variable with the ID.
func (s *Store) Var(id int) *Var { return s.vars.at(id) }

// NumConstraints returns the number of constraints, dead ones included.
func (s *Store) NumConstraints() int { return s.constraints.length }

// Constraint returns the constraint with the ID.
func (s *Store) Constraint(id int) *Constraint { return s.constraints.at(id) }

// SetSource names the goal on whose behalf constraints are now posted and domains narrowed.
func (s *Store) SetSource(source Source) { s.source = source }

// Source returns the source of the running constraint, or else the one last set.
func (s *Store) Source() Source {
	if c := s.Running(); c != nil {
		return c.source
	}
	return s.source
}

// Overflow stops the work because it needs a value beyond ±MaxValue. It does not return.
func (s *Store) Overflow() {
	if s.OnOverflow != nil {
		s.OnOverflow()
	}
	panic(ErrOverflow)
}

// Memory estimates the bytes in use from the numbers of things held, so it is the same in every run.
func (s *Store) Memory() int {
	const propagator, link = 64, 40 // a link is a subscription and the propagator's own record of it
	return s.vars.length*int(unsafe.Sizeof(Var{})) +
		s.constraints.length*(int(unsafe.Sizeof(Constraint{}))+propagator) +
		s.domainTrail.Height*int(unsafe.Sizeof(savedDomain{})) +
		len(s.levels)*int(unsafe.Sizeof(level{})) + len(s.shapes)*int(unsafe.Sizeof(shape{})) +
		s.links*link + 4*len(s.scopes) + 8*(len(s.words)+s.fixed.Height+s.deadTrail.Height) +
		16*(len(s.intervals)+len(s.wordTrail)+len(s.arenaTrail)+len(s.linkTrail))
}

// Hold accounts, until a Restore, for memory that a propagator is about to allocate and that Memory
// would miss because it is not proportional to the number of its variables.
func (s *Store) Hold(bytes int) {
	if s.Charge != nil {
		s.Charge(int64(bytes))
		s.OnRestore(func() { s.Charge(-int64(bytes)) })
	}
}
