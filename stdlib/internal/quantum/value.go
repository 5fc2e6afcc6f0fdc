package quantum

import (
	"fmt"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/quantum"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/shards"
	"gfrepl/stdlib/internal/store"
)

// A Value is a quantum code in the language.
type Value struct {
	code         *quantum.Code
	construction string
}

func (Value) Kind() string { return "quantum code" }

func (v Value) Field() *field.Field { return v.code.Field() }

// Footprint counts the logical operators, which may be made later.
func (v Value) Footprint() int {
	return 8 * (v.code.Generators().Rows() + 2*v.code.Dim()) * v.Field().Words(2*v.code.Len())
}

func (v Value) title() string {
	return fmt.Sprintf("[[%d, %d]] %s code over %s", v.code.Len(), v.code.Dim(), v.construction, v.Field().Short())
}

func (v Value) Show(*eval.Env) any {
	generators := fmt.Sprint(v.code.Generators().Rows())
	if v.code.IsCSS() {
		generators = fmt.Sprintf("%d of type X and %d of type Z", v.code.Half(quantum.X).Rows(), v.code.Half(quantum.Z).Rows())
	}
	return display.Record{Kind: v.Kind(), Title: v.title(), Members: []display.Member{
		{Name: "generators", Value: fmt.Sprintf("%s, of rank %d", generators, v.code.Len()-v.code.Dim())},
		{Name: "operators", Value: "words (x | z), with position 0 first; phases are ignored"},
		{Name: "syndrome", Value: "a symbol for each generator, in the order of the rows of H"},
		{Name: "distance", Value: ".d searches for it"},
	}}
}

func (v Value) AttrNames() []string {
	names := []string{"n", "k", "d", "field", "is_css", "H", "stabilizers", "logical_x", "logical_z", "lightest"}
	if v.code.IsCSS() {
		names = append(names, "HX", "HZ", "LX", "LZ", "dx", "dz")
	}
	return names
}

func (v Value) Attr(e *eval.Env, name string) (eval.Value, error) {
	c := v.code
	switch name {
	case "n":
		return c.Len(), nil
	case "k":
		return c.Dim(), nil
	case "d":
		return v.distance(e, quantum.Any, nil)
	case "field":
		return c.Field(), nil
	case "is_css":
		return c.IsCSS(), nil
	case "H":
		return c.Generators(), nil
	case "stabilizers":
		return operators(e, c.Generators())
	case "lightest":
		lightest, err := c.Lightest(e.Context(), quantum.Any, nil)
		if err != nil {
			return nil, err
		}
		return quantum.Shown(lightest), nil
	case "logical_x", "logical_z":
		logicals, err := v.logicals(e, name == "logical_z")
		if err != nil {
			return nil, err
		}
		return operators(e, logicals)
	case "HX", "LX", "dx":
		return v.cssAttr(e, name, quantum.X)
	case "HZ", "LZ", "dz":
		return v.cssAttr(e, name, quantum.Z)
	}
	return nil, nil
}

func (v Value) cssAttr(e *eval.Env, name string, t quantum.Type) (eval.Value, error) {
	switch {
	case !v.code.IsCSS():
		return nil, report.Errorf("only a CSS code has %s, and a generator of this one mixes X and Z", name).Hint("see H, logical_x, logical_z and d")
	case name[0] == 'H':
		return v.code.Half(t), nil
	case name[0] == 'd':
		return v.distance(e, t, nil)
	}
	logicals, err := v.logicals(e, t == quantum.Z)
	if err != nil {
		return nil, err
	}
	n, left := v.code.Len(), 0
	if t == quantum.Z {
		left = n
	}
	return logicals.Slice(0, v.code.Dim(), left, left+n), nil
}

func (v Value) logicals(e *eval.Env, ofZ bool) (*matrix.Matrix, error) {
	all, err := v.code.Logicals(e.Context())
	if err != nil {
		return nil, err
	}
	k, top := v.code.Dim(), 0
	if ofZ {
		top = k
	}
	return all.Slice(top, top+k, 0, all.Cols()), nil
}

