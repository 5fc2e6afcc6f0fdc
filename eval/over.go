package eval

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// generatorNames returns the names for f's generator. That of an odd prime
// field is its primitive element, and is never bound unless the field names it.
func generatorNames(f *field.Field) []string {
	switch name := f.Name(); {
	case f.Host() != nil:
		return generatorNames(f.Host())
	case name == "a" || name == "α" || name == "" && !f.IsBinary():
		return []string{"a", "α"}
	case name != "":
		return []string{name}
	}
	return nil
}

// generator returns the element that f's elements are written in terms of.
func (e *Env) generator(f *field.Field) (Value, error) {
	for f.Host() != nil {
		f = f.Host()
	}
	if !f.IsPrime() {
		return f.Value(f.Gen()), nil
	}
	x, err := f.Primitive(e.ctx)
	return f.Value(x), err
}

// A binding is a name that a field or ring gives a meaning to.
type binding struct {
	name  string
	value Value
	field *field.Field // whose generator it is; nil for a ring's
}

// bindings returns the generators of f and of the fields under it in a tower, lowest first.
func (e *Env) bindings(f *field.Field) ([]binding, error) {
	for f.Host() != nil {
		f = f.Host()
	}
	if f.Name() == "" {
		return nil, nil
	}
	var all []binding
	if !f.Base().IsPrime() {
		var err error
		if all, err = e.bindings(f.Base()); err != nil {
			return nil, err
		}
	}
	gen, err := e.generator(f)
	for _, name := range generatorNames(f) {
		if name != "a" || f.Name() == "a" {
			all = append(all, binding{name, gen, f})
		}
	}
	return all, err
}

// A domain is what follows "use" or "over": a field, or a ring with its field of coefficients.
type domain struct {
	field *field.Field // nil for Z(n)
	ring  *Ring
	names []binding
}

func (e *Env) evalDomain(expr lang.Expr) (d domain, err error) {
	v, err := e.outsideOver(expr)
	if err != nil {
		return d, err
	}
	switch v := v.(type) {
	case *field.Field:
		d.field = v
	case *Ring:
		d.ring, d.field = v, v.coefficients()
	default:
		refusal := report.Errorf("a field is needed here, not %s", Describe(v))
		if IsInteger(v) {
			refusal = refusal.Hint("write GF(%s)", e.Brief(v))
		} else if v == Value(e.builtins["Z"]) {
			refusal = refusal.Hint("polynomials are over finite fields; weight_enumerator(C) has integer coefficients, and v -> 1 + 7v^3 is a function of numbers")
		}
		return d, at(expr, refusal)
	}
	if d.field == nil {
		return d, nil
	}
	if d.names, err = e.bindings(d.field); d.ring != nil {
		d.names = append(d.names, binding{name: d.ring.variable, value: d.ring.generator()})
	}
	return d, at(expr, err)
}

// outsideOver evaluates expr free of any enclosing "over"'s demand for related fields.
func (e *Env) outsideOver(expr lang.Expr) (Value, error) {
	saved := e.fields.over
	e.fields.over = nil
	defer func() { e.fields.over = saved }()
	return e.value(expr)
}

func (e *Env) execUse(s *lang.Use) error {
	d, err := e.evalDomain(s.Field)
	if err != nil {
		return err
	}
	if d.field == nil {
		if d.field, err = d.ring.asField(e); err != nil {
			return at(s.Field, err)
		}
		d.ring = nil
	}
	if old := e.fields.ring; old != nil {
		e.undefine(old.variable)
	}
	e.fields = fieldState{current: d.field, used: d.field, ring: d.ring}
	for _, name := range indeterminateNames() {
		e.undefine(name)
	}
	if d.field.Name() == "" && !d.field.IsBinary() {
		e.forgetGenerators()
	}
	for _, b := range d.names {
		e.global(b.name).set(b.value)
	}
	return nil
}

// forgetGenerators frees a and α if they still hold an earlier field's generator,
// so that they come to mean the primitive element of the prime field now in use.
func (e *Env) forgetGenerators() {
	for _, name := range generatorNames(e.Current()) {
		if v := e.globals[name]; v != nil {
			x, ok := v.value.(field.Value)
			if ok && x.Elem == x.Field.Gen() && x.Field.Name() != "" && !x.Field.Contains(e.Current()) {
				e.undefine(name)
			}
		}
	}
}

