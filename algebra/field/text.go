package field

import (
	"cmp"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// Value is an element together with its field, so that it can be written.
type Value struct {
	Field *Field
	Elem  Elem
}

// Value pairs a with f.
func (f *Field) Value(a Elem) Value { return Value{f, a} }

// String writes the element in its field's notation.
func (v Value) String() string {
	f, a := v.Field, v.Elem
	if f.host != nil {
		return f.host.Value(f.toHost(a)).String()
	}
	switch f.effectiveNotation() {
	case Hex:
		digits, longest := strconv.FormatUint(a.low, 16), (bits.Len64(f.size-1)+3)/4
		if f.size == 0 {
			digits, longest = a.Big().Text(16), (f.units().BitLen()+3)/4
		}
		return "0x" + strings.Repeat("0", longest-len(digits)) + digits
	case Digits:
		return f.Digits(a).digitText()
	case Poly:
		return f.Coords(a).PolyText(f.name)
	case Power:
		if !a.IsZero() && !a.IsOne() {
			return powerText(f.name, f.genLog(a))
		}
	}
	if a.wide == "" {
		return strconv.FormatUint(a.low, 10)
	}
	return a.Big().String()
}

// Written returns the element that stands for v in print, which lies in the Host
// of v's field if there is one, and the notation in effect, which is never Auto.
func (v Value) Written() (Value, Notation) {
	if f := v.Field; f.host != nil {
		return f.host.Value(f.toHost(v.Elem)).Written()
	}
	return v, v.Field.effectiveNotation()
}

// effectiveNotation resolves Auto, and Poly in a prime field.
func (f *Field) effectiveNotation() Notation {
	switch {
	case f.host != nil:
		return f.host.effectiveNotation()
	case f.IsPrime() && (f.notation == Auto || f.notation == Poly || f.notation == Digits):
		return Int
	case f.notation != Auto:
		return f.notation
	case f.hasLogTable() && f.Gen() == f.smallPrimitive():
		return Power
	}
	return Poly
}

// genLog returns the logarithm of a to the base Gen, which is primitive.
func (f *Field) genLog(a Elem) int {
	n, step := int64(f.size-1), f.tableLog(f.Gen())
	if step == 1 {
		return f.tableLog(a)
	}
	inverse := newWordPrime(uint64(n)).inv(Label(uint64(step))) // a unit mod n
	return int(int64(f.tableLog(a)) * int64(inverse.low) % n)
}

func powerText(name string, exponent int) string {
	if exponent == 1 {
		return name
	}
	return name + "^" + strconv.Itoa(exponent)
}

func (f *Field) hasOneDigitSymbols() bool { return f.IsPrime() && f.size != 0 && f.size < 10 }

// String writes the word as the language reads it: '1011' over GF(2), GF(3),
// GF(5) and GF(7), and otherwise [1 a a^2].
func (v Vec) String() string {
	if v.f.hasOneDigitSymbols() && v.f.effectiveNotation() == Int {
		return v.digitText()
	}
	symbols := make([]string, v.n)
	for i := range symbols {
		if symbols[i] = v.f.Value(v.At(i)).String(); strings.Contains(symbols[i], " ") {
			symbols[i] = "(" + symbols[i] + ")"
		}
	}
	return "[" + strings.Join(symbols, " ") + "]"
}

func (v Vec) digitText() string {
	digits := make([]byte, v.n)
	for i := range digits {
		digits[i] = '0' + byte(v.At(i).low)
	}
	return "'" + string(digits) + "'"
}

// PolyText writes the polynomial that has v as its coefficients, constant first,
// starting with the highest power.
func (v Vec) PolyText(variable string) string {
	var terms []string
	for _, exponent := range slices.Backward(v.Support()) {
		terms = append(terms, v.f.termText(v.At(exponent), variable, exponent))
	}
	return cmp.Or(strings.Join(terms, " + "), "0")
}

func (f *Field) termText(c Elem, variable string, exponent int) string {
	if c.IsOne() && exponent > 0 {
		return powerText(variable, exponent)
	}
	coefficient := f.Value(c).String()
	switch {
	case exponent == 0:
		return coefficient
	case strings.Contains(coefficient, " + "):
		return "(" + coefficient + ")" + powerText(variable, exponent)
	case strings.Trim(coefficient, "0123456789") == "":
		return coefficient + powerText(variable, exponent)
	}
	return coefficient + " " + powerText(variable, exponent)
}
