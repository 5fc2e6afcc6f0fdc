package matrixtext

import (
	"fmt"
	"strings"

	"gfrepl/algebra/field"
)

// Magma, Sage and GAP have finite fields. An extension is defined first, by its
// modulus, and a tower as one extension of its prime field.

// defineField writes the definition of F and a from a template, whose arguments are
// p, the modulus and the size. It returns what to call the field, and how to write an element.
func (w *writer) defineField(template string) (string, func(field.Elem) string, error) {
	if w.field.IsPrime() {
		return "GF(" + w.size() + ")", label, nil
	}
	if w.Name == "F" || w.Name == "a" {
		return "", nil, errReserved(w.Name)
	}
	b, err := w.ownBasis()
	if err != nil {
		return "", nil, err
	}
	w.printf(template, w.field.Char(), polynomialText(b.modulus.Coeffs(), "x"), w.size())
	return "F", b.speller("a"), nil
}

// construct writes a call, from those for each kind, with the field and the entries as its arguments.
func (w *writer) construct(calls map[Kind]string, name string, spell func(field.Elem) string) {
	if w.Kind == Code {
		w.printf("LinearCode(")
		defer w.printf(")")
	}
	w.printf(calls[w.Kind], name)
	if w.isEmpty() && !w.isRow() {
		w.printf("%d, %d, [])", w.Rows.Rows(), w.Rows.Cols())
		return
	}
	w.list("", spell)
	w.printf(")")
}

func (w *writer) magma() error {
	name, spell, err := w.defineField("P<x> := PolynomialRing(GF(%[1]v));\nF<a> := ext<GF(%[1]v) | %[2]s>;\n")
	if err != nil {
		return err
	}
	w.assign(":=")
	w.construct(map[Kind]string{Matrix: "Matrix(%s, ", Code: "Matrix(%s, ", Word: "Vector(%s, ", Polynomial: "Polynomial(%s, "}, name, spell)
	w.printf(";\n")
	return nil
}

func (w *writer) sage() error {
	name, spell, err := w.defineField("x = polygen(GF(%[1]v))\nF.<a> = GF(%[3]s, modulus=%[2]s)\n")
	if err != nil {
		return err
	}
	w.assign("=")
	w.construct(map[Kind]string{Matrix: "matrix(%s, ", Code: "matrix(%s, ", Word: "vector(%s, ", Polynomial: "PolynomialRing(%s, 'x')("}, name, spell)
	w.printf("\n")
	return nil
}

// gapField uses GAP's own fields, whose roots are Conway's, where that root is quickly found.
func (w *writer) gapField() (string, func(field.Elem) string, error) {
	f := w.field
	if f.IsPrime() || f.Size().BitLen() > quickConwayBits {
		name, spell, err := w.defineField("x := Indeterminate(GF(%[1]v), \"x\");;\nF := AlgebraicExtension(GF(%[1]v), %[2]s);;\na := RootOfDefiningPolynomial(F);;\n")
		return name, func(x field.Elem) string {
			text := spell(x)
			if at := strings.LastIndex(text, " "); at >= 0 && isDigits(text[at+1:]) {
				text += "*a^0" // in such a field GAP adds no integer to an element
			}
			return text
		}, err
	}
	b, err := w.conwayBasis()
	if f.Tables() == nil { // GAP's tables end where these do
		return fmt.Sprintf("GF(%v, %d)", f.Char(), f.Degree()), b.speller(fmt.Sprintf("Z(%v, %d)", f.Char(), f.Degree())), err
	}
	return "GF(" + w.size() + ")", b.speller("Z(" + w.size() + ")"), err
}

// gap multiplies by the field's 1, which turns the integers into elements. A code needs GUAVA.
func (w *writer) gap() error {
	name, spell, err := w.gapField()
	if err != nil {
		return err
	}
	elements := func(before, after string) {
		w.printf("%s", before)
		w.list("", spell)
		w.printf(" * One(%s)%s", name, after)
	}
	switch w.assign(":="); {
	case w.Kind == Code && w.isEmpty():
		w.printf("NullCode(%d, %s)", w.Rows.Cols(), name)
	case w.Kind == Matrix && w.isEmpty():
		w.printf("NullMat(%d, %d, %s)", w.Rows.Rows(), w.Rows.Cols(), name)
	case w.Kind == Code:
		elements("GeneratorMatCode(", ", "+name+")")
	case w.Kind == Polynomial:
		elements("UnivariatePolynomial("+name+", ", ")")
	default:
		elements("", "")
	}
	if w.Name != "" {
		w.printf(";\n")
	}
	return nil
}
