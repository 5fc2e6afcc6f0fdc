package galois

import (
	"context"
	"math/big"
	"sync"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// tabledSubfield is the largest subfield whose images are all kept.
const tabledSubfield = 1 << 8

// Embedding is the inclusion of one field in another. It is safe for concurrent
// use.
type Embedding struct {
	sub, super *field.Field
	// Row i of images is the digits of the image of the label p^i. It is nil when every element
	// keeps its label, as those of a prime field or a tower's base do.
	images *matrix.Matrix
	up     []field.Elem
	down   map[field.Elem]field.Elem
	// toCoords takes the digits of an element to those of its coordinates.
	toCoords func() *matrix.Matrix
	rebuilt  func() *field.Field
	hankel   func() poly.Poly
}

// Embed returns the embedding of sub in super, or an error if there is none or
// they are one size with different moduli. It depends on the two moduli alone,
// and embeddings agree: going from K to M directly or through L is the same.
func Embed(ctx context.Context, sub, super *field.Field) (*Embedding, error) {
	e := &Embedding{sub: sub, super: super}
	e.hankel = sync.OnceValue(e.hankelEntries)
	switch {
	case sub.Char().Cmp(super.Char()) != 0:
		return nil, report.Errorf("%s and %s do not mix: their characteristics differ", sub.Short(), super.Short())
	case super.Degree()%sub.Degree() != 0:
		return nil, report.Errorf("%s is not a subfield of %s: %d does not divide %d", sub.Short(), super.Short(), sub.Degree(), super.Degree())
	case isBuiltOn(super, sub):
		return e, nil
	case super.Degree() == sub.Degree():
		return nil, report.Errorf("%v and %v do not mix: their moduli differ", sub, super)
	}
	images, err := alignedImages(ctx, sub, super)
	if err != nil {
		return nil, err
	}
	e.images, e.toCoords, e.rebuilt = images, sync.OnceValue(e.coordinateMatrix), sync.OnceValue(e.rebuild)
	if q, small := sub.SmallSize(); small && q <= tabledSubfield {
		up, down := make([]field.Elem, q), make(map[field.Elem]field.Elem, q)
		for label := range up {
			x := field.Label(uint64(label))
			up[label] = e.Up(x)
			down[up[label]] = x
		}
		e.up, e.down = up, down
	}
	return e, nil
}

// isBuiltOn reports whether ground is f or one of the bases under it.
func isBuiltOn(f, ground *field.Field) bool {
	for f.Degree() > ground.Degree() {
		f = f.Base()
	}
	return f.Equal(ground)
}

// Sub returns the smaller field.
func (e *Embedding) Sub() *field.Field { return e.sub }

// Super returns the larger field.
func (e *Embedding) Super() *field.Field { return e.super }

// Degree returns the dimension of the larger field over the smaller.
func (e *Embedding) Degree() int { return e.super.Degree() / e.sub.Degree() }

// Up returns the image of x in the larger field.
func (e *Embedding) Up(x field.Elem) field.Elem {
	switch {
	case e.images == nil:
		return x
	case e.up != nil:
		return e.up[x.Uint64()]
	}
	return e.images.VecMul(e.sub.Digits(x)).Label()
}

// Down returns x as an element of the smaller field, if it lies there.
func (e *Embedding) Down(x field.Elem) (field.Elem, bool) {
	if e.down != nil {
		lower, ok := e.down[x]
		return lower, ok
	}
	if e.images != nil {
		x = e.toCoords().VecMul(e.super.Digits(x)).Label()
	}
	if q, small := e.sub.SmallSize(); small {
		return x, x.Cmp(field.Label(uint64(q))) < 0
	}
	return x, x.Big().Cmp(e.sub.Size()) < 0
}

// UpVec returns a copy of v over the larger field.
func (e *Embedding) UpVec(v field.Vec) field.Vec {
	if e.Degree() == 1 {
		return v.Clone().Over(e.super)
	}
	upper := e.super.NewVec(v.Len())
	for _, i := range v.Support() {
		upper.Set(i, e.Up(v.At(i)))
	}
	return upper
}

// DownVec returns a copy of v over the smaller field, if it lies there.
func (e *Embedding) DownVec(v field.Vec) (field.Vec, bool) {
	if e.Degree() == 1 {
		return v.Clone().Over(e.sub), true
	}
	lower := e.sub.NewVec(v.Len())
	for _, i := range v.Support() {
		x, ok := e.Down(v.At(i))
		if !ok {
			return field.Vec{}, false
		}
		lower.Set(i, x)
	}
	return lower, true
}

// UpPoly returns p over the larger field.
func (e *Embedding) UpPoly(p poly.Poly) poly.Poly { return poly.New(e.UpVec(p.Coeffs())) }

// DownPoly returns p over the smaller field, if its coefficients lie there.
func (e *Embedding) DownPoly(p poly.Poly) (poly.Poly, bool) {
	coeffs, ok := e.DownVec(p.Coeffs())
	if !ok {
		return poly.Poly{}, false
	}
	return poly.New(coeffs), true
}

// Coords returns the Degree coordinates of x over the smaller field. The basis
// is 1, a, a^2, ... for the larger field's generator a; over a field low in a
// tower it is the tower's own, so that the coordinates are runs of digits.
func (e *Embedding) Coords(x field.Elem) field.Vec {
	if e.images == nil && e.super.Base().Degree() == e.sub.Degree() {
		return e.super.Coords(x).Over(e.sub)
	}
	digits := e.super.Digits(x)
	if e.images != nil {
		digits = e.toCoords().VecMul(digits)
	}
	if e.sub.IsPrime() {
		return digits.Over(e.sub)
	}
	coords, m := e.sub.NewVec(e.Degree()), e.sub.Degree()
	if e.sub.Base().IsPrime() {
		coords.Collect(digits, m, m, 1)
		return coords
	}
	for j := range coords.Len() {
		coords.Set(j, digits.Slice(j*m, (j+1)*m).Label())
	}
	return coords
}

// Expand returns Degree words over the smaller field: word j holds coordinate j
// of every symbol of v.
func (e *Embedding) Expand(v field.Vec) []field.Vec {
	rows := make([]field.Vec, e.Degree())
	for j := range rows {
		rows[j] = e.sub.NewVec(v.Len())
	}
	if e.sub.IsBinary() && e.Degree() > 1 && e.super.Width() <= 64 {
		bitPlanes(rows, v)
		return rows
	}
	for _, i := range v.Support() {
		coords := e.Coords(v.At(i))
		for j, row := range rows {
			row.Set(i, coords.At(j))
		}
	}
	return rows
}

// bitPlanes sets planes[j] to bit j of each symbol of v, which has 64 bits at most.
// One product gathers a bit from every symbol of a storage word.
func bitPlanes(planes []field.Vec, v field.Vec) {
	width := v.Field().Width()
	perWord := 64 / width
	var lowBits, gather uint64
	for i := range perWord {
		lowBits |= 1 << (i * width)
		gather |= 1 << (64 - perWord - i*(width-1))
	}
	for j, plane := range planes {
		packed := plane.Words()
		for i, word := range v.Words() {
			packed[i*perWord>>6] |= word >> (j & 63) & lowBits * gather >> (-perWord & 63) << (i * perWord & 63)
		}
	}
}

// coordinateMatrix inverts the matrix of the basis (image i)·g^j. g is the
// generator, unless in a tower that fails to span; then it is the next label
// that does.
func (e *Embedding) coordinateMatrix() *matrix.Matrix {
	for label := e.super.Gen().Big(); ; label.Add(label, big.NewInt(1)) {
		g, _ := e.super.FromLabel(label)
		var basis []field.Vec
		for power := field.One(); len(basis) < e.super.Degree(); power = e.super.Mul(power, g) {
			for i := range e.images.Rows() {
				basis = append(basis, e.super.Digits(e.super.Mul(e.images.Row(i).Label(), power)))
			}
		}
		rows := matrix.FromRows(e.super.PrimeField(), len(basis), basis)
		if inverse, err := matrix.Inverse(context.Background(), rows, nil); err == nil {
			return inverse
		}
	}
}
