package machine

import (
	"unsafe"

	"fdlab/solver/internal/term"
)

const (
	maxRegisters    = 1 << 16 // so that a 16-bit operand needs no bounds check
	maxBuiltinArity = 16
	discarded       = maxRegisters - 1 // the register for what nobody reads
)

type opcode uint8

// Below, a to c are registers unless they are called slots, and k is a constant.
const (
	// The arguments of a compound follow its instruction, which runs them.
	opArgFresh opcode = iota // a = the next argument
	opArgValue               // unify the next argument with a
	opArgConst               // unify the next argument with k

	// One that has a single thing to move does it twice. Here k is a register or a slot.
	opMove // a = b, then c = k
	opSave // slot a = b, and slot c = k
	opLoad // a = slot b, and c = slot k

	opConst  // a = k
	opNewVar // a = a fresh variable, and so does slot b if c is not 0
	opFloat  // a = the float with the bits k
	opRecord // a = a copy of the record

	opGetConst     // unify a with k
	opGetValue     // unify a with b
	opGetCompound  // unify a with a compound of functor k, tag c and b cells
	opGetListFresh // unify a with [b|c], both new
	opGetListValue // unify a with [b|c], c new
	opPutCompound  // a = a new compound, as opGetCompound
	opReserve      // make room for k cells

	opAllocate    // push a frame of a slots
	opCall        // call pred and go on
	opExecute     // call pred as the last goal
	opLeave       // pop the frame, then opExecute
	opProceed     // return
	opLeaveReturn // pop the frame, then opProceed
	opBuiltin     // run pred on the site's registers, which stay as they are
	opWake        // run the goals that bindings have woken
	opResume      // come back from opWake

	opJump
	opFail
	opTry     // push a choice point that leads to an opElse; a = the depth before it
	opElse    // pop that choice point and restore the site's registers
	opCut     // cut the clause, which has no frame
	opCutLate // cut the clause, which has one
	opCutTo   // cut back to the depth in a
	opSoftCut // disable the choice point at the depth in a

	// A test that does not hold jumps, or fails if it has nowhere to jump to.
	opHasTag       // the tag of a is in the set c
	opIsInteger    // a is an integer
	opIdentical    // whether a == b is c
	opOrder        // the standard order of a and b is in the set c
	opCompare      // the numeric order of a and b is in the set c
	opCompareConst // the numeric order of a and k is in the set c

	// These set a. k is the function, for operands that are not small integers.
	opAdd
	opSubtract
	opMultiply
	opQuotient
	opModulo
	opApply    // d is the function's arith.Operator
	opApply1   // a = the function k of b
	opAddConst // a = b + k
	opEval     // a = the value of b

	opSwitch      // a row of keys k, the last anyKey: jump by the first argument's
	opGuard       // jump if the numeric order of the places a and b, or k, is sure not to be in the set c; see pass
	opTryClause   // save a arguments in a choice point that leads to the next instruction, and jump
	opRetryClause // restore them, make it lead to the next instruction, and jump
	opLastClause  // restore them, pop it, and jump

	// Where other choice points, and queries, lead.
	opNextClause
	opRedo
	opDiscard
	opCleanup
	opExhausted
	opSucceed
)

// The members of a set of orders.
const (
	orderLess = 1 << iota
	orderEqual
	orderGreater
)

// An instr takes half a cache line.
type instr struct {
	op      opcode
	d       uint8
	a, b, c uint16
	k       Term
	link    unsafe.Pointer // one of the three below
	site    *site
}

func (i *instr) pred() *Pred          { return (*Pred)(i.link) }
func (i *instr) to() *instr           { return (*instr)(i.link) }
func (i *instr) record() *term.Record { return (*term.Record)(i.link) }

func link[T Pred | instr | term.Record](to *T) unsafe.Pointer { return unsafe.Pointer(to) }

// A site says what is alive at an instruction, and where it came from.
// A continuation's site is on the instruction before it.
type site struct {
	clause    *Clause
	slots     smallSet  // the slots of the frame that hold terms and are still needed
	registers []uint16  // the registers that do
	framed    bool      // whether the clause has pushed its frame yet
	few       [3]uint16 // room for registers
}

func (s *site) setRegisters(registers []uint16) { s.registers = append(s.few[:0], registers...) }

// Code always ends in an instruction that does not go on, and a continuation
// is never the first, so these stay inside the array.

func (i *instr) following() *instr {
	return (*instr)(unsafe.Add(unsafe.Pointer(i), unsafe.Sizeof(*i)))
}

func (i *instr) preceding() *instr {
	return (*instr)(unsafe.Add(unsafe.Pointer(i), -int(unsafe.Sizeof(*i))))
}

// continuation returns code of one instruction that can be returned to.
func continuation(op opcode, liveSlots smallSet) *instr {
	code := []instr{{site: &site{slots: liveSlots}}, {op: op}}
	return &code[1]
}
