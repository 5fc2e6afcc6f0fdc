package codes

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func designParams() param.List {
	return slices.Concat(param.List{
		param.Int("n"), param.Int("k").Optional(), param.Int("d").Optional(), param.Int("t").Named(), param.Int("first").Default(1).Named(),
	}, rootParams())
}

// A designed code is a BCH or Reed-Solomon code that a call asks for.
type designed struct {
	code.Design
	build func(context.Context, *field.Field, int, code.Design, *report.Recorder) (*code.Code, error)
	n     int
	field *field.Field
	home  *field.Field // where its root is looked for first
}

func bchArgs(c *eval.Call) designed {
	f := bchAlphabet(c)
	d := designed{code.Design{First: new(c.Int("first")), Options: rootArg(c)}, code.BCH, lengthArg(c), f, f}
	if used := c.Used(); used != nil && used.Contains(f) {
		d.home = used
	}
	return d
}

func reedSolomonArgs(c *eval.Call) designed {
	f := reedSolomonField(c)
	return designed{code.Design{First: new(c.Int("first")), Options: rootArg(c)}, code.ReedSolomon, lengthArg(c), f, f}
}

// run builds the code. The dimension may come with t or d, which must then hold.
func (d designed) run(c *eval.Call) (eval.Value, error) {
	d.Layout = layoutArgs(c)
	distance := 0
	if !c.Has("k") {
		c.OneOf("k", "t", "d")
	}
	if c.Has("t") || c.Has("d") {
		if c.OneOf("t", "d") == "t" {
			distance = 2*c.IntIn("t", 0, (d.n-1)/2) + 1
		} else {
			distance = c.IntIn("d", 1, d.n)
		}
	}
	if c.Has("k") {
		d.K = c.IntIn("k", 1, d.n)
	} else {
		d.Distance = distance
	}
	C, err := d.build(c.Context(), d.field, d.n, d.Design, c.Rec())
	if err != nil {
		return nil, err
	}
	// Books write the triple as (n, k, d), and some as (n, k, t).
	if t := (C.Designed() - 1) / 2; c.Has("d") && !c.Named("d") && distance != C.Designed() && distance != t {
		return nil, c.Blame("d", report.Errorf("the %s has designed distance %d and t = %d, and %d is neither", C, C.Designed(), t, distance).Hint("n and k are enough"))
	}
	if C.Designed() < distance {
		return nil, report.Errorf("the %s has designed distance %d, so t = %d", C, C.Designed(), (C.Designed()-1)/2).Hint("give only one of k, t and d")
	}
	d.warnOfRoot(c)
	return Value{Code: C}, nil
}

func runBCHTable(c *eval.Call) (eval.Value, error) {
	d := bchArgs(c)
	rows, err := code.BCHTable(c.Context(), d.field, d.n, d.Design)
	if err != nil {
		return nil, err
	}
	d.Distance = 2 // the first row
	d.warnOfRoot(c)
	record := func(i int) *eval.Record {
		row := rows[i]
		return new(eval.Record).Add("k", row.K).Add("t", (row.Designed-1)/2).Add("designed", row.Designed).
			Add("coset", row.Coset).Add("g", row.Generator)
	}
	return &kit.ResultTable{Name: "table", Columns: []string{"k", "t", "designed", "coset", "g"}, Count: len(rows), Record: record}, nil
}

// reedSolomonField returns the field of an rs call.
func reedSolomonField(c *eval.Call) *field.Field {
	n := lengthArg(c)
	c.Check("n", limit.Check("the length of the code", n, limit.Length))
	f, size := c.Ground("root"), big.NewInt(int64(n)+1)
	if c.Over() != nil || c.Has("root") || f.Size().Cmp(size) >= 0 {
		return f
	}
	larger, err := c.GF(size)
	if err != nil && c.Context().Err() == nil {
		err = report.Errorf("%s is too small for a Reed-Solomon code of length %d, and there is no field of %s elements", f.Short(), n, size).
			Hint("choose a larger field for a shortened code, as in rs(%d, ...) over GF(%d)", n, int64(1)<<big.NewInt(int64(n)).BitLen())
	}
	c.Check("n", err)
	warnOfOutgrownField(c, f, larger, n)
	return larger
}
