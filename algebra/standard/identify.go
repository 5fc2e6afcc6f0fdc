package standard

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

const (
	// maxSampleField bounds the fields that Identify tries, each with every modulus.
	maxSampleField = 1 << 16
	// maxGuessedPrime bounds the prime fields that it tries unasked.
	maxGuessedPrime = 1 << 12
	// coincidenceBits is how unlikely, as a power of 2, random words must be to fit as well as a fit that is reported.
	coincidenceBits = 7
	// Above maxExhaustedField, the search through the moduli ends at a fit with certainBits of evidence.
	maxExhaustedField, certainBits = 1 << 12, 64
)

// Fit is a Reed-Solomon code that contains some sample words.
type Fit struct {
	Convention
	N, K      int
	DualBasis bool // the samples' bytes are in the CCSDS dual basis

	evidence float64 // log2 of the odds against random words fitting this well
}

// Identify finds the Reed-Solomon codes of least dimension that contain the samples, which are words of one
// length given as integer labels. If q is 0, it tries each GF(2^m) from the least that holds them up to
// GF(256), and then the nearby primes. Fits that random words could have by chance are left out.
//
// A word read backwards has the inverse zeros, so every code fits in both orders. The fits come with the
// least step first, and then the least first exponent, which is nearly always how the code was designed.
func Identify(ctx context.Context, samples [][]int, q int, rec *report.Recorder) ([]Fit, error) {
	least, err := leastField(samples)
	if err != nil {
		return nil, err
	}
	rounds, err := fieldSizes(least, q)
	if err != nil {
		return nil, err
	}
	rec.Heading("The zeros that the samples share")
	rec.Note("Each sample is read as a polynomial, highest power first, over each field that could hold it. The zeros of a Reed-Solomon code are a geometric progression.")
	search := fitSearch{samples: samples, table: rec.Table("field", "common zeros", "longest progression")}
	for _, sizes := range rounds {
		for _, size := range sizes {
			if err := search.trySize(ctx, size); err != nil {
				return nil, err
			}
		}
		if len(search.best) > 0 {
			break
		}
	}
	slices.SortStableFunc(search.best, func(a, b Fit) int { return cmp.Or(a.Step-b.Step, a.First-b.First) })
	return search.best, nil
}

// leastField checks the samples, and returns the least size of field that they could be codewords over.
func leastField(samples [][]int) (int, error) {
	if len(samples) == 0 || len(samples[0]) < 2 {
		return 0, report.Errorf("identifying a code needs at least one sample of two symbols or more")
	}
	largest := 0
	for i, sample := range samples {
		if len(sample) != len(samples[0]) {
			return 0, report.Errorf("sample %d has %d symbols, but sample 0 has %d", i, len(sample), len(samples[0]))
		}
		if slices.Min(sample) < 0 {
			return 0, report.Errorf("sample %d has a negative symbol", i)
		}
		largest = max(largest, slices.Max(sample))
	}
	switch needed := max(largest, len(samples[0])); {
	case largest == 0:
		return 0, report.Errorf("the zero word is in every code, so it identifies none")
	case needed >= maxSampleField:
		return 0, report.Errorf("the samples need a field of more than %d elements, which is the most that is searched", maxSampleField)
	default:
		return needed + 1, nil
	}
}

// fieldSizes returns the sizes to try, in rounds. A later round is tried only if the earlier ones find nothing.
func fieldSizes(least, q int) ([][]int, error) {
	switch {
	case q != 0 && q < least:
		return nil, report.Errorf("the length and symbols of the samples need a field of at least %d elements, not %d", least, q)
	case q > maxSampleField:
		return nil, report.Errorf("the fields searched have at most %d elements, not %d", maxSampleField, q)
	case q != 0:
		return [][]int{{q}}, nil
	}
	var binary, primes []int
	for size := 1 << bits.Len(uint(least-1)); len(binary) == 0 || size <= 256; size *= 2 {
		binary = append(binary, size)
	}
	for size := least; size < min(2*least, maxGuessedPrime); size++ {
		if integer.IsPrime(big.NewInt(int64(size))) {
			primes = append(primes, size)
		}
	}
	return [][]int{binary, primes}, nil
}

// fitSearch keeps the fits with the most evidence so far.
type fitSearch struct {
	samples [][]int
	table   *report.Table
	best    []Fit
}

// trySize tries every field of q elements.
func (s *fitSearch) trySize(ctx context.Context, q int) error {
	p, m, err := integer.PrimePower(ctx, big.NewInt(int64(q)))
	if err != nil {
		return err
	} else if m == 0 {
		return report.Errorf("there is no field of %d elements, since that is not a power of a prime", q)
	}
	prime, err := field.Prime(context.Background(), p)
	if err != nil {
		return err
	} else if m == 1 {
		return s.tryField(ctx, prime, nil)
	}
	// The labels from q up to 2q are the monic polynomials of degree m.
	for label := q; label < 2*q && !s.isCertain(q); label++ {
		if err := report.Tell(ctx, report.Progress{Task: "trying each modulus", Done: float64(label - q), Total: float64(q)}); err != nil {
			return err
		}
		if err := s.tryModulus(ctx, prime, label); err != nil {
			return err
		}
	}
	return nil
}

