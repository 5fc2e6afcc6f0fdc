package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
)

func (in *Interp) execUse(n node) error {
	g, err := in.evalGround(n)
	if err != nil {
		return err
	}
	if g.field == nil {
		if g.field, err = in.fieldOfIntegers(g.ring); err != nil {
			return diag.At(n.source(), err)
		}
		g.ring = nil
	}
	if old := in.ringOf(in.ring); old != nil {
		in.undefine(old.Variable())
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
			x, ok := v.value.(field.Value)
			if ok && x.Elem == x.Field.Gen() && x.Field.Name() != "" && !x.Field.Contains(in.Current) {
				in.undefine(name)
			}
		}
	}
}
