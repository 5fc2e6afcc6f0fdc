package value

import (
	"fmt"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// A Want is what some place needs a value to be, with its article.
type Want string

// The wants that the evaluator has. A built-in's parameter may word others.
const (
	ABoolean    Want = "true or false"
	AnInteger   Want = "an integer"
	ANumber     Want = "a number"
	AString     Want = "a string"
	AByteString Want = "a byte string"
	AList       Want = "a list"
	Integers    Want = "a list of integers"
	AField      Want = "a field"
	AnElement   Want = "an element"
	APolynomial Want = "a polynomial"
	AWord       Want = "a word"
	AMatrix     Want = "a matrix"
	AFunction   Want = "a function"
)

// A KindError says that a value is not of the kind wanted. Whoever knows where it stood rewords it by [KindError.In].
type KindError struct {
	Want Want
	Got  Value
}

// Needs returns a [*KindError].
func Needs(want Want, got Value) error { return &KindError{want, got} }

// IsKindError reports whether err came straight from [Needs].
func IsKindError(err error) bool {
	_, wrong := err.(*KindError)
	return wrong
}

func (k *KindError) Error() string { return k.Unwrap().Error() }

// Unwrap returns the error with its hint.
func (k *KindError) Unwrap() error {
	return report.Errorf("%s is needed here, not %s", k.Want, Describe(k.Got)).Hint("%s", ConversionHint(k.Got, k.Want))
}

// In returns the error for the subject, such as "a position".
func (k *KindError) In(subject string) error {
	return report.Errorf("%s must be %s, not %s", subject, k.Want, Describe(k.Got)).Hint("%s", ConversionHint(k.Got, k.Want))
}

// InItem names the item of a list that was of the wrong kind.
func InItem(i int, err error) error {
	if wrong, ok := err.(*KindError); ok {
		return wrong.In(fmt.Sprintf("item %d of the list", i))
	}
	return err
}

// ConversionHint says how to make what is wanted from got, or is "".
func ConversionHint(got Value, want Want) string {
	isList, isElement := Is[List](got), Is[field.Value](got)
	switch {
	case want == AWord && Is[Erased](got):
		return "only a decoder takes a word with erasures"
	case want == APolynomial && (IsWord(got) || isList):
		return "poly(w) is the polynomial with those coefficients, constant first"
	case Is[Poly](got) && (want == AWord || want == AList || want == AMatrix):
		return "word(f, n) is the word of its coefficients, of length n; coeffs(f) lists them"
	case want == AWord && Is[string](got):
		return "a word has single quotes: '1011'"
	case want == AWord && IsInteger(got):
		return "a word has single quotes, '1011', or brackets, [1 0 1 1]"
	case want == AString && IsWord(got):
		return "a string has double quotes; single quotes make a word"
	case want == AList && IsInteger(got):
		return "a range is written 1..n"
	case isElement && (want == AnInteger || want == ANumber):
		return "int(e) is the label of an element, and log(e) its exponent"
	case (want == AnInteger || want == APolynomial) && slices.Contains(AttrNames(got), "lift"):
		return "u.lift is the integer or polynomial that stands for u"
	case want == AnInteger && IsNumber(got) && !IsInteger(got):
		return "div divides to a whole number; floor, ceil and round make one"
	case want == AField && IsInteger(got):
		return "a field is written GF(q)"
	case want == Integers && IsWord(got):
		return "put commas between the items of a list: [4, 11]"
	case want == ABoolean && (IsInteger(got) || isElement):
		return "compare it, as in n != 0"
	case want == ABoolean && isList:
		return "all(L) and any(L) test a list's items; len(L) > 0 tests that it has some"
	}
	return ""
}
