package lang

// SplitProduct regroups e as print does when one of its calls is really a product.
//
// The parser reads x(x + 1)^2 as a call raised to a power, and x^k(x + 1) as a
// power whose exponent is a call. isFactor is asked, from left to right, whether
// what stands before each such parenthesis holds a number, an element or an
// indeterminate. At the first that does, e is cut in two: x and (x + 1)^2, or
// x^k and (x + 1). The result is their Juxtapose, or nil if e stands as parsed.
func SplitProduct(e Expr, isFactor func(Expr) bool) *Binary {
	left, right := split(e, isFactor)
	if left == nil {
		return nil
	}
	return &Binary{Span: e.Where(), Op: Juxtapose, X: left, Y: right}
}

func split(e Expr, isFactor func(Expr) bool) (left, right Expr) {
	switch e := e.(type) {
	case *Call:
		if len(e.Args) == 1 && e.Args[0].Name == nil && isFactor(e.Fn) {
			return e.Fn, &Paren{Span: e.parens, X: e.Args[0].Value}
		}
	case *Unary:
		if e.Op != Negate {
			break
		}
		if left, right = split(e.X, isFactor); left != nil {
			return &Unary{Span: e.to(left), Op: Negate, X: left}, right
		}
	case *Binary:
		if e.Op != Power {
			break
		}
		if left, right = split(e.X, isFactor); left != nil {
			return left, binary(Power, right, e.Y)
		}
		if left, right = split(e.Y, isFactor); left != nil {
			return binary(Power, e.X, left), right
		}
	}
	return nil, nil
}

func binary(op Op, x, y Expr) *Binary {
	return &Binary{Span: x.Where().to(y), Op: op, X: x, Y: y}
}
