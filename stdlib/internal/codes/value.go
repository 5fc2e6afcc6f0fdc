package codes

import (
	"cmp"
	"math"
	"math/big"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

// Value is a block code as a value of the language.
type Value struct{ *code.Code }

// Arg returns an argument that is a block code.
func Arg(c *eval.Call, name string) *code.Code { return kit.BlockOf(c, name, kit.CodecArg(c, name)) }

// ValueOf makes a value of what a constructor returns.
func ValueOf(c *code.Code, err error) (eval.Value, error) {
	if err != nil {
		return nil, err
	}
	return Value{Code: c}, nil
}

func (Value) Kind() string { return "code" }

func (v Value) Show(e *eval.Env) any {
	description, err := v.Describe(e.Context())
	if err != nil { // it was interrupted, which the caller sees for itself
		return v.String()
	}
	record := display.Record{Kind: "code", Title: description.Title}
	for _, fact := range description.Facts {
		record.Members = append(record.Members, display.Member{Name: fact.Name, Value: fact.Value})
		if fact.Name == "generator" { // what tells the codes of a list apart
			record.Summary = report.Prose("{}, {}", description.Title, fact.Value)
		}
	}
	return record
}

func (v Value) AttrNames() []string {
	return []string{"n", "k", "d", "t", "designed", "rate", "size", "field", "G", "H", "g", "h", "zeros", "root", "support", "points", "permutation"}
}

func (v Value) Attr(e *eval.Env, name string) (eval.Value, error) {
	ctx := e.Context()
	switch name {
	case "n":
		return v.Len(), nil
	case "k":
		return v.dimension()
	case "d":
		return v.Distance(ctx, e.Rec())
	case "t":
		return v.Radius(ctx)
	case "designed":
		return v.designedDistance(e)
	case "rate":
		return v.rate(), nil
	case "size":
		return v.size()
	case "field":
		return v.Field(), nil
	case "G":
		return v.Explain(e.Rec()).Generator(ctx)
	case "H":
		return v.Explain(e.Rec()).ParityCheck(ctx)
	case "g":
		if g, _, isGoppa := v.GoppaParts(); isGoppa {
			return g, nil
		}
		return v.GeneratorPoly(ctx)
	case "support":
		if _, support, isGoppa := v.GoppaParts(); isGoppa {
			return eval.Elements(support.Field(), support.Elems()), nil
		}
		return nil, report.Errorf("only a Goppa code has a support")
	case "points":
		return v.points()
	case "h":
		return v.checkPoly(e)
	case "zeros":
		return v.ZeroExponents(ctx)
	case "root":
		zeros, err := v.Zeros(ctx)
		return zeros.Root, err
	case "permutation":
		if order := v.Permutation(); order != nil {
			return order, nil
		}
		return nil, report.Errorf("only a code from standard_form has a permutation")
	}
	return nil, nil
}

// points lists elements, or for a curve the pairs [x, y].
func (v Value) points() (eval.Value, error) {
	coordinates := v.Points()
	switch len(coordinates) {
	case 0:
		return nil, report.Errorf("only a code from grs, gabidulin, hermitian or elliptic has points")
	case 1:
		return eval.Elements(v.Field(), coordinates[0].Elems()), nil
	}
	pairs := make(eval.List, v.Len())
	for i := range pairs {
		pairs[i] = eval.Elements(v.Field(), []field.Elem{coordinates[0].At(i), coordinates[1].At(i)})
	}
	return pairs, nil
}

func (v Value) checkPoly(e *eval.Env) (eval.Value, error) {
	h, err := v.CheckPoly(e.Context())
	if err != nil {
		return nil, err
	}
	return h, v.ExplainCyclic(e.Context(), e.Rec())
}

func (v Value) dimension() (eval.Value, error) {
	if v.Dim() < 0 {
		return nil, report.Errorf("the code has %s words, which is not a power of %s, so it has no dimension", v.Size(), v.Field().Size()).
			Hint("C.size is the number of words, and C.rate is log(size)/log(q^n)")
	}
	return v.Dim(), nil
}

// designedDistance falls back on the BCH bound, for a cyclic code with no design.
func (v Value) designedDistance(e *eval.Env) (eval.Value, error) {
	if v.Designed() > 0 {
		return v.Designed(), nil
	}
	if _, fromPolynomial := v.Layout(); fromPolynomial {
		return v.BCHBound(e.Context(), nil)
	}
	return nil, report.Errorf("the code was not built to a designed distance").Hint("C.d is its true distance")
}

func (v Value) rate() eval.Value {
	if v.Dim() < 0 {
		return integer.Log2(v.Size()) / integer.Log2(v.Field().Size()) / float64(v.Len())
	}
	return big.NewRat(int64(v.Dim()), int64(v.Len()))
}

func (v Value) size() (eval.Value, error) {
	bits := math.Min(float64(v.Dim())*integer.Log2(v.Field().Size()), math.MaxInt32)
	if err := limit.Check("the number of bits in the code's size", int(bits), limit.IntegerBits); err != nil {
		return nil, err
	}
	return v.Size(), nil
}

func (v Value) Equal(e *eval.Env, other eval.Value) (bool, error) {
	codec, ok := other.(kit.Codec)
	if !ok {
		return false, eval.Unlike(v, other)
	}
	D, err := codec.BlockCode()
	if err != nil {
		return false, err
	}
	if f, g := v.Field(), D.Field(); !f.Contains(g) && !g.Contains(f) {
		_, unrelated := e.CommonField(v, Value{Code: D})
		return false, unrelated
	}
	return v.Code.Equal(e.Context(), D)
}

func (v Value) Contains(e *eval.Env, item eval.Value) (bool, error) {
	if _, isCode := item.(kit.Codec); isCode {
		return false, report.Errorf("a code is not a word of another code").Hint("is_subcode(C, D) asks whether C lies in D")
	}
	w, inField, err := v.memberWord(e, item)
	if err != nil || !inField {
		return false, err
	}
	return v.Explain(e.Rec()).Contains(e.Context(), w)
}

// memberWord reads item as a word of the code's field, unless it has symbols that
// lie only in an extension.
func (v Value) memberWord(e *eval.Env, item eval.Value) (field.Vec, bool, error) {
	f := v.Field()
	if w, ok := item.(field.Vec); ok && !f.Equal(w.Field()) && w.Field().Contains(f) {
		embedding, err := e.Embedding(f, w.Field())
		if err != nil {
			return field.Vec{}, false, err
		}
		w, inside := embedding.DownVec(w)
		return w, inside, nil
	}
	w, err := toSymbols(e, v.Code, item, v.Len())
	return w, true, err
}

func (v Value) Operate(e *eval.Env, op lang.Op, x, y eval.Value) (eval.Value, error) {
	left, leftIsCode := x.(kit.Codec)
	right, rightIsCode := y.(kit.Codec)
	if op != lang.Add || !leftIsCode || !rightIsCode {
		return nil, nil
	}
	C, leftErr := left.BlockCode()
	D, rightErr := right.BlockCode()
	if err := cmp.Or(leftErr, rightErr); err != nil {
		return nil, err
	}
	return ValueOf(C.Sum(e.Context(), D))
}
