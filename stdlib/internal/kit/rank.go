package kit

import (
	"gfrepl/algebra/galois"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// RankMetric returns the embedding of the ground field, which is that of "over" or else the
// prime field, in the field of an argument's symbols.
func RankMetric(c *eval.Call, name string) *galois.Embedding {
	f, ground := c.FieldOf(name), c.PrimeGround(name)
	if ground.Degree() > f.Degree() {
		f = ground
	}
	metric, err := c.Embedding(ground, f)
	c.Check(name, err)
	if metric.Degree() == 1 && !f.IsPrime() {
		c.Warn(name, func() *report.Error {
			return report.Errorf(`here "over" names the subfield that a rank is taken over, and over %s itself no word has a rank above 1`, f.Short()).
				Hint(`write "use %s" first and leave out the "over", for the rank over %s`, f.Short(), f.PrimeField())
		})
	}
	return metric
}
