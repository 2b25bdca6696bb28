package builtin

import (
	"maps"
	"slices"

	"fdlab/solver/internal/library"
	"fdlab/solver/internal/machine"
	"fdlab/solver/internal/syntax"
	"fdlab/solver/internal/term"
)

// A lib is what library(Name) stands for: a module, with built-ins, files or both.
type lib struct {
	module    *machine.Module
	files     []*library.File
	hidden    bool // programs see it only once they have loaded it
	byRequest bool // and so do other libraries
	used      bool // a program has loaded it
}

type libraries struct {
	// OnUse, if set, is told the name of each library that a program asks for, before it is looked for.
	OnUse func(name string)

	shelves []*library.Shelf
	libs    map[string]*lib
	loaded  map[*library.File]bool // or being loaded
}

func (rt *Runtime) initLibraries() {
	rt.libs, rt.loaded = map[string]*lib{}, map[*library.File]bool{}
	rt.Autoload = rt.autoload
}

// AddShelf makes more library files available. Where two files export the same
// predicate, autoloading takes the one from the earlier shelf.
func (rt *Runtime) AddShelf(shelf *library.Shelf) {
	rt.shelves = append(rt.shelves, shelf)
	for _, file := range shelf.Files() {
		l := rt.libraryNamed(file.Module)
		l.files = append(l.files, file)
	}
}

func (rt *Runtime) libraryNamed(name string) *lib {
	l := rt.libs[name]
	if l == nil {
		l = &lib{module: rt.Module(rt.Atom(name))}
		l.module.Library, rt.libs[name] = true, l
	}
	return l
}

// Library returns the module of library(name), which exists from now on.
func (rt *Runtime) Library(name string) *machine.Module { return rt.libraryNamed(name).module }

// LibraryNames returns the names that library(Name) accepts, sorted.
func (rt *Runtime) LibraryNames() []string { return slices.Sorted(maps.Keys(rt.libs)) }

// Hide keeps programs from seeing a library's exports until they load it. Other libraries still see them.
func (rt *Runtime) Hide(name string) {
	rt.libraryNamed(name).hidden = true
	rt.Relink()
}

// Reveal undoes Hide.
func (rt *Runtime) Reveal(name string) {
	rt.libraryNamed(name).hidden = false
	rt.Relink()
}

// ByRequest makes the built-ins of a library visible only to modules that load
// it, as autoload(false) does for a file.
func (rt *Runtime) ByRequest(name string) {
	l := rt.libraryNamed(name)
	l.hidden, l.byRequest = true, true
}

// libraryOf returns the library whose module this is, or nil.
func (rt *Runtime) libraryOf(module *machine.Module) *lib {
	if l := rt.libs[rt.Text(module.Name)]; l != nil && l.module == module {
		return l
	}
	return nil
}

// autoload finds f among the rest of the caller's own library, then among the
// exported built-ins, then among the library files.
func (rt *Runtime) autoload(from *machine.Module, f term.Functor) *machine.Pred {
	name := library.Name{Name: rt.Text(f.Name()), Arity: f.Arity()}
	own := rt.libraryOf(from)
	if own != nil {
		for _, file := range own.files {
			if slices.Contains(file.Exports, name) {
				rt.loadLibraryFile(file)
			}
		}
		if p := rt.Visible(from, f); p != nil {
			return p
		}
		// Loading all of system is never needed: what it does not export, each file keeps to itself.
		if from != rt.System {
			rt.loadLibrary(own)
		}
		if p := rt.Visible(from, f); p != nil {
			return p
		}
	}
	for _, module := range rt.Modules() {
		p, l := module.Defined(f), rt.libraryOf(module)
		if p != nil && p.Builtin != nil && l != nil && l.offers(from) && slices.Contains(module.Exports, f) {
			return p
		}
	}
	for _, shelf := range rt.shelves {
		for _, file := range shelf.Exporters(name) {
			if l := rt.libs[file.Module]; file.Autoload && l.offers(from) {
				rt.loadLibraryFile(file)
				if p := rt.Visible(l.module, f); p != nil {
					return p
				}
			}
		}
	}
	return nil
}

// offers reports whether a module may autoload from a library.
func (l *lib) offers(from *machine.Module) bool { return !l.hidden || from.Library && !l.byRequest }

func (rt *Runtime) loadLibrary(l *lib) {
	for _, file := range l.files {
		rt.loadLibraryFile(file)
	}
}

// loadLibraryFile loads a file once. An error or an interrupt is passed on, and
// the next use of the file starts again.
func (rt *Runtime) loadLibraryFile(file *library.File) {
	if rt.loaded[file] {
		return
	}
	rt.loaded[file] = true
	saved, iso, conversion := rt.Syntax, rt.ISO, rt.CharConversion
	rt.Syntax, rt.ISO, rt.CharConversion = syntax.Options{Ops: syntax.NewOps(term.SICStus)}, false, false
	defer func() { rt.Syntax, rt.ISO, rt.CharConversion = saved, iso, conversion }()

	loader := rt.NewLoader("library/"+file.Name, rt.libs[file.Module].module)
	loader.library = file
	if err := loader.Load(file.Text()); err != nil {
		for p := range loader.claimed {
			loader.eraseOwnClauses(p)
			if !p.Multifile {
				rt.Abolish(p)
			}
		}
		rt.loaded[file] = false
		rt.Stop(err)
	}
}

// UseLibrary loads library(name) and imports all of it into a module. It raises
// an existence error if there is no such library.
func (rt *Runtime) UseLibrary(name string, into *machine.Module) {
	rt.importFrom(rt.requestLibrary(name, rt.Struct("library", rt.Atom(name))), into, term.None)
}

func (rt *Runtime) requestLibrary(name string, spec Term) *machine.Module {
	if rt.OnUse != nil && (rt.Loading == nil || rt.Loading.library == nil) {
		rt.OnUse(name)
	}
	l := rt.libs[name]
	if l == nil {
		rt.ExistenceError("source_sink", spec)
	}
	l.used = true
	rt.loadLibrary(l)
	return l.module
}

// yieldName lets a program have a module with the name of a library that nothing has used yet.
func (rt *Runtime) yieldName(module *machine.Module) {
	l := rt.libraryOf(module)
	if l == nil || l.used || len(module.Preds()) > 0 || module == rt.System {
		rt.Raise(rt.Struct("permission_error", rt.Atom("redefine"), rt.Atom("module"), module.Name),
			"a library has this name; choose another")
	}
	module.Library = false
	l.module = rt.Module(rt.Atom("library " + rt.Text(module.Name)))
	l.module.Library, rt.libs[rt.Text(l.module.Name)] = true, l
}
