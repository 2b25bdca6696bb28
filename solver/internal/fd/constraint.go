package fd

import (
	"iter"
	"math"
	"slices"

	"fdlab/solver/internal/stack"
)

// An Event is a set of ways in which a domain can change.
type Event uint8

// A variable that becomes fixed raises Fixed, and MinRaised or MaxLowered only if that bound moved.
const (
	Fixed Event = 1 << iota
	MinRaised
	MaxLowered
	Shrunk // any change

	BoundMoved = MinRaised | MaxLowered
)

// A Status is what a propagator reports after it has run.
type Status uint8

const (
	// Failed means that the constraint cannot hold.
	Failed Status = iota
	// Active means that the propagator must run again if it has pruned anything.
	Active
	// Stable means that running again now would prune nothing. The store takes it for Active
	// if the propagator watches one variable twice.
	Stable
	// Entailed means that the constraint holds whatever happens, so the propagator retires.
	Entailed
)

// If returns the status if ok, and otherwise Failed.
func (status Status) If(ok bool) Status { return status & -Status(oneIf(ok)) }

// A Priority orders the queue: cheap propagators reach their fixpoint before a costly one runs.
type Priority uint8

// The priorities are named after the cost of one run.
const (
	Constant Priority = iota
	Linear
	Quadratic
	Cubic
	external // watchers, which the store does not run
)

// A Propagator removes the values that a constraint rules out. It may prune only variables that it
// watches, and must fail if they are all fixed and break the constraint.
type Propagator interface {
	// Subscribe calls c.Watch, or one of its relatives, for each variable.
	Subscribe(c *Constraint)
	// Propagate runs once after posting, and then after the watched events.
	Propagate(s *Store) Status
}

// An Advisor is a Propagator that is told at once of each change that it asked for with Advise.
type Advisor interface {
	// Advise may update the propagator's own state, but not prune. It returns whether to wake it.
	Advise(s *Store, index, oldMin, oldMax int) bool
}

// A Reactor is a Propagator that deals with each newly fixed variable on its own, ahead of the queue.
type Reactor interface {
	// React is called once for each variable passed to Constraint.React that was not fixed then.
	// It may prune. Active and Stable mean the same here.
	React(s *Store, index int) Status
}

// An AliasChecker is a Propagator that can conclude more once two of its variables are unified.
type AliasChecker interface {
	// Aliased is called after Store.Unify has joined one of its variables with any other.
	Aliased(s *Store) Status
}

type state uint8

const (
	asleep = state(Fixed | BoundMoved | Shrunk) // so that one test tells whether an event wakes it
	queued = asleep + 1                         // or running
	dead   = 2 * queued
)

// A Constraint is the store's record of a posted propagator, disequality or watcher.
type Constraint struct {
	state      state
	priority   Priority
	repeats    bool  // a variable occurs twice
	cost       uint8 // of a run, in steps between polls
	source     Source
	next       constraintRef // in the queue
	propagator Propagator
	store      *Store
	id         int32
	failures   int32
	from, to   int32 // its run in Store.scopes, or the IDs of a disequality's variables
	tag        int32 // the caller's name for a watcher, or an advisor's place in Store.advisors, from 1
	visit      uint32
}

type subscription struct {
	constraint constraintRef
	index      int32
	on         Event
	advised    bool
}

type valueWatch struct {
	constraint constraintRef
	value      int
}

type reaction struct {
	constraint *Constraint
	reactor    Reactor
	index      int
}

// Post adds a propagator and queues it. Settle runs it.
func (s *Store) Post(p Propagator, priority Priority) *Constraint {
	c := s.newConstraint(priority)
	c.propagator = p
	p.Subscribe(c)
	c.cost = uint8(min(int(c.to-c.from)<<priority>>3+1, math.MaxUint8))
	s.enqueue(c)
	s.posted(c)
	return c
}

func (s *Store) newConstraint(priority Priority) *Constraint {
	s.saveShape()
	s.Counts.Posts++
	s.posts++
	id, scope := int32(s.constraints.length), int32(len(s.scopes))
	s.constraints.makeRoom()
	c := s.constraints.add()
	s.deadTrail.Reserve(int(id) + 1)
	c.state = asleep
	c.store, c.id, c.priority, c.source, c.from, c.to = s, id, priority, s.Source(), scope, scope
	return c
}

func (s *Store) posted(c *Constraint) {
	if s.tracer != nil {
		s.tracer.Posted(c)
	}
}

// involve adds x to the scope of c, which is being posted, and reports whether x can still change.
func (c *Constraint) involve(x *Var) bool {
	if x.size == 1 {
		return false
	}
	if s := c.store; x.involvedIn == s.posts {
		c.repeats = true
	} else {
		stack.MakeRoom(&s.scopes)
		*stack.PushInRoom(&s.scopes) = x.id
		x.involvedIn = s.posts
		c.to++
	}
	return true
}

// Watch wakes the propagator after any of the events on x. Like its relatives below,
// it is for use in Subscribe, and ignores a fixed variable.
func (c *Constraint) Watch(x *Var, on Event) {
	if c.involve(x) {
		x.subscribe(subscription{constraint: c.ref(), on: on})
	}
}

