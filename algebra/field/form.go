package field

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/report"
)

// A form is how a field holds its elements during a chain of products, such as
// a power: in Len words each, which are equal only if the elements are. The result of Mul may overwrite an operand.
type form interface {
	Len() int
	Load(z []uint64, a Elem)
	Mul(z, x, y []uint64)
	Store(x []uint64) Elem
}

// labelForm is the form of a field whose labels are a word, and multiply quickly as they are.
type labelForm struct{ *structure }

func (labelForm) Len() int                { return 1 }
func (labelForm) Load(z []uint64, a Elem) { z[0] = a.low }
func (l labelForm) Mul(z, x, y []uint64)  { z[0] = l.scalars.mul(Label(x[0]), Label(y[0])).low }
func (labelForm) Store(x []uint64) Elem   { return Label(x[0]) }

// wordForm is Montgomery's form for an odd prime below 2^64.
type wordForm struct{ montgomery.Word }

func (*wordForm) Len() int                  { return 1 }
func (w *wordForm) Load(z []uint64, a Elem) { z[0] = w.In(a.low) }
func (w *wordForm) Mul(z, x, y []uint64)    { z[0] = w.Word.Mul(x[0], y[0]) }
func (w *wordForm) Store(x []uint64) Elem   { return Label(w.Out(x[0])) }

// load returns a in f's form.
func (f *Field) load(a Elem) []uint64 {
	z := make([]uint64, f.form.Len())
	f.form.Load(z, a)
	return z
}

func (f *Field) isOne(x []uint64) bool {
	one, _ := f.group.one.get(func() ([]uint64, error) { return f.load(One()), nil })
	return slices.Equal(x, one)
}

// Pow returns a^n, with 0^0 = 1. It panics if a is 0 and n is negative.
func (f *Field) Pow(a Elem, n int64) Elem {
	if n < 0 {
		return f.wordPower(f.Inv(a), -uint64(n))
	}
	return f.wordPower(a, uint64(n))
}

func (f *Field) wordPower(a Elem, n uint64) Elem {
	switch {
	case n == 0:
		return One()
	case n == 1 || a.IsZero() || a.IsOne():
		return a
	case n == 2:
		return f.Mul(a, a)
	}
	if t, ok := f.scalars.(*tabled); ok {
		return t.pow(a, n)
	}
	if w, ok := f.form.(*wordForm); ok {
		return Label(w.Out(w.Pow(w.In(a.low), n)))
	}
	x := f.load(a)
	_ = f.raise(context.Background(), x, []uint64{n}) // it fails only if it is stopped
	return f.form.Store(x)
}

// Exp returns a^n for an exponent of any size and sign, with 0^0 = 1.
func (f *Field) Exp(ctx context.Context, a Elem, n *big.Int) (Elem, error) {
	if a.IsZero() {
		if n.Sign() < 0 {
			return Elem{}, report.Errorf("division by zero: 0 has no inverse in %s", f.Short())
		}
		return f.Pow(a, int64(n.Sign())), nil
	}
	if n.Sign() < 0 {
		a, n = f.Inv(a), new(big.Int).Neg(n)
	}
	if n.Cmp(f.q) >= 0 {
		n = new(big.Int).Mod(n, f.units())
	}
	if f.size != 0 {
		return f.wordPower(a, n.Uint64()), nil
	}
	if n.BitLen() <= 2 {
		return f.wordPower(a, n.Uint64()), ctx.Err()
	}
	x := f.load(a)
	if err := f.raise(ctx, x, limbsOf(n)); err != nil {
		return Elem{}, err
	}
	return f.form.Store(x), nil
}

// raise replaces x, in f's form, by its power to an exponent with no high zero
// limbs. It multiplies once for each window of bits that ends in a 1.
func (f *Field) raise(ctx context.Context, x, exponent []uint64) error {
	const pollBits = 32
	if len(exponent) == 0 {
		f.form.Load(x, One())
		return nil
	}
	if w, ok := f.form.(*wordForm); ok && len(exponent) == 1 {
		x[0] = w.Pow(x[0], exponent[0])
		return nil
	}
	length := 64*len(exponent) - bits.LeadingZeros64(exponent[len(exponent)-1])
	// A wider window costs 2^(window-1) more powers, and saves length/((window+1)(window+2)) products.
	window := 1
	for window < 7 && (window+1)*(window+2)<<window < length*2 && length > 16 {
		window++
	}
	n, mul := len(x), f.form.Mul
	odd := make([]uint64, n<<(window-1))
	if copy(odd, x); window > 1 {
		mul(x, x, x)
		for at := n; at < len(odd); at += n {
			mul(odd[at:at+n], odd[at-n:at], x)
		}
	}
	for top, polled := length, length+pollBits; top > 0; {
		if top+pollBits <= polled {
			if polled = top; ctx.Err() != nil {
				return ctx.Err()
			}
		}
		if bitsAt(exponent, top-1, 1) == 0 {
			mul(x, x, x)
			top--
			continue
		}
		count := min(window, top)
		digit := bitsAt(exponent, top-count, count)
		zeros := bits.TrailingZeros64(digit)
		power := odd[int(digit>>zeros/2)*n:][:n]
		if top == length {
			copy(x, power)
		} else {
			for range count - zeros {
				mul(x, x, x)
			}
			mul(x, x, power)
		}
		top -= count - zeros
	}
	return nil
}
