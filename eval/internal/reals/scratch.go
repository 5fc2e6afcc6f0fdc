package reals

import "math/big"

// A Scratch makes Reals that last only until it is cleared, so that the steps
// of a formula allocate nothing. A nil Scratch makes Reals that last.
type Scratch struct {
	slots []*Real
	used  int
}

// Clear ends all the Reals that s has made.
func (s *Scratch) Clear() { s.used = 0 }

// slot returns a Real that may hold anything.
func (s *Scratch) slot() *Real {
	if s == nil {
		return new(Real)
	}
	if s.used == len(s.slots) {
		s.slots = append(s.slots, new(Real))
	}
	s.used++
	return s.slots[s.used-1]
}

// point returns a Real with no expression, whose bounds are f.
func (s *Scratch) point(op operation, f float64, bytes uint32) *Real {
	x := s.slot()
	x.float, x.bounds, x.shadow, x.op, x.size, x.bytes, x.isScratch = f, span{f, f}, f, op, 0, bytes, s != nil
	x.x, x.y, x.rational = nil, nil, nil
	return x
}

// ExactFloat returns the rational that the finite f is.
func (s *Scratch) ExactFloat(f float64) *Real { return s.point(exact, f, nodeBytes) }

// Exact returns r, which must not be changed afterwards.
func (s *Scratch) Exact(r *big.Rat) *Real {
	f, isExact := nearestFloat(r)
	x := s.point(exact, f, uint32(2*nodeBytes+(r.Num().BitLen()+r.Denom().BitLen())/8))
	if x.rational = r; !isExact {
		x.bounds = x.bounds.outward()
	}
	return x
}

// Measured returns a number of which nothing is known but its float64. Arithmetic on it is
// plain floating point.
func (s *Scratch) Measured(f float64) *Real { return s.point(measured, f, 0) }

// Keep makes z a copy of x that lasts, with the parts of its expression that a Scratch made.
func (z *Real) Keep(x *Real) {
	if x.x == nil {
		*z = *x
		z.isScratch = false
		return
	}
	z.copyTree(x, make([]Real, x.x.scratchNodes()+x.y.scratchNodes()))
}

func (x *Real) scratchNodes() int {
	if x == nil || !x.isScratch {
		return 0
	}
	return 1 + x.x.scratchNodes() + x.y.scratchNodes()
}

// copyTree returns what it leaves of room.
func (z *Real) copyTree(x *Real, room []Real) []Real {
	*z = *x
	z.isScratch = false
	for _, operand := range [...]**Real{&z.x, &z.y} {
		if old := *operand; old != nil && old.isScratch {
			*operand = &room[0]
			room = room[0].copyTree(old, room[1:])
		}
	}
	return room
}
