// Package field is the arithmetic of finite fields of any size, and of packed
// vectors over them. Package galois builds fields from their size or a checked
// modulus, and relates one field to another.
//
// The arithmetic uses tables and branches, so it is not constant-time.
package field

import (
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/gf2m"
	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Field is a finite field and a way to write its elements. It is immutable and
// safe for concurrent use. Compare fields with Equal, not by pointer.
type Field struct {
	*structure
	style
}

// structure is what the restyled copies of a field share.
type structure struct {
	p, q     *big.Int
	size     uint64 // q, or 0 from 2^64 up
	degree   int    // over GF(p)
	charTwo  bool
	base     *Field // nil for a prime field
	modulus  Vec    // monic, over base
	width    int    // bits that a symbol takes in a Vec
	scalars  scalars
	rows     rows
	form     form
	coords   coordinates // nil for a prime field
	minusOne Elem
	group    unitGroup
	linear   conjugation
}

// scalars is the arithmetic of single elements. inv is never given 0.
type scalars interface {
	add(a, b Elem) Elem
	sub(a, b Elem) Elem
	mul(a, b Elem) Elem
	inv(a Elem) Elem
}

func newField(p *big.Int, degree int) *Field {
	q := integer.Pow(p, degree)
	s := &structure{p: p, q: q, degree: degree, charTwo: p.Bit(0) == 0, minusOne: fromBig(new(big.Int).Sub(p, big.NewInt(1)))}
	if q.IsUint64() {
		s.size = q.Uint64()
	}
	switch labelBits := new(big.Int).Sub(q, big.NewInt(1)).BitLen(); {
	case labelBits <= 8:
		s.width = 8
	case labelBits <= 16:
		s.width = 16
	case labelBits <= 32:
		s.width = 32
	default:
		s.width = (labelBits + 63) / 64 * 64
	}
	return &Field{structure: s}
}

// Binary returns GF(2).
func Binary() *Field {
	// It is asked for often, so it is made in one piece.
	all := &struct {
		f     Field
		s     structure
		two   big.Int
		words [1]big.Word
	}{words: [1]big.Word{2}}
	s := &all.s
	s.p = all.two.SetBits(all.words[:])
	s.q, s.size, s.degree, s.charTwo, s.width, s.minusOne = s.p, 2, 1, true, 1, One()
	s.scalars, s.rows, s.form = bit{}, bitRows{}, labelForm{s}
	all.f.structure = s
	return &all.f
}

// Prime returns GF(p), or an error if p is not prime.
func Prime(ctx context.Context, p *big.Int) (*Field, error) {
	prime, err := integer.CheckPrime(ctx, p)
	if err != nil {
		return nil, err
	}
	if !prime {
		return nil, report.Errorf("%s is not prime", limit.Brief(p))
	}
	return primeField(new(big.Int).Set(p)), nil
}

// PrimeOf returns GF(p) and the m >= 1 with q = p^m, or m = 0 if q is not a power of a prime.
func PrimeOf(ctx context.Context, q *big.Int) (prime *Field, m int, err error) {
	p, m, err := integer.PrimePower(ctx, q)
	if m == 0 || err != nil {
		return nil, 0, err
	}
	return primeField(new(big.Int).Set(p)), m, nil
}

func primeField(p *big.Int) *Field {
	if p.Bit(0) == 0 {
		return Binary()
	}
	f := newField(p, 1)
	if f.size == 0 {
		f.use(bigPrime{montgomery.New(p)})
		return f
	}
	prime, form := newWordPrime(f.size), &wordForm{montgomery.NewWord(f.size)}
	f.scalars, f.form = prime, form
	switch f.width {
	case 8:
		f.rows = &bytePrimeRows{wordRows: wordRows[uint8]{prime}}
	case 16:
		f.rows = &primeRows[uint16]{wordRows[uint16]{prime}, &form.Word}
	case 32:
		f.rows = &primeRows[uint32]{wordRows[uint32]{prime}, &form.Word}
	default:
		f.rows = &primeRows[uint64]{wordRows[uint64]{prime}, &form.Word}
	}
	return f
}

// arithmetic is a representation that does all of a field's work.
type arithmetic interface {
	scalars
	rows
	form
}

func (f *Field) use(a arithmetic) { f.scalars, f.rows, f.form = a, a, a }

// Extend returns base[a]/(modulus), given the coefficients of the modulus with
// the constant first. The modulus must be monic and irreducible, which Extend
// does not check: galois.WithModulus does. Degree 1 gives base itself.
func Extend(base *Field, modulus Vec) *Field {
	m := modulus.Last()
	if m == 1 {
		return base
	}
	f := newField(base.p, base.degree*m)
	f.base, f.modulus, f.name = base, modulus.Slice(0, m+1).Over(base), freshName(base)
	if base.IsBinary() {
		b := binary{Modulus: gf2m.New(f.modulus.Words(), m)}
		f.use(b)
		f.coords = binaryCoords{f}
	} else if p := newPacked(f); p != nil {
		f.use(p)
		f.coords = p
	} else {
		t := newTower(f)
		f.use(t)
		f.coords = t
	}
	switch _, isPacked := f.scalars.(*packed); {
	case f.charTwo || !base.IsPrime() || base.size == 0:
	case m == 2 && f.width >= 32:
		f.use(newQuadratic(f))
	case !isPacked || m <= fewDigits:
		w := newWordDigits(f)
		f.scalars, f.form = w, w
	}
	if f.size != 0 && f.size <= tableSize {
		f.useTables()
	}
	return f
}

// Size returns the number of elements, q. The caller must not change it.
func (f *Field) Size() *big.Int { return f.q }

// SmallSize returns q if it is below 2^31.
func (f *Field) SmallSize() (int, bool) {
	if f.size == 0 || f.size > math.MaxInt32 {
		return 0, false
	}
	return int(f.size), true
}

// Char returns the characteristic, p. The caller must not change it.
func (f *Field) Char() *big.Int { return f.p }

// Degree returns the m of q = p^m.
func (f *Field) Degree() int { return f.degree }

// IsBinary reports whether f is GF(2).
func (f *Field) IsBinary() bool { return f.size == 2 }

// CharTwo reports whether f has characteristic 2, where addition is XOR.
func (f *Field) CharTwo() bool { return f.charTwo }

// IsPrime reports whether f is GF(p).
func (f *Field) IsPrime() bool { return f.base == nil }

// Base returns the field that f extends. A prime field is its own base.
func (f *Field) Base() *Field {
	if f.base == nil {
		return f
	}
	return f.base
}

// PrimeField returns GF(p).
func (f *Field) PrimeField() *Field {
	for f.base != nil {
		f = f.base
	}
	return f
}

// Modulus returns the coefficients, constant first, of the minimal polynomial
// of Gen over Base.
func (f *Field) Modulus() Vec {
	if f.base == nil {
		return f.VecOf(f.Neg(f.Gen()), One())
	}
	return f.modulus.Clone()
}

// Gen returns the root of the modulus that generates f over Base. In a prime
// field it is the chosen primitive element, or 1 if none was chosen.
func (f *Field) Gen() Elem {
	switch {
	case f.base != nil:
		return fromBig(f.base.q)
	case f.chosen.IsZero():
		return One()
	}
	return f.chosen
}

// Equal reports whether f and g have the same labels and arithmetic. Names,
// notation and the choice of primitive element do not count.
func (f *Field) Equal(g *Field) bool {
	switch {
	case f.structure == g.structure:
		return true
	case f.size != g.size || f.degree != g.degree:
		return false
	case f.base == nil:
		return f.size != 0 || f.p.Cmp(g.p) == 0
	}
	return f.modulus.Equal(g.modulus)
}

// Contains reports whether sub is Equal to f, or is the size of a proper subfield of f.
func (f *Field) Contains(sub *Field) bool {
	if f.degree == sub.degree {
		return f.Equal(sub)
	}
	return f.degree%sub.degree == 0 && f.p.Cmp(sub.p) == 0
}

// FromLabel returns the element with label n, or an error unless 0 <= n < q.
func (f *Field) FromLabel(n *big.Int) (Elem, error) {
	if n.Sign() < 0 || n.Cmp(f.q) >= 0 {
		last := new(big.Int).Sub(f.q, big.NewInt(1))
		return Elem{}, report.Errorf("%s is not a label in %s: they run from 0 to %s", limit.Brief(n), f.Short(), limit.Brief(last))
	}
	return fromBig(n), nil
}

// FromInt returns n·1, the sum of n ones.
func (f *Field) FromInt(n int64) Elem {
	if n >= 0 && (f.p.BitLen() > 63 || n < f.p.Int64()) {
		return Label(uint64(n))
	}
	if !f.p.IsInt64() {
		return f.FromBigInt(big.NewInt(n))
	}
	p := f.p.Int64()
	if n %= p; n < 0 {
		n += p
	}
	return Label(uint64(n))
}

// FromBigInt is FromInt for an integer of any size.
func (f *Field) FromBigInt(n *big.Int) Elem { return fromBig(new(big.Int).Mod(n, f.p)) }

// Random returns a uniform element.
func (f *Field) Random(src *random.Source) Elem {
	if f.size != 0 {
		return Label(src.Uint64N(f.size))
	}
	return fromBig(src.Below(f.q))
}

// Add returns a + b.
func (f *Field) Add(a, b Elem) Elem {
	if f.charTwo && f.width <= 64 {
		return Elem{low: a.low ^ b.low}
	}
	return f.scalars.add(a, b)
}

// Sub returns a - b.
func (f *Field) Sub(a, b Elem) Elem {
	if f.charTwo && f.width <= 64 {
		return Elem{low: a.low ^ b.low}
	}
	return f.scalars.sub(a, b)
}

// Neg returns -a.
func (f *Field) Neg(a Elem) Elem {
	if f.charTwo {
		return a
	}
	return f.scalars.sub(Elem{}, a)
}

// Mul returns a·b.
func (f *Field) Mul(a, b Elem) Elem { return f.scalars.mul(a, b) }

// Inv returns 1/a. It panics if a is 0.
func (f *Field) Inv(a Elem) Elem {
	if a.IsZero() {
		panic("field: division by zero")
	}
	if a.IsOne() {
		return a
	}
	return f.scalars.inv(a)
}

// Div returns a/b. It panics if b is 0.
func (f *Field) Div(a, b Elem) Elem { return f.Mul(a, f.Inv(b)) }
