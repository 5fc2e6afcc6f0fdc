package errata

import (
	"context"
	"slices"
)

// findRoots appends, in increasing order, the positions whose points are roots of
// the monic polynomial p.
func (d *Decoder) findRoots(ctx context.Context, w *workspace, p []uint16, positions []int) ([]int, error) {
	degree := len(p) - 1
	switch {
	case degree == 0:
		return positions, nil
	case d.shuffler != nil:
		return d.shuffledRoots(w, p, positions), nil
	case degree <= mostSplitDegree && splitCost*d.m*degree < len(d.points):
		for _, root := range w.split(d, p) {
			if i := d.position[root]; i >= 0 {
				positions = append(positions, int(i))
			}
		}
		slices.Sort(positions)
		return positions, nil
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

// Splitting takes about splitCost·m·degree² operations, and trying each point n·degree.
const (
	splitCost       = 2
	mostSplitDegree = 1 << 10
)

// prepareRoots builds the tables that splitting needs.
func (d *Decoder) prepareRoots() {
	d.position, d.halves = make([]int32, d.order+1), make([]uint16, d.order+1)
	for label := range d.position {
		u := uint16(label)
		d.position[label], d.halves[d.mul(u, u)^u] = -1, u
	}
	for i, x := range d.points {
		d.position[d.exp[x]] = int32(i)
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
		s.solveQuadratic(factor[1], factor[0])
	default:
		part := s.gcd(s.clone(factor), s.reduceBy(s.clone(s.trace(level)), factor))
		rest := s.clone(factor)
		s.reduceBy(rest, part)
		s.descend(part, level+1)
		s.descend(rest[len(part)-1:], level+1)
	}
}

// solveQuadratic collects the roots of z² + b·z + c. With z = b·u it is u² + u = c/b².
func (s *splitter) solveQuadratic(b, c uint16) {
	if b == 0 {
		root := c
		for range s.m - 1 {
			root = s.mul(root, root)
		}
		s.roots = append(s.roots, root)
	} else if u := s.halves[s.div(c, s.mul(b, b))]; u != 0 {
		s.roots = append(s.roots, s.mul(b, u), s.mul(b, u^1))
	}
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
