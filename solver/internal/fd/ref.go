package fd

import "unsafe"

// A ref is a pointer that Go's collector does not see, so storing one needs no write barrier and a list of
// them is never scanned. That is sound because the store's pools keep their items alive and in place.
// The race detector cannot know that, so its pointer check is switched off here.

// A VarRef refers to a variable.
type VarRef uintptr

// Var returns the variable.
//
//go:nocheckptr
func (r VarRef) Var() *Var { return (*Var)(unsafe.Add(nil, r)) }

// Ref returns a reference to x, which is valid for as long as its store is.
func (x *Var) Ref() VarRef { return VarRef(unsafe.Pointer(x)) }

// A constraintRef refers to a constraint, or is 0.
type constraintRef uintptr

func (r constraintRef) orNil() *Constraint {
	if r == 0 {
		return nil
	}
	return r.get()
}

// get is for a ref that is not 0: the compiler takes the result for non-nil.
//
//go:nocheckptr
func (r constraintRef) get() *Constraint { return (*Constraint)(unsafe.Add(nil, r)) }

func (c *Constraint) ref() constraintRef { return constraintRef(unsafe.Pointer(c)) }