func (s *fitSearch) isCertain(q int) bool {
	return q > maxExhaustedField && len(s.best) > 0 && s.best[0].evidence > certainBits
}

func (s *fitSearch) tryModulus(ctx context.Context, prime *field.Field, label int) error {
	modulus, err := poly.FromLabel(ctx, prime, big.NewInt(int64(label)))
	if err != nil {
		return err
	}
	if irreducible, err := poly.IsIrreducible(ctx, modulus, nil); !irreducible {
		return err
	}
	f := field.Extend(prime, modulus.Coeffs())
	if err := s.tryField(ctx, f, nil); err != nil || !prime.IsBinary() || label != ccsdsModulus {
		return err
	}
	return s.tryField(ctx, f, newDualBasis(f))
}

func (s *fitSearch) tryField(ctx context.Context, f *field.Field, written *basis) error {
	words, common := make([]field.Vec, len(s.samples)), poly.Zero(f)
	for i, sample := range s.samples {
		words[i] = f.NewVec(len(sample))
		for j, label := range sample {
			words[i].Set(len(sample)-1-j, field.Label(uint64(label)))
		}
		words[i] = written.read(words[i])
		var err error
		if common, err = poly.GCD(ctx, common, poly.New(words[i].Clone()), nil); err != nil || common.Degree() == 0 {
			return err
		}
	}
	zeros, err := poly.Roots(ctx, common)
	if zeros = slices.DeleteFunc(zeros, field.Elem.IsZero); err != nil || len(zeros) == 0 {
		return err
	}
	rank, err := matrix.Rank(ctx, matrix.FromRows(f, words[0].Len(), words))
	if err != nil {
		return err
	}
	fits, err := progressions(ctx, f, zeros, words[0].Len())
	if err != nil {
		return err
	}
	s.table.Row(f, len(zeros), fits[0].N-fits[0].K)
	s.keep(fits, rank, written != nil)
	return nil
}

// keep weighs the fits over one field. Each zero of each independent sample is a coincidence of
// one in q, against about q moduli or primes, q first zeros, and q steps if there are two zeros.
func (s *fitSearch) keep(fits []Fit, rank int, dual bool) {
	q, _ := fits[0].Field.SmallSize()
	zeros := fits[0].N - fits[0].K
	evidence := float64(zeros*rank-1-min(zeros, 2)) * math.Log2(float64(q))
	if evidence < coincidenceBits || len(s.best) > 0 && evidence < s.best[0].evidence {
		return
	}
	if len(s.best) > 0 && evidence > s.best[0].evidence {
		s.best = nil
	}
	for _, fit := range fits {
		fit.evidence, fit.DualBasis = evidence, dual
		s.best = append(s.best, fit)
	}
}

// progressions returns the codes of length n whose zeros are a longest geometric progression among the given ones.
// A step and its negative give the same code, so only the smaller is tried.
func progressions(ctx context.Context, f *field.Field, zeros []field.Elem, n int) ([]Fit, error) {
	primitive, logs, err := logarithms(ctx, f, zeros)
	if err != nil {
		return nil, err
	}
	order := len(logs)
	var exponents []int
	for e, isZero := range logs {
		if isZero {
			exponents = append(exponents, e)
		}
	}
	var fits []Fit
	longest := 0
	for step := 1; step <= max(order/2, 1); step++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// The root primitive^step has order order/common, and its powers have the exponents that common divides.
		common := new(big.Int).GCD(nil, nil, big.NewInt(int64(step)), big.NewInt(int64(order)))
		period := order / int(common.Int64())
		for _, start := range exponents {
			if period < n || start%(order/period) != 0 || logs[(start+order-step)%order] {
				continue
			}
			count := 1
			for e := (start + step) % order; logs[e]; e = (e + step) % order {
				count++
			}
			// With one zero, any step would do.
			if count < longest || count == 1 && step > 1 {
				continue
			} else if count > longest {
				longest, fits = count, nil
			}
			inverse := new(big.Int).ModInverse(big.NewInt(int64(step/(order/period))), big.NewInt(int64(period)))
			first := int(inverse.Int64() * int64(start/(order/period)) % int64(period))
			high := Fit{Convention: Convention{f, primitive, step, first, true}, N: n, K: n - count}
			low := high
			low.HighFirst, low.First = false, (2*period-first-count+1)%period
			fits = append(fits, high, low)
		}
	}
	return fits, nil
}

// logarithms returns the field's primitive element, and which of its powers are among the zeros.
func logarithms(ctx context.Context, f *field.Field, zeros []field.Elem) (field.Elem, []bool, error) {
	primitive, err := f.Primitive(ctx)
	if err != nil {
		return primitive, nil, err
	}
	q, _ := f.SmallSize()
	isZero, power := make([]bool, q-1), field.One()
	for e := range isZero {
		_, isZero[e] = slices.BinarySearchFunc(zeros, power, field.Elem.Cmp)
		power = f.Mul(power, primitive)
	}
	return primitive, isZero, nil
}
