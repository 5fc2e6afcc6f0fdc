package codes

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// Decoded is what decode returns for a block code. It becomes a record only
// when it is printed or compared, which keeps a loop of decodings quick.
type Decoded struct {
	Code *code.Code
	code.Result
}

func (*Decoded) Kind() string { return "record" }

func (d *Decoded) AttrNames() []string {
	names := []string{"ok", "reason", "codeword", "message", "error", "positions", "rank", "erasures", "candidates", "radius", "syndromes", "locator"}
	if d.isIterative() {
		names = append(names, "iterations")
	}
	if d.LLR != nil {
		names = append(names, "llr")
	}
	return append(names, "method")
}

func (d *Decoded) isIterative() bool {
	switch d.Method {
	case code.MethodSumProduct, code.MethodMinSum, code.MethodBitFlip, code.MethodPeeling:
		return true
	}
	return false
}

func (d *Decoded) Attr(e *eval.Env, name string) (eval.Value, error) {
	switch name {
	case "ok":
		return d.OK, nil
	case "reason":
		return d.Reason, nil
	case "method":
		return string(d.Method), nil
	case "rank":
		return d.rank(e)
	case "erasures":
		return d.Erasures, nil
	case "candidates":
		if d.Candidates == nil && d.hasWord() {
			return eval.List{d.Codeword}, nil
		}
		return d.Candidates, nil
	case "radius":
		if d.Method != code.MethodList {
			return nil, report.Errorf("only list decoding reports a radius").Hint("C.t is the number of errors that the code is sure to correct")
		}
		return d.Radius, nil
	case "iterations":
		if !d.isIterative() {
			return nil, report.Errorf("the %s method has no iterations", d.Method)
		}
		return d.Iterations, nil
	case "llr":
		if d.LLR == nil {
			return nil, report.Errorf("this decoding, by the %s method, gives no ratios", d.Method).Hint(`"sum-product", "min-sum" and "sc" do, from a word or soft values`)
		}
		return d.LLR, nil
	case "syndromes", "locator":
		return d.algebraic(name)
	case "codeword", "message", "error", "positions":
		return d.outcome(name)
	}
	return nil, nil
}

func (d *Decoded) hasWord() bool { return d.OK && d.Codeword.Len() > 0 }

func (d *Decoded) algebraic(name string) (eval.Value, error) {
	switch {
	case d.Algebraic == nil:
		return nil, report.Errorf("this decoding, by the %s method, found no %s", d.Method, name).
			Hint(`the methods "berlekamp", "euclid" and "peterson" do; syndrome(C, r) is H·r`)
	case name == "locator":
		return d.Algebraic.Locator, nil
	}
	return eval.Elements(d.Algebraic.Syndromes.Field(), d.Algebraic.Syndromes.Elems()), nil
}

func (d *Decoded) outcome(name string) (eval.Value, error) {
	switch {
	case !d.OK:
		return nil, report.Errorf("decoding failed, so the result has no %s: %s", name, d.Reason).Hint("test .ok first")
	case name == "error":
		return d.Error, nil
	case name == "positions":
		return d.Positions, nil
	case !d.hasWord():
		return nil, report.Errorf("syndromes give the error, but no %s", name).Hint("the codeword is the received word minus .error")
	case name == "codeword":
		return d.Codeword, nil
	case d.Code.Dim() < 0:
		return nil, report.Errorf("the size of the code is not a power of %s, so its messages are not words", d.Code.Field().Size())
	}
	return d.Message, nil
}

// Record returns the parts that the result has, as they are printed.
func (d *Decoded) Record(e *eval.Env) *eval.Record {
	hidden := map[string]bool{
		"reason": d.OK, "erasures": len(d.Erasures) == 0, "candidates": d.Method != code.MethodList && len(d.Candidates) == 0,
	}
	record := new(eval.Record)
	for _, name := range d.AttrNames() {
		if v, err := d.Attr(e, name); err == nil && !hidden[name] {
			record.Add(name, v)
		}
	}
	return record
}

func (d *Decoded) Show(e *eval.Env) any { return e.Tree(d.Record(e)) }

func (d *Decoded) Equal(e *eval.Env, other eval.Value) (bool, error) {
	theirs, ok := other.(interface{ Record(*eval.Env) *eval.Record }) // a loaded result is of another type
	if !ok {
		return false, eval.Unlike(d, other)
	}
	return d.Record(e).Equal(e, theirs.Record(e))
}
