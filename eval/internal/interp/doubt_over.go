package interp

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// This file sees to it that an "over" is never ignored in silence.

// errNeedsField refuses something that needs a field, under a ring.
func (in *Interp) errNeedsField(what string) error {
	g := in.ground
	err := report.Errorf("%s needs a field, not the ring %s", what, in.Brief(g.value))
	n, isInteger := value.AsInteger(g.ring.Modulus())
	if !isInteger {
		return err.Hint("a quotient ring has only arithmetic; for a field, the modulus must be irreducible")
	}
	if prime, _ := integer.CheckPrime(in.Ctx, n); prime {
		return err.Hint(`Z(%s) has only numbers; write "over GF(%[1]s)"`, in.Brief(n))
	}
	if _, cannot := in.GF(n); cannot == nil {
		return err.Hint("GF(%s) is the field of that size, but its arithmetic is not that of Z(%[1]s)", in.Brief(n))
	}
	return err.Hint("Z(%s) has only numbers; polynomials, words, matrices and codes need GF(q)", in.Brief(n))
}

// needField refuses a literal that is over the current field, under "over Z(n)", which leaves that as it was.
func (in *Interp) needField(what string) error {
	if in.ground.ring == nil || in.ground.field != nil {
		return nil
	}
	return in.errNeedsField(what)
}

// UnderRing reports whether the innermost "over" names a ring.
func (in *Interp) UnderRing() bool { return in.ground.ring != nil }

// CheckRing refuses a call of the named built-in, under "over" a ring, that worked over a field
// instead. usedField says that it asked which field. The arithmetic of elements is left alone,
// since their logarithms are counted mod n; so is that of a quotient ring's polynomials.
func (in *Interp) CheckRing(name string, args []Argument, result Value, usedField bool) error {
	isStructure := func(v Value) bool {
		return value.Is[*matrix.Matrix](v) || value.Of(v) == nil && value.FieldOver(v) != nil
	}
	has := func(is func(Value) bool) bool {
		return slices.ContainsFunc(args, func(arg Argument) bool { return is(arg.Value) })
	}
	ignored := isStructure(result) || usedField && has(isStructure)
	if in.ground.field == nil && !has(value.Is[field.Value]) {
		ignored = ignored || usedField || value.FieldOver(result) != nil
	}
	if ignored {
		return in.errNeedsField(name)
	}
	return nil
}

// doubtAttributeUnderRing warns of C.d "over" a ring, which is no other than C.d.
func (in *Interp) doubtAttributeUnderRing(x *lang.Attribute, whole Value) error {
	f := value.FieldOver(whole)
	if in.ground.ring == nil || f == nil || value.Of(whole) != nil || !in.ground.isBody(x) {
		return nil
	}
	return in.Warn(x.Span, func() *report.Error {
		return report.Errorf("this %s is over %s, and so is its %s; over %s there is none, since that needs a field",
			value.Name(whole), diag.FieldName(f), x.Name.Brief(), in.Brief(in.ground.value)).Hint(`leave out "over %s"`, in.Brief(in.ground.value))
	})
}

// doubtIdleOver warns of an "over" whose result v is plain numbers, where literals would have given others.
func (in *Interp) doubtIdleOver(x *lang.Over, g ground, v Value) error {
	if !isNumeric(v) || !in.Warnings.Heeds(x.Span) {
		return nil
	}
	return in.Warn(x.Span, func() *report.Error {
		other, err := in.quietly(func() (Value, error) { return in.readIn(g, x.X, v) })
		if other == nil && err == nil || err == nil && in.agree(v, other) {
			return nil
		}
		name, reading := in.Brief(g.value), "has no meaning"
		if err == nil {
			reading = "is " + in.Brief(other)
		}
		return report.Errorf(`"over" leaves these numbers as they are, so this is %s; in %s it %s`, in.Brief(v), name, reading).
			Hint(`leave out "over" for the number; to work in F = %s, write F(n) for each operand n, or F(n mod %s) to reduce it`, name, in.characteristic(g))
	})
}

