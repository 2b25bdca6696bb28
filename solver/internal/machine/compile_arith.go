package machine

import (
	"fdlab/solver/internal/arith"
	"fdlab/solver/internal/term"
)

// isApplied reports whether an expression's operands are evaluated in registers.
func (c *compiler) isApplied(t Term) bool {
	return t.IsCompound() && c.m.Arith.IsStandard(c.m.Functor(t)) && !c.isCopied(t)
}

func opcodeFor(operator arith.Operator) opcode {
	switch operator {
	case arith.Add:
		return opAdd
	case arith.Subtract:
		return opSubtract
	case arith.Multiply:
		return opMultiply
	case arith.Quotient:
		return opQuotient
	case arith.Modulo:
		return opModulo
	default:
		return opApply
	}
}

// operand compiles a part of an expression. What its register holds may still need evaluating.
func (c *compiler) operand(t Term, g *goal) int {
	if !c.isApplied(t) {
		return c.put(t, none)
	}
	step := c.operation(t, g)
	step.a = uint16(c.allocate(temporary, none))
	c.emit(step)
	return int(step.a)
}

// operation compiles all of an expression but its last step, which it returns with no destination.
func (c *compiler) operation(t Term, g *goal) instr {
	step := instr{op: opEval, link: link(g.pred), site: c.origin()}
	if !c.isApplied(t) {
		step.b = uint16(c.put(t, none))
		c.release(int(step.b))
		return step
	}
	f := c.m.Functor(t)
	left, right := c.operand(c.m.Arg(t, 0), g), c.m.Arg(t, f.Arity()-1)
	operator := c.m.Arith.Operator(f)
	step.b, step.d, step.k = uint16(left), uint8(operator), Term(f)
	switch {
	case f.Arity() == 1:
		step.op = opApply1
	case f == term.Sum && right.IsInt():
		step.op, step.k = opAddConst, right
	case f == term.Pair && right.IsInt() && right.Int() > 0:
		step.op, step.k = opAddConst, term.Int(-right.Int())
	default:
		step.op, step.c = opcodeFor(operator), uint16(c.operand(right, g))
		c.release(int(step.c))
	}
	c.release(left)
	return step
}

func (c *compiler) is(g *goal) {
	result := c.m.Arg(g.term, 0)
	step := c.operation(c.m.Arg(g.term, 1), g)
	if c.isFresh(result) {
		c.keep(g.after) // the result may take the place of an operand
		step.a = uint16(c.allocateFor(c.number(result)))
		c.emit(step)
		return
	}
	r := c.allocate(temporary, none)
	step.a = uint16(r)
	c.emit(step)
	c.get(result, r)
}

// test compiles a test. If it does not hold, the code jumps to a label, or fails if that is none.
func (c *compiler) test(g *goal, label int) {
	test, args := instr{op: g.test.op, c: g.test.set, site: c.origin()}, c.args(g.term)
	if test.op == opCompare {
		c.m.comparisons[test.c] = g.pred
	}
	switch {
	case test.op == opCompare && args[1].IsInt():
		test.op, test.a, test.k = opCompareConst, uint16(c.operand(args[0], g)), args[1]
	case test.op == opCompare:
		test.a, test.b = uint16(c.operand(args[0], g)), uint16(c.operand(args[1], g))
	case len(args) == 2:
		test.a, test.b = uint16(c.put(args[0], none)), uint16(c.put(args[1], none))
	default:
		test.a = uint16(c.put(args[0], none))
	}
	c.emitJump(test, label)
}
