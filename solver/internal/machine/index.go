package machine

import (
	"slices"

	"fdlab/solver/internal/term"
)

// A call takes a slice of the clauses that it may match. Nothing that such a
// slice shows is ever overwritten, which gives the logical update view.

const (
	indexedArgs = 4 // how many of the first arguments can have a hash index
	fewClauses  = 8 // up to this many, a scan beats a hash index
	anyKey      = term.None
	hashMixer   = 0x9E3779B97F4A7C15 // 2^64 over the golden ratio
)

// key returns what a dereferenced argument is indexed by. Terms with different keys do not unify.
func (m *Machine) key(t Term) Term {
	switch {
	case t.IsVar():
		return anyKey
	case t.IsCompound():
		return *m.cell(t)
	case t.Tag() == term.TagBox:
		var hash Term
		for _, word := range m.Box(t) {
			hash = (hash ^ hash>>32 ^ word) * hashMixer
		}
		return hash&^7 | Term(term.TagBox)
	}
	return t
}

// A bucket is a sequence of clauses, some of which may be erased.
type bucket struct {
	items  []*Clause
	start  int32 // the items before this are room for asserta
	erased int32
}

func (b *bucket) view() []*Clause { return b.items[b.start:] }

func (b *bucket) live() int { return len(b.items) - int(b.start+b.erased) }

func appendLive(to, clauses []*Clause) []*Clause {
	for _, c := range clauses {
		if !c.Erased() {
			to = append(to, c)
		}
	}
	return to
}

// repack copies the live clauses to a new array with room in front.
func (b *bucket) repack(room int) {
	*b = bucket{items: appendLive(make([]*Clause, room, room+b.live()+1), b.view()), start: int32(room)}
}

func (b *bucket) noteErased() {
	b.erased++
	for b.erased > 0 && b.items[b.start].Erased() {
		b.start++
		b.erased--
	}
	if int(b.erased) > b.live() || int(b.start) > 2*b.live()+fewClauses {
		b.repack(0)
	}
}

func (m *Machine) addTo(b *bucket, c *Clause, first bool) {
	if !first {
		b.items = append(b.items, c)
		return
	}
	if b.start == 0 || b.items[b.start-1] != nil && m.mayBeChoosingFrom(c.Pred) {
		b.repack(b.live()/2 + 1)
	}
	b.start--
	b.items[b.start] = c
}

// mayBeChoosingFrom reports whether a choice point may still hold clauses of p.
func (m *Machine) mayBeChoosingFrom(p *Pred) bool {
	const worthScanning = 256
	if m.depth > worthScanning {
		return true
	}
	for i := range m.depth {
		c := &m.choices[i]
		if c.pred == p && (c.alternative == &m.retryClauses || c.alternative == &m.retryBuiltin) {
			return true
		}
	}
	return false
}

// An index finds clauses by the key of one argument.
type index struct {
	byKey *keyTable // nil if too many clauses match any key
	open  []*Clause // the clauses that do; they are in every bucket too
}

func (m *Machine) buildIndex(p *Pred, arg int) *index {
	clauses, open := p.Clauses(), 0
	for _, c := range clauses {
		if c.keys[arg] == anyKey {
			open++
		}
	}
	ix := &index{}
	if open > 4*fewClauses || open == len(clauses) {
		return ix
	}
	ix.byKey = newKeyTable(countKeyChanges(clauses, arg))
	for _, c := range clauses {
		if key := c.keys[arg]; key != anyKey {
			m.addUnder(ix, key, c, false)
			continue
		}
		ix.open = append(ix.open, c)
		for i := range ix.byKey.entries {
			if entry := &ix.byKey.entries[i]; entry.key != anyKey {
				m.addTo(&entry.bucket, c, false)
			}
		}
	}
	return ix
}

// countKeyChanges is at least the number of distinct keys.
func countKeyChanges(clauses []*Clause, arg int) (changes int) {
	for i, c := range clauses {
		if i == 0 || c.keys[arg] != clauses[i-1].keys[arg] {
			changes++
		}
	}
	return changes
}

func (m *Machine) addUnder(ix *index, key Term, c *Clause, first bool) {
	switch b := ix.byKey.lookup(key); {
	case b != nil:
		m.addTo(b, c, first)
	case len(ix.open) == 0:
		ix.byKey.insert(key, bucket{items: c.alone[:]})
	default:
		fresh := bucket{items: slices.Clone(ix.open)}
		m.addTo(&fresh, c, first)
		ix.byKey.insert(key, fresh)
	}
}

// A clause that matches any key is in many buckets, so adding or removing one
// drops the index. The next call that needs it builds it again.

func (m *Machine) insert(c *Clause, first bool) {
	p := c.Pred
	m.addTo(&p.all, c, first)
	for arg, ix := range &p.indexes {
		switch {
		case ix == nil || ix.byKey == nil:
		case c.keys[arg] == anyKey:
			p.indexes[arg] = nil
		default:
			m.addUnder(ix, c.keys[arg], c, first)
		}
	}
}

func (p *Pred) remove(c *Clause) {
	p.all.noteErased()
	for arg, ix := range &p.indexes {
		switch key := c.keys[arg]; {
		case ix == nil:
		case p.Count() == 0 || ix.byKey != nil && key == anyKey:
			p.indexes[arg] = nil
		case ix.byKey != nil:
			b := ix.byKey.lookup(key)
			if b.noteErased(); b.live() == 0 {
				ix.byKey.remove(key)
			}
		}
	}
}

// candidates returns clauses among which are all that may match args, and the first argument's key.
func (m *Machine) candidates(p *Pred, args []Term) (clauses []*Clause, firstKey Term) {
	clauses = p.all.view()
	if len(args) == 0 {
		return clauses, anyKey
	}
	firstKey = m.key(m.deref(args[0]))
	for arg := 0; len(clauses) > fewClauses && arg < min(len(args), indexedArgs); arg++ {
		key := m.key(m.deref(args[arg]))
		if key == anyKey {
			continue
		}
		if p.indexes[arg] == nil {
			p.indexes[arg] = m.buildIndex(p, arg)
		}
		if ix := p.indexes[arg]; ix.byKey != nil {
			matching := ix.open
			if b := ix.byKey.lookup(key); b != nil {
				matching = b.view()
			}
			if len(matching) < len(clauses) {
				clauses = matching
			}
		}
	}
	return clauses, firstKey
}

// skipUnmatched drops clauses from the front until one may match.
func skipUnmatched(clauses []*Clause, key Term, generation uint64) []*Clause {
	for i, c := range clauses {
		if (c.keys[0] == key || c.keys[0] == anyKey || key == anyKey) && c.erased > generation {
			return clauses[i:]
		}
	}
	return nil
}
