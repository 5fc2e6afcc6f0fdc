// Package bounds gives the classical bounds on how many words a code of length
// n and minimum distance d can have, over an alphabet of q symbols.
package bounds

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// spaceBits bounds log2 of q^n for All, whose time grows as its square.
const spaceBits = 1 << 17

// Sizes holds bounds on the number of codewords.
type Sizes struct {
	// No code has more words than any of these.
	Hamming, Singleton, Plotkin, Johnson, Elias *big.Int
	// No linear code has more words than Griesmer.
	Griesmer *big.Int
	// Some code has Gilbert words, and some linear code has Varshamov words.
	Gilbert, Varshamov *big.Int
}

// Upper returns the least of the upper bounds that hold for every code.
func (s Sizes) Upper() *big.Int { return least(s.Hamming, s.Singleton, s.Plotkin, s.Johnson, s.Elias) }

// Lower returns the greater of the lower bounds.
func (s Sizes) Lower() *big.Int {
	return slices.MaxFunc([]*big.Int{s.Gilbert, s.Varshamov}, (*big.Int).Cmp)
}

func least(values ...*big.Int) *big.Int { return slices.MinFunc(values, (*big.Int).Cmp) }

func whole(n int) *big.Int { return big.NewInt(int64(n)) }

func product(factors ...*big.Int) *big.Int {
	total := whole(1)
	for _, factor := range factors {
		total.Mul(total, factor)
	}
	return total
}

func sum(a, b *big.Int) *big.Int        { return new(big.Int).Add(a, b) }
func difference(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }
func floor(a, b *big.Int) *big.Int      { return new(big.Int).Quo(a, b) }
func ceiling(a, b *big.Int) *big.Int    { return floor(sum(a, difference(b, whole(1))), b) }

// Ball returns the number of words of length n within distance r of a word.
func Ball(ctx context.Context, q *big.Int, n, r int) (*big.Int, error) {
	if n < 0 || r < 0 {
		return nil, report.Errorf("a ball needs a length and a radius of 0 or more, not %d and %d", n, r)
	}
	r = min(r, n)
	bits := min(float64(n)*integer.Log2(q), float64(r)*(integer.Log2(whole(n+1))+integer.Log2(q)))
	if bits > limit.IntegerBits {
		return nil, report.Errorf("the size of this ball would have up to %.0f bits, and the limit is %d", bits, limit.IntegerBits)
	}
	var size *big.Int
	err := eachBall(ctx, q, n, r, func(_ int, ball *big.Int) { size = ball })
	return size, err
}

// eachBall visits the balls of radius 0 to most.
func eachBall(ctx context.Context, q *big.Int, n, most int, visit func(r int, ball *big.Int)) error {
	others, sphere, ball := difference(q, whole(1)), whole(1), whole(1)
	for r := 0; r <= most; r++ {
		if err := report.Tell(ctx, report.Progress{Task: "counting a ball", Done: float64(r), Total: float64(most)}); err != nil {
			return err
		}
		visit(r, ball)
		sphere = floor(product(others, whole(n-r), sphere), whole(r+1))
		ball = sum(ball, sphere)
	}
	return nil
}

// problem is a length and a distance over q symbols. Once ctx has ended its
// methods return nonsense quickly.
type problem struct {
	ctx       context.Context
	q, others *big.Int // others is q - 1
	n, d      int
}

// All returns the bounds for 1 <= d <= n, where q is a prime power.
func All(ctx context.Context, q *big.Int, n, d int) (Sizes, error) {
	if d < 1 || d > n {
		return Sizes{}, report.Errorf("a code of length %d cannot have minimum distance %d: it needs 1 <= d <= n", n, d)
	}
	if bits := float64(n) * integer.Log2(q); bits > spaceBits {
		return Sizes{}, report.Errorf("the bounds would be on a space of about 2^%.0f words, and the limit is 2^%d", bits, spaceBits)
	}
	p := problem{ctx, q, difference(q, whole(1)), n, d}
	return Sizes{
		Hamming:   floor(p.space(), p.ball(n, (d-1)/2)),
		Singleton: integer.Pow(q, n-d+1),
		Plotkin:   p.plotkin(),
		Johnson:   p.johnson(),
		Elias:     p.elias(),
		Griesmer:  p.griesmer(),
		Gilbert:   ceiling(p.space(), p.ball(n, d-1)),
		Varshamov: p.varshamov(),
	}, ctx.Err()
}

