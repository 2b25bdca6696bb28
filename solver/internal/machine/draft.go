package machine

import "slices"

// Among many asserted rules, most are called once if at all, and their code would take more memory than
// they do. So a rule's first call gets a draft, whose memory serves again when that call is over.

// A draft has room for the code of a short rule.
type draft struct {
	code  [16]instr
	sites [6]site
	used  int // of the sites

	// Whatever can lead back into the code lies above this frame, or beyond so many choice points.
	frame, depth int
}

// compileDraft returns code that is good for the present call only.
func (m *Machine) compileDraft(c *Clause) *instr {
	frame := max(m.env, int(m.choices[m.cutTo-1].frameTop))
	d := m.draft
	if d == nil || frame > d.frame || m.cutTo > d.depth {
		d = new(draft)
	}
	m.draft, d.used, d.frame, d.depth = nil, 0, frame, m.cutTo // compiling may autoload, and so come here again
	code := m.compileInto(d, c)
	m.draft = d
	return code
}

// newSite returns a site in the clause, from the draft if there is one with room.
func (c *compiler) newSite(framed bool) *site {
	d := c.draft
	if d == nil || d.used == len(d.sites) {
		return &site{clause: c.clause, framed: framed}
	}
	s := &d.sites[d.used]
	*s = site{clause: c.clause, framed: framed}
	d.used++
	return s
}

// keepCode moves the code out of the compiler's own memory.
func (c *compiler) keepCode() []instr {
	if d := c.draft; d != nil && len(c.code) <= len(d.code) {
		return d.code[:copy(d.code[:], c.code)]
	}
	return slices.Clone(c.code)
}
