// Package bounds gives the classical bounds on how many words a code of length
// n and minimum distance d can have, over an alphabet of q symbols.
package bounds

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/series"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// spaceBits bounds log2 of q^n for All.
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
	// Sphere i + 1 is (q - 1)(n - i)/(i + 1) times sphere i.
	others := difference(q, whole(1))
	size, denominator, err := series.Sum(ctx, r, func(i int) (up, down *big.Int) { return product(others, whole(n-i)), whole(i + 1) })
	if err != nil {
		return nil, err
	}
	return size.Quo(size, denominator), nil
}

// problem is a length and a distance over q symbols. Once ctx has ended its
// methods return nonsense quickly.
type problem struct {
	ctx       context.Context
	q, others *big.Int // others is q - 1
	n, d      int
	rec       *report.Recorder
}

// All returns the bounds for 1 <= d <= n, where q is a prime power.
func All(ctx context.Context, q *big.Int, n, d int) (Sizes, error) { return Derive(ctx, q, n, d, nil) }

// Derive is [All] with a working: each bound's formula, with the numbers put in.
func Derive(ctx context.Context, q *big.Int, n, d int, rec *report.Recorder) (Sizes, error) {
	if err := checkDistance(n, d); err != nil {
		return Sizes{}, err
	}
	if bits := float64(n) * integer.Log2(q); bits > spaceBits {
		return Sizes{}, report.Errorf("the bounds would be on a space of about 2^%.0f words, and the limit is 2^%d", bits, spaceBits)
	}
	p := problem{ctx, q, difference(q, whole(1)), n, d, rec}
	rec.Heading("Bounds on the number $M$ of words, for $n = {}$, $d = {}$ and $q = {}$", n, d, q)
	rec.Note("A ball of radius $r$ holds $V(n, r)$ words: the sum of $C(n, i)·(q - 1)^i$ for $i$ from 0 to $r$.")
	s := Sizes{
		Hamming: p.hamming(), Singleton: p.singleton(), Plotkin: p.plotkin(), Johnson: p.johnson(), Elias: p.elias(),
		Griesmer: p.griesmer(), Gilbert: p.gilbert(), Varshamov: p.varshamov(),
	}
	rec.Heading("Together")
	rec.Equation("{} ≤ A_{}({}, {}) ≤ {}", s.Lower(), q, n, d, s.Upper())
	return s, ctx.Err()
}

func checkDistance(n, d int) error {
	if d < 1 || d > n {
		return report.Errorf("a code of length %d cannot have minimum distance %d: it needs 1 <= d <= n", n, d)
	}
	return nil
}

func (p problem) space() *big.Int { return integer.Pow(p.q, p.n) }

func (p problem) isBinary() bool { return p.others.BitLen() == 1 }

// ball returns V(n, r), and records its sum.
func (p problem) ball(n, r int) *big.Int {
	size, err := Ball(p.ctx, p.q, n, r)
	if err != nil {
		return whole(1)
	}
	if p.rec != nil {
		spheres := terms(r+1, func(i int) any { return product(integer.Binomial(n, i), integer.Pow(p.others, i)) })
		p.rec.Equation("V({}, {}) = {}", n, r, equalTo(spheres, size))
	}
	return size
}

// terms writes a sum, and leaves out the middle of a long one.
func terms(count int, term func(i int) any) report.Phrase {
	const leading = 8
	var template []string
	var values []any
	for i := 0; i < count; i++ {
		if i == leading && count > leading+2 {
			template, i = append(template, "…"), count-1
		}
		template, values = append(template, "{}"), append(values, term(i))
	}
	return report.Math(strings.Join(template, " + "), values...)
}

// equalTo writes a sum and its total, or the total alone if there is one term.
func equalTo(sum report.Phrase, total any) any {
	if len(sum.Values) == 1 {
		return total
	}
	return report.Math("{} = {}", sum, total)
}

func (p problem) hamming() *big.Int {
	t := (p.d - 1) / 2
	p.rec.Heading("Hamming (sphere packing)")
	p.rec.Note("The balls of radius $t = ⌊(d - 1)/2⌋ = {}$ around the codewords do not overlap.", t)
	space, ball := p.space(), p.ball(p.n, t)
	bound := floor(space, ball)
	p.rec.Equation("M ≤ ⌊q^n / V(n, t)⌋ = ⌊{} / {}⌋ = {}", space, ball, bound)
	return bound
}

