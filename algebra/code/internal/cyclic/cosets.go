package cyclic

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// FromZeros returns the cyclic code of length n over f whose zeros are the
// given powers of the root, and their conjugates.
func FromZeros(ctx context.Context, f *field.Field, n int, exponents []int, opt Options, rec *report.Recorder) (*block.Code, error) {
	if err := block.CheckLength(f, n); err != nil {
		return nil, err
	}
	if err := NeedCoprime(f, n); err != nil {
		return nil, err
	}
	z, err := ChooseRoot(ctx, f, n, opt)
	if err != nil {
		return nil, err
	}
	if z.Order != n {
		return nil, errRootOrder(z, n)
	}
	rec.Heading("A cyclic code of length {} over {}", n, f)
	z.ExplainRoot(f, rec)
	set := NewCosetSet(z)
	for _, exponent := range exponents {
		set.Add(exponent)
	}
	p, err := set.Form(ctx, f, n, opt.Layout, rec)
	if err != nil {
		return nil, err
	}
	return FromForm(p), nil
}

// A CosetSet is a set of exponents that grows by whole cyclotomic cosets.
type CosetSet struct {
	root    *Zeros
	Cosets  [][]int
	Members map[int]bool
}

// NewCosetSet returns the empty set of powers of a root.
func NewCosetSet(root *Zeros) *CosetSet { return &CosetSet{root: root, Members: map[int]bool{}} }

// Has reports whether the set holds an exponent, which need not be reduced.
func (s *CosetSet) Has(exponent int) bool { return s.Members[s.root.Reduce(int64(exponent))] }

// Add adds an exponent with its conjugates.
func (s *CosetSet) Add(exponent int) {
	if s.Has(exponent) {
		return
	}
	coset := s.root.coset(exponent)
	s.Cosets = append(s.Cosets, coset)
	for _, member := range coset {
		s.Members[member] = true
	}
}

// Form returns the code of length n that has the set as its zeros.
func (s *CosetSet) Form(ctx context.Context, f *field.Field, n int, layout Layout, rec *report.Recorder) (*Form, error) {
	if err := block.CheckWorking(f, len(s.Cosets), len(s.Members), rec); err != nil {
		return nil, err
	}
	factors := make([]poly.Poly, len(s.Cosets))
	for i, coset := range s.Cosets {
		if err := report.Tell(ctx, report.Progress{Task: "finding minimal polynomials", Done: float64(i), Total: float64(len(factors))}); err != nil {
			return nil, err
		}
		var err error
		if factors[i], err = s.root.Embedding.MinPoly(ctx, s.root.Power(coset[0]), nil); err != nil {
			return nil, err
		}
	}
	g, err := poly.Product(ctx, append(factors, poly.One(f))...)
	if err != nil {
		return nil, err
	}
	if rec != nil {
		s.explainFactors(f, factors, rec)
	}
	exponents := slices.Concat(s.Cosets...)
	return s.root.Form(g, exponents, n, layout), nil
}

func (s *CosetSet) explainFactors(f *field.Field, factors []poly.Poly, rec *report.Recorder) {
	table := rec.Table("zero", "coset", "minimal polynomial", "product so far")
	product := poly.One(f)
	for i, factor := range factors {
		product = product.Mul(factor)
		table.Row(report.Math(s.root.Named("β^{}"), s.Cosets[i][0]), report.Set(s.Cosets[i]), factor, product)
	}
	rec.Equation("g(x) = {}", product)
}
