package standards

import (
	"math/big"

	"gfrepl/algebra/lfsr"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func lfsrBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "lfsr", Area: kit.AreaCoding,
		Params: param.List{
			param.Poly("f"), param.Word("state"), param.Int("n").Optional(),
			param.Choice("form", "connection", "characteristic", "galois").Default("connection").Named(),
		},
		Summary: "Runs a linear feedback shift register, and returns its first n symbols, or one period.",
		Help: `With form="connection", as berlekamp_massey gives it, f = 1 + c1 x + ... means
s[j] + c1 s[j-1] + ... = 0. With form="characteristic", f = f0 + f1 x + ... means
f0 s[j] + f1 s[j+1] + ... = 0. In both, the state is how the output begins.

With form="galois", the state is the coefficients of a polynomial, constant first. Each step puts out
the last one and multiplies by x modulo f.`,
		Example: `GF(2)> lfsr(1 + x + x^4, '1000')
'100011110101100'
GF(2)> lfsr(x^2 - x - 1, [0 1], 10, form="characteristic") over GF(7)
'0112351606'
`,
		Explains: true,
		Run:      runLFSR,
	}}
}

func runLFSR(c *eval.Call) (eval.Value, error) {
	f := c.Ground("f", "state")
	form := map[string]lfsr.Form{"connection": lfsr.Connection, "characteristic": lfsr.Characteristic, "galois": lfsr.Galois}[c.String("form")]
	register, err := lfsr.New(c.PolyOver("f", f), c.WordOver("state", f), form)
	if err != nil {
		return nil, err
	}
	if c.Has("n") {
		return register.Run(c.Context(), c.IntIn("n", 0, limit.Length), c.Rec())
	}
	period, err := register.Period(c.Context())
	if err != nil {
		return nil, err
	}
	if period.Cmp(big.NewInt(limit.Length)) > 0 {
		return nil, report.Errorf("the period is %s, and the longest word has %d symbols", limit.Brief(period), limit.Length).
			Hint("give the number of symbols to put out")
	}
	return register.Run(c.Context(), int(period.Int64()), c.Rec())
}
