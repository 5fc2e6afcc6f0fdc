package errata

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
)

// findRoots appends, in increasing order, the positions whose points are roots of
// the monic polynomial p.
func (d *Decoder) findRoots(ctx context.Context, w *workspace, p []uint16, positions []int) ([]int, error) {
	degree := len(p) - 1
	switch {
	case degree == 0:
		return positions, nil
	case degree == 1:
		return d.locate(positions, d.sub(0, p[0])), nil
	case degree == 2 && d.p == 2:
		var roots [2]uint16
		return d.locate(positions, d.solveQuadratic(roots[:0], p[1], p[0])...), nil
	case d.shuffles != nil:
		return d.shuffledRoots(w, p, positions), nil
	case d.powers != nil:
		clear(w.coefficients.Words())
		pack(w.coefficients, p)
		d.powers.Apply(w.atPoints.Words(), w.coefficients.Words())
		if d.field.Width() == 8 {
			return appendZeros(positions, field.Symbols[uint8](w.atPoints)), nil
		}
		return appendZeros(positions, field.Symbols[uint16](w.atPoints)), nil
	case d.p == 2 && degree <= mostSplitDegree && splitCost*d.m*degree < len(d.points):
		return d.locate(positions, w.split(d, p)...), nil
	}
	logs := d.takeLogs(w.logA, p)
	for i, x := range d.points {
		if err := poll(ctx, "finding the error positions", i, len(d.points)); err != nil {
			return nil, err
		}
		if d.eval(logs, x) == 0 {
			positions = append(positions, i)
		}
	}
	return positions, nil
}

func appendZeros[T uint8 | uint16](positions []int, values []T) []int {
	for i, value := range values {
		if value == 0 {
			positions = append(positions, i)
		}
	}
	return positions
}

// locate appends, in increasing order, the positions of those roots that are points.
func (d *Decoder) locate(positions []int, roots ...uint16) []int {
	for _, root := range roots {
		if i := d.position[root]; i >= 0 {
			positions = append(positions, int(i))
		}
	}
	slices.Sort(positions)
	return positions
}

// Splitting takes about splitCost·m·degree² operations, and trying each point n·degree.
const (
	splitCost       = 2
	mostSplitDegree = 1 << 10
)

// prepareRoots builds the tables that find roots without a search.
func (d *Decoder) prepareRoots() {
	d.position = slices.Repeat([]int32{-1}, int(d.order+1))
	for i, x := range d.points {
		d.position[d.exp[x]] = int32(i)
	}
	if d.p == 2 {
		d.halves = make([]uint16, d.order+1)
		for label := range d.halves {
			u := uint16(label)
			d.halves[d.mul(u, u)^u] = u
		}
	}
}

// A splitter finds roots by Berlekamp's trace algorithm, whose work does not grow
// with the length of the code. Tr(b·z) is 0 at some roots and 1 at the others, so
// its gcd with a polynomial is a factor, and the b of a basis separate all roots.
type splitter struct {
	*Decoder
	degree    int
	frobenius []uint32   // m rows of logarithms: z^(2^i) mod p
	traces    [][]uint16 // Tr(g^j·z) mod p, for the primitive element g, as far as needed
	space     []uint16   // storage that is handed out by take
	logSpace  []uint32
	roots     []uint16
}

// take returns n zeros that last until the next call of split.
func (s *splitter) take(n int) []uint16 {
	if len(s.space)+n > cap(s.space) {
		s.space = make([]uint16, 0, 2*(cap(s.space)+n))
	}
	s.space = s.space[:len(s.space)+n]
	taken := s.space[len(s.space)-n:]
	clear(taken)
	return taken
}

func (s *splitter) clone(p []uint16) []uint16 {
	c := s.take(len(p))
	copy(c, p)
	return c
}

// split returns the distinct roots of the monic polynomial p.
func (s *splitter) split(d *Decoder, p []uint16) []uint16 {
	s.Decoder, s.degree = d, len(p)-1
	s.traces, s.space, s.roots = s.traces[:0], s.space[:0], s.roots[:0]
	s.logSpace = slices.Grow(s.logSpace[:0], (d.m+s.degree/2+2)*(s.degree+1))
	s.logSpace = s.logSpace[:cap(s.logSpace)]
	if s.degree > 2 {
		// Keep the factor of p that has each root in the field once.
		fieldPoly := s.findFrobenius(p)
		fieldPoly[1] ^= 1
		p = s.gcd(s.clone(p), trimmed(fieldPoly))
	}
	s.descend(p, 0)
	return s.roots
}

