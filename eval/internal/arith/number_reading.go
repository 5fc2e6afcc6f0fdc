package arith

import (
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/reals"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// Under "use GF(11)", log(5, 2) and sqrt(5) are taken in the field. That is what an exercise
// means, and not what a formula for a bound means. What is done with the result tells them apart.

// A reading is a call that read integers as elements, with a value that came of it.
type reading struct {
	site lang.Span
	// What the call gave, in the field and in the real numbers.
	inField, inReals Value
	// The latest value that has come of it, which is known by its box, and its real counterpart.
	latest, latestReal Value
	field              *field.Field
	hint               string
}

// mostReadings is how many calls are remembered.
const mostReadings = 8

// ReadInField remembers the result of the running call, which has a real reading too, and returns it.
func (e *Engine) ReadInField(result, real Value, hint string) Value {
	if value.Is[int](result) {
		result = value.Typed(result, 0) // for a box of its own
	}
	e.readings = slices.DeleteFunc(e.readings, func(r reading) bool { return r.site == e.Site })
	if e.Warnings.Heeds(e.Site) {
		e.readings = append(e.readings[max(len(e.readings)-mostReadings+1, 0):], reading{e.Site, result, real, result, real, e.Current, hint})
	}
	return result
}

// readingOf returns the reading that v came of, or nil, and v's real counterpart.
func (e *Engine) readingOf(v Value) (*reading, Value) {
	for i := range e.readings {
		switch r := &e.readings[i]; {
		case value.SameBox(v, r.inField):
			return r, r.inReals
		case value.SameBox(v, r.latest):
			return r, r.latestReal
		}
	}
	return nil, v
}

// HasReadings reports whether any call is remembered.
func (e *Engine) HasReadings() bool { return len(e.readings) > 0 }

// CameOfReading reports whether arithmetic on v, which may be nil, could draw a warning of a reading.
func (e *Engine) CameOfReading(v Value) bool {
	if !e.HasReadings() {
		return false
	}
	r, _ := e.readingOf(v)
	return r != nil
}

// realOperands returns the reading that x or y came of, if their counterparts are both numbers.
func (e *Engine) realOperands(x, y Operand) (r *reading, a, b Operand) {
	r, a.Value = e.readingOf(x.Value)
	other, real := e.readingOf(y.Value)
	if b.Value = real; r == nil {
		r = other
	}
	if !value.IsNumber(a.Value) || !value.IsNumber(b.Value) {
		return nil, a, b
	}
	return r, a, b
}

// doubtReadings warns if result, which is x op y, uses a reading as a number: a root meets a number,
// or a logarithm leaves the integers. Powers of a root, and sums of exponents, belong to an exercise.
func (e *Engine) doubtReadings(op lang.Op, x, y Operand, result Value) error {
	r, a, b := e.realOperands(x, y)
	if r == nil || op == lang.Power || value.IsInteger(r.inField) && op != lang.Divide && (value.IsInteger(result) || !value.IsNumber(result)) {
		return nil
	}
	rec := e.Rec
	e.Rec = nil
	real, err := e.operateNumbers(op, a, b)
	if e.Rec = rec; err != nil {
		return nil
	}
	if !e.agrees(result, real) {
		return e.warnOfReading(r, e.PlaceOf(x, y), result, real)
	}
	if value.Is[field.Value](result) { // the next step may pass the modulus
		r.latest, r.latestReal = result, real
	}
	return nil
}

// agrees reports whether a number, or an element's label, equals a real number.
func (e *Engine) agrees(v, real Value) bool {
	if x, ok := v.(field.Value); ok {
		label, err := e.Label(x)
		if v = label; err != nil {
			return false
		}
	}
	order, _, _ := reals.Cmp(e.Ctx, value.RealOf(v), value.RealOf(real))
	return order == 0
}

// doubtOrder warns if x < y, as it is written, has another answer for the real logarithm.
func (e *Engine) doubtOrder(x, y Operand, order int) error {
	r, a, b := e.realOperands(x, y)
	if r == nil || x.Expr == nil {
		return nil
	}
	if real, _, _ := reals.Cmp(e.Ctx, value.RealOf(a.Value), value.RealOf(b.Value)); real == order {
		return nil
	}
	return e.warnOfReading(r, e.PlaceOf(x, y), nil, nil)
}

// DoubtRounding warns if v, which the running call has rounded to n units, came of a
// reading, or is a number computed from a discrete logarithm within that call.
func (e *Engine) DoubtRounding(v Value, n *big.Int, unit *big.Rat, mode reals.Rounding) error {
	if r, real := e.readingOf(v); r != nil {
		if other, _, err := reals.Round(e.Ctx, value.RealOf(real), unit, mode); err == nil && other.Cmp(n) != 0 {
			return e.warnOfReading(r, e.Site, multiple(n, unit), multiple(other, unit))
		}
		return nil
	}
	for i := range e.readings {
		r := &e.readings[i]
		within := r.site.Source == e.Site.Source && e.Site.Start < r.site.Start && r.site.End <= e.Site.End
		if within && value.IsNumber(v) && value.IsInteger(r.inField) && !e.agrees(r.inField, r.inReals) {
			return e.warnOfReading(r, e.Site, nil, nil)
		}
	}
	return nil
}

// warnOfReading warns at the call itself, and so only once. It gives the two values of the place that used it, if they are known.
func (e *Engine) warnOfReading(r *reading, use lang.Span, inField, inReals Value) error {
	return e.Warn(r.site, func() *report.Error {
		err := report.Errorf("%s is taken in %s, where it is %s; in the real numbers it is %s", r.site.Brief(), diag.FieldName(r.field), e.Brief(r.inField), e.Brief(r.inReals))
		if inField != nil {
			err = report.Errorf("%s, and %s would be %s, not %s", err.Cause, use.Brief(), e.Brief(inReals), e.Brief(inField))
		}
		return err.Hint("%s", r.hint)
	})
}
