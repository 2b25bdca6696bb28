package search

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"fdlab/solver/internal/constraint"
	"fdlab/solver/internal/fd"
)

func queens(n int) (*fd.Store, []*fd.Var) {
	s := fd.NewStore()
	var rows []*fd.Var
	for i := range n {
		x := s.NewVar(1, n)
		for j, y := range rows {
			for _, offset := range []int{0, i - j, j - i} {
				s.PostNotEqual(x, y, offset)
			}
		}
		rows = append(rows, x)
	}
	return s, rows
}

// answers writes each solution as its values, one after another.
func answers(s *fd.Store, vars []*fd.Var, options Options) (all []string) {
	for search := started(s, vars, options); search.Next(); {
		var text strings.Builder
		for _, x := range vars {
			fmt.Fprint(&text, x.Value())
		}
		all = append(all, text.String())
	}
	return all
}

// everyCompleteSearch lists the strategies that must find all solutions.
func everyCompleteSearch() (all []Options) {
	for branching := Step; branching <= Bisect; branching++ {
		for order := Up; order <= RandomValue; order++ {
			for selection := Leftmost; selection <= RandomVariable; selection++ {
				base := Options{Selection: selection, Branching: branching, Order: order, Limit: math.MaxInt / 2}
				for base.Method = DepthFirst; base.Method <= DDS; base.Method++ {
					if (!selection.Learns() || !base.Method.Iterates()) && (int(selection)+int(order)+int(base.Method))%3 == 0 {
						all = append(all, base)
					}
				}
				base.Method, base.Restarts = DepthFirst, Schedule{Failures: 1, Growth: float64(order % 2 * 2)}
				all = append(all, base)
			}
		}
	}
	return all
}

func TestEveryStrategyFindsEachSolutionOnce(t *testing.T) {
	s, rows := queens(6)
	want := []string{"246135", "362514", "415263", "531642"}
	for _, options := range everyCompleteSearch() {
		if got := slices.Sorted(slices.Values(answers(s, rows, options))); !slices.Equal(got, want) || s.Depth() != 0 {
			t.Fatalf("%+v gives %v and leaves %d checkpoints", options, got, s.Depth())
		}
	}
}

func TestEveryStrategyFindsTheOptimum(t *testing.T) {
	s, rows := queens(7)
	cost := s.NewVar(fd.Inf, fd.Sup)
	terms := []constraint.Term{{Coef: -1, Var: cost}}
	for i, x := range rows {
		terms = append(terms, constraint.Term{Coef: i*i%5 - 1, Var: x})
	}
	s.Settle(constraint.Linear(s, terms, fd.Eq, 0))
	var costs []int
	for search := started(s, rows, Options{}); search.Next(); {
		costs = append(costs, cost.Value())
	}
	for i, options := range everyCompleteSearch() {
		options.Cost, options.Maximize, options.Optimization = cost, i%2 == 0, Optimization(i/2%3)
		want := map[bool]int{false: slices.Min(costs), true: slices.Max(costs)}[options.Maximize]
		search := started(s, rows, options)
		if !search.Next() || cost.Value() != want || !search.Proven() || search.Next() {
			t.Fatalf("%+v does not give the one optimum %d", options, want)
		}
	}
}

func TestLeavesOfAFullTree(t *testing.T) {
	for _, c := range []struct {
		options Options
		values  int
		want    string
	}{
		{Options{Method: BoundedBacktrack, Limit: 2}, 2, "000 001 010"},
		{Options{Method: DepthBounded, Limit: 1}, 3, "000 100 200"},
		{Options{Method: BreadthBounded, Limit: 2}, 3, "000 001 010 011 100 101 110 111"},
		{Options{Method: IterativeBroadening, Limit: 2}, 3, "000 001 010 011 100 101 110 111"},
		{Options{Method: Credit, Limit: 7}, 3, "000 001 010 020 100 110 200"},
		{Options{Method: Credit, Limit: 2, LocalBacktracks: 1}, 3, "000 001 100 101"},
		{Options{Method: DiscrepancyBounded, Limit: 1}, 2, "000 001 010 100"},
		{Options{Method: LDS, Limit: 9}, 2, "000 001 010 100 011 101 110 111"},
		{Options{Method: ImprovedLDS, Limit: 9}, 2, "000 001 010 100 011 101 110 111"},
		{Options{Method: DDS, Limit: 9}, 2, "000 100 010 110 001 011 101 111"},
	} {
		s := fd.NewStore()
		vars := []*fd.Var{s.NewVar(0, c.values-1), s.NewVar(0, c.values-1), s.NewVar(0, c.values-1)}
		c.options.Branching = Enum
		if got := strings.Join(answers(s, vars, c.options), " "); got != c.want {
			t.Errorf("%+v gives %s, want %s", c.options, got, c.want)
		}
	}
}

