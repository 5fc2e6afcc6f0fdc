package hqc

import (
	"context"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
)

// Code returns the set's public code as an ordinary one, whose decoder is not constant-time.
// It encodes as the mechanism does, if the bytes of a message are written low bit first.
func (p Parameters) Code(ctx context.Context) (*code.Code, error) {
	binary, f := field.Binary(), p.field()
	bytes, err := galois.WithModulus(ctx, poly.New(binary.View([]uint64{1<<8 | f.modulus}, 9)))
	if err != nil {
		return nil, err
	}
	options := code.Options{Layout: code.Layout{Systematic: true}, Root: bytes.Value(field.Label(uint64(f.alpha)))}
	outer, err := code.ReedSolomon(ctx, bytes, p.symbols(), code.Design{K: p.k, Options: options}, nil)
	if err != nil {
		return nil, err
	}
	length, rows := p.copies*innerBits, make([]field.Vec, 8)
	for bit := range rows {
		rows[bit] = binary.NewVec(length)
		p.addInner(rows[bit].Words(), []byte{1 << bit})
	}
	inner, err := code.FromGenerator(ctx, matrix.FromRows(binary, length, rows))
	if err != nil {
		return nil, err
	}
	return code.Concatenate(ctx, outer, inner, nil)
}
