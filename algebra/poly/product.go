package poly

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly { return (*job)(nil).mul(p, q) }

// Product returns the product of one or more polynomials.
func Product(ctx context.Context, ps ...Poly) (_ Poly, err error) {
	if len(ps) == 0 {
		return Poly{}, report.Errorf("a product of no polynomials has no field")
	}
	degree := 0
	for _, p := range ps {
		if p.IsZero() {
			return p, nil
		}
		degree += p.Degree()
		if err := CheckDegree(p.Field(), degree); err != nil {
			return Poly{}, err
		}
	}
	j := begin(ctx)
	defer j.finish(&err)
	return j.product(ps), nil
}

// product multiplies in a balanced tree, where fast multiplication pays.
func (j *job) product(ps []Poly) Poly {
	switch len(ps) {
	case 1:
		return ps[0]
	case 2:
		return j.mul(ps[0], ps[1])
	}
	return j.mul(j.product(ps[:len(ps)/2]), j.product(ps[len(ps)/2:]))
}

// FromRoots returns the product of x - r over the given roots.
func FromRoots(f *field.Field, roots []field.Elem) Poly {
	return (*job)(nil).fromRoots(f.VecOf(roots...))
}

func (j *job) fromRoots(roots field.Vec) Poly {
	const treeFrom = 64
	f, n := roots.Field(), roots.Len()
	if n >= treeFrom {
		return j.mul(j.fromRoots(roots.Slice(0, n/2)), j.fromRoots(roots.Slice(n/2, n)))
	}
	if isOddWordPrime(f) {
		j.spend(f, n*n)
		return kernels(f).fromRoots(roots)
	}
	// The product so far is held at the top of v, so that times x is free.
	v, spare := f.NewVec(n+1), f.NewVec(n+1)
	v.Set(n, field.One())
	for i := range n {
		timesLinear(v, spare, n-i-1, f.Neg(roots.At(i)))
		j.spend(f, i)
	}
	return Poly{v}
}

// Pow returns p^n for n >= 0, with 0^0 = 1.
func Pow(ctx context.Context, p Poly, n int) (_ Poly, err error) {
	if n < 0 {
		return Poly{}, report.Errorf("a polynomial has no negative powers").Hint("f^-1 mod m is the inverse of f modulo m")
	}
	if err := checkDegreeProduct(p.Field(), p.Degree(), n); err != nil {
		return Poly{}, err
	}
	j := begin(ctx)
	defer j.finish(&err)
	return j.pow(p, n), nil
}

func checkDegreeProduct(f *field.Field, a, b int) error {
	degree := new(big.Int).Mul(big.NewInt(int64(max(a, 0))), big.NewInt(int64(max(b, 0))))
	if err := limit.CheckBig("the degree", degree, limit.Degree); err != nil {
		return err
	}
	return CheckDegree(f, int(degree.Int64()))
}

func (j *job) pow(p Poly, n int) Poly {
	f := p.Field()
	if p.v.Weight() <= 1 {
		return Monomial(f, f.Pow(p.Lead(), int64(n)), max(p.Degree(), 0)*n)
	}
	power := One(f)
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		if power = j.square(power); n>>i&1 == 1 {
			power = j.mul(power, p)
		}
	}
	return power
}

// Compose returns p(q).
func Compose(ctx context.Context, p, q Poly) (_ Poly, err error) {
	f := p.Field()
	if q.Degree() < 1 || p.Degree() < 1 {
		return Constant(f, p.Eval(q.Coeff(0))), nil
	}
	if err := checkDegreeProduct(f, p.Degree(), q.Degree()); err != nil {
		return Poly{}, err
	}
	j := begin(ctx)
	defer j.finish(&err)
	if q.v.Weight() == 1 {
		return j.substitute(p, q.Lead(), q.Degree()), nil
	}
	powers := []Poly{One(f), q}
	for len(powers) < min(composedTerms, p.v.Len()) {
		powers = append(powers, j.mul(powers[len(powers)-1], q))
	}
	// The blocks are joined in pairs, by q^len(powers), then its square, and so on.
	last := powers[len(powers)-1]
	blocks := j.rowSums(powers, last.v.Len())(p.v)
	for stride := last; len(blocks) > 1; q = stride {
		stride = j.mul(stride, q)
		blocks = j.joinPairs(blocks, stride)
	}
	return blocks[0], nil
}

// composedTerms is the length of the blocks that Compose evaluates term by term.
const composedTerms = 16

// joinPairs returns the sums blocks[2i] + stride·blocks[2i+1], for blocks shorter than stride.
func (j *job) joinPairs(blocks []Poly, stride Poly) (joined []Poly) {
	length := 2 * stride.Degree()
	d := j.domainFor(stride.Field(), shape{length: length, shorter: stride.v.Len(), summed: 1})
	shared := d.forward(stride)
	defer d.release(shared)
	for pair := range slices.Chunk(blocks, 2) {
		sum := pair[0]
		if len(pair) == 2 {
			s := d.forward(pair[1])
			sum = sum.Add(d.backward(d.mul(s, s, shared), 0, length))
		}
		joined = append(joined, sum)
	}
	return joined
}

// substitute returns p(c·x^k) for k >= 1.
func (j *job) substitute(p Poly, c field.Elem, k int) Poly {
	f := p.Field()
	v := f.NewVec(p.Degree()*k + 1)
	power, last := field.One(), 0
	for i := range p.v.Len() {
		if coeff := p.v.At(i); !coeff.IsZero() {
			power, last = f.Mul(power, f.Pow(c, int64(i-last))), i
			v.Set(i*k, f.Mul(coeff, power))
			j.spend(f, 1)
		}
	}
	return Poly{v}
}
