package machine

import (
	"math"

	"fdlab/solver/internal/term"
)

const (
	cellSize = Term(8) // what a pointer grows by from one cell to the next
	intTag   = Term(term.TagInt)
)

func bothInts(a, b Term) bool { return ((a^intTag)|(b^intTag))&7 == 0 }

// order returns the member of a set of orders that holds between two small integers.
func order(a, b Term) uint16 {
	result := uint16(orderEqual)
	if int64(a) < int64(b) {
		result = orderLess
	}
	if int64(a) > int64(b) {
		result = orderGreater
	}
	return result
}

// top returns a reference to the first free cell.
func (m *Machine) top() Term { return Term(m.Top) << 3 }

// run is the instruction loop. It reports whether the query succeeded.
// It keeps most of its state in m, which spares Go's register allocator.
//
// Going through the switch costs more than most instructions do. So those that come in rows,
// the arguments of a compound and the steps that lead up to a call, are run by the code below it.
func (m *Machine) run(pc *instr) bool {
	var pred *Pred
	var at Term // the latest cell of the compound that is being read or written
	for {
		switch pc.op {
		case opAllocate:
			m.pushFrame(int(pc.a))
			pc = pc.following()
			goto save
		case opSave:
			goto save
		case opMove:
			goto move
		case opLoad:
			goto load
		case opConst, opNewVar:
			goto fill
		case opCall, opLeave, opExecute:
			goto call
		case opFloat:
			m.x[pc.a] = m.Float(math.Float64frombits(uint64(pc.k)))
		case opRecord:
			m.x[pc.a] = m.Load(*pc.record())

		case opGetConst:
			if t := m.deref(m.x[pc.a]); t != pc.k {
				if !t.IsVar() {
					goto fail
				}
				m.bind(t, pc.k)
			}
		case opGetValue:
			if a, b := m.deref(m.x[pc.a]), m.deref(m.x[pc.b]); b.IsVar() && !a.IsVar() {
				m.bind(b, a)
			} else if a.IsVar() && !b.IsVar() {
				m.bind(a, b)
			} else if a != b && !m.unify(a, b) {
				goto fail
			}
		case opGetCompound:
			t := m.deref(m.x[pc.a])
			if at = t &^ 7; t.IsCompound() && *m.cell(at) == pc.k {
				goto read
			}
			if !t.IsVar() {
				goto fail
			}
			at = m.top()
			m.bind(t, at|Term(pc.c))
			goto write
		case opPutCompound:
			at = m.top()
			m.x[pc.a] = at | Term(pc.c)
			goto write
		case opGetListFresh:
			t := m.deref(m.x[pc.a])
			if t.IsCons() {
				cons := m.cons(t)
				m.x[pc.b], m.x[pc.c] = cons[1], cons[2]
				break
			}
			if !t.IsVar() {
				goto fail
			}
			at = m.top()
			m.Top += 3
			cons := m.cons(at)
			cons[0], cons[1], cons[2] = Term(term.Cons), at+cellSize, at+2*cellSize
			m.x[pc.b], m.x[pc.c] = at+cellSize, at+2*cellSize
			m.bind(t, at|Term(term.TagList))
		case opGetListValue:
			t := m.deref(m.x[pc.a])
			if t.IsVar() {
				at = m.top()
				m.Top += 3
				cons := m.cons(at)
				cons[0], cons[1], cons[2] = Term(term.Cons), m.x[pc.b], at+2*cellSize
				m.x[pc.c] = at + 2*cellSize
				m.bind(t, at|Term(term.TagList))
				break
			}
			if !t.IsCons() {
				goto fail
			}
			cons := m.cons(t)
			a, b := m.deref(m.x[pc.b]), m.deref(cons[1])
			if m.x[pc.c] = cons[2]; a != b && !m.unify(a, b) {
				goto fail
			}
		case opReserve:
			m.Reserve(int(pc.k))

		case opLeaveReturn:
			m.popFrame()
			goto proceed
		case opProceed:
			goto proceed
		case opBuiltin:
			if !m.runInline(pc) {
				goto fail
			}
		case opWake:
			if m.heapStop == 0 {
				pc = m.wakeInClause(pc)
				continue
			}
		case opResume:
			pc = m.resumeClause(pc.to())
			continue

		case opJump:
			pc = pc.to()
			continue
		case opFail:
			goto fail
		case opTry:
			m.try(pc)
		case opElse:
			c := m.newest()
			for i, r := range pc.site.registers {
				m.x[r] = m.saved[int(c.saved)+i]
			}
			m.cutTo = int(c.cutTo)
			m.dropChoices(m.depth - 1)
		case opCut:
			if m.guard >= m.cutTo {
				m.cut(m.cutTo)
			} else if m.cutTo < m.depth {
				m.dropChoices(m.cutTo)
			}
		case opCutLate:
			m.cut(int(m.frames[m.env].cutTo))
		case opCutTo:
			m.cut(int(m.x[pc.a].Int()))
		case opSoftCut:
			m.softCut(int(m.x[pc.a].Int()))

		case opHasTag:
			if pc.c>>m.deref(m.x[pc.a]).Tag()&1 == 0 {
				goto untrue
			}
		case opIsInteger:
			if t := m.deref(m.x[pc.a]); !t.IsInt() && !m.IsBig(t) {
				goto untrue
			}
		case opIdentical:
			a, b := m.deref(m.x[pc.a]), m.deref(m.x[pc.b])
			if same := a == b || a.IsPointer() && !a.IsVar() && m.Identical(a, b); same != (pc.c != 0) {
				goto untrue
			}
		case opOrder:
			if orderLess<<(m.Compare(m.x[pc.a], m.x[pc.b])+1)&pc.c == 0 {
				goto untrue
			}
		case opCompare:
			if a, b := m.deref(m.x[pc.a]), m.deref(m.x[pc.b]); bothInts(a, b) {
				if order(a, b)&pc.c == 0 {
					goto untrue
				}
			} else if !m.compareSlowly(pc, a, b) {
				goto untrue
			}
		case opCompareConst:
			if a := m.deref(m.x[pc.a]); a.IsInt() {
				if order(a, pc.k)&pc.c == 0 {
					goto untrue
				}
			} else if !m.compareSlowly(pc, a, pc.k) {
				goto untrue
			}

		// Tagged integers add and subtract in place, and overflow as machine words do.
		case opAdd:
			a, b := m.deref(m.x[pc.b]), m.deref(m.x[pc.c])
			sum := a + b - intTag
			if !bothInts(a, b) || int64((a^sum)&(b^sum)) < 0 {
				sum = m.applySlowly(pc, a, b)
			}
			m.x[pc.a] = sum
		case opAddConst:
			a := m.deref(m.x[pc.b])
			sum := a + pc.k - intTag
			if !a.IsInt() || int64((a^sum)&(pc.k^sum)) < 0 {
				sum = m.addConstSlowly(pc, a)
			}
			m.x[pc.a] = sum
		case opSubtract:
			a, b := m.deref(m.x[pc.b]), m.deref(m.x[pc.c])
			difference := a - b + intTag
			if !bothInts(a, b) || int64((a^b)&(a^difference)) < 0 {
				difference = m.applySlowly(pc, a, b)
			}
			m.x[pc.a] = difference
		case opMultiply:
			if a, b := m.deref(m.x[pc.b]), m.deref(m.x[pc.c]); bothInts(a, b) && productIsSmall(a.Int(), b.Int()) {
				m.x[pc.a] = term.Int(a.Int() * b.Int())
			} else {
				m.x[pc.a] = m.applySlowly(pc, a, b)
			}
		case opQuotient:
			if a, b := m.deref(m.x[pc.b]), m.deref(m.x[pc.c]); bothInts(a, b) && b.Int() > 0 {
				m.x[pc.a] = term.Int(a.Int() / b.Int())
			} else {
				m.x[pc.a] = m.applySlowly(pc, a, b)
			}
		case opModulo:
			if a, b := m.deref(m.x[pc.b]), m.deref(m.x[pc.c]); bothInts(a, b) && b.Int() > 0 && a.Int() >= 0 {
				m.x[pc.a] = term.Int(a.Int() % b.Int())
			} else {
				m.x[pc.a] = m.applySlowly(pc, a, b)
			}
		case opApply:
			m.x[pc.a] = m.applySlowly(pc, m.deref(m.x[pc.b]), m.deref(m.x[pc.c]))
		case opApply1:
			m.running, m.at = pc.pred(), pc
			m.x[pc.a] = m.Arith.Apply1(term.Functor(pc.k), m.x[pc.b])
		case opEval:
			t := m.deref(m.x[pc.b])
			if !t.IsInt() {
				m.running, m.at = pc.pred(), pc
				t = m.Arith.Eval(t)
			}
			m.x[pc.a] = t

		case opSwitch:
			goto choose
		case opGuard:
			pc = m.pass(pc)
			continue
		case opTryClause:
			m.pushChoice(pc.following(), m.x[:pc.a])
			pc = pc.to()
			continue
		case opRetryClause:
			c := m.newest()
			m.restoreArguments(c)
			m.cutTo, c.alternative, pc = m.depth-1, pc.following(), pc.to()
			continue
		case opLastClause:
			m.restoreArguments(m.newest())
			m.cutTo, pc = m.depth-1, pc.to()
			m.dropChoices(m.cutTo)
			continue

		case opNextClause:
			pc = m.nextClause()
			continue
		case opRedo:
			if !m.redo() {
				goto fail
			}
			goto builtinDone
		case opDiscard:
			m.dropChoices(m.depth - 1)
			goto fail
		case opCleanup:
			m.cut(m.depth - 1)
			goto fail
		case opExhausted:
			return false
		case opSucceed:
			return true
		case opArgFresh, opArgValue, opArgConst:
			panic("an argument without its compound")
		}
		pc = pc.following()
		continue

	read:
		for pc = pc.following(); pc.op <= opArgConst; pc = pc.following() {
			if at += cellSize; pc.op == opArgFresh {
				m.x[pc.a] = *m.cell(at)
				continue
			}
			wanted := pc.k
			if pc.op == opArgValue {
				wanted = m.deref(m.x[pc.a])
			}
			if t := m.deref(*m.cell(at)); t != wanted && !m.unify(t, wanted) {
				goto fail
			}
		}
		continue

	write:
		m.Top += int(pc.b)
		*m.cell(at) = pc.k
		for pc = pc.following(); pc.op <= opArgConst; pc = pc.following() {
			switch at += cellSize; pc.op {
			case opArgValue:
				*m.cell(at) = m.x[pc.a]
			case opArgFresh:
				*m.cell(at), m.x[pc.a] = at, at
			default:
				*m.cell(at) = pc.k
			}
		}
		continue

	untrue:
		if pc = pc.to(); pc != nil {
			continue
		}
	fail:
		if m.watcher == nil {
			pc = m.backtrack()
		} else {
			pc = m.watchedBacktrack(true)
		}
		continue

	builtinDone:
		if pred, m.next = m.next, nil; pred != nil {
			pc = m.at
			goto enter
		}
	proceed:
		if pc = m.cp; m.Top >= m.heapStop {
			pc = m.beforeReturn()
		}
		if pc.op == opLoad {
			goto load
		}
		continue

	save:
		for ; pc.op == opSave; pc = pc.following() {
			*m.slot(pc.a), *m.slot(pc.c) = m.x[pc.b], m.x[uint16(pc.k)]
		}
	move:
		for ; pc.op == opMove; pc = pc.following() {
			m.x[pc.a] = m.x[pc.b]
			m.x[pc.c] = m.x[uint16(pc.k)]
		}
	load:
		for ; pc.op == opLoad; pc = pc.following() {
			m.x[pc.a] = *m.slot(pc.b)
			m.x[pc.c] = *m.slot(uint16(pc.k))
		}
	fill:
		for ; pc.op == opConst || pc.op == opNewVar; pc = pc.following() {
			t := pc.k
			if pc.op == opNewVar {
				t = m.top()
				m.Top++
				if *m.cell(t) = t; pc.c != 0 {
					*m.slot(pc.b) = t
				}
			}
			m.x[pc.a] = t
		}
	call:
		switch pc.op {
		case opExecute:
		case opCall:
			m.cp = pc.following()
		case opLeave:
			m.popFrame()
		default:
			continue
		}
		pred = pc.pred()
	enter:
		if m.fuel--; m.fuel < 0 || m.Top >= m.heapStop {
			if pred = m.beforeCall(pred); pred == nil {
				goto fail
			}
		}
		m.cutTo = m.depth
		if pred.mode != modeSwitch {
			m.at = pc
			if pc = m.dispatch(pred); pc == nil {
				goto builtinDone
			}
			continue
		}
		if at = m.deref(m.x[0]); m.watcher == nil { // a watcher wants to know which variable a value came from
			m.x[0] = at
		}
		if pc = pred.byTag[at.Tag()]; pc == nil {
			pc = m.firstClause(pred)
		}
		if pc.op != opSwitch {
			continue
		}
	choose:
		if at = m.deref(m.x[0]); at.IsCompound() {
			at = *m.cell(at)
		} else if at.Tag() == term.TagBox {
			at = m.key(at)
		}
		for pc.k != at && pc.k != anyKey {
			pc = pc.following()
		}
		pc = pc.to()
	}
}
