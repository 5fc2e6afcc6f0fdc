package polys

import (
	"gfrepl/algebra/poly"
	"gfrepl/eval"
)

type quickForm = func(e *eval.Env, args []eval.Value) (eval.Value, error)

// orPolys adds to a quick form the case of two polynomials that have one field and indeterminate.
func orPolys(others quickForm, run func(e *eval.Env, p, q poly.Poly, variable string) (eval.Value, error)) quickForm {
	return func(e *eval.Env, args []eval.Value) (eval.Value, error) {
		if len(args) == 2 {
			if p, ok := args[0].(eval.Poly); ok {
				if q, ok := args[1].(eval.Poly); ok && p.Field() == q.Field() && p.Var == q.Var {
					return run(e, p.Poly, q.Poly, p.Var)
				}
			}
		}
		return others(e, args)
	}
}

func quickPolyGCD(e *eval.Env, p, q poly.Poly, variable string) (eval.Value, error) {
	d, err := poly.GCD(e.Context(), p, q, nil)
	return eval.Poly{Poly: d, Var: variable}, err
}

func quickPolyXGCD(e *eval.Env, p, q poly.Poly, variable string) (eval.Value, error) {
	d, s, t, err := poly.XGCD(e.Context(), p, q, 0, nil)
	if err != nil {
		return nil, err
	}
	return polyList(e, variable, d, s, t)
}

func quickPolyDivmod(e *eval.Env, p, q poly.Poly, variable string) (eval.Value, error) {
	if q.IsZero() {
		return nil, nil
	}
	quotient, rest, err := poly.Divide(e.Context(), p, q, nil)
	if err != nil {
		return nil, err
	}
	return polyList(e, variable, quotient, rest)
}

func polyList(e *eval.Env, variable string, ps ...poly.Poly) (eval.Value, error) {
	list, bytes := make(eval.List, len(ps)), 0
	for i, p := range ps {
		list[i], bytes = eval.Poly{Poly: p, Var: variable}, bytes+8*len(p.Coeffs().Words())
	}
	return list, e.Reserve(bytes)
}

func quickDeg(_ *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) == 1 {
		if p, ok := args[0].(eval.Poly); ok {
			return p.Degree(), nil
		}
	}
	return nil, nil
}

func quickRoots(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) == 1 {
		if p, ok := args[0].(eval.Poly); ok && p.Field() == e.Current() && !p.IsZero() {
			roots, err := poly.Roots(e.Context(), p.Poly)
			return eval.Elements(p.Field(), roots), err
		}
	}
	return nil, nil
}
