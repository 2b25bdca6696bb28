package term

import (
	bytes "encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"unsafe"
)

// A box's header has boxFlag set, which a Functor never has, then its kind
// and the length of its contents in bytes.
const (
	boxFlag      = 8 | Term(TagHeader)
	kindShift    = 4
	lengthShift  = 8
	bytesPerCell = 8
)

type boxKind uint8

const (
	notBoxed boxKind = iota
	floatBox
	positiveBox
	negativeBox
	stringBox
)

const floatHeader = bytesPerCell<<lengthShift | Term(floatBox)<<kindShift | boxFlag

// IsBoxHeader reports whether a cell starts a box, so that raw words follow it.
func (t Term) IsBoxHeader() bool { return t&15 == boxFlag }

// BoxCells returns the size of the box that this header starts, header included.
func (t Term) BoxCells() int { return 1 + (int(t>>lengthShift)+bytesPerCell-1)/bytesPerCell }

func boxHeader(kind boxKind, length int) Term {
	return Term(length)<<lengthShift | Term(kind)<<kindShift | boxFlag
}

func (h *Heap) kind(t Term) boxKind {
	if t.Tag() != TagBox {
		return notBoxed
	}
	return boxKind(h.Cells[t>>3] >> kindShift & 15)
}

// Box returns the cells of a box, header included.
func (h *Heap) Box(t Term) []Term {
	at := t.Address()
	return h.Cells[at : at+h.Cells[at].BoxCells()]
}

func (h *Heap) newBox(kind boxKind, contents []byte) Term {
	header := boxHeader(kind, len(contents))
	at := h.Alloc(header.BoxCells())
	h.Cells[at] = header
	for i := at + 1; len(contents) > 0; i++ {
		var word [bytesPerCell]byte
		contents = contents[copy(word[:], contents):]
		h.Cells[i] = Term(bytes.LittleEndian.Uint64(word[:]))
	}
	return Pointer(TagBox, at)
}

// IsFloat reports whether t is a float.
func (h *Heap) IsFloat(t Term) bool { return t.Tag() == TagBox && h.Cells[t>>3] == floatHeader }

// IsBig reports whether t is an integer outside the small range.
func (h *Heap) IsBig(t Term) bool {
	kind := h.kind(t)
	return kind == positiveBox || kind == negativeBox
}

// IsInteger reports whether t is an integer of any size.
func (h *Heap) IsInteger(t Term) bool { return t.IsInt() || h.IsBig(t) }

// IsNumber reports whether t is an integer or a float.
func (h *Heap) IsNumber(t Term) bool { return t.IsInt() || t.Tag() == TagBox && !h.IsString(t) }

// IsString reports whether t is a string.
func (h *Heap) IsString(t Term) bool { return h.kind(t) == stringBox }

// Float makes a float.
func (h *Heap) Float(f float64) Term {
	if h.Top+2+Margin > len(h.Cells) { // Alloc, which Go would not inline
		h.grow(2)
	}
	at := h.Top
	h.Top, h.Effort = at+2, h.Effort+2
	h.Cells[at], h.Cells[at+1] = floatHeader, Term(math.Float64bits(f))
	return Pointer(TagBox, at)
}

// FloatValue returns the value of a float.
func (h *Heap) FloatValue(t Term) float64 {
	return math.Float64frombits(uint64(h.Cells[t.Address()+1]))
}

// Int64 makes an integer, boxed if it has to be.
func (h *Heap) Int64(n int64) Term {
	if MinInt <= n && n <= MaxInt {
		return Int(n)
	}
	return h.Big(big.NewInt(n))
}

// Big makes an integer, small if it can be, so that equal integers look the same.
func (h *Heap) Big(n *big.Int) Term {
	if n.IsInt64() && MinInt <= n.Int64() && n.Int64() <= MaxInt {
		return Int(n.Int64())
	}
	kind := positiveBox
	if n.Sign() < 0 {
		kind = negativeBox
	}
	words := n.Bits()
	at := h.Alloc(1 + len(words))
	h.Cells[at] = boxHeader(kind, len(words)*bytesPerCell)
	copy(asWords(h.Cells[at+1:h.Top]), words)
	return Pointer(TagBox, at)
}

// BigValue returns the value of an integer of any size, which the caller may change.
func (h *Heap) BigValue(t Term) *big.Int { return new(big.Int).Set(h.BigView(t)) }

// asWords views cells as the digits of a big integer, which are as wide.
func asWords(cells []Term) []big.Word {
	const _ = uint(bits.UintSize - 64) // fdlab needs a 64-bit machine
	return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(cells))), len(cells))
}

// BigView is BigValue without the copy. The result is valid for as long as t is, and must not be changed.
func (h *Heap) BigView(t Term) *big.Int {
	if t.IsInt() {
		return big.NewInt(t.Int())
	}
	return h.ViewBigIn(new(big.Int), t)
}

// ViewBigIn is BigView for a boxed integer, with the caller's room for the result.
func (h *Heap) ViewBigIn(room *big.Int, t Term) *big.Int {
	room.SetBits(asWords(h.Box(t)[1:]))
	if h.kind(t) == negativeBox {
		room.Neg(room)
	}
	return room
}

// NewString makes a string.
func (h *Heap) NewString(s string) Term { return h.newBox(stringBox, []byte(s)) }

// StringValue returns the text of a string.
func (h *Heap) StringValue(t Term) string {
	box := h.Box(t)
	text := make([]byte, 0, len(box)*bytesPerCell)
	for _, word := range box[1:] {
		text = bytes.LittleEndian.AppendUint64(text, uint64(word))
	}
	return string(text[:box[0]>>lengthShift])
}
