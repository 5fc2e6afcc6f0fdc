package compound

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// DirectSumFamily is that of [DirectSum].
func DirectSumFamily() block.Family { return pairFamily("direct-sum", "direct_sum", DirectSum) }

// DirectSum returns the code of the words (u, v), for u in c and v in d. Each half is
// decoded on its own, so each may have as many errors as its code corrects.
func DirectSum(ctx context.Context, c, d *block.Code, rec *report.Recorder) (*block.Code, error) {
	if err := c.CheckSameField(d); err != nil {
		return nil, err
	}
	parts, err := newParts(ctx, c, d)
	if err != nil {
		return nil, err
	}
	rec.Heading("The direct sum: the words $(u, v)$")
	sum, err := plan{
		construction: directSum{parts[0], parts[1]}, family: DirectSumFamily(), field: c.Field, n: c.N + d.N, k: c.K + d.K, parts: parts,
		rule: report.Prose("A lightest word is 0 in one half, so $d = min(d_1, d_2)$."), overreaches: true,
	}.build(ctx, rec)
	return describePair(sum, c, d, "(u, v)", err)
}

func describePair(pair, c, d *block.Code, words string, err error) (*block.Code, error) {
	if err != nil {
		return nil, err
	}
	pair.AddFact("words", "$"+words+"$, for $u$ in the {} and $v$ in the {}", c.Title(), d.Title())
	pair.AddFact(block.FactEncoding, "the message of $u$, and then that of $v$")
	return pair, nil
}

type directSum struct{ u, v part }

func (directSum) distance(d []int) int { return min(d[0], d[1]) }

func (s directSum) halves(ctx context.Context, message field.Vec) (u, v field.Vec, err error) {
	if u, err = s.u.Form.Encode(ctx, message.Slice(0, s.u.K)); err == nil {
		v, err = s.v.Form.Encode(ctx, message.Slice(s.u.K, message.Len()))
	}
	return u, v, err
}

func (s directSum) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	u, v, err := s.halves(ctx, message)
	if err != nil {
		return field.Vec{}, err
	}
	return field.Concat(u, v), nil
}

func (s directSum) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	return s.message(ctx, w.Slice(0, s.u.N), w.Slice(s.u.N, w.Len()))
}

func (s directSum) message(ctx context.Context, u, v field.Vec) (field.Vec, bool, error) {
	first, ok, err := s.u.Form.Unencode(ctx, u)
	if !ok || err != nil {
		return field.Vec{}, false, err
	}
	second, ok, err := s.v.Form.Unencode(ctx, v)
	if !ok || err != nil {
		return field.Vec{}, false, err
	}
	return field.Concat(first, second), true, nil
}

func (s directSum) candidate(ctx context.Context, r received, rec *report.Recorder) (field.Vec, error) {
	rec.Heading("Decode each half of $r = (r_1, r_2)$ on its own")
	u, err := s.u.explain(ctx, "r_1", r.slice(0, s.u.N), rec)
	if !u.ok || err != nil {
		return field.Vec{}, err
	}
	v, err := s.v.explain(ctx, "r_2", r.slice(s.u.N, r.word.Len()), rec)
	if !v.ok || err != nil {
		return field.Vec{}, err
	}
	return field.Concat(u.codeword, v.codeword), nil
}

// PlotkinFamily is that of [Plotkin].
func PlotkinFamily() block.Family { return pairFamily("Plotkin", "plotkin", Plotkin) }

// Plotkin returns the code of the words (u, u + v), for u in c and v in d.
func Plotkin(ctx context.Context, c, d *block.Code, rec *report.Recorder) (*block.Code, error) {
	if err := c.CheckCompatible(d); err != nil {
		return nil, err
	}
	parts, err := newParts(ctx, c, d)
	if err != nil {
		return nil, err
	}
	rec.Heading("Plotkin's construction: the words $(u, u + v)$")
	sum, err := plan{
		construction: plotkin{directSum{parts[0], parts[1]}}, family: PlotkinFamily(), field: c.Field, n: 2 * c.N, k: c.K + d.K, parts: parts,
		rule: report.Prose("If $v = 0$ the weight is twice that of $u$, and otherwise it is at least that of $v$, so $d = min(2d_1, d_2)$."),
	}.build(ctx, rec)
	return describePair(sum, c, d, "(u, u + v)", err)
}

type plotkin struct{ directSum }

func (plotkin) distance(d []int) int { return min(2*d[0], d[1]) }

func plotkinWord(u, v field.Vec) field.Vec {
	w := field.Concat(u, u)
	w.AddMulAt(u.Len(), field.One(), v, 0, v.Len())
	return w
}

func (p plotkin) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	u, v, err := p.halves(ctx, message)
	if err != nil {
		return field.Vec{}, err
	}
	return plotkinWord(u, v), nil
}

func (p plotkin) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	u := w.Slice(0, p.u.N)
	return p.message(ctx, u, w.Slice(p.u.N, w.Len()).Minus(u))
}

// candidate finds v from the difference of the halves. That leaves two copies of u, and
// one of them has at most half of the damage.
func (p plotkin) candidate(ctx context.Context, r received, rec *report.Recorder) (field.Vec, error) {
	left, right := r.slice(0, p.u.N), r.slice(p.u.N, 2*p.u.N)
	either := slices.Compact(slices.Sorted(slices.Values(slices.Concat(left.erasures, right.erasures))))
	rec.Heading("Find $v$ from the difference of the halves of $r = (r_1, r_2)$")
	v, err := p.v.explain(ctx, "r_2 - r_1", erase(right.word.Minus(left.word), either), rec)
	if !v.ok || err != nil {
		return field.Vec{}, err
	}
	rec.Heading("Find $u$ from either half")
	for i, half := range []received{left, right.minus(v.codeword)} {
		u, err := p.u.explain(ctx, []string{"r_1", "r_2 - v"}[i], half, rec)
		if err != nil {
			return field.Vec{}, err
		}
		if !u.ok {
			continue
		}
		if w := plotkinWord(u.codeword, v.codeword); accept(r, w, min(2*p.u.distance, p.v.distance, w.Len()+1), rec) {
			return w, nil
		}
	}
	return field.Vec{}, nil
}