func TestValueOrders(t *testing.T) {
	for want, options := range map[string]Options{
		"1 2 3 7 9": {Branching: Bisect}, "9 7 3 2 1": {Branching: Bisect, Order: Down},
		"3 2 7 1 9": {Order: Median}, "3 2 1 7 9": {Branching: Enum, Order: Median}, "3 7 2 1 9": {Order: Middle},
	} {
		s := fd.NewStore()
		if got := strings.Join(answers(s, []*fd.Var{s.NewVarIn(fd.SetOf(1, 2, 3, 7, 9))}, options), " "); got != want {
			t.Errorf("%+v gives %s, want %s", options, got, want)
		}
	}
}

func TestLubySequence(t *testing.T) {
	for restarts, want := range []int{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8} {
		if got := (Schedule{Failures: 10}).failures(restarts); got != 10*want {
			t.Errorf("run %d gets %d failures, want %d", restarts, got, 10*want)
		}
	}
}

type counter struct {
	fd.Deaf
	fd.Counts
}

func (c *counter) Decided(fd.Decision)                    { c.Nodes++ }
func (c *counter) Failed(*fd.Constraint, *fd.Var)         { c.Failures++ }
func (c *counter) Woken(*fd.Constraint)                   { c.Propagations++ }
func (c *counter) Pruned(*fd.Var, fd.Set, *fd.Constraint) { c.Prunings++ }

// mixedModel adds sums and a matching to the queens.
func mixedModel() (*fd.Store, []*fd.Var) {
	s, rows := queens(8)
	wide := s.NewVar(0, 1_000_000)
	terms := []constraint.Term{{Coef: -1, Var: wide}}
	for i, x := range rows {
		terms = append(terms, constraint.Term{Coef: 1000 * i, Var: x})
	}
	s.Settle(constraint.Linear(s, terms, fd.Eq, 0) && constraint.AllDistinct(s, append(rows[:8:8], wide)))
	return s, rows
}

func TestObserverSeesTheCountsAndChangesNone(t *testing.T) {
	run := func(observer fd.Observer) fd.Counts {
		s, rows := mixedModel()
		before := s.Counts
		s.Observe(observer, observer != nil)
		answers(s, rows, Options{Selection: FirstFail})
		return s.Counts.Minus(before)
	}
	seen := &counter{}
	unobserved, observed := run(nil), run(seen)
	if observed != unobserved {
		t.Errorf("observed %+v, unobserved %+v", observed, unobserved)
	}
	if observed.Solutions, observed.Entailments = 0, 0; seen.Counts != observed {
		t.Errorf("the observer counted %+v, the store %+v", seen.Counts, observed)
	}
}

// A diary notes what a search does, in order.
type diary struct {
	fd.Deaf
	lines []string
}

func (d *diary) note(what ...any) { d.lines = append(d.lines, fmt.Sprintln(what...)) }

func (d *diary) Decided(decision fd.Decision)        { d.note(decision.Var.ID(), decision) }
func (d *diary) Failed(*fd.Constraint, *fd.Var)      { d.note("failed") }
func (d *diary) Searched(at fd.Milestone, value int) { d.note("reached", at, value) }
func (d *diary) Checkpointed(mark fd.Mark)           { d.note("checkpoint", mark) }
func (d *diary) Restored(mark fd.Mark)               { d.note("restored", mark) }

func TestPlainSearchDoesWhatTheGeneralOneDoes(t *testing.T) {
	run := func(options Options, plain bool) []string {
		s, rows := mixedModel()
		d := &diary{}
		s.Observe(d, false)
		search := started(s, rows, options)
		if search.plain != plain {
			t.Fatalf("%+v: plain is %v", options, search.plain)
		}
		for search.Next() {
			d.note(rows, search.Depth(), search.Exhausted())
		}
		return d.lines
	}
	for selection := range RandomVariable {
		for _, order := range []Order{Up, Down} {
			general := Options{Phases: []Phase{{8, selection, Step, order}}}
			if !slices.Equal(run(Options{Selection: selection, Order: order}, true), run(general, false)) {
				t.Errorf("they differ for %+v", general.Phases)
			}
		}
	}
}

func TestNodesAllocateNothing(t *testing.T) {
	s, rows := mixedModel()
	allocations := testing.AllocsPerRun(3, func() {
		for search := started(s, rows, Options{}); search.Next(); {
			continue
		}
	})
	if allocations > 8 { // the search itself and the growth of its stack
		t.Errorf("%v allocations for %d nodes", allocations, s.Counts.Nodes/4)
	}
}

func started(store *fd.Store, vars []*fd.Var, options Options) *Search {
	s := new(Search)
	s.Start(store, vars, &options)
	return s
}