// WatchAll calls Watch for each variable.
func (c *Constraint) WatchAll(xs []*Var, on Event) {
	for _, x := range xs {
		c.Watch(x, on)
	}
}

// Advise passes the events on x, with the index, to the propagator, which must be an Advisor.
func (c *Constraint) Advise(x *Var, on Event, index int) {
	if s := c.store; c.tag == 0 {
		s.advisors = append(s.advisors, c.propagator.(Advisor))
		c.tag = int32(len(s.advisors))
	}
	if c.involve(x) {
		x.subscribe(subscription{c.ref(), int32(index), on, true})
		x.traits |= curious
	}
}

func (x *Var) subscribe(sub subscription) {
	s := x.store
	s.slabs.subscriptions.makeRoom(&x.subscriptions)
	*stack.PushInRoom(&x.subscriptions) = sub
	x.interest |= sub.on
	if sub.constraint.get().priority != Constant || sub.on == MinRaised || sub.on == MaxLowered {
		x.traits |= choosy
	}
	s.linked(x, subscriptionLink)
}

// WatchValue wakes the propagator when x loses the value or is fixed to it, and perhaps at other times.
func (c *Constraint) WatchValue(x *Var, value int) {
	if c.involve(x) {
		c.store.slabs.valueWatches.makeRoom(&x.own().valueWatches)
		*stack.PushInRoom(&x.rare.valueWatches) = valueWatch{c.ref(), value}
		x.interest, x.traits = x.interest|Shrunk, x.traits|curious
		c.store.linked(x, valueWatchLink)
	}
}

// React passes the index to the propagator, which must be a Reactor, when x becomes fixed.
func (c *Constraint) React(x *Var, index int) {
	if c.involve(x) {
		x.own().reactions = append(x.rare.reactions, reaction{c, c.propagator.(Reactor), index})
		x.traits |= reacts
		c.store.linked(x, reactionLink)
	}
}

// ID numbers the constraints of a store from 0 in the order of their posting.
func (c *Constraint) ID() int { return int(c.id) }

// Source returns the goal that posted the constraint.
func (c *Constraint) Source() Source { return c.source }

// Propagator returns what was posted, or nil for a disequality or a watcher.
func (c *Constraint) Propagator() Propagator { return c.propagator }

// Vars returns, once each, the variables that were not fixed at posting.
func (c *Constraint) Vars() []*Var {
	s := c.store
	if c.isDisequality() {
		return []*Var{s.Var(int(c.from)), s.Var(int(c.to))}
	}
	vars := make([]*Var, c.to-c.from)
	for i, id := range s.scopes[c.from:c.to] {
		vars[i] = s.Var(int(id))
	}
	return vars
}

func (c *Constraint) isDisequality() bool { return c.propagator == nil && c.priority != external }

// Alive reports whether the constraint can still prune or fail.
func (c *Constraint) Alive() bool {
	open := func(id int32) bool { return !c.store.Var(int(id)).Fixed() }
	switch {
	case c.state == dead:
		return false
	case c.isDisequality():
		return open(c.from) && open(c.to)
	}
	return slices.ContainsFunc(c.store.scopes[c.from:c.to], open)
}

// Retire stops the constraint from waking, until a Restore.
func (c *Constraint) Retire() {
	if c.state == dead {
		return
	}
	s := c.store
	c.state, *s.deadTrail.Push() = dead, c.ref()
	if c.priority == external {
		s.saveShape()
		s.watchers--
	}
}

// Constraints yields, once each, the live constraints on x and on the variables unified with it.
// The loop must not start another such loop.
func (x *Var) Constraints() iter.Seq[*Constraint] {
	return func(yield func(*Constraint) bool) {
		s := x.store
		s.visits++
		x.visit(nil, s.visits, yield)
	}
}

// visit walks the tree of unifications, which it entered through from.
func (x *Var) visit(from *Constraint, visit uint32, yield func(*Constraint) bool) bool {
	offer := func(c *Constraint) bool {
		if c.state == dead || c.visit == visit || c == from {
			return true
		}
		c.visit = visit
		if link, ok := c.propagator.(*unified); ok {
			return link.other(x).visit(c, visit, yield)
		}
		return yield(c)
	}
	for _, sub := range x.subscriptions {
		if !offer(sub.constraint.get()) {
			return false
		}
	}
	for _, watch := range x.rare.valueWatches {
		if !offer(watch.constraint.get()) {
			return false
		}
	}
	for _, r := range x.rare.reactions {
		if !offer(r.constraint) {
			return false
		}
	}
	for _, d := range x.disequalities {
		if c := x.store.waiting(d); c != nil && !offer(c) {
			return false
		}
	}
	return true
}

// Degree returns the number of live constraints on x.
func (x *Var) Degree() (degree int) {
	for range x.Constraints() {
		degree++
	}
	return degree
}

// WeightedDegree is Degree where a constraint counts once more for each failure that it has found
// since ForgetFailures.
func (x *Var) WeightedDegree() (weight int) {
	for c := range x.Constraints() {
		weight += 1 + int(c.failures)
	}
	return weight
}

// ForgetFailures resets the weights that WeightedDegree adds up.
func (s *Store) ForgetFailures() {
	for id := range s.constraints.length {
		s.constraints.at(id).failures = 0
	}
}
