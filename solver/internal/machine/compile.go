package machine

import (
	"slices"

	"fdlab/solver/internal/term"
)

// A compiler turns one clause into code.
type compiler struct {
	m      *Machine
	clause *Clause
	draft  *draft // or nil for code that stays

	variables      []variable
	start          int     // the address of the clause's copy
	numbers        []int32 // by address less start: one more than the number of the variable there
	firstTemporary int     // no call in the clause has an argument in this register or above
	slots          int
	anyLarge       bool // the head or a goal is too large to be built by instructions alone
	state

	goals    []goal // room for the first few
	topGoals [8]*goal
	terms    []Term // room for what args returns
	code     []instr
	labels   []int // where each label is
	jumps    []jump
	origins  [2]*site // for instructions that only need to name their clause
}

// A jump says which label the instruction at an index leads to.
type jump struct{ at, label int }

func (m *Machine) compile(clause *Clause) *instr { return m.compileInto(nil, clause) }

func (m *Machine) compileInto(d *draft, clause *Clause) *instr {
	m.running = nil
	c := m.newCompiler()
	c.start, c.numbers = m.Top, append(c.numbers, make([]int32, len(clause.record))...)
	head, body := m.ClauseTerms(clause)
	args := c.args(head)
	c.clause, c.draft, c.firstTemporary = clause, d, len(args)
	c.variablesOf(head)
	goals := c.parse(c.topGoals[:0], body, clause.Pred.Module, 0)

	c.room = term.Margin
	for range c.variables {
		c.register = append(c.register, none)
	}
	for i := range args {
		c.take(i, temporary)
	}
	// Plain variables go first: they cost nothing, and stay where the caller put them.
	rest := make([]int, 0, 8)
	for i, arg := range args {
		if c.isFresh(arg) {
			c.get(arg, i)
		} else {
			rest = append(rest, i)
		}
	}
	for _, i := range rest {
		c.get(args[i], i)
	}
	c.keep(findNeeds(goals, smallSet{}))
	c.body(goals, true)
	return c.finish()
}

// newCompiler uses the memory of the previous one, unless that is still at work: it may autoload.
func (m *Machine) newCompiler() *compiler {
	c := m.idleCompiler
	if m.idleCompiler = nil; c == nil {
		return &compiler{m: m, goals: make([]goal, 0, 16)}
	}
	c.variables, c.numbers, c.goals, c.terms = c.variables[:0], c.numbers[:0], c.goals[:0], c.terms[:0]
	c.code, c.labels, c.jumps, c.origins = c.code[:0], c.labels[:0], c.jumps[:0], [2]*site{}
	c.state, c.slots, c.anyLarge = state{register: c.register[:0], owner: c.owner[:0]}, 0, false
	return c
}

// args is the heap's Args in the compiler's own memory.
func (c *compiler) args(t Term) []Term {
	if !t.IsCompound() {
		return nil
	}
	m, start := c.m, len(c.terms)
	arity := term.Functor(*m.cell(t)).Arity()
	c.terms = slices.Grow(c.terms, arity)[:start+arity]
	args := slices.Clip(c.terms[start:])
	for i := range args {
		t += cellSize
		args[i] = m.deref(*m.cell(t))
	}
	return args
}

func (c *compiler) finish() *instr {
	const worthKeeping = 256
	if len(c.code)+len(c.variables)+len(c.terms)+len(c.numbers)/4 < worthKeeping {
		c.m.idleCompiler = c
	}
	code := c.keepCode()
	for _, j := range c.jumps {
		code[j.at].link = link(&code[c.labels[j.label]])
	}
	for i := range code {
		if code[i].op == opAllocate {
			code[i].a = uint16(c.slots)
		}
	}
	return &code[0]
}

func (c *compiler) emit(i instr) { c.code = append(c.code, i) }

// emitMove emits opMove, opSave or opLoad, joined with the one before if it can be.
func (c *compiler) emitMove(op opcode, to, from int) {
	if last := c.joinable(op); last != nil && last.a == last.c && Term(last.b) == last.k {
		last.c, last.k = uint16(to), Term(from)
		return
	}
	if last := c.joinable(opNewVar); op == opSave && last != nil && last.c == 0 && int(last.a) == from {
		last.b, last.c = uint16(to), 1
		return
	}
	c.emit(instr{op: op, a: uint16(to), b: uint16(from), c: uint16(to), k: Term(from)})
}

// joinable returns the latest instruction, if it has this opcode and nothing jumps to the next.
func (c *compiler) joinable(op opcode) *instr {
	if n := len(c.code); n > 0 && c.code[n-1].op == op && !slices.Contains(c.labels, n) {
		return &c.code[n-1]
	}
	return nil
}

func (c *compiler) newLabel() int {
	c.labels = append(c.labels, none)
	return len(c.labels) - 1
}

func (c *compiler) place(label int) { c.labels[label] = len(c.code) }

func (c *compiler) emitJump(i instr, label int) {
	if label != none {
		c.jumps = append(c.jumps, jump{len(c.code), label})
	}
	c.emit(i)
}

// origin returns a site that names the clause and says whether it has a frame.
func (c *compiler) origin() *site { return c.originAs(c.framed) }

func (c *compiler) originAs(framed bool) *site {
	shared := &c.origins[0]
	if framed {
		shared = &c.origins[1]
	}
	if *shared == nil {
		*shared = c.newSite(framed)
	}
	return *shared
}