func operators(e *eval.Env, rows *matrix.Matrix) (eval.Value, error) {
	if err := e.Reserve(rows.Rows() * rows.Cols() / 2); err != nil {
		return nil, err
	}
	list := make(eval.List, rows.Rows())
	for i := range list {
		list[i] = quantum.Shown(rows.Row(i))
	}
	return list, nil
}

func (v Value) distance(e *eval.Env, t quantum.Type, rec *report.Recorder) (eval.Value, error) {
	lightest, err := v.code.Lightest(e.Context(), t, rec)
	if err != nil {
		return nil, err
	}
	return quantum.Weight(lightest), nil
}

// DistanceCall answers mindist.
func (v Value) DistanceCall(c *eval.Call) (eval.Value, error) {
	kit.RefuseArguments(c, familyName, "trials")
	v.requireOwnField(c)
	job := shards.Start(c)
	if job == nil {
		return v.distance(c.Env, quantum.Any, c.Rec())
	}
	job.DependsOn("code", v)
	share, err := v.code.DistanceShard(c.Context(), job.Shard)
	if err != nil {
		return nil, err
	}
	return job.Distance(share), nil
}

func (v Value) requireOwnField(c *eval.Call) {
	if f := c.Over(); f != nil && !f.Equal(v.Field()) {
		c.Fail("C", report.Errorf("the code is over %s, not %s", v.Field().Short(), f.Short()))
	}
}

// operator reads Pauli letters, or a word (x | z).
func (v Value) operator(e *eval.Env, item eval.Value) (operator field.Vec, err error) {
	text, isText := item.(string)
	switch n := v.code.Len(); {
	case isText && !v.Field().IsBinary():
		err = report.Errorf("Pauli letters name operators on qubits, and the code is over %s", v.Field().Short()).Hint("give a word (x | z)")
	case isText:
		if operator, err = quantum.ParsePauli(text); err == nil && operator.Len() != 2*n {
			err = report.Errorf("the operator acts on %d qubits, but the code has n = %d", operator.Len()/2, n)
		}
	default:
		if operator, err = e.ToWord(item, v.Field()); err == nil && operator.Len() != 2*n {
			err = report.Errorf("an operator (x | z) of this code has %d symbols, but the word has %d", 2*n, operator.Len())
		}
	}
	return operator, err
}

// Contains reports whether an operator is a stabiliser.
func (v Value) Contains(e *eval.Env, item eval.Value) (bool, error) {
	operator, err := v.operator(e, item)
	if err != nil {
		return false, err
	}
	return v.code.Contains(e.Context(), operator)
}

// Equal reports whether two codes have the same stabilisers.
func (v Value) Equal(e *eval.Env, other eval.Value) (bool, error) {
	w, ok := other.(Value)
	if !ok {
		return false, eval.Unlike(v, other)
	}
	if !v.Field().Equal(w.Field()) || v.code.Len() != w.code.Len() || v.code.Dim() != w.code.Dim() {
		return false, nil
	}
	both, err := matrix.Stack(v.code.Generators(), w.code.Generators())
	if err != nil {
		return false, err
	}
	rank, err := matrix.Rank(e.Context(), both)
	return rank == v.code.Len()-v.code.Dim(), err
}

const storedCode = "quantum-code"

// StoredKinds returns the kinds of value of this topic that are saved.
func StoredKinds() []kit.StoredKind {
	return []kit.StoredKind{{Name: storedCode, Version: 2, Restore: restore}}
}

func (v Value) Stored(*eval.Env) (string, eval.List) {
	if v.construction == fromGenerators {
		return storedCode, eval.List{v.construction, v.code.Generators()}
	}
	return storedCode, eval.List{v.construction, v.code.Half(quantum.X), v.code.Half(quantum.Z)}
}

func restore(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	construction, first := store.Part[string](r), store.Part[*matrix.Matrix](r)
	var second *matrix.Matrix
	if construction != fromGenerators {
		second = store.Part[*matrix.Matrix](r)
	}
	if err := r.Done(); err != nil {
		return nil, err
	}
	if second == nil {
		return named(construction)(quantum.Stabilizer(e.Context(), first, nil))
	}
	return named(construction)(quantum.CSS(e.Context(), first, second, nil))
}
