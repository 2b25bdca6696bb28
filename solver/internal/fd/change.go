package fd

// What comes before and after each change of a domain. It is the solver's innermost code, so the
// common cases are kept free of calls, around which Go would save its registers.

// save must come before each change of a domain.
func (x *Var) save() {
	s := x.store
	if s.tracer != nil {
		s.scratch.before = x.AppendDomain(s.scratch.before[:0])
	}
	s.saveUntraced(x)
}

func (s *Store) saveUntraced(x *Var) {
	if x.stamp < s.stamp {
		saved := s.domainTrail.Push()
		saved.domain, saved.x, x.stamp = x.domain, x.Ref(), s.stamp
	}
}

// oneIf compiles to no branch, which here could not be predicted.
func oneIf(happened bool) Event {
	if happened {
		return 1
	}
	return 0
}

// eventSince returns what has happened to x, apart from Fixed.
func (x *Var) eventSince(oldMin, oldMax int) Event {
	return Shrunk | MinRaised*oneIf(x.min != oldMin) | MaxLowered*oneIf(x.max != oldMax)
}

func (s *Store) noteFixed(x *Var) {
	*s.fixed.Push() = x.Ref()
	s.reactionsDue |= x.traits & reacts
}

// changed wakes whoever waits for the change that x has just had. The lost values lie in goneLo..goneHi.
func (x *Var) changed(oldMin, oldMax, goneLo, goneHi int) {
	s, event := x.store, x.eventSince(oldMin, oldMax)
	if s.Counts.Prunings++; x.size == 1 {
		event, goneLo, goneHi = event|Fixed, oldMin, oldMax
		s.noteFixed(x)
	}
	if s.tracer != nil {
		s.tracer.Pruned(x, s.scratch.before, s.Running())
	}
	switch {
	case event&x.interest == 0:
	case x.traits&curious != 0:
		x.inform(event, oldMin, oldMax, goneLo, goneHi)
	default:
		s.wakeAll(x, event)
	}
}

// wakeAll is for a variable that is not curious.
func (s *Store) wakeAll(x *Var, event Event) {
	for _, sub := range x.subscriptions {
		if c := sub.constraint.get(); sub.on&event&Event(c.state) != 0 {
			s.enqueue(c)
		}
	}
}

// inform is wakeAll with the details that advisors and value watches need.
func (x *Var) inform(event Event, oldMin, oldMax, goneLo, goneHi int) {
	s := x.store
	for _, sub := range x.subscriptions {
		c := sub.constraint.get()
		switch {
		case sub.on&event == 0:
		case !sub.advised:
			s.wake(c)
		case c.state != dead && s.advisors[c.tag-1].Advise(s, int(sub.index), oldMin, oldMax):
			s.wake(c)
		}
	}
	for _, watch := range x.rare.valueWatches {
		if uint(watch.value-goneLo) <= uint(goneHi-goneLo) {
			s.wake(watch.constraint.get())
		}
	}
}

// wakeForTruth is wakeAll for a variable whose only trait is boolean.
func (s *Store) wakeForTruth(x *Var) {
	for _, sub := range x.subscriptions {
		if c := sub.constraint.get(); c.state == asleep {
			s.enqueueAt(c, Constant)
		}
	}
}
