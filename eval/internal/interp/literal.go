package interp

import (
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

type constant struct {
	expr lang.Expr
	cell
}

func (n *constant) source() lang.Expr          { return n.expr }
func (n *constant) eval(*Interp) (cell, error) { return n.cell, nil }

// refused is text that is an error if it is ever reached.
type refused struct {
	origin[lang.Expr]
	err error
}

func (n *refused) eval(*Interp) (cell, error) { return cell{}, diag.At(n.expr, n.err) }

func checkedConstant(expr lang.Expr, v Value, err error) node {
	if err != nil {
		return &refused{from(expr), err}
	}
	return &constant{expr, cellOf(v)}
}

func integerLiteral(x *lang.Integer) node {
	return checkedConstant(x, value.Typed(value.FromBig(x.Value), x.Base), arith.CheckBits(float64(x.Value.BitLen())))
}

type listNode struct {
	origin[*lang.List]
	items []node
	// erases is set if a ? is among the items, so that it can only be a word.
	erases bool
	// literal is the list, if it is short and its items are literals.
	literal Value
}

func (c compiler) list(x *lang.List) node {
	erases := slices.ContainsFunc(x.Items, func(item lang.Expr) bool { return value.Is[*lang.Erasure](item) })
	n := &listNode{origin: from(x), items: c.exprs(x.Items), erases: erases}
	const short = 64
	isComputed := func(item node) bool { literal, ok := item.(*constant); return !ok || value.Is[evaluated](literal.expr) }
	if 0 < len(n.items) && len(n.items) <= short && !erases && !slices.ContainsFunc(n.items, isComputed) {
		n.literal = value.ListOf(n.items, func(item node) Value { return item.(*constant).ref })
	}
	return n
}

func (n *listNode) eval(in *Interp) (cell, error) {
	if n.literal != nil {
		return cell{ref: n.literal}, nil
	}
	v, err := n.build(in)
	if err != nil || n.erases {
		return in.settle(n.expr, v, err)
	}
	return cell{ref: v}, nil
}

func (n *listNode) build(in *Interp) (Value, error) {
	items, err := in.values(n.items)
	if err != nil {
		return nil, err
	}
	var list Value = items
	if !n.erases {
		return list, in.Reserve(value.SmallBytes + len(items)*value.SlotBytes)
	}
	f, err := in.Widen(in.Current, list)
	if err != nil {
		return nil, err
	}
	return in.WordOfSymbols(items, f)
}

type wordNode struct{ origin[*lang.Word] }

func (n *wordNode) eval(in *Interp) (cell, error) {
	w, err := in.evalWord(n.expr)
	if err == nil {
		err = in.doubtGroups(n.expr)
	}
	return in.settle(n.expr, w, err)
}

// doubtGroups warns of '12 0 11' in a field where 12 and 11 are symbols too.
func (in *Interp) doubtGroups(x *lang.Word) error {
	const digits = 10
	q, small := in.Current.SmallSize()
	if small && q <= digits || len(x.Text()) <= len(x.Symbols)+len("''") {
		return nil
	}
	return in.Warn(x.Span, func() *report.Error {
		groups := strings.FieldsFunc(x.Text(), func(r rune) bool { return r != '?' && (r < '0' || r > '9') })
		isBitGroups := in.Current.CharTwo()
		for _, group := range groups {
			n, isNumber := new(big.Int).SetString(group, digits)
			if group != "?" && (!isNumber || n.Cmp(in.Current.Size()) >= 0 || n.String() != group) {
				return nil
			}
			isBitGroups = isBitGroups && len(group) == len(groups[0])
		}
		if len(groups) < 2 || len(groups) == len(x.Symbols) || isBitGroups {
			return nil
		}
		return report.Errorf("in quotes each digit is a symbol, so this word has length %d; as the numbers between its spaces it has length %d", len(x.Symbols), len(groups)).
			Hint("write [%s] for the numbers, or leave out the spaces for the digits", diag.Clip(strings.Join(groups, " ")))
	})
}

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
