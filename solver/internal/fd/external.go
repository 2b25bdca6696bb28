package fd

import "slices"

// The store cannot run a watcher, so the one who does tells it what the watcher is doing.

// Starts counts and reports the start of a watcher's run.
func (c *Constraint) Starts() {
	s := c.store
	s.Counts.Propagations++
	if s.tracer != nil {
		s.tracer.Woken(c)
	}
}

// Ends reports the end of the run that Starts announced.
func (c *Constraint) Ends(status Status) {
	if s := c.store; s.tracer != nil {
		s.tracer.Ran(c, status)
	}
}

// Causes makes the watcher the cause of what narrow prunes, and of its failure. The caller settles.
func (c *Constraint) Causes(narrow func() bool) bool {
	s := c.store
	s.running = c.ref()
	ok := narrow()
	if ok {
		s.running = 0
	}
	return ok
}

// Postpone ends a step with no more than the work that fixed variables call for at once. It returns
// the constraints that would have run, which the caller must Wake later. If it fails, the caller settles.
func (s *Store) Postpone() (waiting []*Constraint, ok bool) {
	if !s.react() {
		return nil, false
	}
	s.running = 0
	waiting = slices.Collect(s.Queued())
	s.clearAgenda()
	return waiting, true
}