func (p problem) singleton() *big.Int {
	bound := integer.Pow(p.q, p.n-p.d+1)
	p.rec.Heading("Singleton")
	p.rec.Note("The codewords still differ when $d - 1$ positions are deleted.")
	p.rec.Equation("M ≤ q^(n - d + 1) = {}^{} = {}", p.q, p.n-p.d+1, bound)
	return bound
}

// plotkin is M <= qd/(qd - (q-1)n) where that is positive. A longer code is
// first shortened to such a length, at a factor of q a position.
func (p problem) plotkin() *big.Int {
	p.rec.Heading("Plotkin")
	if p.isBinary() {
		return p.binaryPlotkin()
	}
	qd := product(p.q, whole(p.d))
	short := min(p.n, int(floor(difference(qd, whole(1)), p.others).Int64()))
	at := func(length int) *big.Int {
		return product(floor(qd, difference(qd, product(p.others, whole(length)))), integer.Pow(p.q, p.n-length))
	}
	if at(short-1).Cmp(at(short)) < 0 {
		short--
	}
	bound := at(short)
	p.rec.Note("Shorten the code to a length $m$ with $(q - 1)·m < q·d$, at a factor of $q$ a position. The best is $m = {}$.", short)
	p.rec.Equation("M ≤ q^(n - m) · ⌊q·d / (q·d - (q - 1)·m)⌋ = {}^{} · ⌊{} / ({} - {})⌋ = {}", p.q, p.n-short, qd, qd, product(p.others, whole(short)), bound)
	return bound
}

// binaryPlotkin makes d even by a parity bit, and the count by pairs is then sharper.
func (p problem) binaryPlotkin() *big.Int {
	n, d := p.n+p.d%2, p.d+p.d%2
	if d != p.d {
		p.rec.Note("A parity bit gives a code of the same size with $n = {}$ and $d = {}$.", n, d)
	}
	if n < 2*d {
		bound := whole(2 * (d / (2*d - n)))
		p.rec.Equation("M ≤ 2·⌊d / (2d - n)⌋ = 2·⌊{} / {}⌋ = {}", d, 2*d-n, bound)
		return bound
	}
	bound := product(whole(4*d), integer.Pow(p.q, n-2*d))
	p.rec.Note("At length $2d$ there are at most $4d$ words, and each further position at most doubles that.")
	p.rec.Equation("M ≤ 4d · 2^(n - 2d) = {} · 2^{} = {}", 4*d, n-2*d, bound)
	return bound
}

// johnson sharpens Hamming's bound with the words at distance t + 1 from the code.
func (p problem) johnson() *big.Int {
	p.rec.Heading("Johnson")
	n, d, t := p.n, p.d, (p.d-1)/2
	if p.isBinary() && d%2 == 0 {
		n, d = n-1, d-1
		p.rec.Note("Deleting a position gives a code of the same size with $n = {}$ and $d = {}$.", n, d)
	}
	sphere := product(integer.Binomial(n, t+1), integer.Pow(p.others, t+1))
	outside := sphere
	sharing := whole(n / (t + 1)) // the most codewords at distance t + 1 from one word
	if d%2 == 1 {
		if !p.isBinary() {
			sharing = floor(product(whole(n), p.others), whole(t+1))
		}
		neighbours := whole(1) // the most codewords at distance d from a codeword
		for w := t + 1; w <= d && p.ctx.Err() == nil; w++ {
			neighbours.Quo(neighbours.Mul(neighbours, product(whole(n-d+w), p.others)), whole(w))
		}
		each := integer.Binomial(d, t)
		if outside = difference(sphere, product(each, neighbours)); outside.Sign() < 0 {
			outside = whole(0)
		}
		p.rec.Note("A codeword has at most {} others at distance $d$, and the ball of each covers $C(d, t) = {}$ of the {} words at distance $t + 1$ from it.", neighbours, each, sphere)
	}
	p.rec.Note("At least {} words at distance $t + 1$ from a codeword lie in no ball, and at most {} codewords share one.", outside, sharing)
	space, ball := integer.Pow(p.q, n), p.ball(n, t)
	bound := floor(product(space, sharing), sum(product(ball, sharing), outside))
	p.rec.Equation("M ≤ ⌊{} / ({} + {}/{})⌋ = {}", space, ball, outside, sharing, bound)
	return bound
}

