package weight

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// gramWork bounds the limbs read in testing rows for orthogonality.
const gramWork = 1 << 25

// residues says that a code's weights are multiples of divisor, or are
// congruent to odd.
type residues struct{ divisor, odd int }

func (r residues) allows(weight int) bool { return weight%r.divisor == 0 || weight%r.divisor == r.odd }

// atLeast returns the least possible weight from w up.
func (r residues) atLeast(w int) int {
	for !r.allows(w) {
		w++
	}
	return w
}

// atMost returns the greatest possible weight from w >= 0 down.
func (r residues) atMost(w int) int {
	for !r.allows(w) {
		w--
	}
	return w
}

// weightResidues uses that a word's weight is its product with itself mod 3 over
// GF(3), its Hermitian product mod 2 over GF(4), and over GF(2) obeys
// wt(u + v) ≡ wt(u) + wt(v) + 2u·v mod 4.
func weightResidues(g *matrix.Matrix) residues {
	f, rows := g.Field(), Rows(g)
	switch q, _ := f.SmallSize(); {
	case q == 2:
		return binaryResidues(rows)
	case q == 3 && orthogonal(rows, rows):
		return residues{divisor: 3}
	case q == 4:
		conjugates := make([]field.Vec, len(rows))
		for i, row := range rows {
			conjugates[i] = row.Clone()
			for _, j := range row.Support() {
				conjugates[i].Set(j, f.Pow(row.At(j), 2))
			}
		}
		if orthogonal(rows, conjugates) {
			return residues{divisor: 2}
		}
	}
	return residues{divisor: 1}
}

func binaryResidues(rows []field.Vec) residues {
	var even, odd []field.Vec // a basis of the even subcode, and at most one row more
	doublyEven := true
	for _, row := range rows {
		if row.Weight()%2 == 1 {
			if odd == nil {
				odd = append(odd, row)
				continue
			}
			row = row.Clone()
			row.Add(odd[0])
		}
		even, doublyEven = append(even, row), doublyEven && row.Weight()%4 == 0
	}
	switch doublyEven = doublyEven && orthogonal(even, rows); {
	case doublyEven && odd != nil:
		return residues{4, odd[0].Weight() % 4}
	case doublyEven:
		return residues{divisor: 4}
	case odd == nil:
		return residues{divisor: 2}
	}
	return residues{divisor: 1}
}

// orthogonal reports whether every u·v is 0, or false if that is too costly to tell.
func orthogonal(us, vs []field.Vec) bool {
	work := 0
	for _, u := range us {
		for _, v := range vs {
			if work += len(u.Words()); work > gramWork || !u.Dot(v).IsZero() {
				return false
			}
		}
	}
	return true
}
