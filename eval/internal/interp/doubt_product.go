package interp

import (
	"strings"
	"unicode"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// Some books write a word as (a a 1), which here is a product in parentheses.

// hasSpacedSymbols reports whether x is a sum or product that has spaces between factors, and around no operator.
func hasSpacedSymbols(x *lang.Paren) bool {
	inner, ok := x.X.(*lang.Binary)
	if !ok || !isArithmetic(inner.Op) || !strings.HasPrefix(x.Text(), "(") || !isLookup(inner) {
		return false
	}
	spaced := false
	var visit func(expr lang.Expr) bool
	visit = func(expr lang.Expr) bool {
		sum, ok := expr.(*lang.Binary)
		if !ok || !isArithmetic(sum.Op) {
			return true
		}
		for _, link := range spine(sum, isArithmetic) {
			gap := link.Source.Text[link.X.Where().End:link.Y.Where().Start]
			hasSpace := strings.ContainsFunc(gap, unicode.IsSpace)
			if spaced = spaced || hasSpace; hasSpace && link.Op != lang.Juxtapose || !visit(link.Y) {
				return false
			}
		}
		return true
	}
	return visit(inner) && spaced
}

// grouping returns n, which is a divisor, part of a power or an entry of a word, where parentheses are needed to group a product.
func grouping(n node) node {
	inner := n
	if l, ok := n.(landing); ok {
		inner = l.node
	}
	if p, ok := inner.(*paren); ok {
		p.mayBeWord = false
	}
	return n
}

// doubtProduct warns if x, whose value is v, is an element, and its factors would make a word in brackets.
func (in *Interp) doubtProduct(x *lang.Paren, v field.Value) error {
	return in.Warn(x.Span, func() *report.Error {
		text := "[" + x.X.Where().Text() + "]"
		file, err := lang.Parse("", text)
		if err != nil {
			return nil
		}
		word, _ := in.quietly(func() (Value, error) { return in.eval(in.compileHere(file.Stmts[0].(*lang.ExprStmt).X)) })
		if !value.Is[field.Vec](word) {
			return nil
		}
		return report.Errorf("in parentheses this is a product, %s; in brackets it is the word %s", in.Brief(v), in.Brief(word)).
			Hint("write [%s] for the word, or put * between the factors", x.X.Where().Brief())
	})
}

// quietly works out the other reading of a doubt, with no warning or working of its own.
func (in *Interp) quietly(read func() (Value, error)) (Value, error) {
	caution, working := in.Warnings.Caution, in.working
	in.Warnings.Caution, in.working = diag.Caution{Silent: true}, nil
	defer func() { in.Warnings.Caution, in.working = caution, working }()
	return read()
}
