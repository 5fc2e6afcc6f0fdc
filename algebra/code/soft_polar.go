package code

import (
	"math"
	"slices"

	"gfrepl/algebra/code/internal/ldpc"
	"gfrepl/algebra/code/internal/matched"
	"gfrepl/algebra/code/internal/polar"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Polar returns the code of the words u·F^⊗m, with F = [1 0; 1 1], in which u is 0 at the frozen
// positions. The others hold the message, and then its remainder by crc, which is 1 for no CRC.
func Polar(n int, frozen []int, crc poly.Poly) (*Code, error) { return wrap(polar.New(n, frozen, crc)) }

// FreezeForErasures returns the positions to freeze so that the best k remain, for an erasure channel.
func FreezeForErasures(n, k int, erase float64, rec *report.Recorder) ([]int, error) {
	if !(erase > 0 && erase < 1) {
		return nil, report.Errorf("the erasure rate to design for is between 0 and 1")
	}
	if err := checkPolar(n, k); err != nil {
		return nil, err
	}
	return polar.ForErasures(n, n-k, erase, rec), nil
}

// FreezeForGaussian is [FreezeForErasures] for Gaussian noise of deviation sigma.
func FreezeForGaussian(n, k int, sigma float64, rec *report.Recorder) ([]int, error) {
	if !(sigma > 0) || math.IsInf(sigma, 1) {
		return nil, report.Errorf("the noise to design for must be finite and positive")
	}
	if err := checkPolar(n, k); err != nil {
		return nil, err
	}
	return polar.ForGaussian(n, n-k, sigma, rec), nil
}

func checkPolar(n, k int) error {
	if err := polar.CheckLength(n); err != nil {
		return err
	}
	if k < 0 || k > n {
		return report.Errorf("a polar code of length %d has no room for %d bits", n, k)
	}
	return nil
}

// Frozen returns the frozen positions of u, and whether the code is from [Polar].
func (c *Code) Frozen() ([]int, bool) {
	if f, ok := c.inner.Form.(*polar.Form); ok {
		return slices.Clone(f.Frozen), true
	}
	return nil, false
}

// Information returns the positions of the message: in the word of an [LDPC] code, or in the u
// of a [Polar] code, with those of its CRC. It reports whether the code is one of those.
func (c *Code) Information() ([]int, bool) {
	switch f := c.inner.Form.(type) {
	case *ldpc.Form:
		return slices.Clone(f.Information), true
	case *polar.Form:
		return slices.Clone(f.Unfrozen), true
	}
	return nil, false
}

// HasSoftDecoder reports whether the default method is made for soft values: that of a code from
// [LDPC] or [Polar], punctured or shortened or not.
func (c *Code) HasSoftDecoder() bool { return matched.SoftMethod(c.inner) != nil }
