package crc

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// A sample of n bits, with message m and with r the check before any reflection, makes the frame
//
//	T = m·x^w + r ≡ I·x^n + X (mod g),
//
// where I is init and X is xorout before any reflection. Sums of frames in which I and X cancel are
// multiples of g, so g is a divisor of degree w of their gcd. I and X then follow from congruences.

const (
	// spareWidth is how many top bits may be 0 in every check, which has probability 2^-8 in each.
	spareWidth = 8
	// Samples are too alike if they leave more fits than this, more generators
	// to try in one reading, or a gcd whose degree is so far above the width.
	mostFits       = 4
	mostGenerators = 32
	mostExcess     = 1 << 12
	// readingBits counts the four reflections in two byte orders.
	readingBits = 3
)

// evidence is that of a solved fit whose checks have so many bits. Each of the 2^(w-1)
// generators of each reading divides a random relation with probability 2^-w.
func evidence(relations, bits int) float64 { return float64((relations-1)*bits + 1 - readingBits) }

// solve returns the fits of every reading.
func (id *identifier) solve(rec *report.Recorder) (fits []Fit, err error) {
	for _, r := range id.readings() {
		found, err := id.fitsOf(r)
		if err != nil || id.alike {
			return nil, err
		}
		fits = append(fits, found...)
	}
	// A generator with no constant term is seldom used, since some bits of its checks are constant.
	slices.SortStableFunc(fits, func(a, b Fit) int { return int(b.Poly.Bit(0)) - int(a.Poly.Bit(0)) })
	if fits, err = id.distinct(fits); len(fits) > mostFits {
		// So many show that the samples hardly test a generator, and only the catalogue can vouch for one.
		fits = slices.DeleteFunc(fits, func(f Fit) bool { return !f.HasKnownGenerator() })
		id.alike, id.rival = len(fits) == 0, "A generator that is not in the catalogue"
	}
	if err == nil && rec != nil {
		err = id.explain(fits, rec)
	}
	return fits, err
}

// readings lists those that the checks allow, the narrowest and most usual first.
func (id *identifier) readings() (all []reading) {
	longest := 8 * id.CheckBytes
	for _, s := range id.samples {
		longest = max(longest, s.Check.BitLen())
	}
	for width := 1; width <= min(max(longest+7+spareWidth, id.Width), maxWidth); width++ {
		for _, swapped := range id.orders(width) {
			for _, reflections := range [][2]bool{{false, false}, {true, true}, {false, true}, {true, false}} {
				all = append(all, reading{width, reflections[0], reflections[1], swapped})
			}
		}
	}
	return all
}

func (id *identifier) frame(i int, r reading) poly.Poly {
	check := id.arranged(id.samples[i].Check, r)
	if r.reflectOut {
		check = Reflect(check, r.width)
	}
	return id.samples[i].message(r.reflectIn).Shift(r.width).Add(fromBits(check))
}

// relation returns the kth multiple of the generator, and the samples that it comes from.
func (id *identifier) relation(k int, r reading) (poly.Poly, []int) {
	if k < len(id.pairs) {
		p := id.pairs[k]
		return id.frame(p[0], r).Add(id.frame(p[1], r)), p[:]
	}
	// With lengths n, n + u and n + v, the two sums are I·x^n times 1 + x^u and 1 + x^v.
	a, b, c := id.firsts[0], id.firsts[1], id.firsts[k-len(id.pairs)+2]
	first, n := id.frame(a, r), id.samples[a].length()
	u, v := id.samples[b].length()-n, id.samples[c].length()-n
	step := int(new(big.Int).GCD(nil, nil, big.NewInt(int64(u)), big.NewInt(int64(v))).Int64())
	return first.Add(id.frame(b, r)).Mul(geometric(step, v)).Add(first.Add(id.frame(c, r)).Mul(geometric(step, u))), []int{a, b, c}
}

// geometric returns (1 + x^n)/(1 + x^step).
func geometric(step, n int) poly.Poly {
	coeffs := field.Binary().NewVec(n)
	for i := 0; i < n; i += step {
		coeffs.Set(i, field.One())
	}
	return poly.New(coeffs)
}

// commonDivisor returns the gcd of the relations, or stops as soon as its degree is below the width.
func (id *identifier) commonDivisor(r reading, table *report.Table) (d poly.Poly, err error) {
	d = poly.Zero(field.Binary())
	for k := 0; k < min(id.relations(), mostPairs) && (d.IsZero() || d.Degree() >= r.width); k++ {
		relation, from := id.relation(k, r)
		if d, err = poly.GCD(id.ctx, relation, d, nil); err != nil {
			return d, err
		}
		table.Row(from, relation.Degree(), d.Degree())
	}
	return d, nil
}

// fitsOf tries each generator that divides the gcd of the relations.
func (id *identifier) fitsOf(r reading) (fits []Fit, err error) {
	used, ok := id.usedBits(r)
	if !ok || r.width > used+spareWidth && id.Width == 0 || evidence(id.relations(), used) < leastEvidence {
		return nil, nil
	}
	multiple, err := id.commonDivisor(r, nil)
	if err != nil {
		return nil, err
	}
	if id.alike = multiple.IsZero() || multiple.Degree() > r.width+mostExcess; id.alike || multiple.Degree() < r.width {
		return nil, nil
	}
	factored, err := poly.Factor(id.ctx, multiple, nil)
	if err != nil {
		return nil, err
	}
	factors, shifts := factored.Factors, 0 // powers of x
	if x := factors[0]; x.Poly.Coeff(0).IsZero() {
		factors, shifts = factors[1:], min(x.Times, r.width-1)
	}
	for shift := shifts; shift >= 0; shift-- {
		strength := evidence(id.relations(), min(used, r.width-shift))
		if strength < leastEvidence {
			continue
		}
		generators := divisorsOfDegree(factors, r.width-shift)
		id.alike = id.alike || len(generators) > mostGenerators
		for _, g := range generators {
			fit, ok, err := id.complete(r, g.Shift(shift))
			if err != nil {
				return nil, err
			}
			if fit.Evidence = strength; ok {
				fits = append(fits, fit)
			}
		}
	}
	return fits, nil
}

