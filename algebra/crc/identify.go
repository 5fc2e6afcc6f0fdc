package crc

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/report"
)

// leastEvidence leaves out a fit that random checks would show more than once in 2^7 tries.
const leastEvidence = 7

// A Search says what is known of the CRC that [Identify] is to find.
type Search struct {
	Width int // or 0
	// CheckBytes is the length of checks that were sent as bytes, and read with the first highest.
	CheckBytes int
	// CheckBits says that the checks were sent as Width bits, and read with the first highest.
	CheckBits bool
}

// A Fit is a CRC that gives every sample its check.
type Fit struct {
	Params
	Swapped bool // the check's bytes are in the other order: the first is the lowest
	// Free is how many bits of Init the samples leave open. XorOut follows from Init, and
	// the choice matters only to messages of other lengths.
	Free int
	// Evidence is b if random checks would fit as well once in 2^b tries.
	Evidence float64
}

// An Identification is what samples tell of their CRC.
type Identification struct {
	Fits  []Fit    // the likeliest first
	Notes []string // sentences on what is undetermined, and on which samples would settle it
}

// Identify finds the CRCs that fit the samples better than chance would: those of the
// catalogue, or if there are none, those of any width, generator, init, xorout and reflections.
func Identify(ctx context.Context, samples []Sample, search Search, rec *report.Recorder) (Identification, error) {
	if err := search.check(samples); err != nil {
		return Identification{}, err
	}
	id := &identifier{ctx: ctx, samples: samples, Search: search}
	for columns := range entries() {
		c, _ := New(parseEntry(columns)) // the tests check every entry
		id.catalogue = append(id.catalogue, c)
	}
	fits, err := id.run(rec)
	if err != nil || len(fits) > 0 {
		return Identification{fits, id.doubts(fits)}, err
	}
	notes, err := id.whyNone()
	return Identification{Notes: notes}, err
}

func (s Search) check(samples []Sample) error {
	switch {
	case len(samples) == 0:
		return report.Errorf("there are no samples")
	case s.Width < 0 || s.Width > maxWidth:
		return errWidth(s.Width)
	case s.CheckBytes > 0 && s.Width > 8*s.CheckBytes:
		return report.Errorf("the checks have %d bits, too few for a width of %d", 8*s.CheckBytes, s.Width)
	}
	most := cmp.Or(s.Width, maxWidth)
	for i, sample := range samples {
		if sample.Check == nil || sample.Check.Sign() < 0 {
			return report.Errorf("the check of sample %d is not a number from 0 up", i)
		}
		// Its bytes may yet be swapped.
		if sample.Check.BitLen() > max((most+7)/8, s.CheckBytes)*8 || s.CheckBytes > maxWidth/8 {
			return report.Errorf("the check of sample %d has more than %d bits", i, most)
		}
	}
	if slices.ContainsFunc(samples, Sample.isBits) && slices.ContainsFunc(samples, func(s Sample) bool { return len(s.Data) > 0 }) {
		return report.Errorf("some of the messages are bits and some are bytes")
	}
	return nil
}

type identifier struct {
	ctx       context.Context
	catalogue []*CRC
	samples   []Sample
	Search

	survey
	weak  []Fit  // those of the catalogue that could be chance
	rival string // describes a fit that is too unlikely to list
	alike bool   // some reading left too many generators to list
}

func (id *identifier) run(rec *report.Recorder) (fits []Fit, err error) {
	if id.survey, err = newSurvey(id.ctx, id.samples); err != nil {
		return nil, err
	}
	if fits, err = id.inCatalogue(rec); err != nil || len(fits) > 0 {
		return fits, err
	}
	return id.solve(rec)
}

// A reading is a way in which a CRC's register may have become the check.
type reading struct {
	width                          int
	reflectIn, reflectOut, swapped bool
}

// crc returns the CRC of a fit, whose numbers are remainders and so are within its width.
func (f Fit) crc() *CRC {
	c, _ := New(f.Params)
	return c
}

