package tanner

import (
	"cmp"
	"context"
	"math"

	"gfrepl/algebra/field"
)

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg tanner

const (
	// lanes is the number of words that are decoded side by side.
	lanes = 16
	// A ratio is held in steps of 1/unit, and a message has at most loudest of them. So the total
	// of a bit in up to heaviestColumn checks fits 16 bits.
	unit           = 64
	loudest        = 1<<11 - 1
	heaviestColumn = 15
	// silent is the size that changes no other when a check combines them.
	silent = 2 * loudest
	// The table of corrections has an entry for every 2^tableShift steps.
	tableShift = 4
)

type vector [lanes]int16

// A rule is what a round needs besides the graph. Its layout is known to the assembly.
type rule struct {
	keep        vector    // all ones, or 0 in a lane whose old messages belong to another word
	scale       vector    // in units of 2^-15
	corrections [32]uint8 // ln(1 + e^-x), twice over; all 0 for min-sum
}

func newRule(opt Options) *rule {
	r := new(rule)
	for lane := range r.scale {
		r.scale[lane] = int16(min(math.Round(cmp.Or(opt.Scale, 1)*(1<<15)), math.MaxInt16))
	}
	for i := 0; i < 15 && !opt.MinSum; i++ {
		middle := (float64(i<<tableShift) + (1<<tableShift-1)/2.0) / unit
		r.corrections[i] = uint8(math.Round(unit * math.Log1p(math.Exp(-middle))))
		r.corrections[16+i] = r.corrections[i]
	}
	return r
}

// FitsLanes reports whether [Graph.PropagateAll] can take the graph and the options.
func (g *Graph) FitsLanes(opt Options) bool {
	return g.columns.longest() <= heaviestColumn && g.Edges() <= MostEdges/lanes && g.Rows() > 0 && opt.Scale <= 1 && opt.Iterations > 0 && !opt.Persist
}

// PropagateAll is [Graph.Propagate] for many noisy codewords, in 16-bit arithmetic. A word that
// is finished gives its lane to the next. An outcome has Iterations, and the Word if it converged
// or else the LLR.
func (g *Graph) PropagateAll(ctx context.Context, words [][]float64, opt Options) ([]Outcome, error) {
	outcomes, r := make([]Outcome, len(words)), newRule(opt)
	totals, sent, scratch := make([]vector, g.Cols()), make([]vector, g.Edges()), make([]vector, scratchVectors*g.widest)
	before := totals
	if !opt.Layered {
		before = make([]vector, g.Cols())
	}
	var inLane [lanes]*Outcome
	for started, finished := 0, 0; finished < len(words); {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for lane := range lanes {
			if r.keep[lane] = -1; inLane[lane] == nil && started < len(words) {
				load(totals, lane, words[started])
				inLane[lane], r.keep[lane] = &outcomes[started], 0
				started++
			}
		}
		if !opt.Layered {
			copy(before, totals)
		}
		roundOfLanes(totals, before, sent, scratch, &g.rows, r)
		var unmet vector
		testLanes(&unmet, totals, &g.rows)
		for lane, o := range inLane {
			if o == nil {
				continue
			}
			switch o.Iterations++; {
			case unmet[lane] >= 0:
				o.Word, o.Converged = g.unload(totals, lane), true
			case o.Iterations == opt.Iterations:
				o.LLR = make([]float64, len(totals))
				for j := range totals {
					o.LLR[j] = float64(totals[j][lane]) / unit
				}
			default:
				continue
			}
			inLane[lane] = nil
			finished++
		}
	}
	return outcomes, nil
}

func load(totals []vector, lane int, ratios []float64) {
	// Adding 1.5·2^52 leaves the nearest integer in the low bits.
	const rounder, most = 3 << 51, float64(loudest) / unit
	for j, x := range ratios[:len(totals)] {
		if x > most || x < -most {
			x = math.Copysign(most, x)
		}
		totals[j][lane&(lanes-1)] = int16(math.Float64bits(x*unit + rounder))
	}
}

func (g *Graph) unload(totals []vector, lane int) field.Vec {
	word := g.binary.NewVec(len(totals))
	for w := range word.Words() {
		part, bits := totals[64*w:min(64*w+64, len(totals))], uint64(0)
		for j := range part {
			bits |= uint64(uint16(part[j][lane&(lanes-1)])>>15) << (j & 63)
		}
		word.Words()[w] = bits
	}
	return word
}

// scratchVectors is how many a round keeps for each edge of the check in hand.
const scratchVectors = 3

// roundPortable has each check hear from before, and add the change in its messages to totals.
func roundPortable(totals, before, sent, scratch []vector, rows *lists, r *rule) {
	// The size of a ⊞ b is min(a, b) - ln(1 + e^-|a - b|) + ln(1 + e^-(a + b)).
	correction := func(x int16) int16 { return int16(r.corrections[min(uint16(x)>>tableShift, 15)]) }
	combine := func(a, b int16) int16 {
		least := min(a, b)
		return max(least-correction(max(a, b)-least)+correction(a+b), 0)
	}
	size := func(x int16) int16 { return min(max(x, -x), loudest) }
	for i := range rows.len() {
		bits, sent := rows.at(i), sent[rows.start[i]:]
		var signs, earlier, later vector
		for lane := range lanes {
			earlier[lane], later[lane] = silent, silent
		}
		for e, j := range bits {
			heard, old := &scratch[2*e], &sent[e]
			scratch[2*e+1] = earlier
			for lane, total := range &before[j] {
				old[lane] &= r.keep[lane]
				heard[lane] = total - old[lane]
				signs[lane] ^= heard[lane]
				earlier[lane] = combine(earlier[lane], size(heard[lane]))
			}
		}
		for e := len(bits) - 1; e >= 0; e-- {
			total, old, others := &totals[bits[e]], &sent[e], &scratch[2*e+1]
			for lane, heard := range &scratch[2*e] {
				message := int16((int32(min(combine(others[lane], later[lane]), loudest))*int32(r.scale[lane]) + 1<<14) >> 15)
				sign := (signs[lane] ^ heard) >> 15
				message = (message ^ sign) - sign
				total[lane] += message - old[lane]
				old[lane], later[lane] = message, combine(later[lane], size(heard))
			}
		}
	}
}

// testPortable makes a lane of unmet negative if a check fails there, or a total is 0.
func testPortable(unmet *vector, totals []vector, rows *lists) {
	for j := range totals {
		for lane, total := range &totals[j] {
			unmet[lane] |= ^(total | -total)
		}
	}
	for i := range rows.len() {
		var signs vector
		for _, j := range rows.at(i) {
			for lane, total := range &totals[j] {
				signs[lane] ^= total
			}
		}
		for lane, sign := range &signs {
			unmet[lane] |= sign
		}
	}
}
