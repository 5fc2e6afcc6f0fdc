package standard

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

const (
	ccsdsLength = 255
	ccsdsStep   = 11
	// ccsdsDualStep is the exponent whose powers are the basis that CCSDS bytes are dual to.
	ccsdsDualStep = 117
	ccsdsMaxDepth = 8
	// The two CCSDS codes correct 16 errors and 8.
	ccsdsParity, ccsdsLightParity = 32, 16

	dvbLength, dvbParity = 204, 16
)

// newCCSDS returns the telemetry code, whose zeros are placed so that its generator is a palindrome.
// A shorter block is what the standard calls virtual fill.
func newCCSDS(ctx context.Context, opt Options) (*Standard, error) {
	n, k := opt.shape(ccsdsParity, ccsdsLength)
	if opt.N == 0 && n > ccsdsLength {
		n = k + ccsdsLightParity
	}
	depth := opt.Depth
	switch {
	case n-k != ccsdsParity && n-k != ccsdsLightParity:
		return nil, report.Errorf("a CCSDS block has n - k = %d or %d parity bytes, not %d", ccsdsParity, ccsdsLightParity, n-k)
	case depth < 0 || depth > ccsdsMaxDepth:
		return nil, report.Errorf("the depth of CCSDS interleaving is from 1 to %d, not %d", ccsdsMaxDepth, depth)
	case opt.Basis != "" && opt.Basis != Dual && opt.Basis != Conventional:
		return nil, report.Errorf("the basis is %q or %q, not %.20q", Dual, Conventional, opt.Basis)
	}
	convention, err := byteConvention(ccsdsModulus, ccsdsStep, (ccsdsLength+1-(n-k))/2, field.Hex)
	if err != nil {
		return nil, err
	}
	s := &Standard{title: "CCSDS"}
	if depth = max(depth, 1); depth > 1 {
		s.title += fmt.Sprintf(" at depth %d", depth)
	}
	if s.blocks, err = convention.blocks(ctx, n-k, slices.Repeat([]int{k}, depth)...); err != nil {
		return nil, err
	}
	if opt.Basis != Conventional {
		s.basis = newDualBasis(convention.Field)
	}
	s.dealRound(depth*k, depth*n)
	return s, nil
}

// basis translates between bytes as sent and the labels of the elements they stand for. A nil basis changes nothing.
type basis struct {
	toSent, toLabel [256]uint8
}

// newDualBasis returns the CCSDS basis, in which bit 7 - i of the byte for z is the trace of z·α^(117 i).
func newDualBasis(f *field.Field) *basis {
	b := new(basis)
	for label := range b.toSent {
		for i := range 8 {
			term, trace := f.Mul(field.Label(uint64(label)), f.Pow(f.Gen(), int64(ccsdsDualStep*i))), field.Elem{}
			for range 8 {
				trace, term = f.Add(trace, term), f.Mul(term, term)
			}
			b.toSent[label] |= uint8(trace.Uint64()) << (7 - i)
		}
		b.toLabel[b.toSent[label]] = uint8(label)
	}
	return b
}

func (b *basis) read(word field.Vec) field.Vec {
	if b == nil {
		return word
	}
	return translate(word, &b.toLabel)
}

func (b *basis) write(word field.Vec) field.Vec {
	if b == nil {
		return word
	}
	return translate(word, &b.toSent)
}

func translate(word field.Vec, table *[256]uint8) field.Vec {
	word = word.Clone()
	symbols := field.Symbols[uint8](word)
	for i, symbol := range symbols {
		symbols[i] = table[symbol]
	}
	return word
}

func newDVB(ctx context.Context, opt Options) (*Standard, error) {
	n, k := opt.shape(dvbParity, dvbLength)
	if n-k != dvbParity {
		return nil, report.Errorf("a DVB block has n - k = %d parity bytes, not %d", dvbParity, n-k)
	}
	convention, err := byteConvention(byteModulus, 1, 0, field.Hex)
	if err != nil {
		return nil, err
	}
	return convention.oneBlock(ctx, "DVB", n, k)
}

func newPOCSAG(ctx context.Context, _ Options) (*Standard, error) {
	c, call, err := binaryBCH(ctx, 31, 21, 0x25)
	if err != nil {
		return nil, err
	}
	if c, err = c.Extend(ctx); err != nil {
		return nil, err
	}
	return single("POCSAG", c, "extend("+call+")"), nil
}

// binaryBCH returns the narrow-sense code whose root is x modulo a primitive modulus, and the call that makes it.
func binaryBCH(ctx context.Context, n, k int, modulus uint64) (*code.Code, string, error) {
	f := binaryField(modulus)
	design := code.Design{K: k, Options: code.Options{Layout: asSent(), Root: f.Value(f.Gen())}}
	c, err := code.BCH(ctx, field.Binary(), n, design, nil)
	return c, fmt.Sprintf(`bch(%d, %d, first=1, root=GF(%d, %#x)(2), order="high", systematic=true) over GF(2)`, n, k, n+1, modulus), err
}

// asSent is the layout that all these standards use.
func asSent() code.Layout { return code.Layout{HighFirst: true, Systematic: true} }

// NASACode returns the convolutional code of rate 1/2 and constraint length 7 with the octal taps 171 and 133.
func NASACode(options convolutional.Options) (*convolutional.Code, error) {
	return convolutional.FromOctal([]*big.Int{big.NewInt(0o171), big.NewInt(0o133)}, options)
}
