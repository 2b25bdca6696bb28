package machine

import (
	"slices"

	"fdlab/solver/internal/term"
)

// A variable lives in a register until a call, which may overwrite them all.
// Just before the first call that it outlives, it is saved in a slot of the frame.

const (
	none      = -1
	temporary = -2 // the owner of a register that holds a term on its way
)

type variable struct {
	occurrences int
	preferred   int // the register in which a call wants it
	slot        int
}

// A state is what is known at one point of one path through a clause.
type state struct {
	register []int    // by variable
	owner    []int    // by register
	seen     smallSet // the variables that have a value
	inFrame  smallSet // those whose slot holds it
	needed   smallSet
	framed   bool
	unwoken  bool // a unification may have woken goals
	room     int  // heap cells known to be free
}

func (s state) clone() state {
	s.register, s.owner = slices.Clone(s.register), slices.Clone(s.owner)
	s.seen, s.inFrame = s.seen.clone(), s.inFrame.clone()
	return s
}

func (c *compiler) newVariable() int {
	if len(c.variables) >= maxRegisters-2*MaxPredArity {
		c.m.RepresentationError("max_clause_variables")
	}
	c.variables = append(c.variables, variable{preferred: none, slot: none})
	return len(c.variables) - 1
}

// variablesOf numbers and counts the variables of t.
func (c *compiler) variablesOf(t Term) (set smallSet) {
	if c.walk(t, maxCompiledCells, &set) < 0 {
		c.anyLarge = true
		for _, v := range c.m.Variables(t) {
			c.note(v, 2, &set) // not counted, so assume it occurs again
		}
	}
	return set
}

func (c *compiler) note(v Term, occurrences int, set *smallSet) {
	n := c.number(v)
	if n == none {
		n = c.newVariable()
		c.numbers[v.Address()-c.start] = int32(n + 1)
	}
	c.variables[n].occurrences += occurrences
	set.add(n)
}

func (c *compiler) number(v Term) int { return int(c.numbers[v.Address()-c.start]) - 1 }

// isVoid reports whether t is a variable that occurs once.
func (c *compiler) isVoid(t Term) bool {
	return t.IsVar() && c.variables[c.number(t)].occurrences == 1
}

// isFresh reports whether t is a variable that has no value yet.
func (c *compiler) isFresh(t Term) bool { return t.IsVar() && !c.seen.has(c.number(t)) }

func (c *compiler) isFree(r int) bool { return r >= len(c.owner) || c.owner[r] == none }

func (c *compiler) take(r, owner int) int {
	for r >= len(c.owner) {
		c.owner = append(c.owner, none)
	}
	c.owner[r] = owner
	c.m.registersUsed = max(c.m.registersUsed, r+1)
	if owner >= 0 {
		c.register[owner] = r
		c.seen.add(owner)
	}
	return r
}

// allocate takes the preferred register if it is free, else one that no call has an argument in.
func (c *compiler) allocate(owner, preferred int) int {
	if preferred != none && c.isFree(preferred) {
		return c.take(preferred, owner)
	}
	r := c.firstTemporary
	for !c.isFree(r) {
		r++
	}
	if r >= discarded {
		c.m.RepresentationError("max_clause_variables")
	}
	return c.take(r, owner)
}

func (c *compiler) allocateFor(v int) int { return c.allocate(v, c.variables[v].preferred) }

// release frees a register, unless a variable lives there.
func (c *compiler) release(r int) {
	if c.owner[r] == temporary {
		c.owner[r] = none
	}
}

// keep frees the registers of all but the needed variables.
func (c *compiler) keep(needed smallSet) {
	c.needed = needed
	c.evict(func(v int) bool { return !needed.has(v) })
}

func (c *compiler) evict(unwanted func(v int) bool) {
	for r, v := range c.owner {
		if v == temporary || v >= 0 && unwanted(v) {
			c.owner[r] = none
			if v >= 0 {
				c.register[v] = none
			}
		}
	}
}

func (c *compiler) evictAll() { c.evict(func(int) bool { return true }) }

// load returns the register of a variable, which it loads or creates if need be.
func (c *compiler) load(v int) int {
	if r := c.register[v]; r != none {
		return r
	}
	saved := c.seen.has(v)
	r := c.allocateFor(v)
	if saved {
		c.emitMove(opLoad, r, c.variables[v].slot)
	} else {
		c.emitNewVar(r)
	}
	return r
}

func (c *compiler) emitNewVar(r int) {
	c.reserve(1)
	c.emit(instr{op: opNewVar, a: uint16(r)})
}

// save puts the needed variables that have a value into the frame.
func (c *compiler) save(needed smallSet) {
	if !c.framed {
		c.framed = true
		c.emit(instr{op: opAllocate})
	}
	for r, v := range c.owner {
		if v >= 0 && needed.has(v) && !c.inFrame.has(v) {
			if c.variables[v].slot == none {
				c.variables[v].slot = c.slots
				c.slots++
			}
			c.inFrame.add(v)
			c.emitMove(opSave, c.variables[v].slot, r)
		}
	}
}

// site describes the present state, with these variables needed.
func (c *compiler) site(needed smallSet) *site {
	s := c.newSite(c.framed)
	for v := range c.inFrame.members() {
		if needed.has(v) {
			s.slots.add(c.variables[v].slot)
		}
	}
	registers := make([]uint16, 0, 16)
	for r, v := range c.owner {
		if v >= 0 && needed.has(v) {
			registers = append(registers, uint16(r))
		}
	}
	s.setRegisters(registers)
	return s
}

// reserve makes sure that the next instructions may fill this many heap cells.
func (c *compiler) reserve(cells int) {
	if cells > c.room {
		c.emit(instr{op: opReserve, k: Term(cells)})
		c.room = cells + term.Margin
	}
	c.room -= cells
}

// shuffle moves each source[i] to register i, all at once. Other registers are lost.
func (c *compiler) shuffle(source []int) {
	spare := max(len(c.owner), len(source))
	for {
		blocked, progress := none, false
		for to, from := range source {
			switch {
			case from == none || from == to:
			case slices.Contains(source, to):
				blocked = to
			default:
				c.emitMove(opMove, to, from)
				source[to], progress = none, true
			}
		}
		if blocked == none {
			return
		}
		if progress {
			continue
		}
		// Only cycles are left. Break one.
		c.m.registersUsed = max(c.m.registersUsed, spare+1)
		c.emitMove(opMove, spare, blocked)
		for i, from := range source {
			if from == blocked {
				source[i] = spare
			}
		}
	}
}
