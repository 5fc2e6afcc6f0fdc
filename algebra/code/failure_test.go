package code_test

import (
	"fmt"
	"strings"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

// The gate would hide a decoder that lost one of its own checks: decoding would still
// fail, but for a reason that teaches nothing. So the reasons are tested.
func TestEachDecoderSeesItsOwnFailure(t *testing.T) {
	ctx, two, f := background, sized(2), sized(16)
	for _, x := range []struct {
		code   *code.Code
		method code.Method
		reason string // one that must come up
	}{
		{sure(code.Goppa(ctx, two, poly.New(labels(f, 8, 1, 1)), firstLabels(f, 16), nil)), code.MethodPatterson, "but its roots give"},
		{rsCode(8, 7, 6, 1, code.Layout{}), code.MethodPeterson, "no error locator of degree"},
		{sure(code.ReedMuller(ctx, two, 1, 3)), code.MethodMajority, "are tied"},
		{sure(code.FromPolynomial(ctx, 10, digitPoly(two, "11001"), code.Options{})), code.MethodTrapping, "no shift has a syndrome"},
		{sure(code.FromPolynomial(ctx, 10, digitPoly(two, "1111001"), code.Options{})), code.MethodBurst, "by a burst of length at most 3"},
		{sure(sure(code.Golay(23)).Shorten(ctx, []int{0, 1})), code.MethodGolay, "the nearest word of the parent code is not in this code"},
	} {
		src, seen := random.Seeded(1), false
		for range 500 {
			word := x.code.Field().RandomVec(x.code.Len(), src)
			got := sure(x.code.Decode(ctx, word, code.DecodeOptions{Method: x.method}, nil))
			if seen = seen || strings.Contains(got.Reason, x.reason); strings.Contains(got.Reason, "is not a codeword") {
				t.Fatalf("%s left %v in the %v to the gate", x.method, word, x.code)
			}
		}
		if !seen {
			t.Errorf("%s never said %q of the %v", x.method, x.reason, x.code)
		}
	}
}

func TestBurstsAreNotCorrectedBeyondTheCapability(t *testing.T) {
	c := cyclicCode(2, 15, "1111001") // the textbooks' code for bursts of length 3
	_, err := c.Decode(background, c.Field().NewVec(15), code.DecodeOptions{Method: code.MethodBurst, Radius: 4}, nil)
	if !strings.Contains(fmt.Sprint(err), "at most 3, not 4") {
		t.Errorf("got %v", err)
	}
}

func TestADerivedCodeCorrectsTheBurstsThatItClaims(t *testing.T) {
	fire := sure(code.Fire(background, digitPoly(sized(2), "1101"), 2, code.Options{}, nil))
	claims := 0
	for _, c := range append(derivedCodes(fire), sure(fire.Shorten(background, []int{5}))) {
		facts := sure(c.Describe(background)).Facts
		last := facts[len(facts)-1].Value
		if !strings.Contains(last.Template, "any burst of length") {
			continue
		}
		length := last.Values[1].(int)
		for start := range c.Len() - length + 1 {
			word := c.Field().NewVec(c.Len())
			word.Set(start, field.One())
			word.Set(start+length-1, field.One())
			if got := sure(c.Decode(background, word, code.DecodeOptions{}, nil)); !got.OK || !got.Codeword.IsZero() {
				t.Fatalf("the %v claims bursts of length %d, and fails on %v", c, length, word)
			}
		}
		claims++
	}
	if claims < 3 {
		t.Errorf("only %d derived codes kept a burst length", claims)
	}
}