// elias is the least of θnd/(r^2 - 2θnr + θnd) · q^n/ball(r) over r <= θn, where
// θ = (q-1)/q.
func (p problem) elias() *big.Int {
	space, thetaN := p.space(), product(p.others, whole(p.n)) // θn, times q
	top := product(thetaN, whole(p.d))
	quadratic := func(r int) *big.Int {
		return sum(difference(product(p.q, whole(r), whole(r)), product(thetaN, whole(2*r))), top)
	}
	// Logarithms pick out the few radii that may be best, and only those are compared exactly.
	const slack = 1e-6
	scores := logBalls(p.others, p.n, int(floor(thetaN, p.q).Int64()))
	for r := range scores {
		if factor := quadratic(r); factor.Sign() > 0 {
			scores[r] += integer.Log2(factor)
		} else {
			scores = scores[:r] // it falls all the way to θn
			break
		}
	}
	radius, bottom, bestBall, highest := 0, top, whole(1), slices.Max(scores)
	for r, score := range scores {
		if score < highest-slack {
			continue
		}
		if ball, err := Ball(p.ctx, p.q, p.n, r); err == nil && product(bottom, bestBall).Cmp(product(quadratic(r), ball)) < 0 {
			radius, bottom, bestBall = r, quadratic(r), ball
		}
	}
	bound := floor(product(top, space), product(bottom, bestBall))
	p.rec.Heading("Elias")
	p.rec.Note("With $θ = (q - 1)/q$, a ball of radius $r ≤ θn$ holds at most $θnd / (r^2 - 2θnr + θnd)$ codewords, if that is positive. The best is $r = {}$.", radius)
	p.rec.Equation("M ≤ ⌊({}/{}) · q^n / V(n, r)⌋ = ⌊({}/{}) · {} / {}⌋ = {}", top, bottom, top, bottom, space, bestBall, bound)
	return bound
}

// logBalls returns log2 of the sizes of the balls of radius 0 to most, over one more symbol than others.
func logBalls(others *big.Int, n, most int) []float64 {
	logFactorial := func(n int) float64 {
		ln, _ := math.Lgamma(float64(n + 1))
		return ln / math.Ln2
	}
	logs, each := make([]float64, most+1), integer.Log2(others)
	for r := 1; r <= most; r++ {
		sphere := logFactorial(n) - logFactorial(r) - logFactorial(n-r) + float64(r)*each
		logs[r] = sphere + math.Log2(1+math.Exp2(logs[r-1]-sphere))
	}
	return logs
}

// griesmer is q^k for the largest k with n >= the sum of ceil(d/q^i), i < k.
func (p problem) griesmer() *big.Int {
	parts, length := []int{p.d}, p.d
	for length <= p.n {
		next := int(ceiling(whole(parts[len(parts)-1]), p.q).Int64())
		parts, length = append(parts, next), length+next
	}
	k, part := len(parts)-1, func(i int) any { return parts[i] }
	bound := integer.Pow(p.q, k)
	p.rec.Heading("Griesmer, for linear codes")
	p.rec.Note("Dimension $k$ needs a length of at least the sum of $⌈d / q^i⌉$ for $i$ from 0 to $k - 1$.")
	p.rec.Note("$k = {}$ needs ${}$, and $k = {}$ would need ${} > {}$.", k, equalTo(terms(k, part), length-parts[k]), k+1, length, p.n)
	p.rec.Equation("M ≤ {}^{} = {}", p.q, k, bound)
	return bound
}

func (p problem) gilbert() *big.Int {
	p.rec.Heading("Gilbert (sphere covering)")
	p.rec.Note("If no word can be added to a code, the balls of radius $d - 1$ around its words cover the space.")
	space, ball := p.space(), p.ball(p.n, p.d-1)
	bound := ceiling(space, ball)
	p.rec.Equation("M ≥ ⌈q^n / V(n, d - 1)⌉ = ⌈{} / {}⌉ = {}", space, ball, bound)
	return bound
}

// varshamov is q^k for the largest k with ball(n - 1, d - 2) < q^(n-k).
func (p problem) varshamov() *big.Int {
	p.rec.Heading("Varshamov")
	checks := 0
	if p.d == 1 {
		p.rec.Note("The whole space is a linear code with $d = 1$.")
	} else {
		p.rec.Note("A parity-check matrix with $r$ rows, and any $d - 1$ columns independent, exists if $V(n - 1, d - 2) < q^r$.")
		ball := p.ball(p.n-1, p.d-2)
		checks = integer.Log(ball, p.q) + 1
		p.rec.Note("${} < {}^{}$, so $r = {}$ will do.", ball, p.q, checks, checks)
	}
	bound := integer.Pow(p.q, p.n-checks)
	p.rec.Equation("M ≥ {}^{} = {}", p.q, p.n-checks, bound)
	return bound
}
