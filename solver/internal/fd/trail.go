package fd

import (
	"math"

	"fdlab/solver/internal/stack"
)

// A Mark names a checkpoint. It equals the number of older checkpoints.
type Mark int

// The trail records old values, in one stack for each kind so that undoing needs no dispatch.
type trail struct {
	levels    []level
	level     epoch  // what is true of the newest checkpoint
	clock     uint64 // the last stamp given out
	saveStamp uint64 // level.stamp, or one that no domain has while a tracer needs to see each change
	bitsRoom  int    // the capacity of bitsTrail, or 0 while there is such a tracer

	bitsTrail   []savedBits
	domainTrail []savedDomain
	intTrail    []saved[int]
	wordTrail   []saved[uint64]
	arenaTrail  []savedArenaWord
	deadTrail   []*Constraint
	linkTrail   []savedLink
	undoTrail   []func()
}

// An epoch is the time since a checkpoint. What was made during it need not be saved.
type epoch struct {
	stamp                  uint64
	vars, words, intervals int // how many there were when it began
}

// A level holds what Restore needs: the epoch before the checkpoint, and the height of each stack.
type level struct {
	outer epoch

	vars, constraints, scopes, advisors, words, intervals, watchers, links, fixed, taken     uint32
	bitsTrail, domainTrail, intTrail, wordTrail, arenaTrail, deadTrail, linkTrail, undoTrail uint32
}

func height[T any](items []T) uint32 { return uint32(len(items)) }

// A savedBits is enough for a one-word domain, which keeps its layout and its base.
type savedBits struct {
	x           *Var
	bits, stamp uint64
}

type savedDomain struct {
	domain
	x *Var
}

type saved[T any] struct {
	place *T
	value T
}

type savedArenaWord struct {
	index int
	value uint64
}

// A savedLink says that one of the lists of x has grown by an entry.
type savedLink struct {
	x    *Var
	list linkKind
}

type linkKind uint8

const (
	subscriptionLink linkKind = iota
	valueWatchLink
	reactionLink
	disequalityLink
	aliasLink
)

// Checkpoint returns a mark to which the store can be restored. No propagation may be pending.
func (s *Store) Checkpoint() Mark {
	l := stack.Push(&s.levels)
	l.outer = s.level
	l.vars, l.constraints = uint32(s.vars.length), uint32(s.constraints.length)
	l.watchers, l.links, l.taken = uint32(s.watchers), uint32(s.links), uint32(s.taken)
	l.scopes, l.advisors, l.fixed = height(s.scopes), height(s.advisors), height(s.fixed)
	l.words, l.intervals = height(s.words), height(s.intervals)
	l.bitsTrail, l.domainTrail = height(s.bitsTrail), height(s.domainTrail)
	l.intTrail, l.wordTrail = height(s.intTrail), height(s.wordTrail)
	l.arenaTrail, l.deadTrail = height(s.arenaTrail), height(s.deadTrail)
	l.linkTrail, l.undoTrail = height(s.linkTrail), height(s.undoTrail)
	s.clock++
	s.level = epoch{s.clock, s.vars.length, len(s.words), len(s.intervals)}
	s.updateSaving()
	mark := Mark(len(s.levels) - 1)
	if s.observer != nil {
		s.observer.Checkpointed(mark)
	}
	return mark
}

// ExpectCheckpoints makes room for so many more.
func (s *Store) ExpectCheckpoints(n int) { stack.Reserve(&s.levels, len(s.levels)+n) }

// Depth returns the number of checkpoints.
func (s *Store) Depth() int { return len(s.levels) }

// Restore undoes all that happened since the checkpoint, and drops it and all later ones.
func (s *Store) Restore(mark Mark) {
	s.clearAgenda()
	l := &s.levels[mark]
	// First these: a domain may have shrunk to one word, but never the other way.
	words := s.bitsTrail[l.bitsTrail:]
	for i := len(words) - 1; i >= 0; i-- {
		x := words[i].x
		x.stamp = words[i].stamp
		x.holdBits(words[i].bits)
	}
	s.bitsTrail = s.bitsTrail[:l.bitsTrail]
	for i := len(s.domainTrail) - 1; i >= int(l.domainTrail); i-- {
		e := &s.domainTrail[i]
		e.x.copyFrom(&e.domain)
	}
	s.domainTrail = s.domainTrail[:l.domainTrail]
	s.intTrail = restoreValues(s.intTrail, int(l.intTrail))
	s.wordTrail = restoreValues(s.wordTrail, int(l.wordTrail))
	for _, c := range s.deadTrail[l.deadTrail:] {
		c.state = asleep
	}
	s.deadTrail = s.deadTrail[:l.deadTrail]
	for i := len(s.arenaTrail) - 1; i >= int(l.arenaTrail); i-- {
		s.words[s.arenaTrail[i].index] = s.arenaTrail[i].value
	}
	s.arenaTrail = s.arenaTrail[:l.arenaTrail]
	if s.links != int(l.links) || s.constraints.length != int(l.constraints) || height(s.undoTrail) != l.undoTrail {
		s.unpost(l)
	}
	if excluded := s.excluded; len(excluded) > 0 {
		for _, x := range s.fixed[l.fixed:] {
			if uint(x.id) < uint(len(excluded)) {
				excluded[x.id] = false
			}
		}
	}
	s.vars.length, s.watchers = int(l.vars), int(l.watchers)
	s.words, s.intervals = s.words[:l.words], s.intervals[:l.intervals]
	s.fixed, s.reacted, s.taken = s.fixed[:l.fixed], int(l.fixed), int(l.taken)
	s.level, s.levels = l.outer, s.levels[:mark]
	s.updateSaving()
	if s.observer != nil {
		s.observer.Restored(mark)
	}
}

