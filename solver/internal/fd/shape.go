package fd

import "fdlab/solver/internal/stack"

// A shape says how much the store holds. Most searches only narrow domains, so a checkpoint does not
// record it: the first addition after the checkpoint does.
type shape struct {
	stamp uint32 // of the checkpoint at which the store had this shape

	vars, constraints, pairs, scopes, advisors, words, intervals, watchers, links, linkTrail, undoTrail uint32
}

// The shapeTrail is what Restore needs in order to take additions away.
type shapeTrail struct {
	shape     shape // the latest that was recorded
	shapes    []shape
	linkTrail []savedLink
	undoTrail []func()
}

// A savedLink says that one of the lists of x has grown by an entry.
type savedLink struct {
	x    VarRef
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

// saveShape must come before each change of a number that a shape holds.
func (s *Store) saveShape() {
	if s.shape.stamp != s.stamp {
		s.saveShapeNow()
	}
}

func (s *Store) saveShapeNow() {
	stack.MakeRoom(&s.shapes)
	*stack.PushInRoom(&s.shapes) = s.shape
	now := &s.shape
	now.stamp, now.vars, now.constraints = s.stamp, uint32(s.vars.length), uint32(s.constraints.length)
	now.scopes, now.advisors, now.watchers = height(s.scopes), height(s.advisors), uint32(s.watchers)
	now.words, now.intervals, now.pairs = height(s.words), height(s.intervals), uint32(s.pairs.length)
	now.links, now.linkTrail, now.undoTrail = uint32(s.links), height(s.linkTrail), height(s.undoTrail)
}

// restoreShape goes back to the first shape that was recorded when there were so many.
func (s *Store) restoreShape(recorded int) {
	old := &s.shape
	if recorded+1 < len(s.shapes) {
		old = &s.shapes[recorded+1]
	}
	for _, link := range s.linkTrail[old.linkTrail:] {
		link.undo()
	}
	s.linkTrail, s.links = s.linkTrail[:old.linkTrail], int(old.links)
	for i := len(s.undoTrail) - 1; i >= int(old.undoTrail); i-- {
		s.undoTrail[i]()
		s.undoTrail[i] = nil
	}
	s.undoTrail = s.undoTrail[:old.undoTrail]
	for id := int(old.constraints); id < s.constraints.length; id++ {
		*s.constraints.at(id) = Constraint{} // lets Go collect the propagator
	}
	if height(s.advisors) != old.advisors {
		clear(s.advisors[old.advisors:])
	}
	s.vars.length, s.constraints.length, s.watchers = int(old.vars), int(old.constraints), int(old.watchers)
	s.scopes, s.advisors = s.scopes[:old.scopes], s.advisors[:old.advisors]
	s.words, s.intervals, s.pairs.length = s.words[:old.words], s.intervals[:old.intervals], int(old.pairs)
	s.shape, s.shapes = s.shapes[recorded], s.shapes[:recorded]
}

// linked records that a list of x has grown, after saveShape.
func (s *Store) linked(x *Var, list linkKind) {
	if s.links++; uint32(x.id) < s.shape.vars {
		s.saveLink(x, list)
	}
}

//go:noinline
func (s *Store) saveLink(x *Var, list linkKind) {
	stack.MakeRoom(&s.linkTrail)
	*stack.PushInRoom(&s.linkTrail) = savedLink{x.Ref(), list}
}

func (link savedLink) undo() {
	switch x := link.x.Var(); link.list {
	case subscriptionLink:
		x.subscriptions = x.subscriptions[:len(x.subscriptions)-1]
	case valueWatchLink:
		x.rare.valueWatches = x.rare.valueWatches[:len(x.rare.valueWatches)-1]
	case reactionLink:
		x.rare.reactions = x.rare.reactions[:len(x.rare.reactions)-1]
	case disequalityLink:
		x.disequalities = x.disequalities[:len(x.disequalities)-1]
	case aliasLink:
		x.rare.alias = nil
	}
}

// OnRestore has undo called when the store is restored to the newest checkpoint or an older one.
func (s *Store) OnRestore(undo func()) {
	s.saveShape()
	s.undoTrail = append(s.undoTrail, undo)
}
