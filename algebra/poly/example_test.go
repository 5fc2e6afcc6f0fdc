package poly_test

import (
	"context"
	"fmt"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

func ExampleFactor() {
	f := field.Binary()
	p := poly.Monomial(f, field.One(), 14).Sub(poly.One(f))
	factored, err := poly.Factor(context.Background(), p, nil)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, factor := range factored.Factors {
		fmt.Printf("(%v)^%d\n", factor.Poly, factor.Times)
	}
	// Output:
	// (x + 1)^2
	// (x^3 + x + 1)^2
	// (x^3 + x^2 + 1)^2
}
