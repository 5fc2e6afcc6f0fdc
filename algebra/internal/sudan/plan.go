// Package sudan is the Guruswami-Sudan algorithm: it finds every polynomial of degree
// below k that passes through all but a given number of n points.
package sudan

import "math"

// maxMultiplicity ends the search for parameters; no larger problem could be held.
const maxMultiplicity = 1 << 12

// Plan holds the parameters of one decoding.
type Plan struct {
	N, K         int
	Radius       int // the number of points that an answer may miss
	Multiplicity int // the order of the zero of Q(x, y) at each point
	ListSize     int // the degree of Q in y, which bounds the number of answers
}

// MaxRadius returns the algorithm's limit: the largest radius below n - sqrt(n(k-1)), for 1 <= k <= n.
func MaxRadius(n, k int) int {
	return n - 1 - int(math.Sqrt(float64(n)*float64(k-1)))
}

// NewPlan returns the least parameters that reach radius, or false if there are none.
// Q exists once it has more coefficients than there are conditions on it.
func NewPlan(n, k, radius int) (Plan, bool) {
	if radius > MaxRadius(n, k) {
		return Plan{}, false
	}
	for s := int64(1); s <= maxMultiplicity; s++ {
		conditions, unknowns := int64(n)*s*(s+1)/2, int64(0)
		for j, room := int64(0), s*int64(n-radius); room > 0; j, room = j+1, room-int64(k-1) {
			if unknowns += room; unknowns > conditions {
				return Plan{N: n, K: k, Radius: radius, Multiplicity: int(s), ListSize: int(max(j, s))}, true
			}
		}
	}
	return Plan{}, false
}

// Symbols bounds the number of field elements that decoding holds at once.
func (p Plan) Symbols() float64 {
	rows := float64(p.ListSize + 1)
	return rows * rows * (float64(p.Multiplicity)*float64(p.N-p.K) + float64(p.ListSize-p.Multiplicity)*float64(p.K) + rows)
}

// Work estimates the number of multiplications: each unit of degree
// that the reduction removes costs about half a pass over the basis.
func (p Plan) Work() float64 {
	s := float64(p.Multiplicity)
	return s * (float64(p.ListSize) - s/2 + 1) * float64(p.N-p.K) * p.Symbols() / 2
}
