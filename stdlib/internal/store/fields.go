package store

import (
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/eval"
)

// field returns a field that has been defined, or GF(2) after an error.
func (d *decoder) field(name string) *field.Field {
	digits, ok := strings.CutPrefix(name, "F")
	if i, err := strconv.Atoi(digits); ok && err == nil && 0 <= i && i < len(d.fields) {
		return d.fields[i]
	}
	d.fail("no field %q has been defined", eval.Clip(name))
	return field.Binary()
}

// define reads the definition of the next field, and checks that it is one.
func (d *decoder) define() {
	d.word()
	if want := "F" + strconv.Itoa(len(d.fields)); d.word() != want {
		d.fail("the next field must be called %s", want)
	}
	if !d.check(limit.Check("the number of fields", len(d.fields)+1, mostFields)) {
		return
	}
	f, err := d.structure()
	for d.check(err) && d.words != "" {
		f, err = d.restyle(f, d.word())
	}
	d.fields = append(d.fields, f)
}

func (d *decoder) structure() (*field.Field, error) {
	switch kind := d.word(); kind {
	case "prime":
		return field.Prime(d.ctx, d.integer(d.word()))
	case "extension":
		base, n, digits := d.field(d.word()), d.count("the length of the modulus", limit.FieldBits+1), d.word()
		if !d.check(checkLength(base, n, digits)) {
			return nil, d.err
		}
		modulus := base.NewVec(n)
		if d.check(parseSymbols(modulus, digits)) && (n < 3 || !modulus.At(n-1).IsOne()) {
			d.fail("a modulus is monic, and of degree 2 or more")
		}
		if d.err != nil {
			return nil, d.err
		}
		return galois.WithModulus(d.ctx, poly.New(modulus))
	default:
		d.fail("a field is prime or an extension, not %q", eval.Clip(kind))
		return nil, d.err
	}
}

func (d *decoder) restyle(f *field.Field, option string) (*field.Field, error) {
	switch key, value, _ := strings.Cut(option, "="); key {
	case "default":
		standard, err := galois.New(d.ctx, f.Size())
		if err == nil && !standard.Equal(f) {
			d.fail("this is not the default modulus of %s", f.Short())
		}
		return f.AsDefault(), err
	case "primitive":
		e, err := f.FromLabel(d.integer(value))
		if err != nil {
			return nil, err
		}
		return f.WithPrimitive(d.ctx, e)
	case "name":
		return f.WithName(d.name(value)), nil
	case "notation":
		return f.WithNotation(field.Notation(value))
	case "within":
		host := d.field(value)
		embedding, err := galois.Embed(d.ctx, f, host)
		if err != nil {
			return nil, err
		}
		return f.WrittenAs(host, embedding.Up), nil
	}
	d.fail("a field has no option %q", eval.Clip(option))
	return nil, d.err
}
