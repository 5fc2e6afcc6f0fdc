// Package polar has Arıkan's polar codes, x = u·F^⊗m with F = [1 0; 1 1] and no bit reversal.
package polar

import (
	"context"
	"math/bits"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Family is that of [New]. A recipe holds a word with 1 at the frozen positions, and the
// coefficients of the CRC's generator.
func Family() block.Family {
	return block.Family{
		Name: "polar", Kind: "polar", Shape: block.Shape{Words: 2},
		Rebuild: func(_ context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return New(r.Words[0].Len(), r.Words[0].Support(), poly.New(r.Words[1]))
		},
	}
}

// CheckLength refuses a length that no polar code has.
func CheckLength(n int) error {
	if n < 1 || n&(n-1) != 0 {
		return report.Errorf("the length of a polar code is a power of 2, and %d is not", n)
	}
	return limit.Check("the length of the polar code", n, limit.Items)
}

// New returns the code whose u is 0 at the frozen positions. The others hold the message and
// then its CRC, whose generator is 1 if there is none.
func New(n int, frozen []int, crc poly.Poly) (*block.Code, error) {
	if err := CheckLength(n); err != nil {
		return nil, err
	}
	set, err := index.Set(frozen, n)
	switch {
	case err != nil:
		return nil, err
	case len(set) < len(frozen):
		return nil, report.Errorf("a frozen position is given twice").Hint("frozen= lists positions; for a mask, write support(mask)")
	case !crc.Field().IsBinary() || crc.Degree() < 0 || crc.Coeffs().At(0).IsZero():
		return nil, report.Errorf("the generator of a CRC is a binary polynomial with the constant term 1")
	case crc.Degree() > n-len(set):
		return nil, report.Errorf("a CRC of %d bits does not fit in the %d positions that are not frozen", crc.Degree(), n-len(set))
	}
	f := &Form{Frozen: set, Unfrozen: index.Complement(set, n), crc: crc, mask: field.Binary().NewVec(n), openBefore: make([]int32, n+1)}
	for _, i := range set {
		f.mask.Set(i, field.One())
	}
	for i := range n {
		f.openBefore[i+1] = f.openBefore[i] + 1 - int32(f.mask.At(i).Uint64())
	}
	for i, at := range f.Unfrozen {
		if i == 0 || f.Unfrozen[i-1] != at-1 {
			f.runs = append(f.runs, run{at: at, first: i})
		}
		f.runs[len(f.runs)-1].end = i + 1
	}
	f.k = len(f.Unfrozen) - crc.Degree()
	c := block.New(field.Binary(), n, f.k, f)
	lightest := n // row i of F^⊗m has weight 2^(ones of i), and no sum of rows is lighter than all of them
	for _, i := range f.Unfrozen {
		lightest = min(lightest, 1<<bits.OnesCount(uint(i)))
	}
	const reason = "the lightest row that is not frozen"
	if c.Design.Method = &Successive; crc.Degree() > 0 {
		c.Design.Method = &List
		c.AtLeast(lightest, reason)
	} else {
		c.Exactly(lightest, reason)
	}
	return c.Join(Family(), block.Recipe{Words: []field.Vec{f.mask, crc.Coeffs()}}), nil
}

// Form holds a polar code as its frozen positions.
type Form struct {
	Frozen, Unfrozen []int
	k                int
	crc              poly.Poly
	runs             []run
	mask             field.Vec
	openBefore       []int32 // how many positions before each are not frozen
}

// A run is the bits from first up to end of the message and its CRC, which lie side by side from a position of u.
type run struct{ at, first, end int }

// butterflies adds the second half of each block of twice the span to its first half.
func butterflies(w field.Vec, span int) {
	words := w.Words()
	if span < 64 {
		firstHalves := ^uint64(0) / (1<<span + 1)
		for i, word := range words {
			words[i] ^= word >> span & firstHalves
		}
		return
	}
	for i := range words {
		if i&(span/64) == 0 {
			words[i] ^= words[i+span/64]
		}
	}
}

// transform returns w·F^⊗m, and is its own inverse.
func transform(w field.Vec) field.Vec {
	w = w.Clone()
	for span := 1; span < w.Len(); span *= 2 {
		butterflies(w, span)
	}
	return w
}

// withCRC appends the remainder of m(x)·x^r, where the first bit is the highest power.
func (f *Form) withCRC(message field.Vec) field.Vec {
	if f.crc.Degree() == 0 {
		return message
	}
	remainder := poly.New(message.Resize(len(f.Unfrozen)).Reversed()).Mod(f.crc)
	return field.Concat(message, remainder.Word(f.crc.Degree()).Reversed())
}

func (f *Form) spread(message field.Vec) field.Vec {
	u, carried := f.mask.Field().NewVec(f.mask.Len()), f.withCRC(message)
	for _, r := range f.runs {
		u.CopyAt(r.at, carried, r.first, r.end)
	}
	return u
}

// Encode transforms u.
func (f *Form) Encode(_ context.Context, message field.Vec) (field.Vec, error) {
	return transform(f.spread(message)), nil
}

// EncodeByHand shows each stage of the transform.
func (f *Form) EncodeByHand(_ context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	rec.Heading("Polar encoding")
	if f.crc.Degree() > 0 {
		rec.Note("With its CRC, the message is {}.", f.withCRC(message))
	}
	w := f.spread(message)
	rec.Note("Put it at {} of $u$. Each stage then turns every block $(v, w)$ into $(v + w, w)$.", block.DescribePositions(f.Unfrozen))
	rec.Equation("u = {}", w.Clone())
	table := rec.Table("blocks of", "word")
	for span := 1; span < w.Len(); span *= 2 {
		butterflies(w, span)
		table.Row(2*span, w.Clone())
	}
	return w, nil
}

// Unencode tests the frozen bits and the CRC.
func (f *Form) Unencode(_ context.Context, w field.Vec) (field.Vec, bool, error) {
	message, ok := f.message(w)
	return message, ok, nil
}

func (f *Form) message(w field.Vec) (field.Vec, bool) {
	u := transform(w)
	carried := u.Field().NewVec(len(f.Unfrozen))
	for _, r := range f.runs {
		carried.CopyAt(r.first, u, r.at, r.at+r.end-r.first)
	}
	message := carried.Slice(0, f.k)
	return message, carried.Weight() == u.Weight() && f.withCRC(message).Equal(carried)
}

// Generator returns the codewords of the unit messages.
func (f *Form) Generator(ctx context.Context) (*matrix.Matrix, error) {
	return block.GeneratorByEncoding(ctx, f, field.Binary(), f.k, f.mask.Len())
}

// ParityCheck returns the columns of F^⊗m that give the frozen bits, and then the checks of the CRC.
func (f *Form) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	n := f.mask.Len()
	remainders, err := vec.BuildRows(ctx, field.Binary(), f.k, f.crc.Degree(), func(i int) (field.Vec, error) {
		return f.withCRC(vec.Unit(field.Binary(), f.k, i)).Slice(f.k, len(f.Unfrozen)), nil
	})
	if err != nil {
		return nil, err
	}
	return vec.BuildRows(ctx, field.Binary(), n-f.k, n, func(i int) (field.Vec, error) {
		onU := field.Binary().NewVec(n)
		if at := i - len(f.Frozen); at < 0 {
			onU.Set(f.Frozen[i], field.One())
		} else {
			for _, j := range append(remainders.Column(at).Support(), f.k+at) {
				onU.Set(f.Unfrozen[j], field.One())
			}
		}
		return transform(onU.Reversed()).Reversed(), nil // reversing both sides transposes F^⊗m
	})
}

// Describe states the conventions.
func (f *Form) Describe(_ *block.Code, d *block.Description) {
	const mostListed = 32
	if len(f.Frozen) <= mostListed {
		d.Add("frozen", "$u$ is 0 at {}", block.DescribePositions(f.Frozen))
	} else {
		d.Add("frozen", "$u$ is 0 at the {} positions that C.frozen lists", len(f.Frozen))
	}
	if f.crc.Degree() > 0 {
		d.Add("CRC", "the remainder by ${}$ follows the message; highest power first, from a register of zeros", f.crc)
	}
	d.Add(block.FactEncoding, "the message fills the rest of $u$ in order; $u$ times a Kronecker power of [1 0; 1 1], with no bit reversal")
	d.Add("soft values", "ln(P(0)/P(1)), so positive for 0")
}
