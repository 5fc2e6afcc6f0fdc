package polys

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

const storedFactorisation = "factorisation"

// StoredKinds returns the kinds of this topic that a saved file can hold.
func StoredKinds() []kit.StoredKind {
	return []kit.StoredKind{{Name: storedFactorisation, Version: 2, Restore: restoreFactorisation}}
}

func (f factorisation) Stored(*eval.Env) (string, eval.List) {
	return storedFactorisation, eval.List{f.value, f.unit, store.Items{Len: f.Len(), At: f.At}}
}

func restoreFactorisation(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	f := factorisation{value: store.Part[eval.Value](r), unit: store.Part[eval.Value](r)}
	f.powers = store.Each(r, func(pairs *store.PartReader) factorPower {
		pair := pairs.Within()
		defer pair.End()
		power := factorPower{store.Part[eval.Value](pair), store.Part[int](pair)}
		pair.Require(power.times > 0)
		return power
	})
	if err := r.Done(); err != nil {
		return nil, err
	}
	ok, err := f.hasPrimesInOrder(e)
	if ok {
		ok, err = f.multipliesOut(e)
	}
	if !ok && err == nil {
		err = report.Errorf("this is not the factorisation of %s", e.Brief(f.value))
	}
	return f, err
}

// hasPrimesInOrder reports whether the unit is one, and the factors are ascending primes or monic irreducibles.
func (f factorisation) hasPrimesInOrder(e *eval.Env) (ok bool, err error) {
	whole, isPoly := f.value.(eval.Poly)
	if !isPoly {
		ok = eval.IsInteger(f.value) && (f.unit == 1 || f.unit == -1)
		for i, last := 0, new(big.Int); ok && i < len(f.powers); i++ {
			p, isInteger := eval.AsInteger(f.powers[i].base)
			if ok = isInteger && p.Cmp(last) > 0; ok {
				ok, err = integer.CheckPrime(e.Context(), p)
			}
			last = p
		}
		return ok, err
	}
	unit, isElement := f.unit.(field.Value)
	ok = isElement && unit.Field.Equal(whole.Field()) && !unit.Elem.IsZero()
	for i, last := 0, poly.One(whole.Field()); ok && i < len(f.powers); i++ {
		p, isPoly := f.powers[i].base.(eval.Poly)
		if ok = isPoly && p.Field().Equal(whole.Field()) && p.Cmp(last) > 0 && p.Lead().IsOne(); ok {
			ok, err = poly.IsIrreducible(e.Context(), p.Poly, nil)
		}
		last = p.Poly
	}
	return ok, err
}

func (f factorisation) multipliesOut(e *eval.Env) (bool, error) {
	product := f.unit
	for _, power := range f.powers {
		factor, err := e.Operate(lang.Power, power.base, power.times)
		if err == nil {
			product, err = e.Operate(lang.Multiply, product, factor)
		}
		if err != nil {
			return false, err
		}
	}
	return e.Equal(product, f.value)
}
