package fd

import (
	"iter"
	"slices"

	"fdlab/solver/internal/stack"
)

// The agenda is the work that Settle has yet to do.
type agenda struct {
	queues
	running  constraintRef
	wipedOut *Var

	fixed   stack.Roomy[VarRef] // every variable that has become fixed, oldest first
	reacted int                 // how many of them have had their disequalities and reactions run
	taken   int                 // how many of them TakeFixed has returned

	reactionsDue traits // not 0 if one of those after reacted may have any

	fuel   int // steps until the next poll
	drift  int // how often this Settle has moved a bound of a domain that stayed infinite
	visits uint32
}

const (
	pollInterval = 512
	driftLimit   = 100_000
)

// Wake queues the constraint, unless it is queued, running or dead.
func (c *Constraint) Wake() { c.store.wake(c) }

// Settle ends a step. Its argument says whether the step's own posts and prunings succeeded;
// if so it propagates to a fixpoint. It returns false after counting and reporting a failure.
func (s *Store) Settle(ok bool) bool {
	if ok && s.Propagate() {
		return true
	}
	s.Counts.Failures++
	c := s.Running()
	if c != nil {
		c.failures++
	}
	if s.observer != nil {
		s.observer.Failed(c, s.wipedOut)
	}
	s.clearAgenda()
	return false
}

// Propagate runs the queue in the middle of a step. If it returns false, so must the step.
func (s *Store) Propagate() bool {
	s.drift = 0
	for {
		if s.reactionsDue != 0 && !s.react() {
			return false
		}
		if s.fuel <= 0 {
			s.pause()
		}
		next := s.heads[Constant].next
		switch {
		case next != 0:
			s.pop(next.get(), Constant)
		case s.costlyWaiting():
			next = s.popCostly().ref()
		default:
			s.running = 0
			s.fuel--
			return true
		}
		c := next.get()
		if c.state == dead {
			s.fuel--
			continue
		}
		s.running = next
		s.Counts.Propagations++
		s.fuel -= int(c.cost)
		prunings := s.Counts.Prunings
		var status Status
		if s.tracer == nil {
			status = c.propagator.Propagate(s)
		} else {
			status = s.runTraced(c)
		}
		switch c := next.get(); {
		case status == Entailed:
			s.Counts.Entailments++
			c.state, *s.deadTrail.Push() = dead, next
		case status == Failed:
			return false
		case (status == Active || c.repeats) && s.Counts.Prunings != prunings:
			s.enqueue(c)
		default:
			c.state = asleep
		}
	}
}

// pause comes between two runs, now and then.
func (s *Store) pause() {
	s.running = 0
	s.refuel()
	s.fuel++ // for the step that this is part of
	s.stopDrift()
}

// react runs the disequalities and reactions of the newly fixed variables.
func (s *Store) react() bool {
	for s.reacted < s.fixed.Height {
		x := s.fixed.At(s.reacted).Var()
		s.reacted++
		if len(x.disequalities) > 0 && !s.runDisequalities(x) || len(x.rare.reactions) > 0 && !s.runReactions(x) {
			return false
		}
	}
	s.reactionsDue = 0
	return true
}

// Running returns the constraint that is propagating, or nil.
func (s *Store) Running() *Constraint { return s.running.orNil() }

// Abandon retires and returns the propagator that a panic has interrupted, if any, so that Propagate can go on.
func (s *Store) Abandon() *Constraint {
	c := s.Running()
	if s.running = 0; c != nil {
		c.Retire()
	}
	return c
}

func (s *Store) runTraced(c *Constraint) Status {
	s.tracer.Woken(c)
	status := c.propagator.Propagate(s)
	s.tracer.Ran(c, status)
	return status
}

func (s *Store) runReactions(x *Var) bool {
	for i := range x.rare.reactions {
		r := &x.rare.reactions[i]
		c := r.constraint
		if c.state == dead {
			continue
		}
		s.running = c.ref()
		s.Counts.Propagations++
		s.fuel -= int(c.cost) - 1 // it took no step of the queue
		if s.tracer != nil {
			s.tracer.Woken(c)
		}
		if !s.conclude(c, r.reactor.React(s, r.index)) {
			return false
		}
	}
	s.Work(1)
	return true
}

