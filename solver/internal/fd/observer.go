package fd

// An Observer hears what the store and a search do. It may read the store but not change it.
// Variables and constraints are used again after a Restore, so it must copy what it wants to keep.
type Observer interface {
	// Posted reports a new constraint. This and the next three are called only if steps were asked for.
	Posted(c *Constraint)
	// Woken reports that c is about to run.
	Woken(c *Constraint)
	// Pruned reports that x has shrunk from before, which is valid only during the call.
	// The cause is nil for a decision, or for a goal that prunes directly: see Store.Source.
	Pruned(x *Var, before Set, cause *Constraint)
	// Ran reports the end of the run that Woken announced.
	Ran(c *Constraint, status Status)

	// Decided reports a branch of a search, before it is applied.
	Decided(d Decision)
	// Failed reports a failure, with the constraint that found it and the variable that ran out
	// of values. Either may be nil.
	Failed(cause *Constraint, wipedOut *Var)
	// Searched reports what else a search meets. The value belongs to the milestone.
	Searched(milestone Milestone, value int)

	// Checkpointed and Restored report that the store has done so.
	Checkpointed(mark Mark)
	Restored(mark Mark)
}

// A Milestone is an event of a search that is neither a decision nor a failure.
type Milestone uint8

// The milestones, with their values.
const (
	SearchBegan Milestone = iota // the number of variables
	Solved                       // none
	Improved                     // the cost of the solution just reported
	CutOff                       // the depth of a branch that an incomplete search leaves out
	Restarted                    // how many times the search has now gone back to its root
	Replaying                    // none; what follows only puts the best solution back
	SearchEnded                  // none; not reported for a search that is abandoned
)

// A Relation compares two integers.
type Relation uint8

// The six relations.
const (
	Eq Relation = iota
	Ne
	Lt
	Le
	Gt
	Ge
)

// Negated returns the relation that holds when r does not.
func (r Relation) Negated() Relation { return [...]Relation{Ne, Eq, Ge, Gt, Le, Lt}[r] }

// Swapped returns the relation with its sides exchanged.
func (r Relation) Swapped() Relation { return [...]Relation{Eq, Ne, Gt, Ge, Lt, Le}[r] }

// Holds reports whether a r b.
func (r Relation) Holds(a, b int) bool {
	return [...]bool{a == b, a != b, a < b, a <= b, a > b, a >= b}[r]
}

// String writes the relation as Prolog does after a #.
func (r Relation) String() string { return [...]string{"=", `\=`, "<", "=<", ">", ">="}[r] }

// Restrict removes the values of x that do not stand in the relation to v.
func (x *Var) Restrict(r Relation, v int) bool {
	switch r {
	case Eq:
		return x.Fix(v)
	case Ne:
		return x.Remove(v)
	case Lt:
		return x.SetMax(v - 1)
	case Le:
		return x.SetMax(v)
	case Gt:
		return x.SetMin(v + 1)
	}
	return x.SetMin(v)
}

// A Decision is one branch of a choice: Var Relation Value.
type Decision struct {
	Var         *Var
	Relation    Relation
	Value       int
	Depth       int  // how many decisions of this search lie above it
	Alternative int  // how many branches of this choice come before it
	Enumerates  bool // the choice has a branch for each value
}

// Decide counts a node, reports the decision and applies it. The caller settles.
func (s *Store) Decide(d *Decision) bool {
	s.Counts.Nodes++
	s.source = 0
	if s.observer != nil {
		s.observer.Decided(*d)
	}
	if d.Relation == Eq {
		return d.Var.Fix(d.Value)
	}
	return d.Var.Restrict(d.Relation, d.Value)
}

// Report passes a milestone to the observer, and counts a solution.
func (s *Store) Report(milestone Milestone, value int) {
	if milestone == Solved {
		s.Counts.Solutions++
	}
	if s.observer != nil {
		s.observer.Searched(milestone, value)
	}
}

// Observe sets the observer, or removes it if o is nil. With steps, it also hears of every post,
// wake-up and pruning.
func (s *Store) Observe(o Observer, steps bool) {
	s.observer, s.tracer = o, nil
	if steps {
		s.tracer = o
	}
}

// Observer returns what was last passed to Observe.
func (s *Store) Observer() (o Observer, steps bool) { return s.observer, s.tracer != nil }

// Deaf is an Observer that ignores everything. Embed it to listen to a few events only.
type Deaf struct{}

// Posted does nothing.
func (Deaf) Posted(*Constraint) {}

// Woken does nothing.
func (Deaf) Woken(*Constraint) {}

// Pruned does nothing.
func (Deaf) Pruned(*Var, Set, *Constraint) {}

// Ran does nothing.
func (Deaf) Ran(*Constraint, Status) {}

// Decided does nothing.
func (Deaf) Decided(Decision) {}

// Failed does nothing.
func (Deaf) Failed(*Constraint, *Var) {}

// Searched does nothing.
func (Deaf) Searched(Milestone, int) {}

// Checkpointed does nothing.
func (Deaf) Checkpointed(Mark) {}

// Restored does nothing.
func (Deaf) Restored(Mark) {}
