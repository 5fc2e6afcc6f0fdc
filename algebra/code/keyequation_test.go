package code_test

import (
	"fmt"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

func withGoppaCodes(t *testing.T, test func(t *testing.T, c *code.Code)) {
	eachCode(t, test)
	for _, size := range []int64{8, 16} {
		f := sized(size)
		g := poly.New(labels(f, map[int64]uint64{8: 1, 16: 8}[size], 1, 1))
		parent := sure(code.Goppa(background, sized(2), g, firstLabels(f, int(size)), nil))
		for i, c := range append(derivedCodes(parent), parent) {
			t.Run(fmt.Sprint("Goppa ", size, ".", i), func(t *testing.T) { test(t, c) })
		}
	}
}

func TestTheSyndromesAndLocatorOfAResultAreInItsWorking(t *testing.T) {
	withGoppaCodes(t, func(t *testing.T, c *code.Code) {
		for _, method := range []code.Method{code.MethodBerlekamp, code.MethodEuclid, code.MethodPeterson, code.MethodPatterson} {
			eachTrial(c, 12, func(x trial) {
				var rec report.Recorder
				x.opt.Method = method
				got, err := c.Decode(background, x.word, x.opt, &rec)
				if err != nil || got.Algebraic == nil {
					return
				}
				if plain := sure(c.Decode(background, x.word, x.opt, nil)); fmt.Sprint(plain.OK, plain.Codeword, plain.Algebraic) != fmt.Sprint(got.OK, got.Codeword, got.Algebraic) {
					t.Fatalf("%v: %v with a working, and %v without", x, got.Algebraic, plain.Algebraic)
				}
				var sums []field.Elem
				hasLocator := false
				for _, value := range valuesIn(&rec) {
					switch value := value.(type) {
					case poly.Poly:
						hasLocator = hasLocator || value.String() == got.Algebraic.Locator.String()
					case field.Value:
						sums = append(sums, value.Elem)
					case field.Vec:
						sums = append(sums, value.Elems()...)
					}
				}
				if !hasLocator || !isSubsequence(got.Algebraic.Syndromes.Elems(), sums) {
					t.Fatalf("%v: the working lacks some of %v", x, got.Algebraic)
				}
			})
		}
	})
}

func isSubsequence(wanted, all []field.Elem) bool {
	for _, e := range all {
		if len(wanted) > 0 && wanted[0] == e {
			wanted = wanted[1:]
		}
	}
	return len(wanted) == 0
}

func TestEveryAlgebraicMethodReportsTheSameKeyEquation(t *testing.T) {
	withGoppaCodes(t, func(t *testing.T, c *code.Code) {
		_, _, isGoppa := c.GoppaParts()
		eachTrial(c, 24, func(x trial) {
			x.opt.Method = code.MethodBerlekamp
			want, err := c.Decode(background, x.word, x.opt, nil)
			if err != nil || !want.OK {
				return
			}
			for _, x.opt.Method = range []code.Method{code.MethodEuclid, code.MethodPeterson, code.MethodPatterson} {
				if x.opt.Method == code.MethodPatterson && !isGoppa {
					continue
				}
				if got := sure(c.Decode(background, x.word, x.opt, nil)); fmt.Sprint(got.Algebraic) != fmt.Sprint(want.Algebraic) {
					t.Fatalf("%v: got %v, not %v", x, got.Algebraic, want.Algebraic)
				}
			}
		})
	})
}
