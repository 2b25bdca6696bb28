package clpfd

import (
	"math"
	"slices"

	"fdlab/solver/internal/machine"
	"fdlab/solver/internal/search"
	"fdlab/solver/internal/term"
)

// A plan is what a list of labeling options asks for. Its terms are None where the option is absent.
type plan struct {
	search.Options
	module       *machine.Module // where the options were written
	cost         Term
	selector     Term // of variable(Sel)
	enumerator   Term // of value(Enum)
	outcome      Term // of time_out(Time, Outcome)
	assumptions  Term
	milliseconds int
	rankings     []Term // the options min(Expr) and max(Expr)
	others       []Term // all the other options
}

// plainPlan is the plan for no options. Only a plan with a cost is ever changed.
var plainPlan plan

// An option belongs to a group, of which one applies.
type option struct {
	group string
	apply func(s *Solver, p *plan, t Term)
}

type optionName struct {
	name  string
	arity int
}

func selecting(selection search.Selection) option {
	return option{"selection", func(_ *Solver, p *plan, _ Term) { p.Selection, p.selector = selection, term.None }}
}

func branching(branching search.Branching) option {
	return option{"branching", func(_ *Solver, p *plan, _ Term) { p.Branching, p.enumerator = branching, term.None }}
}

func ordering(order search.Order) option {
	return option{"order", func(_ *Solver, p *plan, _ Term) { p.Order = order }}
}

func optimizing(optimization search.Optimization) option {
	return option{"optimization", func(_ *Solver, p *plan, _ Term) { p.Optimization = optimization }}
}

// exploring is a method whose limit, if given, is at least the least.
func exploring(method search.Method, least int) option {
	return option{"method", func(s *Solver, p *plan, t Term) {
		if p.Method, p.Limit = method, math.MaxInt; t.IsCompound() {
			p.Limit = s.atLeast(least, s.Arg(t, 0))
		}
	}}
}

func labelingOptions() map[optionName]option {
	return map[optionName]option{
		{"leftmost", 0}: selecting(search.Leftmost), {"input_order", 0}: selecting(search.Leftmost),
		{"min", 0}: selecting(search.SmallestMin), {"smallest", 0}: selecting(search.SmallestMin),
		{"max", 0}: selecting(search.LargestMax), {"largest", 0}: selecting(search.LargestMax),
		{"ff", 0}: selecting(search.FirstFail), {"first_fail", 0}: selecting(search.FirstFail),
		{"ffc", 0}: selecting(search.MostConstrained), {"most_constrained", 0}: selecting(search.MostConstrained),
		{"anti_first_fail", 0}: selecting(search.AntiFirstFail), {"occurrence", 0}: selecting(search.Occurrence),
		{"max_regret", 0}: selecting(search.MaxRegret), {"dom_w_deg", 0}: selecting(search.DomWDeg),
		{"impact", 0}: selecting(search.Impact),
		{"random_variable", 1}: {"selection", func(s *Solver, p *plan, t Term) {
			p.Selection, p.Seed = search.RandomVariable, 31*p.Seed+uint64(s.Integer(s.Arg(t, 0)))
		}},
		{"variable", 1}: {"selection", func(s *Solver, p *plan, t Term) { p.selector = s.hook(t, p.module) }},

		{"step", 0}: branching(search.Step), {"enum", 0}: branching(search.Enum), {"bisect", 0}: branching(search.Bisect),
		{"value", 1}: {"branching", func(s *Solver, p *plan, t Term) { p.enumerator = s.hook(t, p.module) }},

		{"up", 0}: ordering(search.Up), {"down", 0}: ordering(search.Down),
		{"median", 0}: ordering(search.Median), {"middle", 0}: ordering(search.Middle),
		{"random", 0}: {"order", func(s *Solver, p *plan, _ Term) {
			s.seed++
			p.Order, p.Seed = search.RandomValue, 31*p.Seed+uint64(s.seed)
		}},
		{"random_value", 1}: {"order", func(s *Solver, p *plan, t Term) {
			p.Order, p.Seed = search.RandomValue, 31*p.Seed+uint64(s.Integer(s.Arg(t, 0)))
		}},

		{"satisfy", 0}:  {"objective", func(_ *Solver, p *plan, _ Term) { p.cost = term.None }},
		{"minimize", 1}: {"objective", func(s *Solver, p *plan, t Term) { p.cost, p.Maximize = s.Arg(t, 0), false }},
		{"maximize", 1}: {"objective", func(s *Solver, p *plan, t Term) { p.cost, p.Maximize = s.Arg(t, 0), true }},
		{"best", 0}:     {"answers", func(_ *Solver, p *plan, _ Term) { p.Improving = false }},
		{"all", 0}:      {"answers", func(_ *Solver, p *plan, _ Term) { p.Improving = true }},
		{"bab", 0}:      optimizing(search.Continue), {"continue", 0}: optimizing(search.Continue),
		{"restart", 0}: optimizing(search.Restart), {"dichotomic", 0}: optimizing(search.Dichotomic),

		{"bbs", 1}: exploring(search.BoundedBacktrack, 0), {"dbs", 1}: exploring(search.DepthBounded, 0),
		{"breadth", 1}: exploring(search.BreadthBounded, 1), {"discrepancy", 1}: exploring(search.DiscrepancyBounded, 0),
		{"ib", 0}: exploring(search.IterativeBroadening, 1), {"ib", 1}: exploring(search.IterativeBroadening, 1),
		{"lds", 0}: exploring(search.LDS, 0), {"lds", 1}: exploring(search.LDS, 0),
		{"ilds", 0}: exploring(search.ImprovedLDS, 0), {"ilds", 1}: exploring(search.ImprovedLDS, 0),
		{"dds", 0}: exploring(search.DDS, 0), {"dds", 1}: exploring(search.DDS, 0),
		{"credit", 1}: exploring(search.Credit, 1),
		{"credit", 2}: {"method", func(s *Solver, p *plan, t Term) {
			p.Method, p.Limit, p.LocalBacktracks = search.Credit, s.atLeast(1, s.Arg(t, 0)), s.atLeast(0, s.Arg(t, 1))
		}},
		{"restarts", 1}:     {"restarts", func(s *Solver, p *plan, t Term) { p.Restarts = s.schedule(s.Arg(t, 0)) }},
		{"restart_luby", 1}: {"restarts", func(s *Solver, p *plan, t Term) { p.Restarts = s.schedule(s.Struct("luby", s.Arg(t, 0))) }},
		{"restart_constant", 1}: {"restarts", func(s *Solver, p *plan, t Term) {
			p.Restarts = search.Schedule{Failures: s.atLeast(1, s.Arg(t, 0)), Growth: 1}
		}},
		{"restart_geometric", 2}: {"restarts", func(s *Solver, p *plan, t Term) {
			p.Restarts = s.schedule(s.Struct("geometric", s.Arg(t, 1), s.Arg(t, 0)))
		}},

		{"time_out", 2}: {"time", func(s *Solver, p *plan, t Term) {
			p.milliseconds, p.outcome = s.atLeast(0, s.Arg(t, 0)), s.Arg(t, 1)
		}},
		{"assumptions", 1}: {"assumptions", func(s *Solver, p *plan, t Term) { p.assumptions = s.Arg(t, 0) }},
	}
}