// wake lets woken goals run before something that depends on their outcome.
func (c *compiler) wake() {
	if c.unwoken {
		c.unwoken = false
		c.emit(instr{op: opWake, site: c.site(c.needed)})
	}
}

// body compiles goals. If they are the last of the clause, the code also returns.
func (c *compiler) body(goals []*goal, last bool) {
	for i, g := range goals {
		isLast := last && i == len(goals)-1
		if g.kind != goalCall && g.kind != goalUnify {
			c.wake()
		}
		switch g.kind {
		case goalCall:
			c.call(g, isLast)
		case goalInline:
			c.inline(g)
		case goalUnify:
			c.unify(g)
		case goalIs:
			c.is(g)
		case goalTest:
			c.test(g, none)
		case goalCut:
			c.emitFramed(instr{op: opCut}, opCutLate)
		case goalFail:
			c.emit(instr{op: opFail})
		default:
			c.branches(g, isLast)
		}
		if isLast && (g.kind == goalCall || g.kind >= goalFail) {
			return
		}
		c.keep(g.after)
	}
	if last {
		c.emitFramed(instr{op: opProceed}, opLeaveReturn)
	}
}

// emitFramed emits an instruction that has another opcode once the clause has a frame.
func (c *compiler) emitFramed(i instr, framed opcode) {
	if c.framed {
		i.op = framed
	}
	c.emit(i)
}

func (c *compiler) inline(g *goal) {
	s, registers := c.newSite(c.framed), make([]uint16, 0, maxBuiltinArity)
	for _, arg := range c.args(g.term) {
		registers = append(registers, uint16(c.put(arg, none)))
	}
	s.setRegisters(registers)
	c.emit(instr{op: opBuiltin, link: link(g.pred), site: s})
	c.unwoken = true
}

func (c *compiler) call(g *goal, last bool) {
	args := c.args(g.term)
	source := make([]int, 0, 8)
	for i, arg := range args {
		if source = append(source, none); arg.IsPointer() && !arg.IsVar() {
			source[i] = c.put(arg, i)
		}
	}
	for i, arg := range args {
		if arg.IsVar() {
			source[i] = c.register[c.number(arg)]
		}
	}
	if !last {
		c.save(g.after)
	}
	placed := append(make([]int, 0, 8), source...)
	c.shuffle(source)
	c.evictAll()
	// What is loaded comes first, as the instruction loop expects.
	for i, arg := range args {
		if placed[i] == none && arg.IsVar() && !c.isFresh(arg) {
			c.putArgument(arg, i)
			placed[i] = i
		}
	}
	for i, arg := range args {
		if placed[i] == none {
			if c.putArgument(arg, i); !last {
				c.save(g.after)
			}
		}
	}
	if last {
		c.emitFramed(instr{op: opExecute, link: link(g.pred), site: c.originAs(false)}, opLeave)
		return
	}
	c.evictAll()
	c.emit(instr{op: opCall, link: link(g.pred), site: c.site(g.after)})
	c.unwoken, c.room = false, term.Margin
}

// putArgument fills register i with a constant, or a variable that is in no register.
func (c *compiler) putArgument(arg Term, i int) {
	if !arg.IsVar() {
		c.take(i, temporary)
		c.emit(instr{op: opConst, a: uint16(i), k: arg})
		return
	}
	switch v := c.number(arg); {
	case c.register[v] != none:
		c.emitMove(opMove, c.take(i, temporary), c.register[v])
	case c.seen.has(v):
		c.emitMove(opLoad, c.take(i, v), c.variables[v].slot)
	default:
		c.emitNewVar(c.take(i, v))
	}
}

// branches compiles a disjunction or an if-then-else.
func (c *compiler) branches(g *goal, last bool) {
	if !last {
		// Both branches must leave what comes after them in the same place: the frame.
		for v := range g.uses.members() {
			if g.after.has(v) && !c.seen.has(v) {
				c.load(v)
			}
		}
		c.save(g.after)
	}
	before, otherwise, end := c.clone(), c.newLabel(), c.newLabel()
	c.condition(g, otherwise)
	c.keep(g.thenNeeds)
	c.body(g.then, last)
	if !last {
		c.emitJump(instr{op: opJump}, end)
	}
	unwoken, room := c.unwoken, c.room

	c.state = before.clone()
	c.place(otherwise)
	c.keep(g.otherwiseNeeds)
	if !g.onlyTests() {
		c.evict(c.inFrame.has)
		c.emit(instr{op: opElse, site: c.site(g.otherwiseNeeds)})
	}
	c.body(g.otherwise, last)

	c.place(end)
	before.unwoken, before.room = unwoken || c.unwoken, min(room, c.room)
	c.state = before
	c.evictAll()
}

// condition compiles the way into the first branch; the second starts at a label.
func (c *compiler) condition(g *goal, otherwise int) {
	if g.onlyTests() {
		for _, test := range g.condition {
			c.test(test, otherwise)
			c.keep(test.after)
		}
		return
	}
	c.emitJump(instr{op: opTry, a: uint16(c.allocateFor(g.barrier))}, otherwise)
	if g.kind == goalOr {
		return
	}
	c.body(g.condition, false)
	c.wake()
	commit := instr{op: opCutTo, a: uint16(c.load(g.barrier))}
	if g.kind == goalSoftIf {
		commit.op = opSoftCut
	}
	c.emit(commit)
}
