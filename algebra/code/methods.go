package code

import (
	"context"

	"gfrepl/algebra/report"
)

// searchDecoder prepares a method that does not solve a key equation.
func (c *Code) searchDecoder(_ context.Context, method Method) (decoder, error) {
	return nil, report.Errorf("the %s method does not apply to this code", method)
}

// generalMethod returns the cheaper of the two methods that decode any code.
func (c *Code) generalMethod() Method {
	if c.IsLinear() && c.n-c.k < c.k {
		return MethodSyndrome
	}
	return MethodNearest
}
