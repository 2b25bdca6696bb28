package fd

import "fdlab/solver/internal/stack"

// What comes before and after each change of a domain. It is the solver's innermost code, so the
// common cases are kept free of calls, around which Go would save its registers.

// save must come before each change of a domain.
func (x *Var) save() {
	if x.stamp != x.store.saveStamp {
		x.saveNow()
	}
}

// saveBits is the quick way to save a one-word domain. If it returns false, saveNow is needed.
func (x *Var) saveBits() bool {
	s := x.store
	n := len(s.bitsTrail)
	if n >= s.bitsRoom {
		return false
	}
	s.bitsTrail = s.bitsTrail[:n+1]
	s.bitsTrail[n], x.stamp = savedBits{x, x.bits, x.stamp}, s.saveStamp
	return true
}

func (x *Var) saveNow() {
	s := x.store
	if s.tracer != nil {
		if s.scratch.before = x.AppendDomain(s.scratch.before[:0]); x.stamp == s.level.stamp {
			return
		}
	}
	if x.layout == oneWord {
		*stack.Push(&s.bitsTrail) = savedBits{x, x.bits, x.stamp}
		s.updateSaving()
	} else {
		stack.MakeRoom(&s.domainTrail)
		n := len(s.domainTrail)
		s.domainTrail = s.domainTrail[:n+1]
		s.domainTrail[n].x = x
		s.domainTrail[n].copyFrom(&x.domain)
	}
	x.stamp = s.level.stamp
}

// oneIf compiles to no branch, which here could not be predicted.
func oneIf(happened bool) Event {
	if happened {
		return 1
	}
	return 0
}

// changed wakes whoever waits for the change that x has just had. The lost values lie in goneLo..goneHi.
func (x *Var) changed(oldMin, oldMax, goneLo, goneHi int) {
	s := x.store
	s.Counts.Prunings++
	event := Shrunk | MinRaised*oneIf(x.min != oldMin) | MaxLowered*oneIf(x.max != oldMax)
	if x.size == 1 {
		event |= Fixed
		goneLo, goneHi = oldMin, oldMax
		n := len(s.fixed)
		s.fixed = s.fixed[:n+1] // newVar has made room
		s.fixed[n] = x
		if len(x.disequalities)|len(x.reactions) != 0 {
			s.reactionsDue = true
		}
	}
	switch {
	case s.tracer != nil:
		x.traceAndWake(event, oldMin, oldMax, goneLo, goneHi)
	case event&x.interest == 0:
	case x.advises:
		x.adviseAndWake(event, oldMin, oldMax, goneLo, goneHi)
	default:
		for _, sub := range x.subscriptions {
			if sub.on&event != 0 {
				s.wake(sub.constraint)
			}
		}
		x.wakeForValues(goneLo, goneHi)
	}
}

func (x *Var) traceAndWake(event Event, oldMin, oldMax, goneLo, goneHi int) {
	s := x.store
	if s.tracer.Pruned(x, s.scratch.before, s.running); event&x.interest != 0 {
		x.adviseAndWake(event, oldMin, oldMax, goneLo, goneHi)
	}
}

func (x *Var) adviseAndWake(event Event, oldMin, oldMax, goneLo, goneHi int) {
	s := x.store
	for _, sub := range x.subscriptions {
		c := sub.constraint
		switch {
		case sub.on&event == 0:
		case !sub.advised:
			s.wake(c)
		case c.state != dead && s.advisors[c.tag-1].Advise(s, int(sub.index), oldMin, oldMax):
			s.wake(c)
		}
	}
	x.wakeForValues(goneLo, goneHi)
}

func (x *Var) wakeForValues(lo, hi int) {
	for _, watch := range x.valueWatches {
		if uint(watch.value-lo) <= uint(hi-lo) {
			x.store.wake(watch.constraint)
		}
	}
}
