package field

// Written returns the element that stands for v in print, which lies in the Host
// of v's field if there is one, and the notation in effect, which is never Auto.
func (v Value) Written() (Value, Notation) {
	if f := v.Field; f.host != nil {
		return f.host.Value(f.toHost(v.Elem)).Written()
	}
	return v, v.Field.effectiveNotation()
}

// IsDefault reports whether f was marked by AsDefault.
func (f *Field) IsDefault() bool { return f.isDefault }
