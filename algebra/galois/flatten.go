package galois

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// Flatten returns v with each symbol replaced by its Coords.
func (e *Embedding) Flatten(v field.Vec) field.Vec {
	m := e.Degree()
	flat := e.sub.NewVec(m * v.Len())
	for _, i := range v.Support() {
		flat.CopyAt(i*m, e.Coords(v.At(i)), 0, m)
	}
	return flat
}

// Gather undoes Flatten. The length of flat is a multiple of Degree.
func (e *Embedding) Gather(flat field.Vec) field.Vec {
	m, basis := e.Degree(), e.basis()
	v := e.super.NewVec(flat.Len() / m)
	for _, j := range flat.Support() {
		v.Set(j/m, e.super.Add(v.At(j/m), e.super.Mul(e.Up(flat.At(j)), basis[j%m])))
	}
	return v
}

// basis returns the elements whose Coords are the unit vectors.
func (e *Embedding) basis() []field.Elem {
	var fromCoords *matrix.Matrix
	if e.images != nil {
		fromCoords, _ = matrix.Inverse(context.Background(), e.toCoords(), nil) // it is an inverse itself
	}
	basis := make([]field.Elem, e.Degree())
	for j := range basis {
		digits := e.super.PrimeField().NewVec(e.super.Degree())
		digits.Set(j*e.sub.Degree(), field.One())
		if fromCoords != nil {
			digits = fromCoords.VecMul(digits)
		}
		basis[j] = digits.Label()
	}
	return basis
}
