// Package eclipse is the ECLiPSe dialect: its language, lib(fd), the integer part of lib(ic),
// suspensions and Propia, on the machine and the store that the other dialects use.
//
// Nothing but lib/1 is defined until a program switches to the dialect.
package eclipse

import (
	"embed"
	"slices"
	"strings"

	"fdlab/solver/internal/builtin"
	"fdlab/solver/internal/clpfd"
	"fdlab/solver/internal/library"
	"fdlab/solver/internal/machine"
	"fdlab/solver/internal/term"
)

// Term is a Prolog term.
type Term = term.Term

//go:embed lib/*.pl
var libraryFiles embed.FS

var shelf = library.NewShelf(libraryFiles)

// language is the library of what every ECLiPSe program sees without asking.
const language = "eclipse_language"

// ownLibraries are those that no other dialect has: asking for one selects this dialect.
const ownLibraries = `branch_and_bound cumulative ech edge_finder edge_finder3 eclipse_language fd fd_global fd_global_gac
	fd_search hash ic ic_cumulative ic_edge_finder ic_edge_finder3 ic_global ic_global_gac ic_kernel ic_search ic_symbolic
	listut matrix_util propia suspend util viewable`

// renamedLibraries says which library stands for the one that ECLiPSe has under a name.
var renamedLibraries = map[string]string{
	"lists": "eclipse_lists", "ordset": "ordsets", "fd_chip": "fd", "fd_util": "fd", "fd_domain": "fd",
	"structures": language, "strings": language, "sorts": language, "apply": language, "iso": language,
	"format": language, "cio": language, "numbervars": language, "timeout": "eclipse_timeout",
}

// missingLibraries says what fdlab lacks, for the libraries that need it.
var missingLibraries = map[string]string{
	"ic_sets": "set variables", "fd_sets": "set variables", "ic_hybrid_sets": "set variables", "conjunto": "set variables",
	"eplex": "linear programs over real numbers", "ria": "real intervals", "range": "real intervals",
	"clpr": "constraints on real numbers", "clpq": "constraints on rational numbers",
	"gfd":    "bindings to Gecode; try lib(ic) and lib(ic_global)",
	"repair": "tentative values", "tentative": "tentative values",
}

// A dialect is the state of one session.
type dialect struct {
	*builtin.Runtime
	fd *clpfd.Solver

	defined    bool
	home       *machine.Module     // the program's module that last loaded a library
	libraries  []string            // those that only this dialect has
	solver     string              // fd or ic, whichever the program loaded last
	chosen     []chosenImport      // by import/1; they outrank what a library brings
	structs    map[Term]*structure // by name
	macros     map[term.Functor]macro
	printDepth int
	tables     tables
	random     randomness
	symbols    symbols
	ceilings   []ceiling // of the optimisations that are running
	names      names
	probes     []*probe // of the goals under infers that are being tried
	demons     map[term.Functor]bool
	searching

	coroutining bool
}

type chosenImport struct {
	into *machine.Module
	pred *machine.Pred
}

// Install makes a runtime able to switch to the dialect.
func Install(rt *builtin.Runtime, solver *clpfd.Solver) {
	d := &dialect{Runtime: rt, fd: solver}
	rt.OnDialect = append(rt.OnDialect, d.switched)
	earlier := rt.OnUse
	rt.OnUse = func(name string) {
		if earlier != nil {
			earlier(name)
		}
		d.requested(name)
	}
	rt.Define("system", "Loading programs", predicate("lib(+Name)",
		"Switches to the eclipse dialect, and loads one of its libraries, such as ic, fd or listut.", "lib(listut)",
		func(args []Term) bool {
			rt.EachItem(args[0], rt.Caller(), func(name Term, into *machine.Module) { d.use(rt.MustText(name), into) })
			return true
		}))
}

// predicate declares a built-in.
func predicate(head, doc, example string, run func(args []Term) bool) builtin.Builtin {
	return builtin.Builtin{Head: head, Doc: doc, Example: example, Run: func(_ *machine.Machine, args []Term) bool { return run(args) }}
}

// internal declares a built-in that only the dialect's own libraries call.
func internal(head string, run func(args []Term) bool) builtin.Builtin {
	return predicate(head, "", "", run)
}

// action declares a built-in that cannot fail.
func action(head, doc, example string, run func(args []Term)) builtin.Builtin {
	return predicate(head, doc, example, func(args []Term) bool {
		run(args)
		return true
	})
}

// quick marks a built-in as one that compiled code may run without a call.
func quick(b builtin.Builtin) builtin.Builtin {
	b.Inline = true
	return b
}

// define adds built-ins to a library, and the internal ones among them to system.
func (d *dialect) define(libraryName, topic string, builtins ...builtin.Builtin) {
	for _, b := range builtins {
		if b.Head[0] == '$' {
			d.Define("system", topic, b)
		} else {
			d.Define(libraryName, topic, b)
		}
	}
}

func (d *dialect) switched() {
	if d.Dialect != term.ECLiPSe {
		if d.defined {
			d.leave()
		}
		return
	}
	if !d.defined {
		d.defineAll()
	}
	d.UseLibrary(language, d.User)
	d.Must(d.Atom("name_streams"), d.Library(language))
}

// leave gives the names that the dialect's libraries have taken back to the other dialects.
func (d *dialect) leave() {
	for _, name := range d.libraries {
		d.Unimport(d.User, d.Library(name))
	}
	d.solver, d.chosen, d.coroutining = "", nil, false
	d.Reveal("clpfd")
}