// doubtOutside warns of "v over F" where v, which no built-in has worked on, does not lie in F and so is left as it is.
func (in *Interp) doubtOutside(x *lang.Over, g ground, v Value) error {
	f := value.FieldOver(v)
	if f == nil || g.field == nil || f.Degree() <= g.field.Degree() || value.Of(v) == nil || !isLookup(x.X) {
		return nil
	}
	return in.Warn(x.Span, func() *report.Error {
		return report.Errorf("this %s does not lie in %s, so it stays over %s", value.Name(v), diag.FieldName(g.field), diag.FieldName(f)).
			Hint(`leave out "over" to keep it; expand(v) over %s writes it in symbols of that field`, diag.FieldName(g.field))
	})
}

func (in *Interp) characteristic(g ground) string {
	if g.field == nil {
		return in.Brief(g.ring.Modulus())
	}
	return in.Brief(g.field.Char())
}

// isNumeric reports whether v is a number, a comparison's result, or a list of numbers.
func isNumeric(v Value) bool {
	if list, ok := v.(List); ok {
		return len(list) > 0 && value.AllNumbers(list)
	}
	return value.IsNumber(v) || value.Is[bool](v)
}

// readIn returns expr, whose value is v, with its numbers read in g; or nil if that cannot be told.
// Operands that are only looked up are read one by one, and otherwise the result is.
func (in *Interp) readIn(g ground, expr lang.Expr, v Value) (Value, error) {
	rewritten := liftAll(expr, in.isStoredNumber)
	if rewritten == nil {
		if n, ok := value.AsInteger(v); ok && value.Is[*lang.Call](arith.Bare(expr)) && g.field != nil && n.Sign() >= 0 && n.Cmp(g.field.Size()) < 0 {
			return nil, nil // a label, as xor(u, v) gives
		}
		if rewritten = in.liftResult(expr, v); rewritten == nil {
			return nil, nil
		}
	}
	defer in.leaveOver(in.Fields, in.ground)
	in.enterOver(g)
	return in.eval(in.compileHere(rewritten))
}

// liftResult returns an expression that lifts the numbers which expr gave, or those which it found equal or not; or nil.
func (in *Interp) liftResult(expr lang.Expr, v Value) lang.Expr {
	each := func(numbers List) []lang.Expr {
		exprs := make([]lang.Expr, len(numbers))
		for i, n := range numbers {
			exprs[i] = lifted{evaluated{expr, n}}
		}
		return exprs
	}
	switch v := v.(type) {
	case List:
		return &lang.List{Span: expr.Where(), Items: each(v)}
	case bool:
		x, ok := arith.Bare(expr).(*lang.Compare)
		if !ok || !isNumeric(in.compared) || x.Ops[0] != lang.Equal && x.Ops[0] != lang.NotEqual {
			return nil
		}
		return &lang.Compare{Span: x.Span, Ops: x.Ops, Operands: each(in.compared)}
	}
	return lifted{evaluated{expr, v}}
}

// isStoredNumber reports whether expr is a number that is written out or only looked up, so that reading it again has no effect.
func (in *Interp) isStoredNumber(expr lang.Expr) bool {
	if !isLookup(expr) {
		return false
	}
	v, err := in.eval(in.compileHere(expr))
	return err == nil && value.IsNumber(v)
}

// isLookup reports whether expr has only literals, names, indexes and arithmetic, and so has no effects.
func isLookup(expr lang.Expr) bool {
	for {
		switch x := arith.Bare(expr).(type) {
		case *lang.Integer, *lang.Name:
			return true
		case *lang.Unary:
			expr = x.X
		case *lang.Index:
			if slices.ContainsFunc(x.Indexes, func(index lang.Expr) bool { return !isLookup(index) }) {
				return false
			}
			expr = x.X
		case *lang.Binary:
			if !isLookup(x.Y) || x.Op == lang.Juxtapose && value.Is[*lang.Paren](x.Y) { // which may be a call
				return false
			}
			expr = x.X
		default:
			return false
		}
	}
}

// agree reports whether numbers are the labels of the elements or residues that they were read as.
func (in *Interp) agree(v, read Value) bool {
	if list, ok := v.(List); ok {
		other, ok := read.(List)
		return ok && slices.EqualFunc(list, other, in.agree)
	}
	if x, ok := read.(field.Value); ok {
		label, err := in.Label(x)
		n, whole := value.AsInteger(v)
		return err == nil && whole && label.Cmp(n) == 0
	}
	return in.Brief(v) == in.Brief(read)
}
