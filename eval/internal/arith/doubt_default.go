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

// doubtBit warns of a bit times an even integer, as in w[i] * 2^i or 1 - 2b, which is 0 whatever the bit is.
func (e *Engine) doubtBit(bit, factor Operand) error {
	n, isInteger := value.AsInteger(factor.Value)
	if !isInteger || n.Sign() == 0 || n.Bit(0) == 1 || bit.Expr == nil {
		return nil
	}
	return e.Warn(e.PlaceOf(bit, factor), func() *report.Error {
		return report.Errorf("a symbol of a binary word is an element of GF(2), so %s times it is always 0; as numbers they would give 0 or %[1]s", e.Brief(n)).
			Hint("write int(%s) for the number 0 or 1, or (n mod 2) for a multiple n in the field", textOf(bit, "b"))
	})
}
