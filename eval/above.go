package eval

import "gfrepl/eval/internal/interp"

// ValueAbove evaluates a lazy argument of a built-in, such as trace, for which "over" names a subfield of
// the argument's field. An argument that cannot be worked in that subfield is worked outside the "over".
func (c *Call) ValueAbove(name string) Value {
	return c.evaluate(name, func(arg *interp.Argument) (v Value, err error) {
		evaluate := func() error {
			v, err = c.in.EvaluateAbove(arg)
			return err
		}
		if c.builtin.Explains && c.in.Explaining() {
			err = c.in.Unexplained(evaluate)
		} else {
			err = evaluate()
		}
		return v, err
	})
}
