package mceliece

import (
	"context"
	"math/big"
	"math/bits"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

const (
	// mostDraws bounds the search for a code of full rank. Even the tightest sizes
	// give one within a few draws.
	mostDraws = 1000
	// longestRandom bounds the length of a random Goppa code.
	longestRandom = 1 << 18
)

// GenerateKey makes a key pair on a random binary Goppa code of length n that
// corrects t errors. Its dimension is exactly n - mt, for the least field GF(2^m)
// that has n elements besides any root of the irreducible Goppa polynomial.
func GenerateKey(ctx context.Context, scheme Scheme, n, t int, opt Options, rec *report.Recorder) (*PrivateKey, error) {
	m, err := fieldDegree(scheme, n, t)
	if err != nil {
		return nil, err
	}
	if opt.Random == nil {
		opt.Random = random.System()
	}
	f, err := galois.New(ctx, big.NewInt(1<<m))
	if err != nil {
		return nil, err
	}
	for range mostDraws {
		g, err := randomIrreducible(ctx, f, t, opt.Random)
		if err != nil {
			return nil, err
		}
		var draft *report.Recorder
		if rec != nil {
			draft = new(report.Recorder)
			draft.Note("Draw an irreducible $g$ of degree {} over {}, and {} distinct elements $L_i$ in random order.", t, f, n)
		}
		c, err := code.Goppa(ctx, field.Binary(), g, randomSupport(g, n, opt.Random), draft)
		if err != nil {
			return nil, err
		}
		if c.Dim() == n-m*t {
			for _, step := range draft.Steps() {
				rec.Add(step)
			}
			return NewKey(ctx, scheme, c, opt, rec)
		}
	}
	return nil, report.Errorf("none of %d random Goppa codes with n = %d and t = %d has independent checks", mostDraws, n, t).Hint("try a smaller t")
}

// fieldDegree returns the m of a key's field, or says why there is no such key.
func fieldDegree(scheme Scheme, n, t int) (int, error) {
	const shortest = 3 // the repetition code
	if err := scheme.check(); err != nil {
		return 0, err
	}
	if n < shortest {
		return 0, report.Errorf("a code that corrects an error has length at least %d, not %d", shortest, n)
	}
	if t < 1 {
		return 0, errNoErrors(t)
	}
	if err := limit.Check("the length of a random Goppa code", n, longestRandom); err != nil {
		return 0, err
	}
	m := bits.Len(uint(n - 1))
	most := max((n-1)/m, 1)
	if t == 1 {
		m = bits.Len(uint(n)) // the support must avoid the root of g
	}
	if t > (n-1)/m {
		return 0, report.Errorf("n = %d needs GF(2^%d), so each error costs %d check bits, and t = %d leaves no room for a message", n, m, m, t).
			Hint("k = n - %dt must be positive, so t is at most %d", m, most)
	}
	return m, checkSize(field.Binary(), max(scheme.rows(n, n-m*t), m*t), n)
}

// randomIrreducible returns a uniform monic irreducible polynomial. About one in t is.
func randomIrreducible(ctx context.Context, f *field.Field, t int, src *random.Source) (poly.Poly, error) {
	for tries := 0.0; ; tries++ {
		if err := report.Tell(ctx, report.Progress{Task: "drawing an irreducible Goppa polynomial", Done: tries}); err != nil {
			return poly.Poly{}, err
		}
		g := poly.New(field.Concat(f.RandomVec(t, src), f.VecOf(field.One())))
		if irreducible, err := poly.IsIrreducible(ctx, g, nil); irreducible || err != nil {
			return g, err
		}
	}
}

// randomSupport returns n distinct elements that are not roots of the irreducible g.
func randomSupport(g poly.Poly, n int, src *random.Source) field.Vec {
	f := g.Field()
	support, filled := f.NewVec(n), 0
	for _, label := range src.Perm(1 << f.Degree()) {
		if x := field.Label(uint64(label)); filled < n && (g.Degree() > 1 || x != g.Coeff(0)) {
			support.Set(filled, x)
			filled++
		}
	}
	return support
}
