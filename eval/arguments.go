package eval

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/value"
)

// This file is the accessors of a Call that convert an argument.

// As returns the argument if it is a T, such as a code or a key.
func As[T any](c *Call, name string) T {
	v, ok := c.Value(name).(T)
	if !ok {
		panic(refusal{c.Wrong(name)})
	}
	return v
}

func convert[T any](c *Call, name string, to func(Value) (T, error)) T {
	v, err := to(c.Value(name))
	c.Check(name, err)
	return v
}

func exactly[T any](want value.Want) func(Value) (T, error) {
	return func(v Value) (T, error) {
		t, ok := v.(T)
		if !ok {
			return t, value.Needs(want, v)
		}
		return t, nil
	}
}

// toBytes returns a byte string, text as UTF-8, or an object's encoding. It must not be changed.
func (e *Env) toBytes(v Value) ([]byte, error) {
	switch v := v.(type) {
	case Bytes:
		return v, nil
	case string:
		return []byte(v), nil
	case Encodable:
		return v.Bytes(e)
	}
	return nil, value.Needs(value.AByteString, v)
}

// Int returns an integer argument of machine size.
func (c *Call) Int(name string) int { return convert(c, name, ToInt) }

// IntIn returns an integer argument from least to most. Use math.MaxInt for no upper bound.
func (c *Call) IntIn(name string, least, most int) int {
	n, ok := c.Value(name).(int)
	if ok && least <= n && n <= most {
		return n
	}
	given := c.BigInt(name)
	if given.Cmp(big.NewInt(int64(least))) < 0 {
		c.Fail(name, report.Errorf("%s of %s must be at least %d, not %s", name, c.Name(), least, c.Brief(given)))
	}
	if n = c.Int(name); n > most {
		c.Fail(name, report.Errorf("%s of %s must be at most %d, not %d", name, c.Name(), most, n))
	}
	return n
}

// BigInt returns an integer argument of any size. It must not be changed.
func (c *Call) BigInt(name string) *big.Int { return convert(c, name, ToBigInt) }

// Rat returns a number exactly. It must not be changed.
func (c *Call) Rat(name string) *big.Rat { return convert(c, name, ToRat) }

// Float returns a number approximately.
func (c *Call) Float(name string) float64 {
	x, _ := c.Rat(name).Float64()
	return x
}

// Bool returns an argument that is true or false.
func (c *Call) Bool(name string) bool { return convert(c, name, value.ToBool) }

// String returns a string argument, or a choice.
func (c *Call) String(name string) string { return convert(c, name, exactly[string](value.AString)) }

// Bytes returns a byte string, or text as UTF-8. It must not be changed.
func (c *Call) Bytes(name string) []byte { return convert(c, name, c.toBytes) }

// Field returns an argument that is a field.
func (c *Call) Field(name string) *field.Field {
	return convert(c, name, exactly[*field.Field](value.AField))
}

// Func returns an argument that [Env.Apply] can call: a function, polynomial or field.
func (c *Call) Func(name string) Value {
	v := c.Value(name)
	if !c.in.CanCall(v) {
		c.Fail(name, value.Needs(value.AFunction, v))
	}
	return v
}

// Items returns the items of a list, range, word, matrix or other sequence. They must not be changed.
func (c *Call) Items(name string) List { return convert(c, name, c.ToList) }

// Ints returns a list of integers of machine size; one integer counts as a list of one.
func (c *Call) Ints(name string) []int { return convert(c, name, c.ToInts) }

// FieldOf returns the smallest of the arguments' fields that contains them all,
// whatever "over" says, or the current field if none has one. Absent arguments are skipped.
func (c *Call) FieldOf(names ...string) *field.Field {
	var common *field.Field
	for _, name := range names {
		if c.Has(name) {
			f, err := c.in.Widen(common, c.Value(name))
			c.Check(name, err)
			common = f
		}
	}
	if common == nil {
		return c.Current()
	}
	return common
}

// Ground returns the field that most built-ins work over: that of "over", else [Call.FieldOf].
func (c *Call) Ground(names ...string) *field.Field {
	if f := c.Over(); f != nil {
		return f
	}
	return c.FieldOf(names...)
}

// PrimeGround returns the field of "over", else the prime field of [Call.FieldOf].
func (c *Call) PrimeGround(names ...string) *field.Field {
	if f := c.Over(); f != nil {
		return f
	}
	return c.FieldOf(names...).PrimeField()
}

// Elem returns an element in its own field, or in that of "over" if that is larger.
// An integer is read in the current field.
func (c *Call) Elem(name string) field.Value {
	f := c.FieldOf(name)
	if over := c.Over(); over != nil && over.Contains(f) {
		f = over
	}
	return f.Value(c.ElemOver(name, f))
}

// ElemOver returns an element, moved into f. An integer is read as in arithmetic.
func (c *Call) ElemOver(name string, f *field.Field) field.Elem {
	x, err := c.in.ToElem(c.operand(name), f)
	c.Check(name, err)
	return x
}

// Poly returns a polynomial over [Call.Ground].
func (c *Call) Poly(name string) poly.Poly { return c.PolyOver(name, c.Ground(name)) }

// PolyOver returns a polynomial, moved into f. A number or an element is a constant.
func (c *Call) PolyOver(name string, f *field.Field) poly.Poly {
	p, err := c.in.ToPoly(c.operand(name), f)
	c.Check(name, err)
	return p
}

// Polys returns polynomials in one indeterminate over their common [Call.Ground].
func (c *Call) Polys(names ...string) []poly.Poly {
	f := c.Ground(names...)
	polys := make([]poly.Poly, len(names))
	var widest Poly
	for i, name := range names {
		polys[i] = c.PolyOver(name, f)
		if p, ok := c.Value(name).(Poly); ok && p.Degree() > 0 {
			if widest.Var != "" {
				_, err := arith.SharedVariable(widest, p)
				c.Check(name, err)
			}
			widest = Poly{Poly: p.Poly, Var: value.Variable(p)}
		}
	}
	return polys
}

// Var returns the indeterminate of the first polynomial among the arguments, or "".
func (c *Call) Var() string {
	for i := range c.args {
		v := c.args[i].Value
		if list, ok := v.(List); ok && len(list) > 0 {
			v = list[0]
		}
		if p, ok := v.(Poly); ok && p.Var != "" {
			return p.Var
		}
	}
	return ""
}

// Word returns a word over [Call.Ground]. It must not be changed.
func (c *Call) Word(name string) field.Vec { return c.WordOver(name, c.Ground(name)) }

// WordOver returns a word, moved into f. It must not be changed.
func (c *Call) WordOver(name string, f *field.Field) field.Vec {
	w, err := c.ToWord(c.Value(name), f)
	c.Check(name, err)
	return w
}

// Received is WordOver for a word that may have erasures, whose positions it also returns.
func (c *Call) Received(name string, f *field.Field) (field.Vec, []int) {
	if r, ok := c.Value(name).(Erased); ok {
		w, err := c.ToWord(r.Word, f)
		c.Check(name, err)
		return w, r.Positions
	}
	return c.WordOver(name, f), nil
}

// Matrix returns a matrix over [Call.Ground]. It must not be changed.
func (c *Call) Matrix(name string) *matrix.Matrix { return c.MatrixOver(name, c.Ground(name)) }

// MatrixOver returns a matrix, moved into f. A word is one row. It must not be changed.
func (c *Call) MatrixOver(name string, f *field.Field) *matrix.Matrix {
	m, err := c.ToMatrix(c.Value(name), f)
	c.Check(name, err)
	return m
}
