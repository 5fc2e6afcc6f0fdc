package eval

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/value"
	"gfrepl/eval/param"
	"gfrepl/lang"
)

// This file is all that a new ordered kind of number needs: its type, and its row in the table of domains.

// A dual number is re + eps·ε, where ε^2 = 0. They are ordered as if ε were positive and tiny.
type dual struct{ re, eps int }

func (dual) Kind() string    { return "dual number" }
func (d dual) Show(*Env) any { return fmt.Sprintf("%d%+dε", d.re, d.eps) }

func promoteDuals(x, y arith.Operand) (duals [2]dual, err error) {
	for i, v := range [...]Value{x.Value, y.Value} {
		var isDual bool
		if duals[i], isDual = v.(dual); !isDual {
			if duals[i].re, err = ToInt(v); err != nil {
				return duals, Unlike(x.Value, y.Value)
			}
		}
	}
	return duals, nil
}

func compareDuals(_ *arith.Engine, x, y arith.Operand) (int, error) {
	d, err := promoteDuals(x, y)
	return cmp.Or(cmp.Compare(d[0].re, d[1].re), cmp.Compare(d[0].eps, d[1].eps)), err
}

func dualDomain() arith.Domain {
	return arith.Domain{
		Holds: value.Is[dual],
		Operate: func(_ *arith.Engine, op lang.Op, x, y arith.Operand) (Value, error) {
			d, err := promoteDuals(x, y)
			switch a, b := d[0], d[1]; {
			case err == nil && op == lang.Add:
				return dual{a.re + b.re, a.eps + b.eps}, nil
			case err == nil && op == lang.Multiply:
				return dual{a.re * b.re, a.re*b.eps + a.eps*b.re}, nil
			}
			return nil, nil
		},
		Equal: func(e *arith.Engine, x, y arith.Operand) (bool, error) {
			order, err := compareDuals(e, x, y)
			return order == 0, err
		},
		Compare: compareDuals,
		Ordered: true,
		Scalar:  true,
	}
}

func TestANewNumberIsOneRow(t *testing.T) {
	var out strings.Builder
	builtins := []Builtin{
		{Name: "epsilon", Run: func(*Call) (Value, error) { return dual{0, 1}, nil }},
		{Name: "order", Params: param.List{param.Any("u"), param.Any("v")}, Run: func(c *Call) (Value, error) { return c.Compare(c.Value("u"), c.Value("v")) }},
	}
	session := newSession(Options{Builtins: builtins, Out: &out}, dualDomain())
	for input, want := range map[string]string{
		"u * u * u + 1":                  "28+27ε", // the value and derivative of t^3 + 1 at 3
		"-u":                             "-3-1ε",
		"u(u + 1)":                       "12+7ε",
		"[3 < u < 4, u >= u, u < 3]":     "[true, true, false]",
		"[e * e == 0, u != 3]":           "[true, true]",
		"[u in [1, e + 3], u in [1, 3]]": "[true, false]",
		"order([1, u], [1, 3])":          "1",
		"u / 2":                          "a dual number cannot be divided by an integer",
		"u < x":                          "a polynomial is neither less nor greater than anything",
	} {
		out.Reset()
		if err := session.Run(t.Context(), "input", "e = epsilon(); u = 3 + e; "+input); err != nil {
			out.WriteString(err.(*Error).Cause)
		}
		if got := strings.TrimSpace(out.String()); got != want {
			t.Errorf("%s: got %s, want %s", input, got, want)
		}
	}
}
