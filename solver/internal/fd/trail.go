package fd

import (
	"unsafe"

	"fdlab/solver/internal/stack"
)

// A Mark names a checkpoint. It equals the number of older checkpoints.
type Mark int

// The trail records old values, in one stack for each kind so that undoing needs no dispatch.
type trail struct {
	levels []level
	stamp  uint32 // len(levels); what bears it has been saved since the newest checkpoint, or made since

	domainTrail stack.Roomy[savedDomain]
	deadTrail   stack.Roomy[constraintRef]
	wordTrail   []savedWord
	arenaTrail  []savedArenaWord
}

// A level holds the height of each stack at a checkpoint.
type level struct {
	domainTrail, deadTrail, wordTrail, arenaTrail, fixed, taken, shapes uint32
}

func height[T any](items []T) uint32 { return uint32(len(items)) }

type savedDomain struct {
	domain
	x VarRef
}

type savedWord struct {
	place *uint64
	value uint64
}

type savedArenaWord struct {
	index int
	value uint64
}

// Checkpoint returns a mark to which the store can be restored. No propagation may be pending.
func (s *Store) Checkpoint() Mark {
	s.domainTrail.Reserve(s.domainTrail.Height + s.vars.length) // each is saved at most once
	stack.MakeRoom(&s.levels)
	l := stack.PushInRoom(&s.levels)
	l.domainTrail, l.deadTrail = uint32(s.domainTrail.Height), uint32(s.deadTrail.Height)
	l.wordTrail, l.arenaTrail = height(s.wordTrail), height(s.arenaTrail)
	l.fixed, l.taken, l.shapes = uint32(s.fixed.Height), uint32(s.taken), height(s.shapes)
	mark := Mark(s.stamp)
	if s.stamp++; s.observer != nil {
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
	if s.busy() {
		s.clearAgenda()
	}
	l := &s.levels[mark]
	for i, bottom := s.domainTrail.Height-1, int(l.domainTrail); i >= bottom; i-- {
		saved := s.domainTrail.At(i)
		saved.x.Var().domain = saved.domain
	}
	for i, top := int(l.deadTrail), s.deadTrail.Height; i < top; i++ {
		s.deadTrail.At(i).get().state = asleep
	}
	if height(s.wordTrail) != l.wordTrail {
		words := s.wordTrail[l.wordTrail:]
		for i := len(words) - 1; i >= 0; i-- {
			*words[i].place = words[i].value
		}
		s.wordTrail = s.wordTrail[:l.wordTrail]
	}
	if height(s.arenaTrail) != l.arenaTrail {
		for i := len(s.arenaTrail) - 1; i >= int(l.arenaTrail); i-- {
			s.words[s.arenaTrail[i].index] = s.arenaTrail[i].value
		}
		s.arenaTrail = s.arenaTrail[:l.arenaTrail]
	}
	for i, top := int(l.fixed), s.fixed.Height; i < top; i++ {
		if x := s.fixed.At(i).Var(); x.stamp == neverSaved {
			x.min, x.max, x.size, x.bits = 0, 1, 2, 0b11
		}
	}
	if excluded := s.excluded; len(excluded) > 0 {
		for i, top := int(l.fixed), s.fixed.Height; i < top; i++ {
			if id := uint(s.fixed.At(i).Var().id); id < uint(len(excluded)) {
				excluded[id] = false
			}
		}
	}
	s.domainTrail.Height, s.deadTrail.Height = int(l.domainTrail), int(l.deadTrail)
	s.fixed.Height, s.reacted, s.taken = int(l.fixed), int(l.fixed), int(l.taken)
	s.levels, s.stamp = s.levels[:mark], uint32(mark)
	if height(s.shapes) != l.shapes {
		s.restoreShape(int(l.shapes))
	}
	if s.observer != nil {
		s.observer.Restored(mark)
	}
}

// SetInt assigns to a field of a propagator so that Restore undoes it.
func (s *Store) SetInt(place *int, value int) {
	if *place != value {
		s.SaveInt(place)
		*place = value
	}
}

// SetWord is SetInt for a word of a bitset.
func (s *Store) SetWord(place *uint64, value uint64) {
	if *place != value {
		s.wordTrail = append(s.wordTrail, savedWord{place, *place})
		*place = value
	}
}

// SaveInt makes Restore bring back the present value of a field.
func (s *Store) SaveInt(place *int) {
	s.wordTrail = append(s.wordTrail, savedWord{(*uint64)(unsafe.Pointer(place)), uint64(*place)})
}

// FirstChange reports whether it is asked about this stamp for the first time since the last
// checkpoint. A propagator whose fields change often keeps a stamp, and saves them only then.
func (s *Store) FirstChange(stamp *uint64) bool {
	if *stamp == uint64(s.stamp) {
		return false
	}
	s.SetWord(stamp, uint64(s.stamp))
	return true
}

func (s *Store) setArenaWord(index int, value uint64) {
	if s.words[index] != value && (s.shape.stamp != s.stamp || index < int(s.shape.words)) {
		s.arenaTrail = append(s.arenaTrail, savedArenaWord{index, s.words[index]})
	}
	s.words[index] = value
}
