package machine

import (
	"slices"

	"fdlab/solver/internal/term"
)

// A small static predicate gets code that chooses its clauses: by the tag of
// the first argument, then by its key, then one clause after the other.

// maxSwitchClauses is the most clauses that get such code.
const maxSwitchClauses = 16

func (m *Machine) prepare(p *Pred) {
	p.byTag = [8]*instr{}
	if !p.Dynamic && p.Count() <= maxSwitchClauses {
		clauses := p.Clauses()
		for tag := term.TagStruct; tag < term.TagHeader; tag++ {
			p.byTag[tag] = m.switchOnKey(clauses, tag)
		}
		if len(clauses) <= fewClauses { // with more, another argument's index may help
			inTurn := m.chain(clauses)
			p.byTag[term.TagRef], p.byTag[term.TagAttr] = inTurn, inTurn
		}
	}
	p.mode = modeSelect
	if p.Functor.Arity() > 0 && p.meta == nil && p.wrapper == nil {
		p.mode = modeSwitch
	}
}

func tagOfKey(key Term) term.Tag {
	if key.Tag() == term.TagHeader {
		return term.CompoundAt(term.Functor(key), 0).Tag()
	}
	return key.Tag()
}

func matching(clauses []*Clause, key Term) []*Clause {
	return slices.DeleteFunc(slices.Clone(clauses), func(c *Clause) bool {
		return c.keys[0] != anyKey && c.keys[0] != key
	})
}

// switchOnKey returns the code for a first argument with this tag.
func (m *Machine) switchOnKey(clauses []*Clause, tag term.Tag) *instr {
	var keys []Term
	for _, c := range clauses {
		if key := c.keys[0]; key != anyKey && tagOfKey(key) == tag && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	open := matching(clauses, anyKey)
	switch {
	case len(keys) == 0:
		return m.chain(open)
	case len(keys) == 1 && (tag == term.TagList || len(open) == 0): // the heads check the key themselves
		return m.chain(matching(clauses, keys[0]))
	}
	cases := make([]instr, 0, len(keys)+1)
	for _, key := range keys {
		cases = append(cases, instr{op: opSwitch, k: key, link: link(m.chain(matching(clauses, key)))})
	}
	cases = append(cases, instr{k: anyKey, link: link(m.chain(open))})
	return &cases[0]
}

// chain returns code that tries the clauses in turn.
func (m *Machine) chain(clauses []*Clause) *instr {
	for _, c := range clauses {
		if c.code == nil {
			c.code = m.compile(c)
		}
	}
	switch len(clauses) {
	case 0:
		return &m.failure
	case 1:
		return clauses[0].code
	}
	code := make([]instr, len(clauses))
	for i, c := range clauses {
		code[i] = instr{op: opRetryClause, a: uint16(c.Pred.Functor.Arity()), link: link(c.code), site: &site{clause: c}}
	}
	code[0].op, code[len(code)-1].op = opTryClause, opLastClause
	if guard, ok := m.guardOf(clauses[0]); ok {
		guard.link = link(m.chain(clauses[1:]))
		code = slices.Insert(code, 0, guard)
	}
	return &code[0]
}
