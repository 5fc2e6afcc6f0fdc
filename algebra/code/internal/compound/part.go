package compound

import (
	"context"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/decoding"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// A part is a code within another, and a method that corrects e errors and s erasures
// in it whenever 2e + s < distance.
type part struct {
	*block.Code
	method   *block.Method
	distance int
}

// The distance of a part is searched for if it or its dual has at most 2^searchedBits
// words, or its whole space has at most 2^searchedSpaceBits.
const (
	searchedBits      = 24
	searchedSpaceBits = 96
)

// bitsToList returns log2 of the size of the smaller of a code and its dual.
func bitsToList(c *block.Code) float64 {
	return float64(min(c.K, c.N-c.K)) * block.SymbolBits(c.Field)
}

// newPart takes the code's designed decoder, unless a search is quick and reaches further.
// The choice does not depend on earlier searches, so a code that is loaded decodes alike.
func newPart(ctx context.Context, c *block.Code) (part, error) {
	if err := c.NeedLinear("place in this construction"); err != nil {
		return part{}, err
	}
	if c.K == 0 {
		return part{c, nil, block.Unbounded}, nil
	}
	p := part{c, c.Design.Method, c.Design.Distance}
	if p.distance > 0 && !isBounded(p.method) {
		p.distance = 0
	}
	if bitsToList(c) <= searchedBits || float64(c.N)*block.SymbolBits(c.Field) <= searchedSpaceBits {
		d, err := analysis.Distance(ctx, c, nil)
		if d > p.distance {
			if p.distance = d; p.method == nil || !p.method.General {
				p.method = search.General(c)
			}
		}
		return p, err
	}
	if p.distance > 0 {
		return p, nil
	}
	return undesignedPart(ctx, c)
}

func isBounded(m *block.Method) bool {
	return m != nil && m.Takes.Has(block.Bounded) && !m.Bursts && !m.Partial
}

// undesignedPart asks a large code's default decoder how far it reaches, and else relies on a search.
func undesignedPart(ctx context.Context, c *block.Code) (part, error) {
	m, err := decoding.Default(ctx, c)
	if err != nil {
		return part{}, err
	}
	if isBounded(m) && !m.General {
		result, err := c.Correct(ctx, block.Request{Word: c.Field.NewVec(c.N), Options: block.Options{Method: m}}, nil)
		if err != nil || result.Distance > 0 {
			return part{c, m, result.Distance}, err
		}
	}
	built, err := c.BuiltDistance(ctx)
	return part{c, search.General(c), built.Lower}, err
}

func newParts(ctx context.Context, codes ...*block.Code) ([]part, error) {
	parts := make([]part, len(codes))
	for i, c := range codes {
		var err error
		if parts[i], err = newPart(ctx, c); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

// A received word has zeros at its erasures, which are sorted.
type received struct {
	word     field.Vec
	erasures []int
}

// erase returns w as it is received with these erasures. It changes w.
func erase(w field.Vec, erasures []int) received {
	for _, i := range erasures {
		w.Set(i, field.Elem{})
	}
	return received{w, erasures}
}

// slice returns the positions from lo up to hi, counted from lo.
func (r received) slice(lo, hi int) received {
	piece := received{word: r.word.Slice(lo, hi)}
	for _, i := range index.Between(r.erasures, lo, hi) {
		piece.erasures = append(piece.erasures, i-lo)
	}
	return piece
}

// minus returns r - w, with the same erasures.
func (r received) minus(w field.Vec) received { return erase(r.word.Minus(w), r.erasures) }

// cost returns 2e + s, if the codeword was sent.
func (r received) cost(codeword field.Vec) int {
	return 2*r.minus(codeword).word.Weight() + len(r.erasures)
}

// A guess is a codeword of a part, with its message, if ok.
type guess struct {
	ok                bool
	codeword, message field.Vec
}

// decode returns the codeword whose cost is below the part's distance, if there is one.
func (p part) decode(ctx context.Context, r received) (guess, error) {
	s := len(r.erasures)
	switch {
	case p.K == 0:
		return guess{true, p.Field.NewVec(p.N), p.Field.NewVec(0)}, nil
	case s >= p.distance:
		return guess{}, nil
	case s == 0:
		if message, ok, err := p.Form.Unencode(ctx, r.word); ok || err != nil || p.distance <= 2 {
			return guess{ok, r.word, message}, err
		}
	}
	options := block.Options{Method: p.method, Erasures: r.erasures, Radius: max((p.distance-1-s)/2, 1)}
	result, err := p.Correct(ctx, block.Request{Word: r.word, Options: options}, nil)
	return guess{result.OK && r.cost(result.Codeword) < p.distance, result.Codeword, result.Message}, err
}

// explain is decode, and records the outcome. The name is that of the word.
func (p part) explain(ctx context.Context, name string, r received, rec *report.Recorder) (guess, error) {
	found, err := p.decode(ctx, r)
	switch {
	case rec == nil:
	case found.ok:
		rec.Note("In the {}, $"+name+" = {}$ decodes to ${}$.", p.Title(), r.word, found.codeword)
	default:
		rec.Note("In the {}, $"+name+" = {}$ is beyond the radius.", p.Title(), r.word)
	}
	return found, err
}

// decodeFreely decodes as a user would, with no promise of a radius. With complete, it takes a nearest word.
func (p part) decodeFreely(ctx context.Context, r received, complete bool) (guess, error) {
	request := block.Request{Word: r.word, Options: block.Options{Erasures: r.erasures, Complete: complete}}
	if err := decoding.Prepare(ctx, p.Code, &request); err != nil {
		return guess{}, err
	}
	result, err := p.Correct(ctx, request, nil)
	return guess{result.OK, result.Codeword, result.Message}, err
}
