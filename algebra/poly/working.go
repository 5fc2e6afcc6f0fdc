package poly

import (
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// checkWorking ends the job when a working has grown too long to hold: it has
// this many lines, each with a few polynomials of about this length.
func (j *job) checkWorking(f *field.Field, lines, length int) {
	const perLine = 4
	j.spend(f, length)
	if lines > limit.Steps || float64(lines)*perLine*float64(f.Words(length)) > limit.Bytes/8 {
		j.must(report.Errorf("the working is too long to show: it passes %d lines on polynomials of degree %d", lines-1, length-1).
			Hint("leave out explain, or try a smaller example"))
	}
}

// productLine is p = (f)(g)^2..., for monic p.
func productLine(p Poly, factors []Power) report.Phrase {
	var template strings.Builder
	template.WriteString("{} = ")
	values := []any{p}
	for _, factor := range factors {
		template.WriteString("({})")
		if values = append(values, factor.Poly); factor.Times > 1 {
			template.WriteString("^{}")
			values = append(values, factor.Times)
		}
	}
	return report.Math(template.String(), values...)
}