func (p problem) space() *big.Int { return integer.Pow(p.q, p.n) }

func (p problem) isBinary() bool { return p.others.BitLen() == 1 }

func (p problem) ball(n, r int) *big.Int {
	size, err := Ball(p.ctx, p.q, n, r)
	if err != nil {
		return whole(1)
	}
	return size
}

// plotkin is M <= qd/(qd - (q-1)n) where that is positive. A longer code is
// first shortened to such a length, at a factor of q a position.
func (p problem) plotkin() *big.Int {
	n, d := p.n, p.d
	if p.isBinary() {
		// A parity bit makes d even, and the count by pairs is then sharper.
		if n, d = n+d%2, d+d%2; n < 2*d {
			return whole(2 * (d / (2*d - n)))
		}
		return product(whole(4*d), integer.Pow(p.q, n-2*d))
	}
	qd := product(p.q, whole(d))
	short := min(n, int(floor(difference(qd, whole(1)), p.others).Int64()))
	at := func(length int) *big.Int {
		return product(floor(qd, difference(qd, product(p.others, whole(length)))), integer.Pow(p.q, n-length))
	}
	return least(at(short), at(short-1))
}

// johnson sharpens Hamming's bound with the words at distance t + 1 from the code.
func (p problem) johnson() *big.Int {
	n, d, t := p.n, p.d, (p.d-1)/2
	if p.isBinary() && d%2 == 0 {
		p.n, p.d = n-1, d-1
		return p.johnson()
	}
	outside := product(integer.Binomial(n, t+1), integer.Pow(p.others, t+1))
	sharing := whole(n / (t + 1)) // the most codewords at distance t + 1 from one word
	if d%2 == 1 {
		if !p.isBinary() {
			sharing = floor(product(whole(n), p.others), whole(t+1))
		}
		neighbours := whole(1) // the most codewords at distance d from a codeword
		for w := t + 1; w <= d && p.ctx.Err() == nil; w++ {
			neighbours = floor(product(whole(n-d+w), p.others, neighbours), whole(w))
		}
		if outside = difference(outside, product(integer.Binomial(d, t), neighbours)); outside.Sign() < 0 {
			outside = whole(0)
		}
	}
	return floor(product(p.space(), sharing), sum(product(p.ball(n, t), sharing), outside))
}

// elias is the least of θnd/(r^2 - 2θnr + θnd) · q^n/ball(r) over r <= θn, where
// θ = (q-1)/q.
func (p problem) elias() *big.Int {
	space, thetaN := p.space(), product(p.others, whole(p.n)) // θn, times q
	top := product(thetaN, whole(p.d))
	bestTop, bestBottom := whole(1), whole(1)
	_ = eachBall(p.ctx, p.q, p.n, int(floor(thetaN, p.q).Int64()), func(r int, ball *big.Int) { // All reports a cancellation
		bottom := product(sum(difference(product(p.q, whole(r), whole(r)), product(thetaN, whole(2*r))), top), ball)
		if product(top, bestBottom).Cmp(product(bestTop, bottom)) < 0 {
			bestTop, bestBottom = top, bottom
		}
	})
	return floor(product(bestTop, space), bestBottom)
}

// griesmer is q^k for the largest k with n >= the sum of ceil(d/q^i), i < k.
func (p problem) griesmer() *big.Int {
	k := 0
	for term, left := p.d, p.n; term <= left; k++ {
		left -= term
		term = int(ceiling(whole(term), p.q).Int64())
	}
	return integer.Pow(p.q, k)
}

// varshamov is q^k for the largest k with ball(n - 1, d - 2) < q^(n-k).
func (p problem) varshamov() *big.Int {
	if p.d == 1 {
		return p.space()
	}
	ball := p.ball(p.n-1, p.d-2)
	checks := int(integer.Log2(ball) / integer.Log2(p.q))
	for integer.Pow(p.q, checks).Cmp(ball) <= 0 {
		checks++
	}
	return integer.Pow(p.q, p.n-checks)
}
