package eclipse_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fdlab/internal/testenv"
	"fdlab/solver/internal/builtin"
	"fdlab/solver/internal/prologtest"
	"fdlab/solver/internal/term"
)

func TestPrograms(t *testing.T) { prologtest.RunFiles(t, "testdata/*.ecl") }

func TestCasesThatHoldOnECLiPSe(t *testing.T) {
	for _, name := range []string{"eclipse_fd.pl", "eclipse_ic.pl", "eclipse_chr.pl"} {
		s := prologtest.New(t)
		s.LoadFile("../../testdata/cases/" + name)
		if report := s.Output("ignore(main)"); !strings.HasSuffix(report, "failed: []\n") {
			t.Error(name, report)
		}
	}
}

func TestSearchesAllocateNothingForANode(t *testing.T) {
	for _, search := range []string{
		"labeling(Xs)", "search(Xs, 0, first_fail, indomain_middle, complete, [])",
		"search(Xs, 0, input_order, indomain_split, complete, [backtrack(_)])",
	} {
		s := prologtest.New(t)
		s.LoadText(":- lib(ic).\npermutation :- length(Xs, 7), Xs :: 1..7, alldifferent(Xs), " + search + ".")
		allocations := testing.AllocsPerRun(2, func() { s.Holds("aggregate_all(count, permutation, 5040)") })
		if allocations > 200 { // for reading the goal and posting
			t.Errorf("%s: %v allocations for 5,040 solutions", search, allocations)
		}
	}
}

// Each model's main/0 prints the file beside it.
func TestModels(t *testing.T) {
	names, _ := filepath.Glob("testdata/models/*.ecl")
	if len(names) == 0 {
		t.Fatal("there are no models")
	}
	for _, name := range names {
		t.Run(filepath.Base(name), func(t *testing.T) {
			s := prologtest.New(t)
			s.LoadFile(name)
			want, err := os.ReadFile(strings.TrimSuffix(name, ".ecl") + ".out")
			if got := s.Output("main"); err != nil || got != strings.ReplaceAll(string(want), "\r\n", "\n") {
				t.Errorf("printed:\n%s\nwant:\n%s%v", got, want, err)
			}
		})
	}
}

// ownEntries returns the help entries that switching to the dialect adds.
func ownEntries(t *testing.T) []builtin.Entry {
	s := prologtest.New(t)
	before := s.Catalogue()
	s.Holds("expects_dialect(eclipse)")
	return slices.DeleteFunc(s.Catalogue(), func(e builtin.Entry) bool {
		return slices.ContainsFunc(before, func(old builtin.Entry) bool { return old.Head == e.Head && old.Library == e.Library })
	})
}

// solverFor returns the solver that the examples of a library are written for.
func solverFor(library string) string {
	switch {
	case strings.HasPrefix(library, "fd"), slices.Contains([]string{"cumulative", "edge_finder", "edge_finder3", "propia"}, library):
		return "fd"
	case strings.HasPrefix(library, "ic"), library == "branch_and_bound":
		return "ic"
	}
	return library
}

func TestEveryExampleHolds(t *testing.T) {
	sessions, done := map[string]*prologtest.Session{}, map[string]bool{}
	for _, e := range ownEntries(t) {
		if e.Doc == "" || e.Example == "" {
			t.Errorf("%s:%s has no description or no example", e.Library, e.Head)
		}
		if done[e.Library+e.Example] {
			continue
		}
		done[e.Library+e.Example] = true
		s := sessions[e.Library]
		if s == nil || strings.Contains(e.Example, "lib") || strings.Contains(e.Example, "assert") {
			s = prologtest.New(t)
			s.Holds(fmt.Sprintf("lib(%s), lib(%s)", solverFor(e.Library), e.Library))
		}
		if sessions[e.Library] == nil && !strings.Contains(e.Example, "lib") {
			sessions[e.Library] = s
		}
		s.LoadText(fmt.Sprintf(":- (%s\n) -> true ; throw(example_failed('%s', %q)).", e.Example, e.Library, e.Head))
	}
}

func TestEveryExportIsDefinedAndDocumented(t *testing.T) {
	s := prologtest.New(t)
	before := s.LibraryNames()
	s.Holds("expects_dialect(eclipse)")
	documented := map[string]bool{}
	for _, e := range s.Catalogue() {
		documented[fmt.Sprintf("%s:%s/%d", e.Library, e.Name, e.Arity)] = true
	}
	for _, name := range s.LibraryNames() {
		if slices.Contains(before, name) {
			continue
		}
		s.Holds("lib(" + name + ")")
		for _, f := range s.Library(name).Exports {
			p := s.Visible(s.Library(name), f)
			if p == nil || !documented[fmt.Sprintf("%s:%s/%d", s.Text(p.Module.Name), s.Text(f.Name()), f.Arity())] {
				t.Errorf("%s exports %s/%d, which is not defined or not documented", name, s.Text(f.Name()), f.Arity())
			}
		}
	}
}

func TestWhatSelectsTheDialect(t *testing.T) {
	for _, directive := range []string{"lib(fd)", "lib([ic, listut])", "use_module(library(ic))", "expects_dialect(eclipse)"} {
		s := prologtest.New(t)
		s.LoadText(":- " + directive + ".\n:- dim(A, [2]), A[1] = subscript(_, _), string(\"text\").")
		if s.Dialect != term.ECLiPSe {
			t.Errorf("%s did not switch", directive)
		}
	}
}

func TestALaterLibDirectiveSelectsTheDialectForTheWholeFile(t *testing.T) {
	for text, want := range map[string]term.Dialect{
		":- module(m).\n:- set_flag(print_depth, 99).\n:- lib(ic).\n": term.ECLiPSe,
		"/*\n:- lib(ic).\n*/\np(lib(ic)).\n":                          term.SICStus,
		":- if(fail).\n:- lib(ic).\n:- endif.\n":                      term.SICStus,
	} {
		s := prologtest.New(t)
		if s.LoadFile(testenv.WriteFile(t, filepath.Join(s.Dir, "model.pl"), text)); s.Dialect != want {
			t.Errorf("%q selects dialect %d", text, s.Dialect)
		}
	}
}

func TestTheDefaultDialectHasNoneOfIt(t *testing.T) {
	s := prologtest.New(t)
	if names := s.LibraryNames(); slices.Contains(names, "ic") || slices.Contains(names, "eclipse_language") {
		t.Errorf("the libraries are %v", names)
	}
	s.LoadText(`
		:- lib(fd).
		:- delete(a, [a,b], [b]), X #> 0, maxdomain(X, 10000000).
		:- raises(cumulative([], [], [], 1), existence_error(procedure, _)).
		:- expects_dialect(sicstus).
		:- delete([a,b,a], a, [b]), X #> 0, fd_max(X, sup), raises(disjunctive([], []), existence_error(procedure, _)).`)
	if got := s.Output("write([1,2])"); got != "[1,2]" {
		t.Errorf("wrote %s after switching back", got)
	}
}