func (d *dialect) defineAll() {
	d.defined, d.home, d.printDepth = true, d.User, defaultPrintDepth
	d.structs, d.macros = map[Term]*structure{}, map[term.Functor]macro{}
	before := d.LibraryNames()
	d.AddShelf(shelf)
	d.Expanders = slices.Insert(d.Expanders, 0, d.expand)
	d.fd.Symbols, d.fd.BeforePropagation = d, d.beforePropagation

	d.DelayedGoals, d.Annotate = func() []Term { return d.delayedGoals(0) }, d.special

	d.defineModules()
	d.defineMacros()
	d.defineArrays()
	d.defineArithmetic()
	d.defineOutput()
	d.defineStorage()
	d.defineTerms()
	d.defineRandom()
	d.defineSuspensions()
	d.defineCoroutining()
	d.defineConstraints()
	d.defineDomains()
	d.defineGlobals()
	d.defineSearch()
	d.definePropia()

	d.libraries = slices.DeleteFunc(d.LibraryNames(), func(name string) bool { return slices.Contains(before, name) })
	for _, name := range d.libraries {
		d.ByRequest(name)
	}
}

// requested is told of each library before it is loaded.
func (d *dialect) requested(name string) {
	if lack, missing := missingLibraries[name]; missing && d.Dialect == term.ECLiPSe {
		d.unsupported(d.Struct("lib", d.Atom(name)), "there are no "+lack)
	}
	if !slices.Contains(strings.Fields(ownLibraries), name) {
		return
	}
	d.SetDialect(term.ECLiPSe)
	d.coroutining = d.coroutining || name == "propia"
	if name == "fd" || name == "ic" {
		d.solver = name
		d.Hide("clpfd")
	}
}

// use loads a library by its name in ECLiPSe.
func (d *dialect) use(name string, into *machine.Module) {
	d.SetDialect(term.ECLiPSe)
	if renamed, ok := renamedLibraries[name]; ok {
		name = renamed
	}
	d.UseLibrary(name, into)
	d.home = d.program(into)
	if name == "suspend" && d.solver != "" { // whose constraints do more than test
		d.UseLibrary(d.solver, into)
	}
	for _, chosen := range d.chosen {
		d.Import(chosen.into, chosen.pred)
	}
}

// unsupported raises the error for a part of ECLiPSe that fdlab does not have.
func (d *dialect) unsupported(what Term, why string) {
	d.Raise(d.Struct("not_supported", what), why)
}

// context takes apart the Caller:Argument that a meta-predicate gets. In ECLiPSe, Library:Goal says
// only where Goal is defined, so the arguments still belong to the program.
func (d *dialect) context(qualified Term) (argument Term, module *machine.Module) {
	return d.Arg(qualified, 1), d.program(d.Module(d.Atom(d.MustAtom(d.Arg(qualified, 0)))))
}

// program returns a module, or in place of a library the module that last loaded one.
func (d *dialect) program(module *machine.Module) *machine.Module {
	if module.Library {
		return d.home
	}
	return module
}

func (d *dialect) defineModules() {
	d.define(language, "Modules",
		predicate("use_module(+File)", "Loads a file or library(Name), and imports what it exports.", "use_module(library(listut))",
			d.useModule),
		predicate("ensure_loaded(+File)", "The same as use_module/1.", "ensure_loaded(library(util))", d.useModule),
		action("import(+Spec)", "With Name/Arity from Module, settles which library's predicate a name stands for. With a module, imports all of it.",
			"lib(ic), lib(ic_global), (import alldifferent/1 from ic_global)", d.importSpec),
		internal("$export(+Module, +Item)", func(args []Term) bool {
			d.Export(d.Module(args[0]), args[1])
			return true
		}),
		internal("$context(+Qualified, -Module, -Argument)", func(args []Term) bool {
			argument, module := d.context(args[0])
			return d.Unify(args[1], module.Name) && d.Unify(args[2], argument)
		}),
		internal("$unsupported(+What, +Why)", func(args []Term) bool {
			d.unsupported(args[0], d.MustText(args[1]))
			return false
		}),
	)
}

func (d *dialect) useModule(args []Term) bool {
	d.EachItem(args[0], d.Caller(), func(spec Term, into *machine.Module) {
		if d.Is(spec, d.FunctorNamed("library", 1)) {
			d.use(d.MustText(d.Arg(spec, 0)), into)
		} else {
			d.Must(d.Struct("use_module", d.Build(term.Qualified, into.Name, spec)), d.System)
		}
	})
	return true
}

func (d *dialect) importSpec(args []Term) {
	spec, into := args[0], d.Caller()
	if !d.Is(spec, d.FunctorNamed("from", 2)) {
		d.EachItem(spec, into, func(name Term, into *machine.Module) {
			if module := d.Module(d.Atom(d.MustAtom(name))); module.Library || len(module.Exports) == 0 {
				d.use(d.Text(name), into)
			} else {
				for _, f := range module.Exports {
					d.Import(into, module.Pred(f))
				}
			}
		})
		return
	}
	name := d.MustAtom(d.Arg(spec, 1))
	if renamed, ok := renamedLibraries[name]; ok {
		name = renamed
	}
	from := d.Module(d.Atom(name))
	d.EachItem(d.Arg(spec, 0), into, func(item Term, into *machine.Module) {
		f := d.IndicatedFunctor(item)
		p := d.Resolve(from, f)
		if p == nil {
			d.RaiseUnknown(from, f)
		}
		d.chosen = append(d.chosen, chosenImport{into, p})
		d.Import(into, p)
	})
}
