package machine

import (
	"math"
	"math/bits"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/internal/montgomery"
)

// These are the methods of package smooth again, for residues that stay in registers: that is several times faster.

// curvesFrom is where elliptic curves overtake rho.
const curvesFrom = 1 << 41

// split returns a proper divisor of an odd n with two distinct primes.
func split(n uint64) uint64 {
	m, d := montgomery.NewWord(n), uint64(0)
	if n >= curvesFrom {
		if d = rho(m, 1, 128); d == 0 {
			d = ellipticCurves(m)
		}
	}
	for c := uint64(1); d == 0; c++ {
		d = rho(m, c, 1<<29)
	}
	return d
}

// properDivisor returns gcd(a, n), or 0 if that is 1 or n.
func properDivisor(a, n uint64) uint64 {
	if d := GCD(a, n); d != 1 {
		return d % n
	}
	return 0
}

// rho is Brent's form of Pollard's method on x -> x² - c, for cycles up to twice longest. It returns a proper divisor or 0.
func rho(m montgomery.Word, c uint64, longest int) uint64 {
	const batch = 128 // steps that share one gcd
	x := c + 2
	for length := 32; length <= longest; length *= 2 {
		saved := x
		for range length {
			x = m.Sub(m.Mul(x, x), c)
		}
		for done := 0; done < length; done += batch {
			start, gathered := x, m.One
			for range min(batch, length) {
				x = m.Sub(m.Mul(x, x), c)
				gathered = m.Mul(gathered, m.Sub(x, saved))
			}
			if gathered == 0 { // every prime showed in this batch, so go through it by steps
				for x, gathered = start, 1; GCD(gathered, m.P) == 1; gathered = m.Sub(x, saved) {
					x = m.Sub(m.Mul(x, x), c)
				}
			}
			if d := properDivisor(gathered, m.P); d != 0 || gathered == 0 {
				return d
			}
		}
	}
	return 0
}

// A point is (X : Z) on a curve By² = x³ + Ax² + x, with a24 = (A + 2)/4.
type (
	point struct{ x, z uint64 }
	curve struct {
		montgomery.Word
		a24 uint64
	}
)

func (c *curve) double(p point) point {
	m := c.Word
	s, t := m.Add(p.x, p.z), m.Sub(p.x, p.z)
	s, t = m.Mul(s, s), m.Mul(t, t)
	gap := m.Sub(s, t)
	return point{m.Mul(s, t), m.Mul(gap, m.Add(m.Mul(c.a24, gap), t))}
}

func (c *curve) add(p, q, difference point) point {
	m := c.Word
	s, t := m.Mul(m.Sub(p.x, p.z), m.Add(q.x, q.z)), m.Mul(m.Add(p.x, p.z), m.Sub(q.x, q.z))
	s, t = m.Add(s, t), m.Sub(s, t)
	return point{m.Mul(difference.z, m.Mul(s, s)), m.Mul(difference.x, m.Mul(t, t))}
}

// times returns k·p for k >= 1, by Montgomery's ladder.
func (c *curve) times(p point, k uint64) point {
	low, high := p, c.double(p)
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		if sum := c.add(low, high, p); k>>i&1 == 1 {
			low, high = sum, c.double(high)
		} else {
			low, high = c.double(low), sum
		}
	}
	return low
}

// ellipticCurves is Lenstra's method on Suyama's curves. It returns a proper divisor or 0.
func ellipticCurves(m montgomery.Word) uint64 {
	const curves = 60
	bound := uint64(40 * math.Exp2(float64(bits.Len64(m.P)-42)/10))
	for sigma := uint64(6); sigma < 6+curves; sigma++ {
		u, v := sigma*sigma-5, 4*sigma
		p := point{m.In(u * u * u), m.In(v * v * v)}
		inverse, ok := InvMod(16*u*u*u*v, m.P)
		if !ok {
			continue
		}
		c := &curve{m, m.Sub(0, m.Mul(m.In((u-v)*(u-v)*(u-v)*(3*u+v)), m.In(inverse)))}
		multiplier := uint64(4) << bits.Len64(bound) // the orders of these curves are multiples of 12
		for _, d := range primes.Trial() {
			power, _ := pow(d.Prime, Log(bound, d.Prime))
			if hi, _ := bits.Mul64(multiplier, power); hi != 0 || power == 1 {
				p, multiplier = c.times(p, multiplier), 1
			}
			if multiplier *= power; power == 1 {
				break
			}
		}
		d := properDivisor(p.z, m.P)
		if d == 0 {
			d = properDivisor(c.stageTwo(p, 25*bound), m.P)
		}
		if d != 0 {
			return d
		}
	}
	return 0
}

// stageTwo returns a multiple of each prime modulo which the order of p is some 60i ± j up to bound:
// the points 60i·p and j·p then have the same X/Z.
func (c *curve) stageTwo(p point, bound uint64) uint64 {
	m, babies := c.Word, make([]point, 0, 8)
	twice, before := c.double(p), p
	for j, baby := 1, p; j < 30; j += 2 {
		if j%3 != 0 && j%5 != 0 {
			babies = append(babies, baby)
		}
		before, baby = baby, c.add(baby, twice, before)
	}
	stride, gathered := c.times(p, 60), m.One
	giant, next := stride, c.double(stride)
	for range bound / 60 {
		for _, baby := range babies {
			gathered = m.Mul(gathered, m.Sub(m.Mul(giant.x, baby.z), m.Mul(giant.z, baby.x)))
		}
		giant, next = next, c.add(next, stride, giant)
	}
	return gathered
}
