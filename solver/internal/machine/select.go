package machine

// A dynamic or large predicate finds its clauses at each call.

// manyClauses is the size from which a predicate is taken for data.
const manyClauses = 64

// firstClause starts a call of p, and leaves a choice point if a second clause may match.
func (m *Machine) firstClause(p *Pred) *instr {
	args := m.x[:p.Functor.Arity()]
	clauses, key := m.candidates(p, args)
	if clauses = skipUnmatched(clauses, key, m.generation); clauses == nil {
		return &m.failure
	}
	if rest := skipUnmatched(clauses[1:], key, m.generation); rest != nil {
		c := m.pushChoice(&m.retryClauses, args)
		c.pred, c.clauses, c.key, c.generation = p, rest, key, m.generation
	}
	if code := clauses[0].code; code != nil {
		return code
	}
	return m.enterUncompiled(clauses[0])
}

func (m *Machine) nextClause() *instr {
	c := m.newest()
	m.restoreArguments(c)
	m.cutTo = m.depth - 1
	clause := c.clauses[0]
	if c.clauses = skipUnmatched(c.clauses[1:], c.key, c.generation); c.clauses == nil {
		m.dropChoices(m.depth - 1)
	}
	if clause.code != nil {
		return clause.code
	}
	return m.enterUncompiled(clause)
}

// enterUncompiled compiles a clause and returns its code. A fact of a dynamic
// or large predicate is not worth compiling, and is matched as it stands.
func (m *Machine) enterUncompiled(c *Clause) *instr {
	if c.isRule && !c.wasCalled && c.Pred.Dynamic && c.Pred.Count() >= manyClauses {
		c.wasCalled = true
		return m.compileDraft(c)
	}
	if c.isRule || !c.Pred.Dynamic && c.Pred.Count() < manyClauses {
		c.code = m.compile(c)
		return c.code
	}
	if !m.matchFact(c, m.x[:c.Pred.Functor.Arity()]) {
		return &m.failure
	}
	return &m.proceed
}

// matchFact unifies args with a fact. It copies the fact only if its constants match.
func (m *Machine) matchFact(fact *Clause, args []Term) bool {
	cells, flat := fact.keys[:], true
	if !fact.isFlat { // else the record need not be fetched from memory
		cells = fact.record[fact.record[0].Address()+1:]
	}
	for i, arg := range args {
		cell := cells[i]
		if cell.IsPointer() {
			flat = false
		} else if arg = m.deref(arg); arg != cell {
			if !arg.IsVar() {
				return false
			}
			m.bind(arg, cell)
		}
	}
	if flat {
		return true
	}
	head := m.Load(fact.record)
	for i, arg := range args {
		if !m.Unify(arg, m.Arg(head, i)) {
			return false
		}
	}
	return true
}

// ChooseClause makes a built-in try each clause of p whose first arguments may
// match those of head, as a call would. try gets the built-in's args, as a Redo does.
func (m *Machine) ChooseClause(p *Pred, head Term, args []Term, try func(c *Clause, args []Term) bool) bool {
	var headArgs []Term
	if head.IsCompound() {
		headArgs = m.Cells[head.Address()+1:][:p.Functor.Arity()]
	}
	clauses, key := m.candidates(p, headArgs)
	generation := m.generation
	if clauses = skipUnmatched(clauses, key, generation); clauses == nil {
		return false
	}
	if skipUnmatched(clauses[1:], key, generation) == nil {
		return try(clauses[0], args)
	}
	m.chooseAmong(p, args, func(args []Term) (ok, more bool) {
		clause := clauses[0]
		clauses = skipUnmatched(clauses[1:], key, generation)
		return try(clause, args), clauses != nil
	})
	return false
}
