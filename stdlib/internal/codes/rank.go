package codes

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// rank returns the rank weight of the error that a rank-metric decoder found, erasures apart.
func (d *Decoded) rank(e *eval.Env) (eval.Value, error) {
	if d.Method != code.MethodRank || d.Code.RankMetric() == nil {
		return nil, report.Errorf("this decoding, by the %s method, counts errors and not their rank", d.Method).Hint("rank_weight(w) is the rank of any word")
	}
	if !d.OK {
		return d.outcome("rank")
	}
	errors := d.Error.Clone()
	for _, i := range d.Erasures {
		errors.Set(i, field.Elem{})
	}
	return d.Code.RankMetric().Rank(e.Context(), errors, nil)
}
