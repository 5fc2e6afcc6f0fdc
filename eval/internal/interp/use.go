package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

func (in *Interp) execUse(n node) error {
	g, err := in.evalGround(n)
	if err != nil {
		return err
	}
	in.Forfeit()
	if g.field == nil {
		if g.field, err = in.fieldOfIntegers(g.ring); err != nil {
			return diag.At(n.source(), err)
		}
		g.ring = nil
	}
	if old := in.ringOf(in.ring); old != nil {
		in.undefine(old.Variable())
	}
	if !in.Chosen && !g.field.CharTwo() {
		in.markDefaultValues()
	}
	in.Fields, in.ring = arith.Fields{Current: g.field, Used: g.field, Chosen: true}, nil
	if g.ring != nil {
		in.ring = g.value
	}
	for _, name := range indeterminateNames() {
		in.undefine(name)
	}
	if g.field.Name() == "" && !g.field.IsBinary() {
		in.forgetGenerators()
	}
	for _, b := range g.names {
		in.Define(b.name, b.holds)
	}
	return nil
}

// fieldOfIntegers returns GF(p) for Z(p), since only a field can be current.
func (in *Interp) fieldOfIntegers(z Ring) (*field.Field, error) {
	n, _ := value.AsInteger(z.Modulus())
	prime, err := integer.CheckPrime(in.Ctx, n)
	if err != nil {
		return nil, err
	}
	if !prime {
		return nil, report.Errorf("Z(%s) is not a field, so it cannot be the current one", limit.Brief(n)).
			Hint(`name it, R = Z(%s), and compute with R(4) * 7; or write "4 * 7 over Z(%[1]s)"`, limit.Brief(n))
	}
	return in.GF(n)
}

// forgetGenerators frees a and α if they still hold an earlier field's generator,
// so that they come to mean the primitive element of the prime field now in use.
func (in *Interp) forgetGenerators() {
	for _, name := range generatorNames(in.Current) {
		if v := in.globals.find(name); v != nil {
			x, ok := in.box(v.cell).(field.Value)
			if ok && x.Elem == x.Field.Gen() && x.Field.Name() != "" && !x.Field.Contains(in.Current) {
				in.undefine(name)
			}
		}
	}
}

// markDefaultValues marks the polynomials, words and matrices that were typed before any field was chosen.
func (in *Interp) markDefaultValues() {
	for _, v := range in.globals.slots {
		if v == nil {
			continue
		}
		if held := in.publish(v); value.Of(held) != nil && value.FieldOver(held) == in.Used {
			v.cell, v.predatesUse = cell{ref: held}, true
		}
	}
}

// doubtDefaultValue warns, the first time that it is read, of a value that "use" came too late for.
func (in *Interp) doubtDefaultValue(name *lang.Name, v *variable) error {
	if in.Current.CharTwo() {
		return nil
	}
	err := in.Warn(name.Span, func() *report.Error {
		return report.Errorf("%s was made before any use, so it is %s over GF(2), and not over %s", name.Brief(), value.Describe(v.ref), diag.FieldName(in.Current)).
			Hint(`make it after "use %s" for that field, or after "use GF(2)" to keep it binary`, diag.FieldName(in.Current))
	})
	v.predatesUse = err != nil
	return err
}
