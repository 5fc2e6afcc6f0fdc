package interp

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// Integers stay integers whatever field is in use. This file warns where a book would have reduced them.

// hasProduct reports whether expr is arithmetic with a product, quotient or power in it.
func hasProduct(expr lang.Expr) bool {
	x, ok := arith.Bare(expr).(*lang.Binary)
	if !ok || !isRingOperator(x.Op) {
		return ok && x.Op == lang.Power
	}
	links := spine(x, isRingOperator)
	return hasProduct(links[0].X) || slices.ContainsFunc(links, func(link *lang.Binary) bool {
		return link.Op != lang.Add && link.Op != lang.Subtract || hasProduct(link.Y)
	})
}

func equatesProduct(x *lang.Compare) bool {
	if len(x.Ops) != 1 || x.Ops[0] != lang.Equal && x.Ops[0] != lang.NotEqual {
		return false
	}
	left, right := x.Operands[0], x.Operands[1]
	if isIntegerLiteral(left) {
		left, right = right, left
	}
	return isIntegerLiteral(right) && (hasProduct(left) && isLookup(left) || isWeightedSum(left))
}

// isWeightedSum reports whether expr is sum([u * v for ...]), as the check of an ISBN is.
func isWeightedSum(expr lang.Expr) bool {
	call, ok := expr.(*lang.Call)
	if !ok || call.Fn.Where().Text() != "sum" || len(call.Args) != 1 {
		return false
	}
	terms, ok := call.Args[0].Value.(*lang.Comprehension)
	return ok && hasProduct(terms.Item)
}

// isSymbol reports whether expr is a stored integer that is a label of the current field.
func (in *Interp) isSymbol(expr lang.Expr) bool {
	if !isLookup(expr) {
		return false
	}
	v, _ := in.eval(in.compileHere(expr))
	n, ok := value.AsInteger(v)
	return ok && n.Sign() >= 0 && n.Cmp(in.Current.Size()) < 0
}

// doubtCongruence warns of unequal integers, made from symbols of the odd prime field in use, that are equal there.
func (in *Interp) doubtCongruence(x *lang.Compare, a, b int) error {
	f := in.Current
	if !f.IsPrime() || f.IsBinary() || in.Over != nil || in.ground.ring != nil {
		return nil
	}
	if f.FromInt(int64(a)) != f.FromInt(int64(b)) {
		return nil
	}
	return in.Warn(x.Span, func() *report.Error {
		if liftAll(x, func(operand lang.Expr) bool { return isWeightedSum(operand) || in.isSymbol(operand) }) == nil {
			return nil
		}
		return report.Errorf("integers are compared, and %d is not %d; in %s they are equal", a, b, diag.FieldName(f)).
			Hint("write (u - v) mod %s == 0 for the field, or loop over its elements, as in for e in %s; write int(u) == v for the integers", in.Brief(f.Char()), diag.FieldName(f))
	})
}

// doubtRealMod warns of sqrt(5) mod 11, where v is the real number that a call or power gave.
func (in *Interp) doubtRealMod(x *link, v, modulus Value) error {
	if !value.Is[float64](v) || !value.IsInteger(modulus) || modulus == Value(1) {
		return nil
	}
	power, isBinary := arith.Bare(x.X).(*lang.Binary)
	if !value.Is[*lang.Call](arith.Bare(x.X)) && !value.Is[*lang.Name](arith.Bare(x.X)) && (!isBinary || power.Op != lang.Power) {
		return nil
	}
	return in.Warn(x.Span, func() *report.Error {
		m, _ := value.AsInteger(modulus)
		err := report.Errorf("%s is the real number %s, of which mod takes a remainder; it is not worked in the integers mod %s", x.X.Where().Brief(), in.Brief(v), in.Brief(m))
		if prime, _ := integer.CheckPrime(in.Ctx, m); prime {
			return err.Hint(`write "over GF(%s)" in place of mod for a root or logarithm there, or 1.0 * v mod %[1]s for the real remainder`, in.Brief(m))
		}
		return err.Hint("search for it, as in [r for r in Z(%s) if r^2 == n], or write 1.0 * v mod %[1]s for the real remainder", in.Brief(m))
	})
}

