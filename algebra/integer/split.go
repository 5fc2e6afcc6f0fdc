package integer

import (
	"context"
	"fmt"
	"math/big"

	"gfrepl/algebra/report"
)

const (
	rhoSteps = 1 << 15 // finds most factors up to 9 digits
	rhoBatch = 128     // steps that share one gcd

	firstSmoothBound = 1000
	lastSmoothBound  = 1_000_000
	stageTwoReach    = 60  // the second bound, as a multiple of the first
	giantStep        = 420 // 2·2·3·5·7: few baby steps are coprime to it
)

// residues is arithmetic modulo n that reuses its scratch space. Values stay
// small but may be negative.
type residues struct {
	ctx               context.Context
	n                 *big.Int
	product, quotient big.Int
}

func (r *residues) mul(z, a, b *big.Int) *big.Int {
	r.quotient.QuoRem(r.product.Mul(a, b), r.n, z)
	return z
}

// properDivisor returns gcd(a, n), or nil if that is 1 or n.
func (r *residues) properDivisor(a *big.Int) *big.Int {
	if d := new(big.Int).GCD(nil, nil, a, r.n); !isOne(d) && d.Cmp(r.n) != 0 {
		return d
	}
	return nil
}

// split returns a proper divisor of n, which is composite and no perfect power.
func split(ctx context.Context, n *big.Int) (*big.Int, error) {
	r := &residues{ctx: ctx, n: n}
	bound := firstSmoothBound
	for attempt := int64(1); ; attempt++ {
		task := fmt.Sprintf("factoring a %d-bit integer", n.BitLen())
		if err := report.Tell(ctx, report.Progress{Task: task, Detail: fmt.Sprintf("curve %d", attempt)}); err != nil {
			return nil, err
		}
		// A curve tends to find all the factors of a small n at once.
		if attempt == 1 || n.IsUint64() {
			if d := r.rho(big.NewInt(attempt)); d != nil {
				return d, nil
			}
		}
		if d := r.ellipticCurve(big.NewInt(5+attempt), bound); d != nil {
			return d, nil
		}
		bound = min(bound+250, lastSmoothBound)
	}
}

// rho is Brent's form of Pollard's method, on x -> x^2 + c.
func (r *residues) rho(c *big.Int) *big.Int {
	x, saved, gathered, difference := big.NewInt(2), big.NewInt(2), one(), new(big.Int)
	for step := 1; step <= rhoSteps; step++ {
		r.mul(x, x, x).Add(x, c)
		r.mul(gathered, gathered, difference.Sub(x, saved))
		if step&(step-1) == 0 {
			saved.Set(x)
		}
		if step%rhoBatch == 0 {
			if d := r.properDivisor(gathered); d != nil || gathered.Sign() == 0 || r.ctx.Err() != nil {
				return d
			}
		}
	}
	return nil
}

// point is (X : Z) on a Montgomery curve.
type point struct{ x, z big.Int }

// curve is B y^2 = x^3 + A x^2 + x modulo n, with a24 = (A + 2)/4.
type curve struct {
	*residues
	a24     big.Int
	s, t, u big.Int
}

// double sets to = 2p.
func (c *curve) double(to, p *point) *point {
	c.mul(&c.s, c.s.Add(&p.x, &p.z), &c.s)
	c.mul(&c.t, c.t.Sub(&p.x, &p.z), &c.t)
	c.mul(&to.x, &c.s, &c.t)
	c.s.Sub(&c.s, &c.t)
	c.mul(&to.z, &c.s, c.u.Add(c.mul(&c.u, &c.a24, &c.s), &c.t))
	return to
}

// add sets to = p + q, given their difference, which to must not be.
func (c *curve) add(to, p, q, difference *point) *point {
	c.mul(&c.s, c.s.Sub(&p.x, &p.z), c.u.Add(&q.x, &q.z))
	c.mul(&c.t, c.t.Add(&p.x, &p.z), c.u.Sub(&q.x, &q.z))
	c.mul(&to.x, &difference.z, c.mul(&c.u, c.u.Add(&c.s, &c.t), &c.u))
	c.mul(&to.z, &difference.x, c.mul(&c.u, c.u.Sub(&c.s, &c.t), &c.u))
	return to
}

// times returns k·p, for k >= 1, by Montgomery's ladder.
func (c *curve) times(p *point, k int) *point {
	low, high := new(point), c.double(new(point), p)
	low.x.Set(&p.x)
	low.z.Set(&p.z)
	for i := big.NewInt(int64(k)).BitLen() - 2; i >= 0; i-- {
		if k>>i&1 == 1 {
			c.add(low, low, high, p)
			c.double(high, high)
		} else {
			c.add(high, low, high, p)
			c.double(low, low)
		}
	}
	return low
}

// ellipticCurve is Lenstra's method on Suyama's curve for sigma. It finds a
// prime if the curve's order modulo it is smooth to bound, but for one factor.
func (r *residues) ellipticCurve(sigma *big.Int, bound int) *big.Int {
	u, v := new(big.Int).Mul(sigma, sigma), new(big.Int).Lsh(sigma, 2)
	u.Sub(u, big.NewInt(5))
	p := new(point)
	p.x.Set(Pow(u, 3))
	p.z.Set(Pow(v, 3))
	// a24 = (v - u)^3 (3u + v) / (16 u^3 v)
	denominator := new(big.Int).Mul(&p.x, new(big.Int).Lsh(v, 4))
	c := &curve{residues: r}
	if c.a24.ModInverse(denominator, r.n) == nil {
		return r.properDivisor(denominator)
	}
	r.mul(&c.a24, &c.a24, Pow(new(big.Int).Sub(v, u), 3))
	r.mul(&c.a24, &c.a24, v.Add(v, u.Mul(u, big.NewInt(3))))

	for _, prime := range primesUpTo(bound) {
		if r.ctx.Err() != nil {
			return nil
		}
		power := prime
		for power <= bound/prime {
			power *= prime
		}
		p = c.times(p, power)
	}
	if d := r.properDivisor(&p.z); d != nil {
		return d
	}
	return c.stageTwo(p, bound)
}

// stageTwo tries each prime i·giantStep ± j beyond bound as the order of p: the
// points i·giantStep·p and j·p then have the same X/Z.
func (c *curve) stageTwo(p *point, bound int) *big.Int {
	small := newSieve(c.ctx, stageTwoReach*bound+giantStep)
	var babies [giantStep / 2]*point
	gathered := one()
	stride := c.times(p, giantStep)
	centre := bound / giantStep * giantStep
	before, giant := c.times(p, centre-giantStep), c.times(p, centre)
	for ; centre < stageTwoReach*bound && c.ctx.Err() == nil; centre += giantStep {
		for j := 1; j < len(babies); j += 2 {
			if !small.isPrime(centre-j) && !small.isPrime(centre+j) {
				continue
			}
			if babies[j] == nil {
				babies[j] = c.times(p, j)
			}
			c.s.Sub(c.mul(&c.s, &giant.x, &babies[j].z), c.mul(&c.t, &giant.z, &babies[j].x))
			c.mul(gathered, gathered, &c.s)
		}
		before, giant = giant, c.add(new(point), giant, stride, before)
	}
	return c.properDivisor(gathered)
}
