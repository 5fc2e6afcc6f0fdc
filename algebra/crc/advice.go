package crc

import (
	"fmt"
	"slices"
	"strings"
)

// doubts says what the fits leave undetermined, and which samples would settle it.
func (id *identifier) doubts(fits []Fit) (notes []string) {
	const ampleEvidence = 24
	if len(fits) == 0 {
		return nil
	}
	best := fits[0]
	if len(fits) > 1 {
		notes = append(notes, fmt.Sprintf("These samples cannot tell the %d apart. Add one whose data differ from theirs throughout.", len(fits)))
	}
	settling := id.symbols(id.samples[id.firsts[0]].length()/id.symbolBits() + 1)
	if best.Free > 0 && best.Name != "" {
		notes = append(notes, fmt.Sprintf("At %s, its generator also fits with another init and xorout. A sample of %s would rule that out.", id.lengths(), settling))
	} else if best.Free > 0 {
		notes = append(notes, fmt.Sprintf("Init and xorout are undetermined: at %s, %s choices give the same checks. A sample of %s would settle them.",
			id.lengths(), powerOfTwo(best.Free), settling))
	}
	if id.rival != "" {
		notes = append(notes, id.rival+" fits too, but is far less likely. More samples would rule it out.")
	}
	if best.Evidence < ampleEvidence {
		notes = append(notes, fmt.Sprintf("Random checks would fit as well about once in %s tries. Another sample would make it surer.", powerOfTwo(int(best.Evidence))))
	}
	if best.Name != "" {
		return notes
	}
	if best.Poly.BitLen() == 1 {
		notes = append(notes, fmt.Sprintf("The generator x^%d + 1 only adds the data bit by bit, in pieces of that width. On data that differ little, so may a plain sum.", best.Width))
	}
	if best.HasKnownGenerator() {
		notes = append(notes, "The generator is in the catalogue. A constant header that the data lack, or should lack, shows as another init.")
	}
	return notes
}

func powerOfTwo(n int) string {
	if n > 16 {
		return fmt.Sprint("2^", n)
	}
	return fmt.Sprint(1 << n)
}

func (id *identifier) lengths() string {
	if len(id.firsts) > 1 {
		return "these lengths"
	}
	return "a length of " + id.symbols(id.samples[0].length()/id.symbolBits())
}

func (id *identifier) symbols(n int) string {
	if id.symbolBits() == 1 {
		return counted(n, "bit")
	}
	return counted(n, "byte")
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// whyNone says why there is no fit, and what to try.
func (id *identifier) whyNone() (notes []string, err error) {
	if p := id.conflict; p != nil {
		return []string{fmt.Sprintf("No CRC fits: samples %d and %d have the same data but different checks.", p[0], p[1])}, nil
	}
	if id.alike {
		return []string{"The samples are too alike to single out a CRC. Add some whose data differ from theirs throughout."}, nil
	}
	fit, wrong, err := id.allButFew()
	if err != nil {
		return nil, err
	}
	switch missing := id.missingSamples(); {
	case len(wrong) > 0:
		return []string{fmt.Sprintf("No CRC fits every sample, but %s fits all except %s, which may be damaged.", fit.Call(), samplesNamed(wrong))}, nil
	case id.checksAreEqual():
		return []string{"Every check is the same, as when the data already end in their CRC. Give the data without it."}, nil
	case missing == 0:
		return []string{"No CRC fits the samples. The check may be of another kind, or cover other bytes: try the data without their header."}, nil
	default:
		notes = append(notes, fmt.Sprintf("There are too few samples to tell a CRC from chance. Add %s of the same length as one of these.", counted(missing, "more sample")))
	}
	if id.repeated > 0 {
		notes = append(notes, fmt.Sprintf("A sample tells nothing if its data repeat others, or are their sum bit by bit; %d did so.", id.repeated))
	}
	if len(id.weak) > 0 {
		var names []string
		for _, fit := range id.weak {
			names = append(names, fit.Name)
		}
		notes = append(notes, fmt.Sprintf("In the catalogue, what fits could be chance: %s. Another sample may be enough to tell.", strings.Join(slices.Compact(names), ", ")))
	}
	return notes, nil
}

func samplesNamed(indexes []int) string {
	if len(indexes) == 1 {
		return fmt.Sprint("sample ", indexes[0])
	}
	return "samples " + strings.ReplaceAll(strings.Trim(fmt.Sprint(indexes), "[]"), " ", ", ")
}

func (id *identifier) checksAreEqual() bool {
	return id.independent() > 2 && !slices.ContainsFunc(id.samples, func(s Sample) bool { return s.Check.Cmp(id.samples[0].Check) != 0 })
}

// missingSamples returns how many more it takes for a solved fit to be better than chance.
func (id *identifier) missingSamples() (missing int) {
	bits := 1
	for _, s := range id.samples {
		bits = max(bits, s.Check.BitLen())
	}
	for evidence(id.relations()+missing, bits) < leastEvidence {
		missing++
	}
	return missing
}

// allButFew looks for a CRC that fits most of the samples, by leaving out each of a few parts of them
// in turn, and then by taking each part alone. So many tries need that much more evidence.
func (id *identifier) allButFew() (fit Fit, wrong []int, err error) {
	const mostParts, triesBits, mostWrong = 8, 4, 8
	n := len(id.samples)
	parts := min(n, mostParts)
	for try := 0; try < 2*parts && n > 2; try++ {
		from, to := try%parts*n/parts, (try%parts+1)*n/parts
		some := id.samples[from:to]
		if try < parts {
			some = slices.Concat(id.samples[:from], id.samples[to:])
		}
		fewer := identifier{ctx: id.ctx, catalogue: id.catalogue, samples: some, Search: id.Search}
		fits, err := fewer.run(nil)
		if err != nil {
			return fit, nil, err
		}
		if len(fits) != 1 || fits[0].Evidence < leastEvidence+triesBits {
			continue
		}
		if wrong, err = id.misfits(fits[0].crc(), fits[0].reading(), mostWrong+1); err != nil || len(wrong) <= mostWrong && 2*len(wrong) < n {
			return fits[0], wrong, err
		}
	}
	return fit, nil, nil
}
