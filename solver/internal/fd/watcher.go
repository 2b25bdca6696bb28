package fd

// A watcher is a constraint that the store queues but cannot run, such as one written in Prolog.

// NewWatcher returns a watcher with the caller's tag. Its subscribe function calls Watch.
// The watcher wakes any number of times, until Retire.
func (s *Store) NewWatcher(tag int, subscribe func(c *Constraint)) *Constraint {
	c := s.newConstraint(external)
	c.tag = int32(tag)
	s.watchers++
	subscribe(c)
	s.posted(c)
	return c
}

// Tag returns the tag of a watcher, and whether c is one.
func (c *Constraint) Tag() (tag int, ok bool) { return int(c.tag), c.priority == external }

// Watchers returns the number of watchers that have not retired.
func (s *Store) Watchers() int { return s.watchers }

// NextWoken returns a watcher that has woken, or nil. All must be taken before the next Checkpoint.
func (s *Store) NextWoken() *Constraint {
	for c := s.first(external); c != nil; c = s.first(external) {
		if s.pop(c, external); c.state != dead {
			c.state = asleep
			return c
		}
	}
	return nil
}

// Unaware narrows domains without waking the watcher, for one that has foreseen its own pruning.
func (c *Constraint) Unaware(narrow func() bool) bool {
	if c.state != asleep {
		return narrow()
	}
	c.state = queued
	defer func() { c.state = asleep }()
	return narrow()
}
