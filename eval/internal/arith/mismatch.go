package arith

import (
	"cmp"
	"errors"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// This file words the errors for operands that do not go together.

func (e *Engine) errOperands(op lang.Op, x, y Value) error {
	a, b := value.Describe(x), value.Describe(y)
	var err *report.Error
	switch op {
	case lang.Add:
		err = report.Errorf("%s and %s cannot be added", a, b)
	case lang.Subtract:
		err = report.Errorf("%s cannot be subtracted from %s", b, a)
	case lang.Multiply:
		err = report.Errorf("%s cannot be multiplied by %s", a, b)
	case lang.Divide:
		err = report.Errorf("%s cannot be divided by %s", a, b)
	case lang.Power:
		err = report.Errorf("%s cannot be raised to the power of %s", a, b)
	default:
		err = report.Errorf("%v is for integers and for polynomials, not %s and %s", op, a, b)
	}
	return err.Hint("%s", cmp.Or(e.operatorHint(op, x, y), mixingHint(x, y)))
}

// operatorHint says what is meant by a common misuse of an operator, or is "".
func (e *Engine) operatorHint(op lang.Op, x, y Value) string {
	xList, yList := value.Is[List](x), value.Is[List](y)
	switch {
	case op == lang.Multiply && value.Is[field.Vec](x) && value.Is[field.Vec](y):
		return "dot(u, v) is the dot product, and [u | v] joins two words"
	case op == lang.Multiply && value.IsInteger(x) && yList:
		return "L * n repeats a list; [n * v for v in L] scales its items; n * word(L) scales it as a word"
	case op == lang.Add && (xList || yList) && value.IsBlock(x) != value.IsBlock(y):
		return "L + [v] adds an item to a list"
	case op == lang.Subtract && xList && yList:
		return "difference(A, B) leaves out B's items; word(A) - word(B) subtracts them as words"
	case op == lang.Mod && value.FieldOver(x) != nil && value.IsInteger(y):
		return "values over a field are reduced already; int(e) is the label of an element"
	case op == lang.Divide && value.Is[*matrix.Matrix](y):
		return "multiply by the inverse, M^-1, or use solve"
	case op == lang.Power && value.Is[*field.Field](x):
		return "a word of GF(q)^n is written [1 0 1]; tuples(F, n) lists them all"
	case op == lang.Power && value.Is[Ringlike](e.Kind(x)):
		return `Z(n) is the ring of integers mod n; for GAP's Z(q)^i, say "use GF(q)" and write a^i, or 1 for Z(2)^0`
	case op == lang.Multiply && value.Is[Ringlike](e.Kind(y)):
		return `Z(n) is the ring of integers mod n; GAP's 0*Z(q) is just 0, and its Z(q) is a after "use GF(q)"`
	}
	return ""
}

// A signed value is a function, which can say how it is called.
type signed interface{ Signature() string }

// IsFunction reports whether v is a built-in, or a function written in the language.
func IsFunction(v Value) bool { return value.Is[signed](v) }

// mixingHint says how to bring two unlike values together, or is "".
func mixingHint(x, y Value) string {
	has := func(is func(Value) bool) bool { return is(x) || is(y) }
	switch word, text := has(value.IsWord), has(value.Is[string]); {
	case has(value.Is[value.Erased]):
		return "a word with erasures has no arithmetic; decode it first"
	case has(value.Is[Poly]) && (word || has(value.Is[List])):
		return "poly(w) and word(f, n) convert between a polynomial and its coefficients"
	case word && text:
		return "a word has single quotes, and a string double ones"
	case word && has(value.IsInteger):
		return "a word has single quotes, '1011', or brackets, [1 0 1 1]"
	case word && has(value.Is[*matrix.Matrix]):
		return "M[0] is a matrix's first row, and matrix(w) is a word as a matrix"
	case has(value.Is[value.Bytes]) && text:
		return "hex(b) and bytes(text) convert between them"
	case text:
		return "str(v) is v as a string"
	case has(IsFunction):
		return "a function is called with parentheses"
	case has(value.Is[bool]) && has(value.IsInteger):
		return "write 1 if condition else 0"
	}
	return ""
}

// An unlikeError says that two values cannot be compared.
type unlikeError struct{ cause *report.Error }

func (u unlikeError) Error() string { return u.cause.Error() }
func (u unlikeError) Unwrap() error { return u.cause }

// Unlike returns the error for comparing values of unlike kinds.
func Unlike(x, y Value) error {
	return unlikeError{report.Errorf("%s cannot be compared with %s", value.Describe(x), value.Describe(y)).Hint("%s", mixingHint(x, y))}
}

// IsUnlike reports whether err came from [Unlike].
func IsUnlike(err error) bool { return errors.As(err, new(unlikeError)) }

func errNoOrder(v Value) error {
	err := report.Errorf("%s is neither less nor greater than anything", value.Describe(v))
	switch v.(type) {
	case field.Value:
		return err.Hint("compare labels, int(e), or logarithms, log(e)")
	case Poly:
		return err.Hint("compare degrees, deg(f)")
	case field.Vec:
		return err.Hint("compare weights, weight(w)")
	}
	return err
}
