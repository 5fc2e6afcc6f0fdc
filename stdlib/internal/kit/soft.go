package kit

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// A SoftWord is a value that holds reals, none of them NaN.
type SoftWord interface{ Reals() []float64 }

// RealsArg reads a list of real numbers. One beyond the range of a float64 is infinite, and none is NaN.
func RealsArg(c *eval.Call, name string) []float64 { return realsIn(c, name, c.Value(name)) }

// realsIn is [RealsArg] for the argument or an item of it.
func realsIn(c *eval.Call, name string, v eval.Value) []float64 {
	const commas = "put commas between them: [0.9, -1.1, 0.2]"
	items, isList := v.(eval.List)
	switch v := v.(type) {
	case SoftWord:
		return slices.Clone(v.Reals())
	case field.Vec, eval.Erased:
		c.Fail(name, report.Errorf("soft values are a list of numbers, not a word").Hint(commas))
	case *matrix.Matrix:
		c.Fail(name, report.Errorf("soft values are a list of numbers, and a matrix holds elements of a field").Hint(commas+"; several words go in a list of such lists"))
	}
	if !isList {
		items = c.Items(name)
	}
	reals, err := ToReals(items)
	c.Check(name, err)
	return reals
}

// ToReals is [RealsArg] for items in hand.
func ToReals(items eval.List) (reals []float64, err error) {
	reals = make([]float64, len(items))
	for i, item := range items {
		if reals[i], err = toReal(item); err != nil {
			return nil, err
		}
	}
	return reals, nil
}

// toReal is [ToFloat], without its exact fraction where none is needed.
func toReal(v eval.Value) (float64, error) {
	if x, isFloat := v.(float64); isFloat && !math.IsNaN(x) {
		return x, nil
	} else if n, isInt := v.(int); isInt {
		return float64(n), nil
	}
	return ToFloat(v)
}

// SoftArg reads a list of real numbers that are positive for 0. Their signs are the word, and a 0 is an erasure.
func SoftArg(c *eval.Call, name string) channel.Received { return softIn(c, name, c.Value(name)) }

func softIn(c *eval.Call, name string, v eval.Value) channel.Received {
	r := channel.FromRatios(realsIn(c, name, v))
	if items, ok := v.(eval.Sequence); ok && len(r.Soft) > 0 && r.Word.IsZero() && signsOf(items).areIntegers() {
		c.Warn(name, func() *report.Error { return doubtUnsigned(c, r) })
	}
	return r
}

// doubtUnsigned questions whole soft values of which none is negative: they may be bits, or the
// levels of a quantiser. One value throughout, above 1, is plainly the word of zeros.
func doubtUnsigned(c *eval.Call, r channel.Received) *report.Error {
	least, most := slices.Min(r.Soft), slices.Max(r.Soft)
	if most <= 1 {
		bits := r.Word.Clone()
		for i, x := range r.Soft {
			bits.Set(i, field.Label(uint64(x)))
		}
		return report.Errorf("as soft values these are all 0s and erasures: 1 is a likely 0, and 0 is unknown; as bits they are %s", c.Brief(bits)).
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
func RatiosArg(c *eval.Call, name string) channel.Received { return ratiosIn(c, name, c.Value(name)) }

// ManyRatiosArg is [RatiosArg] for a list of soft words. It returns nil for anything else.
func ManyRatiosArg(c *eval.Call, name string) []channel.Received {
	items := softWordsIn(c.Value(name))
	if items == nil {
		return nil
	}
	words := make([]channel.Received, len(items))
	for i, item := range items {
		words[i] = ratiosIn(c, name, item)
		// A result has ratios too, and a few words.
		c.Check(name, cmp.Or(c.Context().Err(), c.Reserve(3*8*len(words[i].Soft))))
	}
	return words
}

// softWordsIn returns a list that holds only lists and soft words, or nil.
func softWordsIn(v eval.Value) eval.List {
	items, _ := v.(eval.List)
	if len(items) == 0 || slices.ContainsFunc(items, func(item eval.Value) bool { return !Is[eval.List](item) && !Is[SoftWord](item) }) {
		return nil
	}
	return items
}

func ratiosIn(c *eval.Call, name string, v eval.Value) channel.Received {
	r := softIn(c, name, v)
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

// IsSoft reports whether the argument r of a decoder over a field holds soft values, or a list of words of them. Unless soft= or
// sigma= says, they are known by a negative value, together with one that is no integer unless the decoder expects them.
func IsSoft(c *eval.Call, f *field.Field, expected func() bool) bool {
	if c.Has("soft") && !c.Bool("soft") {
		RefuseArguments(c, "a word, with soft=false", "sigma")
		return false
	} else if c.Has("soft") || c.Has("sigma") {
		return true
	}
	items, ok := c.Value("r").(eval.Sequence)
	if !ok || !f.IsBinary() || Is[field.Vec](items) {
		return false
	}
	words := softWordsIn(items)
	if words == nil {
		words = eval.List{items}
	}
	var s signs
	for _, word := range words {
		if Is[SoftWord](word) {
			return true
		}
		if s |= signsOf(word.(eval.Sequence)); s&negative != 0 && (!s.areIntegers() || expected()) {
			return true
		}
	}
	if s&decimal != 0 || s&fraction != 0 && expected() {
		c.Fail("r", report.Errorf("no value is negative, so these could be soft values or the probabilities of a 1").
			Hint("add soft=true if a positive value means 0; a probability p is the soft value ln((1 - p)/p)"))
	}
	return false
}

// signs are what marks numbers as soft values.
type signs uint8

const (
	negative signs = 1 << iota
	decimal
	fraction
)

func (s signs) areIntegers() bool { return s&(decimal|fraction) == 0 }

// signsOf stops at the first negative decimal.
func signsOf(items eval.Sequence) (s signs) {
	for i := 0; i < items.Len() && s&(negative|decimal) != negative|decimal; i++ {
		item := items.At(i)
		if !eval.IsNumber(item) {
			continue
		}
		if Is[*big.Rat](item) {
			s |= fraction
		} else if !eval.IsInteger(item) {
			s |= decimal
		}
		if x, _ := toReal(item); x < 0 {
			s |= negative
		}
	}
	return s
}
