package kit

import (
	"math"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// RealsArg reads a list of real numbers. One beyond the range of a float64 is infinite, and none is NaN.
func RealsArg(c *eval.Call, name string) []float64 {
	switch c.Value(name).(type) {
	case field.Vec, eval.Erased:
		c.Fail(name, report.Errorf("soft values are a list of numbers, not a word").Hint("put commas between them: [0.9, -1.1, 0.2]"))
	}
	reals, err := ToReals(c.Items(name))
	c.Check(name, err)
	return reals
}

// ToReals is [RealsArg] for items in hand.
func ToReals(items eval.List) (reals []float64, err error) {
	reals = make([]float64, len(items))
	for i, item := range items {
		if x, isFloat := item.(float64); isFloat && !math.IsNaN(x) {
			reals[i] = x
		} else if reals[i], err = ToFloat(item); err != nil {
			return nil, err
		}
	}
	return reals, nil
}

// SoftArg reads a list of real numbers that are positive for 0. Their signs are the word, and a 0 is an erasure.
func SoftArg(c *eval.Call, name string) (r channel.Received) {
	r.Soft = RealsArg(c, name)
	r.Word = field.Binary().NewVec(len(r.Soft))
	for i, x := range r.Soft {
		if x < 0 {
			r.Word.Set(i, field.One())
		} else if x == 0 {
			r.Erasures = append(r.Erasures, i)
		}
	}
	if len(r.Soft) > 0 && r.Word.IsZero() && !slices.ContainsFunc(c.Items(name), func(v eval.Value) bool { return !eval.IsInteger(v) }) {
		c.Warn(name, func() *report.Error { return doubtUnsigned(c, name, r) })
	}
	return r
}

// doubtUnsigned questions whole soft values of which none is negative: they may be bits, or the
// levels of a quantiser. One value throughout, above 1, is plainly the word of zeros.
func doubtUnsigned(c *eval.Call, name string, r channel.Received) *report.Error {
	least, most := slices.Min(r.Soft), slices.Max(r.Soft)
	if most <= 1 {
		return report.Errorf("as soft values these are all 0s and erasures: 1 is a likely 0, and 0 is unknown; as bits they are %s", c.Brief(c.WordOver(name, field.Binary()))).
			Hint("leave out soft=true for the bits, or write 1.0 and 0.0 for the soft values")
	}
	if least == most {
		return nil
	}
	top := math.Exp2(math.Ceil(math.Log2(most+1))) - 1
	return report.Errorf("no soft value is negative, so none stands for a 1; as levels from 0 to %g, those above %g would be 1s", top, top/2).
		Hint("write [%g - v for v in r] for the levels, or put a decimal point in one of the soft values", top/2)
}

// RatiosArg is [SoftArg] for a call that may have sigma=. The values are then samples, which it
// turns into log-likelihood ratios.
func RatiosArg(c *eval.Call, name string) channel.Received {
	r := SoftArg(c, name)
	if !c.Has("sigma") {
		return r
	}
	weight := SampleWeightArg(c)
	for i := range r.Soft {
		r.Soft[i] *= weight
	}
	return r
}

// SampleWeightArg returns 2/sigma² for the argument sigma. It is finite and positive.
func SampleWeightArg(c *eval.Call) float64 {
	if c.Rat("sigma").Sign() <= 0 {
		c.Fail("sigma", report.Errorf("sigma is the deviation of the noise, so it must be positive"))
	}
	return max(channel.SampleWeight(c.Float("sigma")), 0x1p-900)
}