// doubtCountdown warns of 7..0, which is empty.
func (in *Interp) doubtCountdown(x *lang.Binary, lo, hi *big.Int) error {
	if !isIntegerLiteral(x.Y) || hi.BitLen() > 1 && !isIntegerLiteral(x.X) || new(big.Int).Sub(lo, hi).Cmp(big.NewInt(1)) <= 0 {
		return nil
	}
	return in.Warn(x.Span, func() *report.Error {
		return report.Errorf("a range counts up, so this one from %s to %s is empty; counting down it would have %s items", in.Brief(lo), in.Brief(hi), in.Brief(new(big.Int).Add(new(big.Int).Sub(lo, hi), big.NewInt(1)))).
			Hint("write range(%s, %s, step=-1) to count down, or step=1 for the empty range", x.X.Where().Brief(), x.Y.Where().Brief())
	})
}

// namesACount reports whether expr has a name that books keep for a parameter of a code, or a whole word, as a program has.
func namesACount(expr lang.Expr) bool {
	return slices.ContainsFunc(strings.FieldsFunc(expr.Where().Text(), func(r rune) bool { return !unicode.IsLetter(r) }), func(name string) bool {
		return utf8.RuneCountInString(name) > 1 || strings.Contains("nkdtmrNK", name)
	})
}

// inField returns what arithmetic on typed symbols, whose value is the number v, gives in the field in use. It is nil if that is no different.
func (in *Interp) inField(v Value, expr lang.Expr) Value {
	isTypedSymbol := func(operand lang.Expr) bool {
		if name, ok := operand.(*lang.Name); ok {
			held := in.find(name.Name)
			return held != nil && value.TypedBase(held.ref) != 0 && !arith.IsBitPattern(held.ref) && in.isSymbol(name)
		}
		return isIntegerLiteral(operand) && in.isSymbol(operand)
	}
	if !in.Chosen || in.ring != nil || !value.IsNumber(v) || liftAll(expr, isTypedSymbol) == nil {
		return nil
	}
	other, err := in.quietly(func() (Value, error) { return in.readIn(ground{value: in.Current, field: in.Current}, expr, v) })
	if err != nil || in.agree(v, other) {
		return nil
	}
	return other
}

// doubtResult tells the user that 3 * 5, alone on its line, was not worked in the field in use. That is a warning in an
// extension field that writes its elements as integers, and for a script's product in an odd prime field; at a prompt it is otherwise a remark.
func (in *Interp) doubtResult(v Value, expr lang.Expr) error {
	_, err := in.doubtFirstNumber(v, expr, "this")
	return err
}

// doubtFirstNumber is doubtResult. In a list that is written out, it tells only of the first item that it doubts.
func (in *Interp) doubtFirstNumber(v Value, expr lang.Expr, subject string) (told bool, err error) {
	written, isWritten := arith.Bare(expr).(*lang.List)
	items, isList := v.(List)
	if !isWritten || !isList {
		return in.doubtNumber(v, expr, subject)
	}
	for i := 0; i < len(items) && !told && err == nil; i++ {
		if item := written.Items[i]; hasProduct(item) || value.Is[*lang.List](item) {
			told, err = in.doubtFirstNumber(items[i], item, item.Where().Brief())
		}
	}
	return told, err
}

func (in *Interp) doubtNumber(v Value, expr lang.Expr, subject string) (told bool, err error) {
	f := in.Current
	warns := (f.Notation() == field.Int || in.Style.Notation == field.Int) && !f.IsPrime() || !in.Interactive && f.IsPrime() && !f.IsBinary() && hasProduct(expr)
	if !warns && !in.Interactive || !value.IsNumber(v) || namesACount(expr) {
		return false, nil
	}
	other := in.inField(v, expr)
	switch {
	case other == nil:
		return false, nil
	case warns:
		return true, in.Warn(expr.Where(), func() *report.Error {
			return report.Errorf("this is worked in plain numbers, and is %s; in %s it is %s", in.Brief(v), diag.FieldName(f), in.Brief(other)).
				Hint("write F(n) for each element, where F = %s, or print(...) around it for the number", diag.Clip(f.String()))
		})
	}
	way := fmt.Sprintf(`"over %s" after it`, diag.Clip(f.String()))
	if liftAll(expr, isIntegerLiteral) == nil {
		way = diag.Clip(f.String()) + "(n) for each operand n"
	}
	return true, in.Output.Remark(in.Ctx, fmt.Sprintf("in plain numbers; with %s, %s is %s", way, subject, in.Brief(other)))
}
