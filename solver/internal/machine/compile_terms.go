package machine

import (
	"math"

	"fdlab/solver/internal/term"
)

// maxCompiledCells is the size up to which a term is built or matched by
// instructions. A larger one, which may be deep or cyclic, is copied from a record.
const maxCompiledCells = 200

// walk returns how many of the allowed cells t leaves, and stops if that is below 0.
// It notes each occurrence of a variable in the set, if there is one.
func (c *compiler) walk(t Term, allowed int, set *smallSet) int {
	if !t.IsCompound() {
		return allowed
	}
	m := c.m
	arity := term.Functor(*m.cell(t)).Arity()
	for allowed -= 1 + arity; arity > 0 && allowed >= 0; arity-- {
		if arg := m.deref(*m.cell(t + Term(arity)*cellSize)); arg.IsCompound() {
			allowed = c.walk(arg, allowed, set)
		} else if arg.IsVar() && set != nil {
			c.note(arg, 1, set)
		}
	}
	return allowed
}

// isCopied reports whether a non-variable term comes from a record.
func (c *compiler) isCopied(t Term) bool {
	return t.Tag() == term.TagBox || c.anyLarge && c.walk(t, maxCompiledCells, nil) < 0
}

// copyInto compiles making t from a record, and returns its register.
func (c *compiler) copyInto(t Term, preferred int) int {
	m := c.m
	if m.IsFloat(t) {
		r := c.allocate(temporary, preferred)
		c.emit(instr{op: opFloat, a: uint16(r), k: Term(math.Float64bits(m.FloatValue(t)))})
		return r
	}
	variables := m.Variables(t)
	c.loadSeen(variables)
	if len(variables) > 0 {
		t = m.Build(term.NewFunctor(term.Curly, 1+len(variables)), append([]Term{t}, variables...)...)
	}
	r := c.allocate(temporary, preferred)
	c.emit(instr{op: opRecord, a: uint16(r), link: link(new(m.Record(t)))})
	if len(variables) > 0 {
		// Take the wrapper apart to tie the copy's variables to the clause's.
		c.emit(instr{op: opGetCompound, a: uint16(r), k: Term(m.Functor(t))})
		c.emitArgRegister(opArgFresh, r)
		for _, v := range variables {
			c.emitArg(v)
		}
	}
	return r
}

// put compiles making t, and returns its register. Release that when it has been used.
func (c *compiler) put(t Term, preferred int) int {
	switch {
	case t.IsVar():
		return c.load(c.number(t))
	case !t.IsPointer():
		r := c.allocate(temporary, preferred)
		c.emit(instr{op: opConst, a: uint16(r), k: t})
		return r
	case c.isCopied(t):
		return c.copyInto(t, preferred)
	}
	args := c.args(t)
	inner := make([]int, len(args))
	for i, arg := range args {
		if arg.IsPointer() && !arg.IsVar() {
			inner[i] = c.put(arg, none)
		}
	}
	r := c.allocate(temporary, preferred)
	c.loadSeen(args)
	c.emitCompound(opPutCompound, t, r)
	for i, arg := range args {
		if arg.IsPointer() && !arg.IsVar() {
			c.emitArgRegister(opArgValue, inner[i])
			c.release(inner[i])
		} else {
			c.emitArg(arg)
		}
	}
	return r
}

func (c *compiler) emitCompound(op opcode, t Term, r int) {
	f := c.m.Functor(t)
	c.reserve(1 + f.Arity())
	c.emit(instr{op: op, a: uint16(r), b: uint16(1 + f.Arity()), c: uint16(t.Tag()), k: Term(f)})
}

// loadSeen gets the variables among a compound's arguments into registers, since nothing may come between those.
func (c *compiler) loadSeen(args []Term) {
	for _, arg := range args {
		if arg.IsVar() && !c.isFresh(arg) {
			c.load(c.number(arg))
		}
	}
}

func (c *compiler) emitArgRegister(op opcode, r int) { c.emit(instr{op: op, a: uint16(r)}) }

// emitArg compiles an argument that is a variable or a constant.
func (c *compiler) emitArg(t Term) {
	switch {
	case !t.IsVar():
		c.emit(instr{op: opArgConst, k: t})
	case c.isVoid(t):
		c.emitArgRegister(opArgFresh, discarded)
	case c.isFresh(t):
		c.emitArgRegister(opArgFresh, c.allocateFor(c.number(t)))
	default:
		c.emitArgRegister(opArgValue, c.load(c.number(t)))
	}
}

// get compiles unifying t with a register, which it releases.
func (c *compiler) get(t Term, r int) {
	switch {
	case c.isVoid(t):
		c.release(r)
		return
	case c.isFresh(t):
		if v := c.number(t); c.owner[r] == temporary {
			c.take(r, v)
		} else {
			c.emitMove(opMove, c.allocateFor(v), r)
		}
		return
	case !t.IsPointer():
		c.emit(instr{op: opGetConst, a: uint16(r), k: t})
		c.release(r)
	case t.IsVar() || c.isCopied(t):
		other := c.put(t, none)
		c.emit(instr{op: opGetValue, a: uint16(r), b: uint16(other)})
		c.release(other)
		c.release(r)
	default:
		c.getCompound(t, r)
	}
	c.unwoken = true
}

func (c *compiler) getCompound(t Term, r int) {
	args := c.args(t)
	c.loadSeen(args)
	start := len(c.code)
	c.emitCompound(opGetCompound, t, r)
	c.release(r)
	inner := make([]int, len(args))
	for i, arg := range args {
		inner[i] = none
		if arg.IsPointer() && !arg.IsVar() {
			inner[i] = c.allocate(temporary, none)
			c.emitArgRegister(opArgFresh, inner[i])
		} else {
			c.emitArg(arg)
		}
	}
	if t.IsCons() && c.code[start].op == opGetCompound {
		c.fuseList(start)
	}
	for i, arg := range args {
		if inner[i] != none {
			c.get(arg, inner[i])
		}
	}
}

// fuseList makes one instruction of those that match [Head|Tail], if Tail is new.
func (c *compiler) fuseList(start int) {
	list, head, tail := c.code[start], c.code[start+1], c.code[start+2]
	if head.op == opArgConst || tail.op != opArgFresh {
		return
	}
	fused := instr{op: opGetListFresh, a: list.a, b: head.a, c: tail.a}
	if head.op == opArgValue {
		fused.op = opGetListValue
	}
	c.code = append(c.code[:start], fused)
}

func (c *compiler) unify(g *goal) {
	left, right := c.m.Arg(g.term, 0), c.m.Arg(g.term, 1)
	// Make the side that is cheap to make, and match the other against it.
	if c.isFresh(left) || !left.IsVar() && right.IsVar() && !c.isFresh(right) {
		left, right = right, left
	}
	preferred := none
	if c.isFresh(right) {
		preferred = c.variables[c.number(right)].preferred
	}
	c.get(right, c.put(left, preferred))
}
