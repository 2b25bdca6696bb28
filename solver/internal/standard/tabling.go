package standard

import (
	"math"
	"slices"

	"fdlab/solver/internal/stack"
	"fdlab/solver/internal/term"
)

// Tabling by repeated evaluation, after the linear tabling of Zhou, Sato and Shen (TPLP 2008).
// A call that meets a variant of itself reads the answers found so far. Calls that depend on one
// another in this way form a component, found as in Tarjan's algorithm, and the oldest of them
// runs its clauses again until a round adds no answer. Then all their tables are complete.

type tableState uint8

const (
	unevaluated tableState = iota // its clauses have not run in this round
	incomplete
	complete
)

// A table holds the answers of one call, each as Key-Value. Without modes the key is the whole answer.
type table struct {
	state   tableState
	place   int // in tables.open, while incomplete
	answers []term.Record
	keys    keySet // numbered as the answers
}

// A round is one run of a call's clauses.
type round struct {
	*table
	oldest  int      // the least place of an incomplete table that it has read
	changes int      // tables.changes when it began
	members []*table // the incomplete tables that it left, once it has ended
}

const independent = math.MaxInt

type tables struct {
	m       *Machine
	byCall  map[string]*table
	open    []*table // the incomplete tables, oldest first
	rounds  []*round // those that are running, innermost last
	changes int
	bytes   int64
	room    [128]byte // for a short key
}

func newTables(m *Machine) *tables { return &tables{m: m, byCall: map[string]*table{}} }

func (ts *tables) builtins() []Builtin {
	return []Builtin{
		{Head: "abolish_all_tables", Doc: "Forgets the answers of all tabled predicates. Loading a clause does so too.",
			Example: "abolish_all_tables", Run: func(m *Machine, _ []Term) bool {
				if !ts.forget() {
					m.PermissionError("abolish", "incomplete_table", m.Atom("all"))
				}
				return true
			}},
		{Head: "$table(+Call, :Worker, ?Answer)", Run: ts.call},
		{Head: "$table_store(+Key, +Value)", Run: ts.store},
		{Head: "$table_lookup(+Key, -Value)", Run: func(m *Machine, args []Term) bool {
			t := ts.filling()
			i, found := t.keys.find(variantKey(m, args[0], false))
			return found && m.Unify(args[1], m.Arg(m.Load(t.answers[i]), 1))
		}},
	}
}

// forget drops all tables, unless some are being filled.
func (ts *tables) forget() bool {
	if len(ts.rounds) == 0 && len(ts.byCall) > 0 {
		ts.charge(-ts.bytes)
		ts.byCall = map[string]*table{}
	}
	return len(ts.rounds) == 0
}

func (ts *tables) charge(bytes int64) {
	ts.m.Charge(bytes)
	ts.bytes += bytes
}

func (ts *tables) filling() *round {
	if len(ts.rounds) == 0 {
		ts.m.ExistenceError("table", term.Nil)
	}
	return ts.rounds[len(ts.rounds)-1]
}

// key refuses constrained variables, whose constraints a table would lose.
// The next call overwrites the result.
func (ts *tables) key(t Term) []byte {
	if ts.m.AnyAttributed() && slices.ContainsFunc(ts.m.Variables(t), func(v Term) bool { return isConstrained(ts.m, v) }) {
		ts.m.TypeError("free_of_attvar", t)
	}
	return appendVariantKey(ts.room[:0], ts.m, t, false)
}

func (ts *tables) store(m *Machine, args []Term) bool {
	t, key := ts.filling(), ts.key(args[0])
	i, found := t.keys.find(key)
	if found && (args[1] == term.Nil || areVariants(m, args[1], m.Arg(m.Load(t.answers[i]), 1))) {
		return true
	}
	answer := m.Record(m.Build(term.Pair, args[0], args[1]))
	if found {
		ts.charge(answer.Bytes() - t.answers[i].Bytes())
		t.answers[i] = answer
	} else {
		ts.charge(answer.Bytes() + int64(len(key)) + entryBytes)
		t.keys.add(key)
		*stack.Push(&t.answers) = answer
	}
	ts.changes++
	return true
}

func (ts *tables) call(m *Machine, args []Term) bool {
	const tableBytes = 400
	key := ts.key(args[0])
	t := ts.byCall[string(key)]
	if t == nil {
		ts.charge(int64(len(key)) + tableBytes)
		t = &table{}
		ts.byCall[string(key)] = t
	}
	var last *round
	evaluating, next := t.state == unevaluated, 0
	if t.state == incomplete {
		ts.dependOn(t.place)
	}
	return m.Choose(args[1:], func(args []Term) (ok, more bool) {
		if evaluating = evaluating && (last == nil || !ts.settle(last)); evaluating {
			last = ts.begin(t)
			return m.Jump(args[0], m.System), true // the worker stores its answers and fails
		}
		if next == len(t.answers) {
			return false, false
		}
		next++
		return m.Unify(args[1], m.Load(t.answers[next-1])), next < len(t.answers) || t.state != complete
	})
}

func (ts *tables) dependOn(place int) {
	r := ts.filling()
	r.oldest = min(r.oldest, place)
}

func (ts *tables) begin(t *table) *round {
	r := &round{table: t, oldest: independent, changes: ts.changes}
	t.state, t.place = incomplete, len(ts.open)
	ts.open, ts.rounds = append(ts.open, t), append(ts.rounds, r)
	ts.m.OnBacktrack(ts, 0)
	return r
}

// Undo ends the innermost round. It leaves the tables as an exception must; after a normal end, settle follows.
func (ts *tables) Undo(int) {
	r := ts.filling()
	r.members = slices.Clone(ts.open[r.place:])
	ts.open, ts.rounds = ts.open[:r.place], ts.rounds[:len(ts.rounds)-1]
	for _, t := range r.members {
		t.state = unevaluated
	}
}

// settle decides what becomes of a round's tables. It returns false if another round is needed.
func (ts *tables) settle(r *round) bool {
	state := complete
	switch {
	case r.oldest < r.place: // an older call leads the component
		state, ts.open = incomplete, append(ts.open, r.members...)
		ts.dependOn(r.oldest)
	case r.oldest != independent && r.changes != ts.changes:
		return false
	}
	for _, t := range r.members {
		t.state = state
	}
	return true
}
