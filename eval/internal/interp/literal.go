package interp

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

type constant struct {
	expr  lang.Expr
	value Value
}

func (n *constant) source() lang.Expr           { return n.expr }
func (n *constant) eval(*Interp) (Value, error) { return n.value, nil }

// refused is text that is an error if it is ever reached.
type refused struct {
	origin[lang.Expr]
	err error
}

func (n *refused) eval(*Interp) (Value, error) { return nil, n.err }

func checkedConstant(expr lang.Expr, v Value, err error) node {
	if err != nil {
		return &refused{from(expr), err}
	}
	return &constant{expr, v}
}

func integerLiteral(x *lang.Integer) node {
	return checkedConstant(x, value.Typed(value.FromBig(x.Value), x.Base), arith.CheckBits(float64(x.Value.BitLen())))
}

type listNode struct {
	origin[*lang.List]
	items []node
	// erases is set if a ? is among the items, so that it can only be a word.
	erases bool
}

func (c compiler) list(x *lang.List) node {
	erases := slices.ContainsFunc(x.Items, func(item lang.Expr) bool { return value.Is[*lang.Erasure](item) })
	return &listNode{from(x), c.exprs(x.Items), erases}
}

func (n *listNode) eval(in *Interp) (Value, error) {
	items, err := in.values(n.items)
	if err != nil {
		return nil, err
	}
	var list Value = items
	if !n.erases {
		return list, in.Charge(list)
	}
	f, err := in.Widen(in.Current, list)
	if err != nil {
		return nil, err
	}
	return in.WordOfSymbols(items, f)
}

type wordNode struct{ origin[*lang.Word] }

func (n *wordNode) eval(in *Interp) (Value, error) { return in.evalWord(n.expr) }

// evalWord evaluates '1011', which is over the prime field unless "over" says otherwise.
func (in *Interp) evalWord(x *lang.Word) (Value, error) {
	if err := in.needField("a word"); err != nil {
		return nil, err
	}
	f := in.Over
	if f == nil || f.Notation() == field.Digits && len(x.Symbols) == f.Degree() {
		f = in.Current.PrimeField()
	}
	if err := value.CheckWord(f, len(x.Symbols)); err != nil {
		return nil, err
	}
	w := f.NewVec(len(x.Symbols))
	var erased []int
	for i, digit := range []byte(x.Symbols) {
		if digit == '?' {
			erased = append(erased, i)
			continue
		}
		symbol, err := in.ToSymbol(int(digit-'0'), f)
		if err != nil {
			return nil, report.Errorf("%c is not a symbol of %s", digit, diag.FieldName(f)).
				Hint(`a word in quotes is over the prime field unless "over GF(q)" follows; [1 2 3] is over the current field`)
		}
		w.Set(i, symbol)
	}
	return value.WithErasures(w, erased), in.Charge(w)
}
