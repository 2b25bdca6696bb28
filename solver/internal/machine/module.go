package machine

import (
	"slices"

	"fdlab/solver/internal/term"
)

// A Module is a space of predicate names. A name that it does not define is
// looked up in its imports, then in user (unless it is a Library), then in
// system, and last by Autoload.
type Module struct {
	Name    Term
	Library bool // it is fdlab's own, and does not see the user's predicates
	// Sealed is for the grader's goals: what would change the module changes user, and Modules leaves it out.
	Sealed  bool
	Exports []term.Functor

	preds   map[term.Functor]*Pred
	recent  [1 << recentBits]*Pred // some of preds by a hash of the functor, which is quicker than the map
	inOrder []*Pred
	imports map[term.Functor]*Pred
}

const recentBits = 6

type database struct {
	User, System *Module

	// Autoload, if set, finds a predicate that a module cannot otherwise see.
	// It may run queries, and returns nil if there is none.
	Autoload func(from *Module, f term.Functor) *Pred
	// Unknown, if set, is told of a call to an undefined predicate in place of
	// the existence error. The call fails if it returns.
	Unknown func(from *Module, f term.Functor)
	// OnCall, if set, is told of each goal that is called as a term, and of a name's first call since Relink.
	OnCall func(from *Module, f term.Functor)

	modules    []*Module
	byName     map[Term]*Module
	latest     *Module // the one that was last looked up
	inlinable  map[term.Functor]bool
	generation uint64 // rises whenever a clause is erased
}

func (m *Machine) initDatabase() {
	m.byName = map[Term]*Module{}
	m.inlinable = map[term.Functor]bool{}
	m.globals = map[Term]Term{}
	m.overwritten = map[int]bool{}
	m.User, m.System = m.otherModule(term.User), m.otherModule(term.System)
	m.System.Library = true
}

// Module returns the module named by an atom, which it creates if need be.
func (m *Machine) Module(name Term) *Module {
	if name == term.User {
		return m.User
	}
	return m.otherModule(name)
}

func (m *Machine) otherModule(name Term) *Module {
	if m.latest != nil && m.latest.Name == name {
		return m.latest
	}
	module := m.byName[name]
	if module == nil {
		module = &Module{Name: name, preds: map[term.Functor]*Pred{}, imports: map[term.Functor]*Pred{}}
		m.byName[name], m.modules = module, append(m.modules, module)
	}
	m.latest = module
	return module
}

// Modules returns every module, oldest first.
func (m *Machine) Modules() []*Module {
	if sealed := func(mod *Module) bool { return mod.Sealed }; slices.ContainsFunc(m.modules, sealed) {
		return slices.DeleteFunc(slices.Clone(m.modules), sealed)
	}
	return m.modules
}

// Strip removes the Module: prefixes from t. It returns the rest, and the
// innermost module, which is the given one if there was no prefix.
func (m *Machine) Strip(t Term, module *Module) (Term, *Module) {
	for prefixes := 0; ; prefixes++ {
		if t = m.deref(t); !t.IsCompound() || *m.cell(t) != Term(term.Qualified) {
			return t, module
		}
		name := m.deref(*m.cell(t + cellSize))
		if !name.IsAtom() {
			return t, module
		}
		if prefixes == maxControlDepth {
			m.RepresentationError("goal_depth")
		}
		t, module = *m.cell(t + 2*cellSize), m.Module(name)
	}
}

// Pred returns the module's own entry for a name, defined or not.
func (mod *Module) Pred(f term.Functor) *Pred {
	p := mod.entry(f)
	if p == nil {
		p = &Pred{Functor: f, Module: mod}
		mod.preds[f], mod.inOrder = p, append(mod.inOrder, p)
	}
	return p
}

func (mod *Module) entry(f term.Functor) *Pred {
	recent := &mod.recent[f*hashMixer>>(64-recentBits)]
	if *recent == nil || (*recent).Functor != f {
		*recent = mod.preds[f]
	}
	return *recent
}

// Defined returns the module's own definition of a name, or nil.
func (mod *Module) Defined(f term.Functor) *Pred {
	if p := mod.entry(f); p != nil && p.IsDefined() {
		return p
	}
	return nil
}

// Preds returns the predicates that the module defines, in the order of first mention.
func (mod *Module) Preds() []*Pred {
	var defined []*Pred
	for _, p := range mod.inOrder {
		if p.IsDefined() {
			defined = append(defined, p)
		}
	}
	return defined
}

func (mod *Module) visible(f term.Functor) *Pred {
	if p := mod.Defined(f); p != nil {
		return p
	}
	if p := mod.imports[f]; p != nil && p.IsDefined() {
		return p
	}
	return nil
}

// Import makes p visible in a module, unless that defines the name itself.
// A later import of the same name wins.
func (m *Machine) Import(into *Module, p *Pred) {
	if into.imports[p.Functor] != p && !into.Sealed {
		into.imports[p.Functor] = p
		m.unlink(p.Functor)
	}
}

// Unimport takes back all that one module has imported from another.
func (m *Machine) Unimport(into, from *Module) {
	for f, p := range into.imports {
		if p.Module == from {
			delete(into.imports, f)
			m.unlink(f)
		}
	}
}

// Visible returns the predicate that a name stands for in a module without autoloading, or nil.
func (m *Machine) Visible(from *Module, f term.Functor) *Pred {
	if p := from.visible(f); p != nil {
		return p
	}
	if !from.Library {
		if p := m.User.visible(f); p != nil {
			return p
		}
	}
	return m.System.visible(f)
}

// Resolve returns the predicate that a name stands for in a module, or nil.
func (m *Machine) Resolve(from *Module, f term.Functor) *Pred {
	p := m.Visible(from, f)
	if p == nil && m.Autoload != nil {
		// Loading a library is no part of the program's work.
		defer m.pauseCounting()()
		m.keepingRegisters(func() { p = m.Autoload(from, f) })
	}
	return p
}

// link makes an undefined entry lead to the predicate that its name stands for.
func (m *Machine) link(p *Pred) bool {
	if m.OnCall != nil {
		m.OnCall(p.Module, p.Functor)
	}
	target := m.Resolve(p.Module, p.Functor)
	switch {
	case target == p: // autoloading has just defined it
	case target != nil:
		p.mode, p.target = modeLink, target
	case m.Unknown != nil:
		m.running = nil
		m.Unknown(p.Module, p.Functor)
	default:
		m.RaiseUnknown(p.Module, p.Functor)
	}
	return target != nil
}

// RaiseUnknown raises the existence error for an undefined predicate.
func (m *Machine) RaiseUnknown(from *Module, f term.Functor) {
	m.running = nil
	indicator := m.Indicator(f)
	if from != m.User {
		indicator = m.Build(term.Qualified, from.Name, indicator)
	}
	m.ExistenceError("procedure", indicator)
}

// unlink forgets what a name was found to stand for, in every module.
func (m *Machine) unlink(f term.Functor) {
	for _, module := range m.modules {
		if p := module.preds[f]; p != nil {
			m.unlinkEntry(p)
		}
	}
}

// Relink forgets what every name was found to stand for. Call it when Autoload's answers change.
func (m *Machine) Relink() {
	for _, module := range m.modules {
		for _, p := range module.inOrder {
			m.unlinkEntry(p)
		}
	}
}

func (m *Machine) unlinkEntry(p *Pred) {
	if p.mode == modeLink {
		p.mode, p.target = modeUndefined, nil
	}
	for _, user := range p.inlinedIn {
		user.code = nil
		user.Pred.changed()
	}
	p.inlinedIn = nil
}
