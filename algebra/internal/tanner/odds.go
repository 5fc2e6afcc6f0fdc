package tanner

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/field"
)

// odds is the sum-product algorithm on P(0)/P(1) itself, which needs no exponential or logarithm for each edge.
// Its sums have no negative term, so it loses no digits while its numbers are in range.
type odds struct {
	*Graph
	layered               bool
	syndrome              field.Vec
	channel, totals, sent []float64
	heard, earlier        []chances // for the check in hand
	least, most           float64   // of a message, so that no product of a bit's messages is out of range
}

// chances are those of 0 and of 1.
type chances struct{ zero, one float64 }

// plus returns those of the sum of two bits. The conversions forbid fused products, which would break ties.
func (a chances) plus(b chances) chances {
	return chances{float64(a.zero*b.zero) + float64(a.one*b.one), float64(a.zero*b.one) + float64(a.one*b.zero)}
}

// propagateOdds is [Graph.Propagate] by the sum-product rule, unless it meets a ratio that is too large or too faint.
// With inQuads, which needs hasQuads, a flooding round takes four checks at a time.
func (g *Graph) propagateOdds(ctx context.Context, ratios []float64, syndrome field.Vec, opt Options, inQuads bool) (o Outcome, ok bool, err error) {
	// Odds within rounding of 1 are a tie, and a ratio that is nearly that faint would keep few digits.
	const largestTotal, faintest, rounding = 600, 1e-9, 1e-13
	largest := largestTotal / float64(g.heaviest+1)
	b := odds{Graph: g, layered: opt.Layered, syndrome: syndrome, channel: make([]float64, len(ratios)), least: math.Exp(-largest), most: math.Exp(largest)}
	for j, ratio := range ratios {
		if size := math.Abs(ratio); size > largest || size < faintest && size > 0 {
			return o, false, nil
		}
		b.channel[j] = math.Exp(ratio)
	}
	b.totals, o.LLR = append(make([]float64, 0, len(ratios)+1), b.channel...), make([]float64, len(ratios))
	round := b.round
	if inQuads && !opt.Layered {
		round = b.floodInQuads()
	} else {
		b.sent, b.heard, b.earlier = slices.Repeat([]float64{1}, g.Edges()), make([]chances, g.widest), make([]chances, g.widest)
	}
	for o.Iterations < opt.Iterations && (!o.Converged || opt.Persist) {
		if err := ctx.Err(); err != nil || !round() {
			return o, false, err
		}
		o.Iterations, o.Undecided = o.Iterations+1, 0
		for j, total := range b.totals {
			// Until the end, only the sign of a ratio matters.
			if o.LLR[j] = total - 1; math.Abs(total-1) <= rounding {
				o.LLR[j], o.Undecided = 0, o.Undecided+1
			}
		}
		o.Word = Decide(g.binary, o.LLR)
		o.Converged = o.Undecided == 0 && g.meets(o.Word, syndrome)
	}
	if !o.Converged {
		g.judge(&o, syndrome)
	}
	for j, total := range b.totals {
		if o.LLR[j] != 0 {
			o.LLR[j] = math.Log(total)
		}
	}
	return o, true, nil
}

// round reports whether every message is in range.
func (b *odds) round() bool {
	totals := b.totals
	for i := range b.Rows() {
		bits := b.rows.at(i)
		sent, heard, earlier := b.sent[b.rows.start[i]:][:len(bits)], b.heard[:len(bits)], b.earlier[:len(bits)]
		sum := chances{1, 0}
		if bit(b.syndrome, i) == 1 {
			sum = chances{0, 1}
		}
		for e, j := range bits {
			share := 1 / (totals[j] + sent[e])
			heard[e], earlier[e] = chances{totals[j] * share, sent[e] * share}, sum
			sum = sum.plus(heard[e])
		}
		later := chances{1, 0}
		for e := len(bits) - 1; e >= 0; e-- {
			others := earlier[e].plus(later)
			message := others.zero / others.one
			if !(message >= b.least && message <= b.most) {
				return false
			} else if b.layered {
				totals[bits[e]] *= message / sent[e]
			}
			sent[e], later = message, later.plus(heard[e])
		}
	}
	copy(totals, b.channel)
	for e, j := range b.rows.items {
		totals[j] *= b.sent[e]
	}
	return true
}
