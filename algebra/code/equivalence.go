package code

import (
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/equivalence"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A MapKind says which maps count as equivalences of linear codes. Over GF(2) the two are the same.
type MapKind int

const (
	// Monomial maps permute the positions, and multiply each by a nonzero scalar.
	Monomial MapKind = iota
	// Permuting maps only permute the positions.
	Permuting
)

// A Move takes the symbol at one position, times a scalar, to another.
type Move struct {
	From, To int
	Scalar   field.Elem
}

// A Map is a monomial map, as the positions that it moves or scales.
type Map []Move

func mapOf(moves []equivalence.Move) Map {
	return each(moves, func(m equivalence.Move) Move { return Move(m) })
}

// Matrix returns the n×n matrix P for which the map takes w to w·P.
func (m Map) Matrix(f *field.Field, n int) (*matrix.Matrix, error) {
	p, err := matrix.Identity(f, n)
	if err != nil {
		return nil, err
	}
	for _, move := range m {
		p.Set(move.From, move.From, field.Elem{})
		p.Set(move.From, move.To, move.Scalar)
	}
	return p, nil
}

// A Group is the maps that take a code to itself.
type Group struct {
	Order      *big.Int
	Generators []Map   // each has been checked against the code
	Orbits     [][]int // of the positions, in order of their least members
}

// Automorphisms returns the group of a linear code.
func (c *Code) Automorphisms(ctx context.Context, kind MapKind, rec *report.Recorder) (Group, error) {
	g, err := equivalence.Automorphisms(ctx, c.inner, kind == Monomial, rec)
	return Group{g.Order, each(g.Generators, mapOf), g.Orbits}, err
}

// Equivalence returns a map that takes c to d, which it has checked. If there is none, the
// difference is not empty, and is a clause such as "their hulls have dimensions 0 and 1".
func (c *Code) Equivalence(ctx context.Context, d *Code, kind MapKind, rec *report.Recorder) (m Map, difference string, err error) {
	moves, difference, err := equivalence.Find(ctx, c.inner, d.inner, kind == Monomial, rec)
	return mapOf(moves), difference, err
}

// Canonical returns a code that is equivalent to c, and is the same for all codes that are.
// Another release may choose another one.
func (c *Code) Canonical(ctx context.Context, kind MapKind, rec *report.Recorder) (*Code, error) {
	return wrap(equivalence.Canonical(ctx, c.inner, kind == Monomial, rec))
}
