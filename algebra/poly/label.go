package poly

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// labelDigits is the most digits that are converted one by one, not by halves.
const labelDigits = 64

// Label returns the integer whose base-q digits are the labels of the coefficients.
func (p Poly) Label() *big.Int {
	if p.v.Len() <= labelDigits || p.Field().IsBinary() {
		return p.v.Label().Big()
	}
	half := p.v.Len() / 2
	label := integer.Pow(p.Field().Size(), half)
	return label.Mul(label, p.Shift(-half).Label()).Add(label, p.Truncate(half).Label())
}

// FromLabel returns the polynomial over f that has this Label.
func FromLabel(ctx context.Context, f *field.Field, label *big.Int) (_ Poly, err error) {
	if label.Sign() < 0 {
		return Poly{}, report.Errorf("%s is not the label of a polynomial: labels are not negative", limit.Brief(label))
	}
	j := begin(ctx)
	defer j.finish(&err)
	length := label.BitLen()/(f.Size().BitLen()-1) + 1
	j.must(CheckDegree(f, length))
	v := f.NewVec(length)
	j.putDigits(v, 0, length, new(big.Int).Set(label))
	return New(v), nil
}

// putDigits writes the digits of label, which it overwrites, to v[lo:hi].
func (j *job) putDigits(v field.Vec, lo, hi int, label *big.Int) {
	f, rest := v.Field(), new(big.Int)
	if half := (hi - lo) / 2; half > labelDigits/2 {
		j.poll()
		label.QuoRem(label, integer.Pow(f.Size(), half), rest)
		j.putDigits(v, lo, lo+half, rest)
		j.putDigits(v, lo+half, hi, label)
		return
	}
	for i := lo; label.Sign() > 0; i++ {
		label.QuoRem(label, f.Size(), rest)
		digit, _ := f.FromLabel(rest) // a remainder mod q is a label
		v.Set(i, digit)
	}
}
