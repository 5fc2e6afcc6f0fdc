package arith

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
)

// doubtDefaultField doubts a number that is reduced mod 2 only because no field has been chosen.
func (e *Engine) doubtDefaultField(o Operand, f *field.Field) {
	if e.Chosen || !f.IsBinary() {
		return
	}
	e.Warnings.Hold(e.PlaceOf(o, o), func() *report.Error {
		r, _ := value.AsNumber(o.Value)
		number, bit := e.Brief(o.Value), r.Num().Bit(0)
		if r.IsInt() {
			return report.Errorf("%s is reduced to %d, since no field has been chosen and the default is GF(2); in a larger prime field it stays %[1]s", number, bit).
				Hint(`say "use GF(2)" first if that is meant, or choose another field by "use GF(p)", or by "over GF(p)" after the expression`)
		}
		return report.Errorf("%s is reduced to %d, since no field has been chosen and the default is GF(2); as a real number it is %s", number, bit, e.Brief(value.Decimal{Rat: r})).
			Hint(`say "use GF(2)" first if that is meant, or choose another field; only a list, with commas, holds real numbers`)
	})
}
