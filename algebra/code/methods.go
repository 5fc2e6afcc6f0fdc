package code

import (
	"context"

	"gfrepl/algebra/report"
)

// searchDecoder prepares one of the methods that need no error locator.
func (c *Code) searchDecoder(ctx context.Context, m Method) (decoder, error) {
	switch m {
	case MethodNearest:
		return &nearestDecoder{code: c}, nil
	case MethodSyndrome:
		return c.newSyndromeDecoder(ctx)
	case MethodTrapping:
		return c.newTrappingDecoder(ctx)
	case MethodBurst:
		return c.newBurstDecoder(ctx)
	case MethodGolay:
		return c.newGolayDecoder(ctx)
	case MethodHadamard:
		return c.newHadamardDecoder(ctx)
	case MethodMajority:
		return c.newMajorityDecoder(ctx)
	case MethodList:
		return c.newListDecoder(ctx)
	}
	return nil, report.Errorf("the method %q does not apply to this code", m)
}

// generalMethod returns the method for a code whose design does not fix one.
func (c *Code) generalMethod() Method {
	if c.IsLinear() && c.k > 0 && c.cosetWork() <= quickCosetWork {
		return MethodSyndrome
	}
	return MethodNearest
}
