package poly

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/internal/modp"
)

// PowMod returns p^e mod m, for an exponent of any size. A negative one needs p
// to be invertible mod m.
func PowMod(ctx context.Context, p Poly, e *big.Int, m Poly) (_ Poly, err error) {
	switch {
	case m.IsZero():
		return Poly{}, errZeroDivisor()
	case m.Degree() == 0:
		return Zero(m.Field()), nil
	case e.Sign() < 0:
		if p, err = InvMod(ctx, p, m, nil); err != nil {
			return Poly{}, err
		}
	}
	j := begin(ctx)
	defer j.finish(&err)
	r := j.modulo(m)
	return r.pow(r.reduce(p), new(big.Int).Abs(e)), nil
}

// sparseTerms is the most terms of a modulus that are folded one at a time.
const sparseTerms = 8

// residues is arithmetic modulo a monic polynomial m of degree n >= 1. Over
// GF(2) a kernel does it. Otherwise a sparse m is folded, and a long one uses
// Barrett's method.
type residues struct {
	j *job
	m Poly
	n int

	word      *gf2x.WordModulus // over GF(2), below degree 64
	binary    *gf2x.Modulus     // from there up
	exponents []int             // of a sparse m's lower terms; else nil

	step       int      // the most degrees of quotient that Barrett's method gives at once
	reciprocal Poly     // x^(n+step) div m, found when first needed
	prepared   *barrett // likewise

	products int               // made so far, until there is a short modulus
	short    modp.ShortModulus // for a low degree over an odd prime

	squares []field.Vec // x^(2i) mod m for n/2 <= i < n, found when first needed
}

func (j *job) modulo(m Poly) *residues { return j.newResidues(j.monic(m), m.Degree()-1) }

// newResidues prepares for quotients of about this degree.
func (j *job) newResidues(m Poly, excess int) *residues {
	const shortestStep = 512
	r := &residues{j: j, m: m, n: m.Degree(), step: min(excess, max(m.Degree()-1, shortestStep))}
	switch {
	case m.Field().IsBinary() && 0 < r.n && r.n < 64 && excess < 64:
		r.word = new(gf2x.NewWordModulus(m.v.Words()[0]))
	case m.Field().IsBinary():
		r.binary = gf2x.NewModulus(m.v.Words(), min(excess, longestBinaryQuotient))
	case m.hasFewerTerms(sparseTerms+1) && r.n-m.tailLength() >= m.v.Weight():
		r.exponents = m.v.Support()[:m.v.Weight()-1]
	}
	return r
}

func (r *residues) isSparse() bool {
	return r.exponents != nil || r.binary != nil && r.binary.IsSparse()
}

func (r *residues) reduce(p Poly) Poly {
	_, rest := r.divMod(p)
	return rest
}

func (r *residues) reduceAll(ps []Poly) {
	for i, p := range ps {
		ps[i] = r.reduce(p)
	}
}

func (r *residues) divMod(p Poly) (quotient, rest Poly) {
	f, excess := p.Field(), p.Degree()-r.n
	short := !r.usesTransforms() || excess < tuningOf(f).division/4
	switch {
	case excess < 0:
		return Zero(f), p
	case r.word != nil && p.Degree() < r.n+longestBinaryQuotient:
		return r.j.divMod(p, r.m)
	case r.binary != nil && short && excess <= longestBinaryQuotient:
		r.j.spend(f, p.Degree())
		terms := f.NewVec(excess + 1)
		return Poly{terms}, fromWords(f, r.binary.Divide(slices.Clone(p.v.Words()), terms.Words()))
	case r.exponents != nil:
		return r.fold(p)
	case !f.IsBinary() && short:
		return r.j.longDivision(p, r.m)
	case excess <= r.step && !short:
		return r.barrett().divMod(p)
	}
	half := (excess + 1) / 2
	high, rest := r.divMod(p.Shift(-half))
	low, rest := r.divMod(rest.Shift(half).Add(p.Truncate(half)))
	return high.Shift(half).Add(low), rest
}

// fold is long division in stretches as long as the gap below m's leading term.
func (r *residues) fold(p Poly) (quotient, rest Poly) {
	f, v, gap := p.Field(), p.v.Clone(), r.n
	if len(r.exponents) > 0 {
		gap -= slices.Max(r.exponents)
	}
	for hi := v.Len(); hi > r.n; hi -= gap {
		lo := max(hi-gap, r.n)
		for _, exponent := range r.exponents {
			v.AddMulAt(lo-r.n+exponent, f.Neg(r.m.v.At(exponent)), v, lo, hi)
			r.j.spend(f, hi-lo)
		}
	}
	return splitAt(v, r.n)
}

// usesTransforms reports whether m is dense, and long enough for Barrett's method.
func (r *residues) usesTransforms() bool {
	return !r.isSparse() && r.n >= tuningOf(r.m.Field()).division && !r.isShort()
}

