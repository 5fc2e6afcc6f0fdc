package interp

import "gfrepl/eval/internal/value"

// EvaluateAbove evaluates a lazy argument. If that fails under an "over", it is evaluated again in the
// field in use, and the value stands if it is over an extension of the field of the "over".
func (in *Interp) EvaluateAbove(a *Argument) (Value, error) {
	over, depth := in.Over, in.depth
	v, err := in.ValueOf(a)
	if err == nil {
		return v, in.CheckOver(v)
	}
	if over == nil || in.Ctx.Err() != nil {
		return nil, err
	}
	in.depth = depth
	defer in.workOver(in.Used)()
	if above, again := in.ValueOf(a); again == nil {
		if f := value.FieldOver(above); f != nil && f.Contains(over) && !f.Equal(over) {
			return above, nil
		}
	}
	return nil, err
}
