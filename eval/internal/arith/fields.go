package arith

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
)

// cacheSize bounds each part of a fieldCache, which is emptied when full.
const cacheSize = 256

// A fieldCache keeps what is slow to build and often asked for again.
type fieldCache struct {
	fields     map[string]*field.Field
	embeddings map[[2]*field.Field]*galois.Embedding
}

func remember[K comparable, V any](cache *map[K]V, key K, build func() (V, error)) (V, error) {
	if v, ok := (*cache)[key]; ok {
		return v, nil
	}
	v, err := build()
	if err != nil {
		return v, err
	}
	if *cache == nil || len(*cache) >= cacheSize {
		*cache = map[K]V{}
	}
	(*cache)[key] = v
	return v, nil
}

// CachedField returns the field that build made for this key earlier in the session,
// or builds it now.
func (e *Engine) CachedField(key string, build func() (*field.Field, error)) (*field.Field, error) {
	return remember(&e.cache.fields, key, build)
}

// GF returns the field of q elements with the default modulus.
func (e *Engine) GF(q *big.Int) (*field.Field, error) {
	return e.CachedField(q.Text(16), func() (*field.Field, error) { return galois.New(e.Ctx, q) })
}

// Embedding returns the embedding of sub in super.
func (e *Engine) Embedding(sub, super *field.Field) (*galois.Embedding, error) {
	return remember(&e.cache.embeddings, [2]*field.Field{sub, super}, func() (*galois.Embedding, error) {
		if super.Contains(sub) {
			return galois.Embed(e.Ctx, sub, super)
		}
		if sub.Contains(super) {
			return nil, report.Errorf("%s is not a subfield of %s", diag.FieldName(sub), diag.FieldName(super))
		}
		return nil, errUnrelated(sub, super)
	})
}

func errUnrelated(f, g *field.Field) error {
	switch {
	case f.Char().Cmp(g.Char()) != 0:
		return report.Errorf("values over %s and %s do not mix: the characteristics differ", diag.FieldName(f), diag.FieldName(g)).
			Hint(`what you type is over the current field; choose it with "use F", or with "over F" after an expression`)
	case f.Degree() == g.Degree():
		return report.Errorf("values over %s and %s do not mix: the moduli differ", diag.Clip(f.String()), diag.Clip(g.String())).
			Hint(`build both in one field: name it, F = GF(...), and "use F"`)
	}
	degree := integer.LCM(big.NewInt(int64(f.Degree())), big.NewInt(int64(g.Degree())))
	return report.Errorf("values over %s and %s do not mix: neither field contains the other", diag.FieldName(f), diag.FieldName(g)).
		Hint("both lie in F = GF(%s^%v), and F(v) moves v there", limit.Brief(f.Char()), degree)
}

// larger returns whichever of f and g contains the other. Either may be nil.
func larger(f, g *field.Field) (*field.Field, error) {
	switch {
	case f == nil:
		return g, nil
	case g == nil || f == g || f.Contains(g):
		return f, nil
	case g.Contains(f):
		return g, nil
	}
	return nil, errUnrelated(f, g)
}

// Widen returns the larger of f and the fields of v and its items. It looks as deep as a list of rows.
func (e *Engine) Widen(f *field.Field, v Value) (*field.Field, error) { return e.widen(f, v, 0) }