func (e *Env) evalOver(over *lang.Over) (Value, error) {
	d, err := e.evalDomain(over.Field)
	if err != nil {
		return nil, err
	}
	inner := &scope{parent: e.scope}
	for i := len(d.names) - 1; i >= 0; i-- {
		inner.define(d.names[i].name, e.meaningUnderOver(d.names[i]))
	}
	saved := e.fields
	defer func() { e.fields.current, e.fields.over = saved.current, saved.over; e.settle(saved) }()
	if d.field != nil {
		e.fields.current, e.fields.over = d.field, d.field
	}
	v, err := e.within(inner, func() (Value, error) { return e.eval(liftInto(over.X, d)) })
	if err != nil {
		return nil, err
	}
	if v, err = e.finishOver(operand{v, over.X}, d); err != nil || d.field == nil || d.field.Host() != nil {
		return v, err
	}
	if held := inner.find(d.field.Name()); held != nil {
		if host := FieldOver(held.value); host != nil && host.Degree() > d.field.Degree() && host.Name() == held.name {
			return e.writtenAs(v, d.field, host)
		}
	}
	return v, nil
}

// writtenAs returns v with its elements and polynomials over sub written as host
// writes them. The generator's name has kept host's meaning, so they then read back.
func (e *Env) writtenAs(v Value, sub, host *field.Field) (Value, error) {
	embedding, err := e.Embedding(sub, host)
	if err != nil {
		return nil, err
	}
	written := sub.WrittenAs(host, embedding.Up)
	restyle := func(v Value) Value {
		if f := FieldOver(v); f == nil || !f.Equal(sub) {
			return v
		}
		switch v := v.(type) {
		case field.Value:
			return written.Value(v.Elem)
		case Poly:
			return Poly{poly.New(v.Coeffs().Over(written)), v.Var}
		case Restyler:
			return v.WrittenOver(written)
		}
		return v
	}
	if list, ok := v.(List); ok {
		return ListOf(list, restyle), nil
	}
	return restyle(v), nil
}

// settle makes a "use" that ran inside an "over" take effect once that ends.
func (e *Env) settle(before fieldState) {
	if e.fields.used != before.used && e.fields.over == nil {
		e.fields.current = e.fields.used
	}
}

// meaningUnderOver returns what a generator's name means inside an "over".
func (e *Env) meaningUnderOver(b binding) Value {
	held := e.find(b.name)
	if held == nil || b.field == nil || e.isIndeterminate(&lang.Name{Name: b.name}) {
		return b.value
	}
	if x, ok := held.value.(field.Value); ok && x.Field.Contains(b.field) {
		if x.Field.Equal(b.field) {
			return b.field.Value(x.Elem)
		}
		return x
	}
	what := Describe(held.value)
	switch x := held.value.(type) {
	case field.Value:
		what += " of " + Clip(x.Field.String())
	case ambiguity:
		what = "another value"
	}
	return ambiguity{report.Errorf("%s is ambiguous here: it holds %s, and is also the generator of %s", b.name, what, Clip(b.field.String())).
		Hint(`give the generator another name, as in GF(q, name="b"), or "use" the field first`)}
}

// checkOver refuses a value over a field that is unrelated to that of "over".
func (e *Env) checkOver(v Value) error {
	over := e.fields.over
	if over == nil {
		return nil
	}
	if list, ok := v.(List); ok && len(list) > 0 {
		v = list[0]
	}
	f := FieldOver(v)
	if f == nil || f == over || over.Contains(f) || f.Contains(over) {
		return nil
	}
	from, to := nameOf(f), nameOf(over)
	if from == to {
		from, to = Clip(f.String()), Clip(over.String())
	}
	return report.Errorf("this %s is over %s, which is unrelated to the %s after \"over\"", Kind(v), from, to).
		Hint(`a value keeps the field that it was made in; make it again with "over %s"`, to)
}

// finishOver brings the value of "EXPR over F" into F where that has a meaning.
func (e *Env) finishOver(o operand, d domain) (Value, error) {
	if err := e.checkOver(o.value); err != nil {
		return nil, err
	}
	if _, isPoly := o.value.(Poly); d.ring != nil && isPoly {
		return d.ring.residue(e, o)
	}
	if d.field == nil {
		if f := FieldOver(o.value); f != nil {
			return nil, report.Errorf("%s is over a field, and cannot be over %s", Describe(o.value), e.Brief(d.ring)).
				Hint("%s has only numbers; polynomials, words and matrices need GF(q)", e.Brief(d.ring))
		}
		return o.value, nil
	}
	if f := FieldOver(o.value); f != nil && f.Host() != nil && f.Equal(d.field) {
		return o.value, nil
	} else if f != nil && d.field.Contains(f) {
		return e.Move(o.value, d.field)
	}
	if lowered, err := e.Move(o.value, d.field); err == nil {
		return lowered, nil
	}
	return o.value, e.ctx.Err()
}