func (s *Solver) readPlan(list Term, module *machine.Module) *plan {
	if s.options == nil {
		s.options = labelingOptions()
	}
	p, given := s.spentPlans.take(), make([]string, 0, 8)
	if p == nil {
		p = new(plan)
	}
	*p = plan{module: module, others: p.others[:0]}
	s.items = s.MustListInto(s.items, list)
	for _, t := range s.items {
		name, arity := s.NameArity(t)
		if arity == 1 && (name == "min" || name == "max") {
			p.rankings = append(p.rankings, t)
			continue
		}
		option, ok := s.options[optionName{name, arity}]
		if !ok {
			s.BadOption("labeling_option", t, "the options come first and the variables second, as in labeling([ff, bisect], Xs)")
		}
		if !slices.Contains(given, option.group) {
			given = append(given, option.group)
		} else if s.Dialect == term.SWI {
			s.BadOption("consistent_labeling_options", list, "give at most one option of each kind")
		}
		p.others = append(p.others, t)
		option.apply(s, p, t)
	}
	// The textbook methods count one level for each variable. SICStus counts its discrepancies on steps.
	if !slices.Contains(given, "branching") && p.Method != search.DepthFirst && p.Method != search.DiscrepancyBounded {
		p.Branching = search.Enum
	}
	if p.Method.Iterates() && p.Selection.Learns() {
		s.BadOption("consistent_labeling_options", list, "ib, lds, ilds and dds walk one tree many times, and dom_w_deg or impact would change it")
	}
	if p.rankings != nil && (p.cost != term.None || p.outcome != term.None) {
		s.BadOption("consistent_labeling_options", list, "min(Expr) and max(Expr) do not go with minimize, maximize or time_out")
	}
	return p
}

// hook returns the predicate in an option, with the caller's module.
func (s *Solver) hook(option Term, caller *machine.Module) Term {
	goal, module := s.Strip(s.Arg(option, 0), caller)
	return s.Build(term.Qualified, module.Name, s.MustCallable(goal))
}

func (s *Solver) atLeast(least int, t Term) int {
	n := s.Integer(t)
	if n < least {
		s.DomainError([]string{"not_less_than_zero", "not_less_than_one"}[least], t)
	}
	return n
}

func (s *Solver) schedule(t Term) search.Schedule {
	switch name, arity := s.NameArity(t); {
	case name == "luby" && arity == 1:
		return search.Schedule{Failures: s.atLeast(1, s.Arg(t, 0))}
	case name == "geometric" && arity == 2:
		schedule := search.Schedule{Failures: s.atLeast(1, s.Arg(t, 0))}
		if growth := s.Arg(t, 1); s.IsFloat(growth) {
			schedule.Growth = s.FloatValue(growth)
		} else {
			schedule.Growth = float64(s.Integer(growth))
		}
		if schedule.Growth > 1 {
			return schedule
		}
	}
	s.BadOption("restart_schedule", t, "expected luby(Failures), or geometric(Failures, Factor) with a factor above 1")
	return search.Schedule{}
}

func (s *Solver) endlessCost() {
	s.Raise(s.Atom("instantiation_error"), "the cost has no bound in the direction of the optimum; give it a domain")
}