// findFrobenius fills s.frobenius, and returns z^(2^m) mod p.
func (s *splitter) findFrobenius(p []uint16) []uint16 {
	degree, firstHigh := s.degree, (s.degree+1)/2
	tail := s.takeLogs(s.logSpace, p[:degree])
	s.frobenius = s.logSpace[degree+1:][:s.m*degree]
	// squares holds z^(2j) mod p for each j from firstHigh, where it needs reducing.
	squares := s.logSpace[degree+1+len(s.frobenius):]
	window := s.take(2*degree - 1)
	window[2*degree-2] = 1
	for exponent := degree - 1; exponent < 2*degree-2; exponent++ {
		lower := window[2*degree-3-exponent:][:degree] // the same storage, read as z times the last
		s.addMul(lower, tail, s.log[window[3*degree-3-exponent]])
		if (exponent+1)%2 == 0 {
			s.takeLogs(squares[((exponent+1)/2-firstHigh)*degree:], lower)
		}
	}
	power := s.take(degree)
	power[1] = 1
	for i := range s.m {
		logs := s.takeLogs(s.frobenius[i*degree:], power)
		clear(power)
		for j, c := range logs {
			switch {
			case c == s.zero:
			case j < firstHigh:
				power[2*j] ^= s.exp[2*c]
			default:
				s.addMul(power, squares[(j-firstHigh)*degree:][:degree], s.reduce(2*c))
			}
		}
	}
	return power
}

// trace returns Tr(g^j·z) mod p.
func (s *splitter) trace(j int) []uint16 {
	for next := len(s.traces); next <= j; next++ {
		sum := s.take(s.degree)
		for i, scale := 0, uint32(next); i < s.m; i, scale = i+1, s.reduce(2*scale) {
			s.addMul(sum, s.frobenius[i*s.degree:][:s.degree], scale)
		}
		s.traces = append(s.traces, sum)
	}
	return s.traces[j]
}

// descend collects the roots of a monic factor on whose roots the traces before
// the given one are constant.
func (s *splitter) descend(factor []uint16, level int) {
	switch len(factor) - 1 {
	case 0:
	case 1:
		s.roots = append(s.roots, factor[0])
	case 2:
		s.roots = s.solveQuadratic(s.roots, factor[1], factor[0])
	default:
		part := s.gcd(s.clone(factor), s.reduceBy(s.clone(s.trace(level)), factor))
		rest := s.clone(factor)
		s.reduceBy(rest, part)
		s.descend(part, level+1)
		s.descend(rest[len(part)-1:], level+1)
	}
}

// solveQuadratic appends the roots of z² + b·z + c. With z = b·u it is u² + u = c/b².
func (d *Decoder) solveQuadratic(roots []uint16, b, c uint16) []uint16 {
	if b == 0 {
		root := c
		for range d.m - 1 {
			root = d.mul(root, root)
		}
		return append(roots, root)
	}
	if u := d.halves[d.div(c, d.mul(b, b))]; u != 0 {
		return append(roots, d.mul(b, u), d.mul(b, u^1))
	}
	return roots
}

// reduceBy returns a mod b, in the storage of a. If b is monic, the quotient is
// left above it, from the degree of b.
func (s *splitter) reduceBy(a, b []uint16) []uint16 {
	degree := len(b) - 1
	tail, inverse := s.takeLogs(s.logSpace, b[:degree]), s.order-s.log[b[degree]]
	for top := len(a) - 1; top >= degree; top-- {
		if a[top] != 0 {
			s.addMul(a[top-degree:], tail, s.reduce(s.log[a[top]]+inverse))
		}
	}
	return trimmed(a[:min(degree, len(a))])
}

// gcd returns the monic gcd of a and b, and overwrites both.
func (s *splitter) gcd(a, b []uint16) []uint16 {
	for len(b) > 0 {
		a, b = b, s.reduceBy(a, b)
	}
	lead := a[len(a)-1]
	for i, c := range a {
		a[i] = s.div(c, lead)
	}
	return a
}
