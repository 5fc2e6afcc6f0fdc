package arith

import (
	"slices"

	"gfrepl/lang"
)

// A Domain is a class of values that operators treat alike. Of two operands, the one whose
// domain comes later in the table decides: that domain promotes the other, and then works.
type Domain struct {
	Holds func(v Value) bool

	// Operate returns x op y, or nil, nil if that has no meaning.
	Operate func(e *Engine, op lang.Op, x, y Operand) (Value, error)
	// Power, if set, takes ^ over from Operate where the base is of this domain.
	// A domain that has it is never an exponent.
	Power func(e *Engine, base Operand, exponent Value) (Value, error)
	// Negate, if set, replaces multiplying by -1. It returns nil, nil if -v has no meaning.
	Negate func(e *Engine, v Value) (Value, error)
	// One, if set, returns the identity that goes with v, so that a polynomial can be evaluated at v.
	One func(e *Engine, v Value) (Value, error)

	// Equal returns x == y, where x is of this domain.
	Equal func(e *Engine, x, y Operand) (bool, error)
	// Compare orders two values for sorting.
	Compare func(e *Engine, x, y Operand) (int, error)
	// Ordered is set if that order is also the meaning of <.
	Ordered bool
	// Scalar is set if v(w) is a product, as it is for a number.
	Scalar bool
}

// Table returns the domains, lowest first. Those given take their place after the
// polynomials, and objects, which holds whatever is left, comes last.
func Table(objects Domain, scalars ...Domain) []Domain {
	return slices.Concat(
		[]Domain{numbers(), elements(), polynomials()},
		scalars,
		[]Domain{lists(), linear(), objects},
	)
}

func (e *Engine) rank(v Value) int {
	last := len(e.domains) - 1
	for i := range e.domains[:last] {
		if e.domains[i].Holds(v) {
			return i
		}
	}
	return last
}

func (e *Engine) domainOf(v Value) *Domain { return &e.domains[e.rank(v)] }

// deciding returns the later of the domains of x and y.
func (e *Engine) deciding(x, y Value) *Domain { return &e.domains[max(e.rank(x), e.rank(y))] }

// IsScalar reports whether v(...) is a product, whatever name holds v.
func (e *Engine) IsScalar(v Value) bool { return e.domainOf(v).Scalar }

// A Container is a kind of object that may answer "item in v" itself.
type Container interface {
	Contains(v, item Value) (found, answered bool, err error)
}

// Functional is the kind of a function: it can be called, and cannot be multiplied.
type Functional interface{ IsFunction() }

// Ringlike is the kind of a ring.
type Ringlike interface{ IsRing() }