func (f Fit) reading() reading { return reading{f.Width, f.ReflectIn, f.ReflectOut, f.Swapped} }

// checkBytes returns the length of a check in bytes.
func (id *identifier) checkBytes(width int) int { return cmp.Or(id.CheckBytes, (width+7)/8) }

// orders returns whether the bytes of a check are swapped, for each order that they may be in.
func (id *identifier) orders(width int) []bool {
	if id.CheckBits || id.checkBytes(width) == 1 {
		return []bool{false}
	}
	return []bool{false, true}
}

// arranged turns a check into the CRC's number, or back. It returns nil for one that is too long.
func (id *identifier) arranged(n *big.Int, r reading) *big.Int {
	size := id.checkBytes(r.width)
	switch {
	case n.BitLen() > 8*size:
		return nil
	case id.CheckBits && r.reflectOut:
		return Reflect(n, r.width)
	case r.swapped:
		swapped := n.FillBytes(make([]byte, size))
		slices.Reverse(swapped)
		return new(big.Int).SetBytes(swapped)
	}
	return n
}

// usedBits returns the length of the longest check under a reading, and whether all fit its width.
func (id *identifier) usedBits(r reading) (used int, ok bool) {
	if id.Width > 0 && r.width != id.Width || id.CheckBytes > 0 && r.width > 8*id.CheckBytes {
		return 0, false
	}
	for _, s := range id.samples {
		n := id.arranged(s.Check, r)
		if n == nil || n.BitLen() > r.width {
			return 0, false
		}
		used = max(used, n.BitLen())
	}
	return used, true
}

// misfits returns the first few samples to which a CRC does not give their checks.
func (id *identifier) misfits(c *CRC, r reading, most int) (wrong []int, err error) {
	for i := 0; i < len(id.samples) && len(wrong) < most && err == nil; i++ {
		var sum *big.Int
		if sum, err = id.samples[i].sum(id.ctx, c); err == nil && id.arranged(sum, r).Cmp(id.samples[i].Check) != 0 {
			wrong = append(wrong, i)
		}
	}
	return wrong, err
}

// inCatalogue returns the entries that fit, widest first. An entry of width w fits n random
// checks with probability 2^(-wn), and chance sums that over all that are at least as wide.
func (id *identifier) inCatalogue(rec *report.Recorder) (fits []Fit, err error) {
	var tried, matched []Fit
	for _, c := range id.catalogue {
		for _, swapped := range id.orders(c.params.Width) {
			fit := Fit{Params: c.params, Swapped: swapped}
			if _, ok := id.usedBits(fit.reading()); !ok {
				continue
			}
			wrong, err := id.misfits(c, fit.reading(), 1)
			if err != nil {
				return nil, err
			}
			if tried = append(tried, fit); len(wrong) == 0 {
				matched = append(matched, fit)
			}
		}
	}
	rec.Heading("The catalogue")
	rec.Note("Counting both orders of a check's bytes, {} entries are wide enough for the checks, and {} of them fit.", len(tried), len(matched))
	slices.SortStableFunc(matched, func(a, b Fit) int { return b.Width - a.Width })
	for _, fit := range matched {
		rivals := 0.0
		for _, other := range tried {
			if other.Width >= fit.Width {
				rivals += math.Exp2(float64((fit.Width - other.Width) * id.independent()))
			}
		}
		fit.Evidence = float64(fit.Width*id.independent()) - math.Log2(rivals)
		rec.Note("Random checks would fit an entry as wide as {} about once in $2^{}$ tries.", fit.Name, int(max(fit.Evidence, 0)))
		if fit.Free, err = id.freeBits(generator(fit.Params)); fit.Evidence < leastEvidence {
			id.weak = append(id.weak, fit)
		} else {
			fits = append(fits, fit)
		}
	}
	return fits, err
}
