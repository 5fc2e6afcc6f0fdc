package classical

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// maxTransform bounds the entries of a Hadamard transform.
const maxTransform = 1 << 25

// Hadamard is the method of first-order Reed-Muller codes.
var Hadamard = block.Method{
	Name: "hadamard", Summary: "scores every word of a small linear code by one fast transform",
	Takes: block.Bounded | block.Complete, PrefersParent: block.WhenNearestIsKept, Prepare: newHadamardDecoder,
}

// hadamardDecoder finds the nearest codeword by measuring the agreement with all of them in one fast transform.
// It is made for first-order Reed-Muller and simplex codes, but serves any linear code of small dimension.
//
// A message u, less its symbol for an all-one first row of G, is numbered by its symbols as digits in base q.
type hadamardDecoder struct {
	code    *block.Code
	g       *matrix.Matrix
	q, size int     // size is the number of such u
	ones    int     // 1 if the first row of G is all ones, and else 0
	columns []int32 // the number of each column of G, without that row
}

func newHadamardDecoder(ctx context.Context, c *block.Code) (block.Decoder, error) {
	if err := c.NeedLinear("Hadamard transform"); err != nil {
		return nil, err
	}
	q, small := c.Field.SmallSize()
	if !small || math.Pow(float64(q), float64(c.K+1)) > 2*maxTransform {
		return nil, report.Errorf("the Hadamard transform scores every codeword, and this code has %s of them", c.PowerText(c.K)).
			Hint(`it is meant for reed_muller(1, m); method="majority" decodes higher orders`)
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	d := &hadamardDecoder{code: c, g: g, q: q, size: 1, columns: make([]int32, c.N)}
	if c.K > 0 && g.Row(0).Equal(vec.Ones(c.Field, c.N)) {
		d.ones = 1
	}
	for i := d.ones; i < c.K; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row := g.Row(i)
		for j := range d.columns {
			d.columns[j] += int32(d.size) * int32(row.At(j).Uint64())
		}
		d.size *= q
	}
	return d, nil
}

func (d *hadamardDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	score, recorded := d.agreements, d.size*d.q
	if d.q == 2 {
		score, recorded = d.correlations, d.size*bits.Len(uint(d.size))
	}
	if rec != nil {
		if err := block.CheckListed("values in the working", recorded); err != nil {
			return block.Answer{}, err
		}
	}
	scores, err := score(ctx, r, rec)
	if err != nil {
		return block.Answer{}, err
	}
	peak := slices.Max(scores)
	var nearest []field.Vec
	for number, s := range scores {
		if s != peak {
			continue
		}
		message := vec.Digits(d.code.Field, number, d.code.K)
		if rec != nil {
			d.recordPeak(number, int(peak), message, rec)
		}
		if nearest = append(nearest, d.g.VecMul(message)); len(nearest) == block.MaxTies {
			break
		}
	}
	return r.Settle(nearest, rec), nil
}

// correlations returns agreements less disagreements for each binary message, by the Walsh-Hadamard transform.
func (d *hadamardDecoder) correlations(ctx context.Context, r block.Request, rec *report.Recorder) ([]int32, error) {
	t := make([]int32, d.size)
	for j, symbol := range r.Known {
		t[d.columns[j]] += 1 - 2*int32(symbol.Uint64())
	}
	rec.Heading("The Hadamard transform")
	rec.Note("$R$ has $(-1)^(r_j)$ at the place that column $j$ of $G$ spells in binary, low bit first. Each stage replaces pairs by their sum and difference.")
	table := rec.Table("stage", "values")
	for stage, half := 0, 1; ; stage, half = stage+1, 2*half {
		if rec != nil {
			table.Row(stageName(stage, half == d.size), wide(t))
		}
		if half == d.size {
			break
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for rest := t; len(rest) > 0; rest = rest[2*half:] {
			low, high := rest[:half], rest[half:][:half]
			for i := range low {
				low[i], high[i] = low[i]+high[i], low[i]-high[i]
			}
		}
	}
	if d.ones == 0 {
		return t, nil
	}
	both := make([]int32, 2*d.size)
	for u, value := range t {
		both[2*u], both[2*u+1] = value, -value
	}
	return both, nil
}

func stageName(stage int, last bool) any {
	switch {
	case stage == 0:
		return report.Math("R")
	case last:
		return report.Math("R·H_{}", 1<<stage)
	}
	return stage
}

func wide(values []int32) []int {
	list := make([]int, len(values))
	for i, v := range values {
		list[i] = int(v)
	}
	return list
}

// agreements returns the agreement of each message's codeword with the word, over any field.
// The transform works on counts, not characters: t[u·q + b] ends as the number of j with r_j - u·column_j = b.
func (d *hadamardDecoder) agreements(ctx context.Context, r block.Request, rec *report.Recorder) ([]int32, error) {
	f, q := d.code.Field, d.q
	t, next := make([]int32, d.size*q), make([]int32, d.size*q)
	for j, symbol := range r.Known {
		t[int(d.columns[j])*q+int(symbol.Uint64())]++
	}
	moved := make([]int, q)
	for stride := q; stride < len(t); stride *= q {
		clear(next)
		for pair := range q * q {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			u, v := pair/q, pair%q
			product := f.Mul(field.Label(uint64(u)), field.Label(uint64(v)))
			for b := range moved {
				moved[b] = int(f.Sub(field.Label(uint64(b)), product).Uint64())
			}
			for block := 0; block < len(t); block += stride * q {
				for at := block; at < block+stride; at += q {
					for b, count := range t[at+v*stride:][:q] {
						next[at+u*stride+moved[b]] += count
					}
				}
			}
		}
		t, next = next, t
	}
	if d.ones == 0 {
		for u := range d.size {
			t[u] = t[u*q]
		}
		t = t[:d.size]
	}
	if rec != nil {
		rec.Heading("The Hadamard transform")
		rec.Note("Over {} it counts the positions where each codeword agrees with the word. Message number $i$ has the digits of $i$ in base {}, low digit first:", f, q)
		rec.Equation("{}", wide(t))
	}
	return t, nil
}

func (d *hadamardDecoder) recordPeak(number, peak int, message field.Vec, rec *report.Recorder) {
	switch {
	case d.q > 2 || d.ones == 0:
		rec.Note("The peak is {}, at index {}, so the message is {}.", peak, number, message)
	case number%2 == 0:
		rec.Note("The largest in size is {}, at index {}. It is not negative, so the all-one row is not added, and the message is {}.", peak, number/2, message)
	default:
		rec.Note("The largest in size is {}, at index {}. It is not positive, so the all-one row is added, and the message is {}.", -peak, number/2, message)
	}
}