// domain is domainFor, with the lower threshold of products that recur.
func (r *residues) domain(s shape) domain {
	if f := r.m.Field(); r.n >= tuningOf(f).division && s.length <= longestProduct(f) {
		return r.j.fastDomain(f, s)
	}
	return r.j.domainFor(r.m.Field(), s)
}

// x returns the indeterminate, reduced.
func (r *residues) x() Poly { return r.reduce(X(r.m.Field())) }

// mul multiplies reduced polynomials.
func (r *residues) mul(p, q Poly) Poly {
	switch f := p.Field(); {
	case p.IsZero() || q.IsZero():
		return Zero(f)
	case r.word != nil:
		return fromWord(f, r.word.Mul(p.v.Words()[0], q.v.Words()[0]))
	case r.hasShortModulus():
		v := f.NewVec(r.n)
		r.short.Mul(v.Words(), p.v.Words(), q.v.Words(), p.v.Len(), q.v.Len())
		r.j.spend(f, r.n*r.n)
		return New(v)
	case r.fuses(p, q):
		return r.barrett().mul(p, q)
	case r.binary != nil && r.n <= longestBinaryQuotient && !r.usesTransforms():
		r.j.spend(f, r.n)
		return fromWords(f, r.binary.Mul(p.v.Words(), q.v.Words()))
	}
	return r.reduce(r.j.mul(p, q))
}

// fuses reports whether a product and its reduction are best made in one domain.
func (r *residues) fuses(p, q Poly) bool {
	return r.usesTransforms() && 2*(p.Degree()+q.Degree()) >= 3*r.n
}

// multiplier returns the map p -> p·q on residues, for a reduced q that is used many times.
func (r *residues) multiplier(q Poly) func(p Poly) Poly {
	if !r.usesTransforms() || 2*q.Degree() < r.n {
		return func(p Poly) Poly { return r.mul(p, q) }
	}
	return r.barrett().multiplier(q)
}

// square returns p^(2^times), for reduced p.
func (r *residues) square(p Poly, times int) Poly {
	f := p.Field()
	if times == 0 || p.IsZero() {
		return p
	}
	if r.word != nil {
		word := p.v.Words()[0]
		for range times {
			word = r.word.Mul(word, word)
		}
		r.j.spend(f, 64*times)
		return fromWord(f, word)
	}
	if r.hasSquareTable() {
		return r.squareByTable(p, times)
	}
	if r.binary == nil || r.n > longestBinaryQuotient || r.usesTransforms() {
		for range times {
			if f.CharTwo() {
				p = r.reduce(r.j.square(p))
			} else {
				p = r.mul(p, p)
			}
		}
		return p
	}
	for run := 1 + pollWork()/f.Words(r.n); times > 0; times -= run {
		r.j.spend(f, min(run, times)*r.n)
		p = fromWords(f, r.binary.Square(p.v.Words(), min(run, times)))
	}
	return p
}

// pow returns p^e, for reduced p and e >= 0, by sliding windows.
func (r *residues) pow(p Poly, e *big.Int) Poly {
	const window, windowFrom, tellEvery = 4, 64, 1 << 10
	if r.isShort() && !p.IsZero() && e.BitLen() > 2 && e.BitLen() < tellEvery && (p.Degree() <= 1 || e.BitLen() <= windowFrom) {
		return r.shortPow(p, e)
	}
	width, odd := 1, []Poly{p}
	if p.Degree() > 1 && e.BitLen() > windowFrom { // a product by a linear p is cheap anyway
		width = window
		for square := r.square(p, 1); len(odd) < 1<<(window-1); {
			odd = append(odd, r.mul(odd[len(odd)-1], square))
		}
	}
	power, taken := One(p.Field()), e.BitLen() // power is p^(e >> taken)
	for i := taken - 1; i >= 0; i-- {
		if i%tellEvery == tellEvery-1 {
			r.j.tell("raising to a power", e.BitLen()-i, e.BitLen())
		}
		if i >= taken || e.Bit(i) == 0 {
			continue
		}
		low, digit := max(i-width+1, 0), uint(0)
		for e.Bit(low) == 0 {
			low++
		}
		for k := i; k >= low; k-- {
			digit = digit<<1 | e.Bit(k)
		}
		power, taken = r.mul(r.square(power, taken-low), odd[digit/2]), low
	}
	return r.square(power, taken)
}

// tableLength returns how many residues fit a table.
func (r *residues) tableLength() int { return max(tableBytes/8/r.m.Field().Words(r.n), 2) }

// random returns a uniform residue.
func (r *residues) random() Poly { return New(r.m.Field().RandomVec(r.n, r.j.source())) }

// drawn is random for a search that no working shows.
func (r *residues) drawn() Poly {
	f := r.m.Field()
	if r.n > 64 {
		return r.random()
	}
	v := f.NewVec(r.n)
	for i := range r.n {
		v.Set(i, r.j.draw(f))
	}
	return New(v)
}
