package value

type booleanKind struct{}

func (booleanKind) Name(Value) string { return "boolean" }

// ToBool returns true or false.
func ToBool(v Value) (bool, error) {
	b, ok := v.(bool)
	if !ok {
		return false, Needs(ABoolean, v)
	}
	return b, nil
}