func (e *Engine) widen(f *field.Field, v Value, depth int) (*field.Field, error) {
	const rowDepth = 2
	list, ok := v.(List)
	if !ok || depth == rowDepth {
		return larger(f, value.FieldOver(v))
	}
	for _, item := range list {
		if err := e.Ctx.Err(); err != nil {
			return nil, err
		}
		var err error
		if f, err = e.widen(f, item, depth+1); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// CommonField returns the largest of the fields of the values and their items,
// which must contain the rest, or the current field if none has one.
func (e *Engine) CommonField(values ...Value) (*field.Field, error) {
	var common *field.Field
	for _, v := range values {
		var err error
		if common, err = e.widen(common, v, 0); err != nil {
			return nil, err
		}
	}
	if common == nil {
		return e.Current, nil
	}
	return common, nil
}

// CheckOver refuses a value over a field that is unrelated to that of "over".
func (e *Engine) CheckOver(v Value) error {
	over := e.Over
	if over == nil {
		return nil
	}
	if list, ok := v.(List); ok && len(list) > 0 {
		v = list[0]
	}
	f := value.FieldOver(v)
	if f == nil {
		return nil
	}
	if e.FieldUses++; f == over || over.Contains(f) || f.Contains(over) {
		return nil
	}
	from, to := diag.FieldName(f), diag.FieldName(over)
	if from == to {
		from, to = diag.Clip(f.String()), diag.Clip(over.String())
	}
	return report.Errorf("this %s is over %s, which is unrelated to the %s after \"over\"", value.Name(v), from, to).
		Hint(`a value keeps the field that it was made in; make it again with "over %s"`, to)
}

// Move returns an element, polynomial, word or matrix over f:
// up into an extension, or down into a subfield where it lies. Other values are unchanged.
func (e *Engine) Move(v Value, f *field.Field) (Value, error) {
	switch v := v.(type) {
	case field.Value:
		x, err := e.moveElem(v, f)
		return f.Value(x), err
	case field.Vec:
		return e.MoveWord(v, f)
	case value.Erased:
		w, err := e.MoveWord(v.Word, f)
		return value.Erased{Word: w, Positions: v.Positions}, err
	case Poly:
		p, err := e.MovePoly(v.Poly, f)
		return Poly{Poly: p, Var: v.Var}, err
	case *matrix.Matrix:
		return e.MoveMatrix(v, f)
	}
	return v, nil
}

func (e *Engine) moveElem(x field.Value, f *field.Field) (field.Elem, error) {
	if x.Field == f || x.Field.Equal(f) {
		return x.Elem, nil
	}
	if f.Contains(x.Field) {
		if x.Field.IsPrime() {
			return x.Elem, nil
		}
		up, err := e.Embedding(x.Field, f)
		if err != nil {
			return field.Elem{}, err
		}
		return up.Up(x.Elem), nil
	}
	down, err := e.Embedding(f, x.Field)
	if err != nil {
		return field.Elem{}, err
	}
	y, ok := down.Down(x.Elem)
	if !ok {
		return y, report.Errorf("%s of %s does not lie in its subfield %s", e.Brief(x), diag.FieldName(x.Field), diag.FieldName(f))
	}
	return y, nil
}

// MoveWord is [Engine.Move] for a word.
func (e *Engine) MoveWord(w field.Vec, f *field.Field) (field.Vec, error) {
	from := w.Field()
	if from == f || from.Equal(f) {
		return w.Over(f), nil
	}
	if f.Contains(from) {
		up, err := e.Embedding(from, f)
		if err == nil {
			err = value.CheckWord(f, w.Len())
		}
		if err != nil {
			return w, err
		}
		return up.UpVec(w), nil
	}
	down, err := e.Embedding(f, from)
	if err != nil {
		return w, err
	}
	moved, ok := down.DownVec(w)
	for i := 0; !ok && err == nil; i++ {
		_, err = e.moveElem(from.Value(w.At(i)), f) // names the symbol that does not lie in f
	}
	return moved, err
}

// MovePoly is [Engine.Move] for a polynomial.
func (e *Engine) MovePoly(p poly.Poly, f *field.Field) (poly.Poly, error) {
	if p.Field() == f {
		return p, nil
	}
	coeffs, err := e.MoveWord(p.Coeffs(), f)
	if err != nil {
		return p, err
	}
	return poly.New(coeffs), nil
}

// MoveMatrix is [Engine.Move] for a matrix.
func (e *Engine) MoveMatrix(m *matrix.Matrix, f *field.Field) (*matrix.Matrix, error) {
	if m.Field() == f {
		return m, nil
	}
	if _, err := larger(m.Field(), f); err != nil {
		return nil, err
	}
	if m.Field().Equal(f) {
		return m.Over(f), nil
	}
	return e.BuildMatrix(f, m.Rows(), m.Cols(), func(i int) (field.Vec, error) { return e.MoveWord(m.Row(i), f) })
}