// conclude acts on the status of a constraint that ran outside the queue.
func (s *Store) conclude(c *Constraint, status Status) bool {
	if s.tracer != nil {
		s.tracer.Ran(c, status)
	}
	if status == Entailed {
		s.Counts.Entailments++
		c.Retire()
	}
	return status != Failed
}

// Work is for loops that may run long. It polls once they have done enough steps.
func (s *Store) Work(steps int) {
	if s.fuel -= steps; s.fuel < -16*pollInterval {
		s.refuel()
	}
}

// refuel stays a call, which keeps Work small enough to be inlined.
//
//go:noinline
func (s *Store) refuel() {
	s.fuel = pollInterval
	if s.Poll != nil {
		s.Poll()
	}
}

// stopDrift ends propagation that would push a bound towards infinity for ever, as x > y, y > x ≥ 0
// does. The propagators on infinite domains are put to sleep until such a domain changes again.
func (s *Store) stopDrift() {
	if s.drift < driftLimit+16*s.vars.length {
		return
	}
	for priority := range external {
		for c := s.takeAll(priority); c != nil; {
			next := c.next.orNil()
			if c.state != dead && !c.postpone() {
				s.enqueue(c)
			}
			c = next
		}
	}
}

func (c *Constraint) postpone() bool {
	for _, x := range c.Vars() {
		if !x.Bounded() {
			x.store.saveShape()
			x.subscribe(subscription{constraint: c.ref(), on: Shrunk})
			c.state = asleep
			return true
		}
	}
	return false
}

// busy reports whether clearAgenda has anything to do.
func (s *Store) busy() bool {
	return s.running|s.heads[Constant].next|s.heads[external].next != 0 || s.wipedOut != nil || s.costlyWaiting()
}

func (s *Store) clearAgenda() {
	if c := s.Running(); c != nil && c.state == queued {
		c.state = asleep
	}
	s.running, s.wipedOut = 0, nil
	for priority := range external + 1 {
		if s.first(priority) == nil {
			continue
		}
		for c := s.takeAll(priority); c != nil; c = c.next.orNil() {
			if c.state == queued {
				c.state = asleep
			}
		}
	}
}

// Queued yields the constraints that wait to run, in the order in which they would.
func (s *Store) Queued() iter.Seq[*Constraint] {
	return func(yield func(*Constraint) bool) {
		if c := s.Running(); c != nil && c.propagator == nil && s.reacted > 0 { // perhaps one of a variable's disequalities
			x := s.fixed.At(s.reacted - 1).Var()
			at := slices.IndexFunc(x.disequalities, func(d disequality) bool { return d.constraint == c.id })
			if at >= 0 && !s.yieldReactions(x, at+1, yield) {
				return
			}
		}
		for _, x := range s.fixed.From(s.reacted) {
			if !s.yieldReactions(x.Var(), 0, yield) {
				return
			}
		}
		for priority := range external + 1 {
			for c := s.first(priority); c != nil; c = c.next.orNil() {
				if c.state == queued && !yield(c) {
					return
				}
			}
		}
	}
}

// yieldReactions yields what runs because x is fixed, from one of its disequalities on.
func (s *Store) yieldReactions(x *Var, from int, yield func(*Constraint) bool) bool {
	for _, d := range x.disequalities[from:] {
		if c := s.waiting(d); c != nil && !yield(c) {
			return false
		}
	}
	for _, r := range x.rare.reactions {
		if r.constraint.state != dead && !yield(r.constraint) {
			return false
		}
	}
	return true
}

// AnyFixed reports whether TakeFixed would return anything.
func (s *Store) AnyFixed() bool { return s.taken < s.fixed.Height }

// TakeFixed returns the variables that have become fixed since it was last called.
// Restore undoes the taking too. The slice is the store's.
func (s *Store) TakeFixed() []VarRef {
	fresh := s.fixed.From(s.taken)
	s.taken = s.fixed.Height
	return fresh
}