// divisorsOfDegree returns the products of the factors that have a degree, but stops at one more than mostGenerators.
func divisorsOfDegree(factors []poly.Power, degree int) []poly.Poly {
	byDegree := make([][]poly.Poly, degree+1)
	byDegree[0] = []poly.Poly{poly.One(field.Binary())}
	for _, f := range factors {
		for d := degree; d > 0; d-- { // downwards, so that what is multiplied does not yet have f
			power := f.Poly
			for times := 1; times <= f.Times && power.Degree() <= d; times, power = times+1, power.Mul(f.Poly) {
				for _, rest := range byDegree[d-power.Degree()] {
					if len(byDegree[d]) <= mostGenerators {
						byDegree[d] = append(byDegree[d], rest.Mul(power))
					}
				}
			}
		}
	}
	return byDegree[degree]
}

// distinct drops the fits that are far less likely than an earlier one, and those that are an earlier
// one in other words, as a parity bit is with any reflections. Two that differ agree on all the
// probes with probability 2^-probes at most.
func (id *identifier) distinct(fits []Fit) (kept []Fit, err error) {
	const probes = 64
	if len(fits) < 2 {
		return fits, nil
	}
	seen := map[string]bool{}
	for _, fit := range fits {
		isOdd := fit.Poly.Bit(0) == 1
		if slices.ContainsFunc(kept, fit.widens) {
			if id.rival == "" && isOdd {
				id.rival = fmt.Sprintf("A CRC of %d bits, whose top bits happen to be 0 in every check,", fit.Width)
			}
			continue
		}
		var checks strings.Builder
		c, source := fit.crc(), random.Seeded(0)
		for i := range probes {
			length := id.samples[id.firsts[i%len(id.firsts)]].length() / id.symbolBits()
			if fit.Free == 0 {
				length += i / len(id.firsts) % 2
			}
			sum, err := id.randomSample(length, source).sum(id.ctx, c)
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&checks, "%x ", id.arranged(sum, fit.reading()))
		}
		switch {
		case seen[checks.String()]:
		case !isOdd && fits[0].Poly.Bit(0) == 1:
			id.rival = "A generator with no constant term"
		default:
			seen[checks.String()], kept = true, append(kept, fit)
		}
	}
	return kept, nil
}

// widens reports whether f is the other with more bits. Each relation lets such a fit through
// with probability 1/2 for each bit, so it is no better than chance.
func (f Fit) widens(other Fit) bool {
	return f.Width > other.Width && generator(f.Params).Mod(generator(other.Params)).IsZero()
}

func (id *identifier) randomSample(length int, source *random.Source) Sample {
	if id.symbolBits() == 1 {
		return Sample{Bits: field.Binary().RandomVec(length, source)}
	}
	data := make([]byte, length)
	source.Read(data)
	return Sample{Data: data}
}

// explain records the steps that led to the likeliest fit.
func (id *identifier) explain(fits []Fit, rec *report.Recorder) error {
	rec.Heading("Solving for the generator")
	rec.Note("A message $m(x)$ of $n$ bits and its check $r(x)$ of $w$ bits make a frame $T = m·x^w + r$, and $T ≡ I·x^n + X$ modulo the generator $g$.")
	rec.Note("The sum of two frames of one length is free of init $I$ and xorout $X$, and so is a combination of three lengths. So $g$ divides them all.")
	rec.Note("These samples give {} such multiples of $g$, for each width, reflection and order of the check's bytes.", id.relations())
	if len(fits) == 0 {
		rec.Note("No generator divides them better than one would by chance.")
		return nil
	}
	fit := fits[0]
	rec.Note("With width {}, refin {} and refout {}, their gcd keeps a degree of {} or more:", fit.Width, fit.ReflectIn, fit.ReflectOut, fit.Width)
	d, err := id.commonDivisor(fit.reading(), rec.Table("samples", "degree of the multiple", "degree of the gcd"))
	if err != nil {
		return err
	}
	if g := generator(fit.Params); g.Equal(d) {
		rec.Note("So $g$ is the gcd, {}.", g)
	} else {
		rec.Note("The gcd is {}, and its divisor $g = {}$ fits every sample.", d, g)
	}
	rec.Heading("Solving for init and xorout")
	if len(id.firsts) > 1 {
		rec.Note("Frames of two lengths give $I·(x^n + x^k) ≡ T + U$, which {} solves. Then $X ≡ T + I·x^n$.", fmt.Sprintf("%#x", fit.Init))
	} else {
		rec.Note("Frames of one length give only $I·x^n + X$. Taking $I$ to be {} gives $X ≡ T + I·x^n$.", fmt.Sprintf("%#x", fit.Init))
	}
	rec.Note("Random checks would fit as well about once in $2^{}$ tries.", int(math.Floor(fit.Evidence)))
	return nil
}
