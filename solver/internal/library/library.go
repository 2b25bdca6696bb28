// Package library holds the libraries that are written in Prolog, and finds
// out what they export and document without loading them.
//
// A file starts with
//
//	:- module(Name, Exports).
//
// and is loaded when one of its exports is first called. Several files may name
// the same module, which may also have predicates written in Go. With
//
//	:- module(Name, Exports, [autoload(false)]).
//
// the exports are visible only to programs that load library(Name). Exports may
// include op/3 terms, and predicates that another library defines.
//
// A library is read with the default operators and flags, whatever the program
// has changed. Its exports are documented by comments of this form:
//
//	%! last(?List, ?Last)
//	%  Last is the last element of List.
//	%  Example: last([a,b], X), X == b
package library

import (
	"embed"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"fdlab/solver/internal/syntax"
	"fdlab/solver/internal/term"
)

//go:embed *.pl
var standardFiles embed.FS

// Standard is the shelf that every runtime has.
var Standard = NewShelf(standardFiles)

// A Name identifies a predicate without reference to a heap.
type Name struct {
	Name  string
	Arity int
}

// A File is one library source.
type File struct {
	Name     string
	Text     func() string
	Module   string
	Exports  []Name
	Autoload bool
}

// A Shelf is a set of library files. It is indexed once, and shared by all runtimes.
type Shelf struct{ index func() index }

type index struct {
	files     []*File
	exporters map[Name][]*File
}

// NewShelf returns the shelf of the .pl files in a file system and its folders.
// They are part of the program, so a bad module declaration panics.
func NewShelf(files fs.FS) *Shelf {
	return &Shelf{index: sync.OnceValue(func() index {
		ix, err := newIndex(files, true)
		if err != nil {
			panic(err)
		}
		return ix
	})}
}

// ReadShelf is NewShelf for files that may be wrong.
func ReadShelf(files fs.FS) (*Shelf, error) {
	ix, err := newIndex(files, false)
	return &Shelf{index: func() index { return ix }}, err
}

// Files returns all files, in the order of their names.
func (s *Shelf) Files() []*File { return s.index().files }

// Exporters returns the files that export a predicate.
func (s *Shelf) Exporters(name Name) []*File { return s.index().exporters[name] }

// newIndex reads only the declarations of embedded files, most of which a session never loads.
func newIndex(files fs.FS, embedded bool) (index, error) {
	const expectedExports = 512
	ix, h := index{exporters: make(map[Name][]*File, expectedExports)}, term.NewHeap()
	err := fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".pl") {
			return err
		}
		file := &File{Name: name}
		start, err := file.open(files, embedded)
		if err != nil {
			return err
		}
		if err := file.readHeader(h, start); err != nil {
			return fmt.Errorf("library file %s: %w", name, err)
		}
		ix.files = append(ix.files, file)
		for _, export := range file.Exports {
			ix.exporters[export] = append(ix.exporters[export], file)
		}
		return nil
	})
	return ix, err
}

// open sets Text, and returns the start of the file.
func (f *File) open(files fs.FS, embedded bool) (*syntax.Input, error) {
	if !embedded {
		data, err := fs.ReadFile(files, f.Name)
		text := string(data)
		f.Text = func() string { return text }
		return syntax.NewInput(text), err
	}
	f.Text = sync.OnceValue(func() string {
		data, _ := fs.ReadFile(files, f.Name) // it has been opened before
		return string(data)
	})
	reader, err := files.Open(f.Name)
	piece := make([]byte, 256)
	return syntax.NewStreamInput(func() string {
		n, _ := reader.Read(piece)
		return string(piece[:n])
	}), err
}

func (f *File) readHeader(h *term.Heap, start *syntax.Input) error {
	defer func(top int) { h.Top = top }(h.Top)
	clause, err := syntax.Read(h, start, syntax.Options{Ops: syntax.NewOps(term.SICStus)})
	if err != nil {
		return err
	}
	var args []term.Term
	if h.Is(clause.Term, term.Directive) {
		if name, _ := h.NameArity(h.Arg(clause.Term, 0)); name == "module" {
			args = h.Args(h.Arg(clause.Term, 0))
		}
	}
	if len(args) < 2 || !args[0].IsAtom() {
		return fmt.Errorf("it starts with %s, not with a module declaration", clause.Text)
	}
	f.Module = h.Text(args[0])
	f.Autoload = len(args) == 2 || !h.Identical(args[2], h.List(h.Struct("autoload", term.False)))
	exports, _ := h.Items(args[1])
	for _, export := range exports {
		name, arity := h.NameArity(export)
		if arity == 2 && h.Arg(export, 0).IsAtom() && h.Arg(export, 1).IsInt() {
			extra := 0
			if name == "//" {
				extra = 2
			}
			f.Exports = append(f.Exports, Name{h.Text(h.Arg(export, 0)), int(h.Arg(export, 1).Int()) + extra})
		}
	}
	return nil
}

// A Comment documents one or more predicates of a file.
type Comment struct {
	Heads        []string // in canonical form; a nonterminal's ends with //
	Doc, Example string
}

// Comments returns the file's doc comments.
func (f *File) Comments() []Comment {
	var comments []Comment
	var open *Comment
	for line := range strings.Lines(f.Text()) {
		text := strings.TrimSpace(strings.TrimLeft(line, "%!"))
		example, startsExample := strings.CutPrefix(text, "Example:")
		switch {
		case strings.HasPrefix(line, "%!"):
			if open == nil || open.Doc != "" {
				comments = append(comments, Comment{})
				open = &comments[len(comments)-1]
			}
			open.Heads = append(open.Heads, text)
		case open == nil || line[0] != '%':
			open = nil
		case startsExample || open.Example != "":
			open.Example = strings.TrimSpace(open.Example + " " + strings.TrimSpace(example))
		default:
			open.Doc = strings.TrimSpace(open.Doc + " " + text)
		}
	}
	return comments
}
