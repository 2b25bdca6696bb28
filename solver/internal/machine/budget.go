package machine

import (
	"errors"
	"slices"
	"unsafe"

	"fdlab/solver/internal/term"
)

// DefaultMemory is the memory limit of a new machine, in bytes.
const DefaultMemory = 1 << 30

// maxMemory keeps the stacks within their 32-bit indexes.
const maxMemory = 15 << 30

// pollInferences is how many inferences pass between polls.
const pollInferences = 256

// ErrInferenceLimit stops a query that has used up Limits.Inferences.
var ErrInferenceLimit = errors.New("inference limit exceeded")

// outOfMemory is the panic for a resource error that there may be no room to build.
type outOfMemory struct{}

// Limits are a machine's budgets. They may change between queries or inside a built-in.
type Limits struct {
	// Inferences is the value of Machine.Inferences that no query may pass, or 0 for no limit.
	// Change it with LimitInferences.
	Inferences int64
	// Memory limits MemoryUsed. A program that needs more gets resource_error(memory).
	Memory int64
}

type budgets struct {
	Limits Limits

	granted int64 // the inferences made, and the fuel that is left
	charged int64
	polls   []*func()
}

// Inferences returns the number of predicate calls and built-ins' retries so far.
// Unification, arithmetic and tests that are compiled in place do not count.
func (m *Machine) Inferences() int64 { return m.granted - int64(m.fuel) }

// CountInferences is for a built-in that stands for so many calls.
func (m *Machine) CountInferences(n int) {
	if m.fuel -= n; m.fuel < 0 {
		m.refuel()
	}
}

// LimitInferences sets Limits.Inferences, with effect from the next call.
func (m *Machine) LimitInferences(limit int64) {
	m.Limits.Inferences = limit
	m.granted, m.fuel = m.Inferences(), 0
}

// pauseCounting returns the function that resumes it.
func (m *Machine) pauseCounting() func() {
	granted, fuel, limit := m.granted, m.fuel, m.Limits.Inferences
	m.Limits.Inferences = 0
	return func() { m.granted, m.fuel, m.Limits.Inferences = granted, fuel, limit }
}

// Interrupt makes running queries end with err, and new ones too, until it is
// called with nil. It may be called from any goroutine.
func (m *Machine) Interrupt(err error) {
	if err == nil {
		m.interrupt.Store(nil)
	} else {
		m.interrupt.Store(&err)
	}
}

// OnPoll has f called at every poll until remove is called. f may throw or
// Stop, as for a time limit, but must not look at terms or run goals.
func (m *Machine) OnPoll(f func()) (remove func()) {
	m.polls = append(m.polls, &f)
	return func() {
		m.polls = slices.DeleteFunc(slices.Clone(m.polls), func(other *func()) bool { return other == &f })
	}
}

// Poll notices an interrupt or a time limit. A built-in that may take long calls it now and then.
func (m *Machine) Poll() {
	m.pollInterrupt()
	for _, f := range m.polls {
		(*f)()
	}
}

func (m *Machine) pollInterrupt() {
	if err := m.interrupt.Load(); err != nil {
		m.Stop(*err)
	}
}

func (m *Machine) refuel() {
	made, fuel := m.Inferences(), int64(pollInferences)
	m.granted, m.fuel = made, 0
	if limit := m.Limits.Inferences; limit > 0 {
		if made > limit {
			m.Stop(ErrInferenceLimit)
		}
		fuel = min(fuel, limit-made)
	}
	m.Poll()
	m.granted, m.fuel = made+fuel, int(fuel)
}

// Charge accounts for memory that the program holds outside the heap, or with
// a negative number gives it back. A charge that cannot fit raises the resource
// error and is not counted.
func (m *Machine) Charge(bytes int64) {
	if bytes > 0 && m.charged+bytes > m.Limits.Memory {
		panic(outOfMemory{})
	}
	m.charged += bytes
}

// MemoryUsed returns the bytes in use: heap, stacks, clauses, atoms,
// constraints and charges. It is the same on every computer.
func (m *Machine) MemoryUsed() int64 {
	top := m.frameTop()
	cells := m.Top + int(m.frames[top].top) + len(m.saved)
	bytes := int64(cells)*int64(cellSize) + m.charged + m.AtomBytes() +
		int64(top)*int64(unsafe.Sizeof(frame{})) +
		int64(m.depth)*int64(unsafe.Sizeof(choice{})) +
		int64(len(m.trail))*int64(unsafe.Sizeof(trailEntry{}))
	if m.Solver != nil {
		bytes += m.Solver.Bytes()
	}
	return bytes
}

func (m *Machine) memoryLeft() int64 { return min(m.Limits.Memory, maxMemory) - m.MemoryUsed() }

// checkMemory is for places where garbage cannot be collected first, and so allows for some.
func (m *Machine) checkMemory() {
	if m.memoryLeft() < -m.Limits.Memory/4 {
		panic(outOfMemory{})
	}
}

// admitHeap is the Heap's Admit.
func (m *Machine) admitHeap(cells int) int {
	most := int64(m.Top) + (m.memoryLeft()+m.Limits.Memory/4)/int64(cellSize)
	if int64(cells) > most || cells < 0 {
		panic(outOfMemory{})
	}
	return int(most)
}

func (m *Machine) setHeapStop() { m.heapStop = min(len(m.Cells)-term.Margin, m.collectAt) }

// housekeep polls, collects and makes room, between calls and with this many registers alive.
func (m *Machine) housekeep(registers int) {
	m.running = nil
	if m.fuel < 0 {
		m.refuel()
	}
	if m.Top >= m.collectAt && m.collectAt != atOnce && m.Solver != nil {
		// A collection visits the goal of each constraint, and could free little beside what those take.
		m.collectAt = max(m.collectAt, int(m.Solver.Bytes()/int64(cellSize)))
	}
	if m.Top >= m.collectAt || m.memoryLeft() < 0 {
		m.collect(registers)
		// Nearer to the limit than this, the machine would do little but collect.
		if m.memoryLeft() < m.Limits.Memory/16 {
			panic(outOfMemory{})
		}
	}
	m.Reserve(1)
	m.setHeapStop()
}

// shrink gives back what a large query took, once no query is open.
func (m *Machine) shrink() {
	m.collectAt = m.Top + minCollectCells
	if len(m.Cells) > 4*m.collectAt {
		m.Resize(m.collectAt)
	}
	if len(m.frames) > largeStack || len(m.slots) > largeStack {
		m.frames, m.slots = make([]frame, initialStack), make([]Term, initialStack)
	}
	if len(m.choices) > largeStack {
		m.choices = slices.Clone(m.choices[:initialStack])
	}
	if cap(m.trail) > largeStack || cap(m.saved) > largeStack {
		m.trail, m.saved, m.undos = slices.Clone(m.trail), slices.Clone(m.saved), slices.Clone(m.undos)
	}
	if m.heapStop != 0 {
		m.setHeapStop()
	}
}
