package iterative

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/store"
)

// value is an LDPC or a polar code, which has a few attributes beyond those of any block code.
type value struct{ codes.Value }

func valueOf(C *code.Code, err error) (eval.Value, error) {
	if err != nil {
		return nil, err
	}
	return value{codes.Value{Code: C}}, nil
}

func (v value) isPolar() bool {
	_, ok := v.Frozen()
	return ok
}

func (v value) AttrNames() []string {
	if v.isPolar() {
		return append(v.Value.AttrNames(), "information", "frozen")
	}
	return append(v.Value.AttrNames(), "information", "checks")
}

func (v value) Attr(e *eval.Env, name string) (eval.Value, error) {
	switch {
	case name == "information":
		positions, _ := v.Information()
		return positions, nil
	case name == "frozen" && v.isPolar():
		positions, _ := v.Frozen()
		return positions, nil
	case name != "H" && name != "checks" || v.isPolar():
		return v.Value.Attr(e, name)
	}
	h, err := v.Checks(e.Context())
	if err != nil {
		return nil, err
	}
	if name == "H" {
		return h.Matrix()
	}
	rows := make(eval.List, h.Rows())
	for i := range rows {
		rows[i] = eval.Adopt(h.Row(i), "")
	}
	return rows, nil
}

// Footprint counts the positions of the ones or the frozen bits, each of which is held a few times,
// and the G that a short code may come to keep.
func (v value) Footprint() int {
	const mostBitsOfG = 1 << 23
	return 16*(len(v.Recipe().Numbers)+v.Len()) + int(min(int64(v.Dim())*int64(v.Len()), mostBitsOfG)/8)
}

const storedCode = "soft-code"

func (v value) Stored(*eval.Env) (string, eval.List) { return storedCode, eval.List{v.Value} }

func restoreCode(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	inner := store.Part[codes.Value](r)
	if err := r.Done(); err != nil {
		return nil, err
	}
	if _, ok := inner.Information(); !ok {
		return nil, report.Errorf("the code is neither an LDPC nor a polar code")
	}
	return value{inner}, nil
}
