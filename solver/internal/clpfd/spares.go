package clpfd

// spares keeps some things that have served, so that they need not be allocated again.
type spares[T any] []*T

// take returns nil if there is none.
func (s *spares[T]) take() *T {
	last := len(*s) - 1
	if last < 0 {
		return nil
	}
	spare := (*s)[last]
	*s = (*s)[:last]
	return spare
}

func (s *spares[T]) keep(spare *T) {
	const most = 256
	if len(*s) < most {
		*s = append(*s, spare)
	}
}