// unpost is the part of Restore that a search which only narrows domains does not need.
func (s *Store) unpost(l *level) {
	for _, link := range s.linkTrail[l.linkTrail:] {
		link.undo()
	}
	s.linkTrail, s.links = s.linkTrail[:l.linkTrail], int(l.links)
	for i := len(s.undoTrail) - 1; i >= int(l.undoTrail); i-- {
		s.undoTrail[i]()
		s.undoTrail[i] = nil
	}
	s.undoTrail = s.undoTrail[:l.undoTrail]
	for id := int(l.constraints); id < s.constraints.length; id++ {
		*s.constraints.at(id) = Constraint{} // lets Go collect the propagator
	}
	clear(s.advisors[l.advisors:])
	s.constraints.length, s.scopes, s.advisors = int(l.constraints), s.scopes[:l.scopes], s.advisors[:l.advisors]
}

func restoreValues[T any](items []saved[T], keep int) []saved[T] {
	for i := len(items) - 1; i >= keep; i-- {
		*items[i].place = items[i].value
	}
	return items[:keep]
}

func (link savedLink) undo() {
	switch x := link.x; link.list {
	case subscriptionLink:
		x.subscriptions = x.subscriptions[:len(x.subscriptions)-1]
	case valueWatchLink:
		x.valueWatches = x.valueWatches[:len(x.valueWatches)-1]
	case reactionLink:
		x.reactions = x.reactions[:len(x.reactions)-1]
	case disequalityLink:
		x.disequalities = x.disequalities[:len(x.disequalities)-1]
	case aliasLink:
		x.alias = nil
	}
}

func (s *Store) updateSaving() {
	s.saveStamp, s.bitsRoom = s.level.stamp, cap(s.bitsTrail)
	if s.tracer != nil {
		s.saveStamp, s.bitsRoom = math.MaxUint64, 0
	}
}

// SetInt assigns to a field of a propagator so that Restore undoes it.
func (s *Store) SetInt(place *int, value int) {
	if *place != value {
		s.intTrail = append(s.intTrail, saved[int]{place, *place})
		*place = value
	}
}

// SetWord is SetInt for a word of a bitset.
func (s *Store) SetWord(place *uint64, value uint64) {
	if *place != value {
		s.wordTrail = append(s.wordTrail, saved[uint64]{place, *place})
		*place = value
	}
}

// SaveInt makes Restore bring back the present value of a field.
func (s *Store) SaveInt(place *int) { s.intTrail = append(s.intTrail, saved[int]{place, *place}) }

// FirstChange reports whether it is asked about this stamp for the first time since the last
// checkpoint. A propagator whose fields change often keeps a stamp, and saves them only then.
func (s *Store) FirstChange(stamp *uint64) bool {
	if *stamp == s.level.stamp {
		return false
	}
	s.SetWord(stamp, s.level.stamp)
	return true
}

// OnRestore has undo called when the store is restored to the newest checkpoint or an older one.
func (s *Store) OnRestore(undo func()) { s.undoTrail = append(s.undoTrail, undo) }

func (s *Store) setArenaWord(index int, value uint64) {
	if index < s.level.words && s.words[index] != value {
		s.arenaTrail = append(s.arenaTrail, savedArenaWord{index, s.words[index]})
	}
	s.words[index] = value
}

// linked records that a list of x has grown.
func (s *Store) linked(x *Var, list linkKind) {
	s.links++
	if int(x.id) < s.level.vars {
		stack.MakeRoom(&s.linkTrail)
		s.linkTrail = append(s.linkTrail, savedLink{x, list})
	}
}
