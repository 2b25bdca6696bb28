package clpfd_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"fdlab/solver/internal/clpfd"
	"fdlab/solver/internal/prologtest"
)

func TestCases(t *testing.T) {
	for _, file := range []string{
		"../../testdata/cases/clpfd_core.pl",
		"testdata/cases/course.pl", "testdata/cases/posting.pl", "testdata/cases/labeling.pl",
	} {
		t.Run(filepath.Base(file), func(t *testing.T) {
			s := prologtest.New(t)
			s.LoadFile(file)
			names := strings.Fields(s.Output("forall(case(Name, _), (write(Name), nl))"))
			if len(names) == 0 {
				t.Fatal("no cases")
			}
			for _, name := range names {
				s.Holds("case(" + name + ", Goal), Goal")
			}
		})
	}
}

func TestInterruptStopsPropagationAndSearch(t *testing.T) {
	for _, goal := range []string{
		"domain([X,Y], 0, 1000000000000000), X #< Y, Y #< X",
		"length(L, 30), domain(L, 1, 29), all_different(L), label(L)",
		"X in 0..1000000000000000, Y in 0..1000000000000000, 1000003*X #= 999983*Y + 1, label([X]), fail",
	} {
		s := prologtest.New(t)
		store := clpfd.Of(s.Machine).Store
		remove := s.OnPoll(func() {
			if store.Counts.Propagations > 10_000 {
				s.Stop(errors.New("interrupt"))
			}
		})
		if got := s.Answer("catch((" + goal + "), _, true)"); got != "raised interrupt" {
			t.Errorf("%s: %s", goal, got)
		}
		remove()
		if s.Holds("X in 1..3, X #> Y, Y #> 1, X == 3"); store.Depth() != 0 || store.NumConstraints() != 0 {
			t.Errorf("%s leaves %d checkpoints and %d constraints", goal, store.Depth(), store.NumConstraints())
		}
	}
}

func TestSearchesWrittenInPrologAllocateNothingForANode(t *testing.T) {
	for _, try := range []string{
		"indomain(X)", "labeling([], [X])", `fd_min(X, Min), (X #= Min ; X #\= Min, indomain(X))`,
		"labeling([ff,down,bisect], [X])", "freeze(X, true), labeling([], [X])",
		"labeling([variable(first),value(any)], [X|Xs])",
		"(Xs = [Y|_] -> (X #< Y ; X #> Y) ; true), indomain(X)",
	} {
		s := prologtest.New(t)
		s.LoadText("each([]).\neach([X|Xs]) :- " + try + ", each(Xs).")
		s.LoadText("first([X|Xs], X, Xs).\nany(X, _, B0, B) :- indomain(X), first_bound(B0, B).")
		allocations := testing.AllocsPerRun(2, func() {
			s.Holds("length(Xs, 7), domain(Xs, 1, 7), all_different(Xs), aggregate_all(count, each(Xs), 5040)")
		})
		if allocations > 200 { // for reading the goal and posting
			t.Errorf("%s: %v allocations for 5,040 solutions", try, allocations)
		}
	}
}
