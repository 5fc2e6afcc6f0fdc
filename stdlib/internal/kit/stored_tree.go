package kit

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/stdlib/internal/store"
)

// StoredTree returns a title or a cell, which is a tree of package display, as a part of a
// saved object: a list whose first item says what it is. Of other nodes it keeps the text.
func StoredTree(e *eval.Env, tree any) eval.List {
	branches := func(start eval.List, trees []any) eval.List {
		return append(start, eval.ListOf(trees, func(t any) eval.Value { return StoredTree(e, t) })...)
	}
	switch tree := tree.(type) {
	case nil:
		return eval.List{"blank"}
	case bool, string, int, *big.Int, *big.Rat, float64, []int, *field.Field, field.Value, field.Vec, poly.Poly, *matrix.Matrix:
		return eval.List{"value", tree}
	case display.Poly:
		return eval.List{"value", eval.Poly{Poly: poly.New(tree.Coeffs), Var: tree.Var}}
	case []any:
		return branches(eval.List{"list"}, tree)
	case report.Phrase:
		return branches(eval.List{"phrase", tree.Template, tree.IsMath}, tree.Values)
	case display.Styled:
		style := tree.Restyle(display.Style{})
		if x, isElement := tree.Value.(field.Value); isElement && style == inNotation(style.Notation)(display.Style{}) {
			return eval.List{"notation", string(style.Notation), x}
		}
	}
	text, _ := display.String(e.Context(), tree, e.Style()) // the caller meets an interruption too
	return eval.List{"value", text}
}

func inNotation(notation field.Notation) func(display.Style) display.Style {
	return func(s display.Style) display.Style {
		s.Notation, s.Primes = notation, true
		return s
	}
}

// TreePart returns the next part, which must be one that [StoredTree] made.
func TreePart(e *eval.Env, outer *store.PartReader) (tree any) {
	r := outer.Within()
	defer r.End()
	branches := func() (trees []any) {
		for r.More() {
			trees = append(trees, TreePart(e, r))
		}
		return trees
	}
	switch store.Part[string](r) {
	case "blank":
	case "value":
		return e.Tree(store.Part[eval.Value](r))
	case "list":
		return branches()
	case "phrase":
		return report.Phrase{Template: store.Part[string](r), IsMath: store.Part[bool](r), Values: branches()}
	case "notation":
		return display.Styled{Restyle: inNotation(field.Notation(store.Part[string](r))), Value: store.Part[field.Value](r)}
	default:
		r.Require(false)
	}
	return nil
}
