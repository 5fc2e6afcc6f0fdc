package standards

import (
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/algebra/standard"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

func runIdentify(c *eval.Call) (eval.Value, error) {
	q := 0
	if c.Has("q") {
		q = c.IntIn("q", 2, math.MaxInt32)
	}
	fits, err := standard.Identify(c.Context(), sampleLabels(c), q, c.Rec())
	if err != nil {
		return nil, err
	}
	table := &kit.ResultTable{Name: "table of fits", Columns: []string{"field", "first", "step", "order", "n", "k"}, Count: len(fits)}
	table.Record = func(i int) *eval.Record { return fitRecord(fits[i]) }
	if len(fits) == 0 {
		table.Title = "No Reed-Solomon code fits better than chance would. More samples may help, if they are whole and undamaged."
		return table, nil
	}
	if table.Title = report.Prose("The likeliest is {}", fits[0].Call(fits[0].N, fits[0].K)); fits[0].DualBasis {
		table.Columns = append(table.Columns, "basis")
	}
	return table, nil
}

// sampleLabels reads the samples as integers, since the field that a word came with may be the wrong one.
func sampleLabels(c *eval.Call) [][]int {
	items := c.Items("samples")
	if len(items) > 0 && (eval.IsInteger(items[0]) || kit.Is[field.Value](items[0])) {
		items = eval.List{items}
	}
	samples := make([][]int, len(items))
	for i, item := range items {
		symbols, err := c.ToList(item)
		c.Check("samples", err)
		for _, symbol := range symbols {
			if x, isElement := symbol.(field.Value); isElement {
				symbol = eval.Adopt(x.Elem.Big(), "")
			}
			label, err := eval.ToInt(symbol)
			c.Check("samples", err)
			samples[i] = append(samples[i], label)
		}
	}
	return samples
}

func fitRecord(fit standard.Fit) *eval.Record {
	order, basis := "low", standard.Conventional
	if fit.HighFirst {
		order = "high"
	}
	if fit.DualBasis {
		basis = standard.Dual
	}
	record := (&eval.Record{Name: "fit"}).Add("field", fit.Field)
	if !fit.Field.IsPrime() {
		record.Add("modulus", poly.New(fit.Field.Modulus()))
	}
	record.Add("primitive", fit.Primitive.Big()).Add("first", fit.First).Add("step", fit.Step).Add("order", order)
	record.Add("n", fit.N).Add("k", fit.K).Add("basis", string(basis)).Add("call", fit.Call(fit.N, fit.K))
	record.Members = append(record.Members, eval.Member{Name: "code", Compute: func(e *eval.Env) (eval.Value, error) {
		return codes.ValueOf(fit.Code(e.Context(), fit.N, fit.K))
	}})
	return record
}
