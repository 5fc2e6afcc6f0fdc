package smooth

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/integer/internal/residue"
)

// A point is (X : Z) on a Montgomery curve. Its z is nil if it is 1.
type point struct{ x, z residue.Residue }

func newPoint(r residue.Ring) point { return point{r.Zero(), r.Zero()} }

func newPoints(r residue.Ring, count int) []point {
	points, room := make([]point, count), r.Zeros(2*count)
	for i := range points {
		points[i] = point{room[2*i], room[2*i+1]}
	}
	return points
}

// A curve is By² = x³ + Ax² + x, with a24 = (A + 2)/4. If ctx ends, its work is left unfinished.
type curve struct {
	residue.Ring
	ctx          context.Context
	a24          residue.Residue
	s, t, u, v   residue.Residue
	stepsPerPoll int
}

func newCurve(ctx context.Context, r residue.Ring, a24 residue.Residue) *curve {
	room := r.Zeros(4)
	return &curve{r, ctx, a24, room[0], room[1], room[2], room[3], 1 + 4096/(r.Len()*r.Len())}
}

// spread sets s and t to X + Z and X - Z, from which both doubling and adding start.
func (c *curve) spread(p point) {
	c.Add(c.s, p.x, p.z)
	c.Sub(c.t, p.x, p.z)
}

// double sets to = 2p, for the p that was spread last.
func (c *curve) double(to point) {
	c.Mul(c.u, c.s, c.s)
	c.Mul(c.v, c.t, c.t)
	c.Mul(to.x, c.u, c.v)
	c.Sub(c.u, c.u, c.v)
	c.Mul(to.z, c.u, c.a24)
	c.Add(to.z, to.z, c.v)
	c.Mul(to.z, to.z, c.u)
}

// add sets to = p + q, for the p that was spread last. to must not be their difference.
func (c *curve) add(to, q, difference point) {
	c.Sub(c.u, q.x, q.z)
	c.Add(c.v, q.x, q.z)
	c.Mul(c.u, c.u, c.s)
	c.Mul(c.v, c.v, c.t)
	c.Add(to.x, c.u, c.v)
	c.Sub(to.z, c.u, c.v)
	c.Mul(to.x, to.x, to.x)
	c.Mul(to.z, to.z, to.z)
	c.Mul(to.z, to.z, difference.x)
	if difference.z != nil {
		c.Mul(to.x, to.x, difference.z)
	}
}

// times returns k·p for k >= 1, by Montgomery's ladder.
func (c *curve) times(p point, k *big.Int) point {
	pair := newPoints(c.Ring, 2) // j·p and (j + 1)·p, for the leading bits j of k
	copy(pair[0].x, p.x)
	copy(pair[0].z, c.One())
	copy(pair[0].z, p.z)
	c.spread(pair[0])
	c.double(pair[1])
	for i := k.BitLen() - 2; i >= 0 && (i%c.stepsPerPoll != 0 || c.ctx.Err() == nil); i-- {
		doubled, other := pair[k.Bit(i)], pair[1-k.Bit(i)]
		c.spread(doubled)
		c.add(other, other, p)
		c.double(doubled)
	}
	return pair[0]
}

// normalise sets each point's x to X/Z, with one inversion for all. If some Z is no unit, it returns their product.
func (c *curve) normalise(points ...point) (noUnit residue.Residue) {
	product := slices.Clone(c.One())
	for i, p := range points {
		c.Mul(p.x, p.x, product)
		c.Mul(product, product, p.z)
		if i%c.stepsPerPoll == 0 && c.ctx.Err() != nil {
			return c.Zero()
		}
	}
	inverse := c.u
	if !c.Invert(inverse, product) {
		return product
	}
	for _, p := range slices.Backward(points) {
		c.Mul(p.x, p.x, inverse)
		c.Mul(inverse, inverse, p.z)
	}
	return nil
}

// ellipticCurve is Lenstra's method on Suyama's curve for sigma. It finds a prime if the curve's order modulo it is within the bounds.
func ellipticCurve(ctx context.Context, r residue.Ring, sigma int64, b *bounds) *big.Int {
	product := func(factors ...int64) residue.Residue {
		z := big.NewInt(1)
		for _, factor := range factors {
			z.Mul(z, big.NewInt(factor))
		}
		return r.Of(z)
	}
	u, v := sigma*sigma-5, 4*sigma
	p, a24 := point{product(u, u, u), product(v, v, v)}, point{product(v-u, v-u, v-u, 3*u+v), product(16, u, u, u, v)}
	c := newCurve(ctx, r, a24.x)
	noUnit := c.normalise(p, a24)
	for i := 0; i < len(b.multipliers) && noUnit == nil; i++ {
		p = c.times(point{x: p.x}, b.multipliers[i])
		noUnit = c.normalise(p)
	}
	if noUnit != nil {
		return r.Divisor(noUnit)
	}
	return c.stageTwo(point{p.x, r.One()}, b)
}

// progression fills in the points after the first two, which differ by step.
func (c *curve) progression(points []point, step point) {
	c.spread(step)
	for i := 2; i < len(points) && c.ctx.Err() == nil; i++ {
		c.add(points[i], points[i-1], points[i-2])
	}
}

// stageTwo tries each prime i·stride ± j as the order of p: the points i·stride·p and j·p then have the same X/Z.
func (c *curve) stageTwo(p point, b *bounds) *big.Int {
	times := func(k int) point { return c.times(p, big.NewInt(int64(k))) }
	odd := newPoints(c.Ring, b.stride/4)
	odd[0], odd[1] = times(1), times(3)
	c.progression(odd, times(2))
	babies := make([]point, len(b.babies))
	for k, j := range b.babies {
		babies[k] = odd[j/2]
	}
	if noUnit := c.normalise(babies...); noUnit != nil {
		return c.Divisor(noUnit)
	}
	const batch = 256 // giant steps that share an inversion and a gcd
	stride, giants, gathered := times(b.stride), newPoints(c.Ring, min(len(b.pairs), batch)), slices.Clone(c.One())
	for i := 0; i < len(b.pairs); i += batch {
		giants[0], giants[1] = times((i+1)*b.stride), times((i+2)*b.stride)
		c.progression(giants, stride)
		if noUnit := c.normalise(giants...); noUnit != nil {
			return c.Divisor(noUnit)
		}
		for k := 0; k < min(batch, len(b.pairs)-i) && c.ctx.Err() == nil; k++ {
			for _, j := range b.pairs[i+k] {
				c.Sub(c.u, giants[k].x, babies[j].x)
				c.Mul(gathered, gathered, c.u)
			}
		}
		if d := c.Divisor(gathered); d != nil {
			return d
		}
	}
	return nil
}
