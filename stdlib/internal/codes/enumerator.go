package codes

import (
	"math/big"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

func enumeratorBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "weight_enumerator", Area: kit.AreaOfCode, Params: param.List{kit.CodeParam("C")}, Explains: true,
		Summary: "The weight enumerator W(z) = Σ A_i z^i, whose coefficients are integers.",
		Help: `W(v) is its value at a number, and W[i] is A_i. On a binary symmetric channel, the chance that
an error in a word of a linear code goes undetected is (1 - p)^n (W(p/(1 - p)) - 1).`,
		Example: `GF(2)> W = weight_enumerator(hamming(3))
GF(2)> W
1 + 7z^3 + 7z^4 + z^7
GF(2)> [W(1), W[3]]
[16, 7]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			counts, err := groundCodeArg(c, "C").Weights(c.Context(), c.Rec())
			return enumerator{counts}, err
		},
	}}
}

// An enumerator is a weight distribution as a polynomial. The language's own
// polynomials cannot hold one, as they would reduce the counts mod p.
type enumerator struct{ counts []*big.Int }

func (enumerator) Kind() string { return "weight enumerator" }

// Len returns n + 1.
func (w enumerator) Len() int { return len(w.counts) }

// At returns the number of words of weight i.
func (w enumerator) At(i int) eval.Value { return eval.Adopt(w.counts[i], "") }

// Show writes the lowest power first, as books do.
func (w enumerator) Show(*eval.Env) any {
	var terms []string
	var values []any
	for i, count := range w.counts {
		if count.Sign() == 0 {
			continue
		}
		term := ""
		if i == 0 || count.BitLen() > 1 {
			term, values = "{}", append(values, count)
		}
		if i > 0 {
			term += "z"
		}
		if i > 1 {
			term, values = term+"^{}", append(values, i)
		}
		terms = append(terms, term)
	}
	return report.Math(strings.Join(terms, " + "), values...)
}

// Call evaluates w at a number, by Horner's rule.
func (w enumerator) Call(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) != 1 {
		return nil, report.Errorf("a weight enumerator takes one number, not %d", len(args)).
			Hint("the form in two variables, Σ A_i u^(n-i) v^i, is u^n W(v/u)")
	}
	if !eval.IsNumber(args[0]) {
		return nil, report.Errorf("a weight enumerator takes a number, not %s", eval.Describe(args[0])).
			Hint("in a finite field the counts would be lost; weight_enumerator(dual(C)) is the MacWilliams transform")
	}
	var sum eval.Value = 0
	for i := w.Len() - 1; i >= 0; i-- {
		scaled, err := e.Operate(lang.Multiply, sum, args[0])
		if err == nil {
			sum, err = e.Operate(lang.Add, scaled, w.At(i))
		}
		if err != nil {
			return nil, err
		}
		if err := e.Context().Err(); err != nil {
			return nil, err
		}
	}
	return sum, nil
}
