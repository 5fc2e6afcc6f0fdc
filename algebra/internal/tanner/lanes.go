package tanner

import (
	"cmp"
	"context"
	"iter"
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/lanes"
	"gfrepl/algebra/report"
)

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg tanner

const (
	// A ratio is held in steps of 1/unit. The channel's has at most loudest of them, and so has a message, unless
	// the total of a bit would then pass 16 bits. In up to heaviestColumn checks, a message may still reach 15.
	unit           = 64
	loudest        = 1<<11 - 1
	heaviestColumn = 32
	// silent is the size that changes no other when a check combines them.
	silent = 2 * loudest
	// The table of corrections has an entry for every 2^tableShift steps.
	tableShift = 4
)

type vector = lanes.Vector

func laneScale() lanes.Scale { return lanes.Scale{Unit: unit, Largest: loudest} }

// A rule is what a round needs besides the graph. Its layout is known to the assembly.
type rule struct {
	keep        vector    // all ones, or 0 in a lane whose old messages belong to another word
	scale       vector    // in units of 2^-15
	largest     vector    // of a message
	corrections [32]uint8 // ln(1 + e^-x), twice over; all 0 for min-sum
	minSum      bool
}

func (g *Graph) newRule(opt Options) *rule {
	r := &rule{minSum: opt.MinSum}
	largest := min(loudest, (math.MaxInt16-loudest)/max(g.heaviest, 1))
	for lane := range r.scale {
		r.scale[lane], r.largest[lane] = int16(min(math.Round(cmp.Or(opt.Scale, 1)*(1<<15)), math.MaxInt16)), int16(largest)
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
	return g.heaviest <= heaviestColumn && max(g.Edges(), g.Cols()) <= MostEdges/lanes.Count && g.Rows() > 0 && opt.Scale <= 1 && opt.Iterations > 0
}

// SuitsLanes reports whether a word loses next to nothing in the rounding of [Graph.PropagateAll].
func SuitsLanes(ratios []float64) bool { return laneScale().Suits(ratios) }

// PropagateAll is [Graph.Propagate] for many noisy codewords, in 16-bit arithmetic.
// An outcome that has converged has its LLR only if withLLR is set.
func (g *Graph) PropagateAll(ctx context.Context, words iter.Seq[[]float64], opt Options, withLLR bool) ([]Outcome, error) {
	d := &laneDecoder{
		Graph: g, Options: opt, withLLR: withLLR, rule: g.newRule(opt), rounded: make([]int16, g.Cols()),
		totals: make([]vector, g.Cols()), sent: make([]vector, g.Edges()), scratch: make([]vector, scratchVectors*g.widest),
	}
	if d.before = d.totals; !opt.Layered {
		d.before = make([]vector, g.Cols())
	}
	return lanes.Run(ctx, d, words)
}

type laneDecoder struct {
	*Graph
	Options
	withLLR                       bool
	rule                          *rule
	totals, before, sent, scratch []vector
	unmet                         vector
	rounded                       []int16 // the word that is being loaded
}

func (d *laneDecoder) Load(lane int, ratios []float64) error {
	totals := d.totals
	if len(ratios) != len(totals) {
		return report.Errorf("the word has length %d, but the code has length %d", len(ratios), len(totals))
	}
	laneScale().Round(d.rounded, ratios)
	for j, ratio := range d.rounded[:len(totals)] {
		totals[j][lane&(lanes.Count-1)] = ratio
	}
	d.rule.keep[lane] = 0
	return nil
}

func (d *laneDecoder) Round() {
	if !d.Layered {
		copy(d.before, d.totals)
	}
	roundOfLanes(d.totals, d.before, d.sent, d.scratch, &d.rows, d.rule)
	for lane := range lanes.Count {
		d.rule.keep[lane], d.unmet[lane] = -1, 0
	}
	testLanes(&d.unmet, d.totals, &d.rows)
}

func (d *laneDecoder) Read(lane, rounds int) (Outcome, bool) {
	converged := d.unmet[lane] >= 0
	if rounds < d.Iterations && (!converged || d.Persist) {
		return Outcome{}, false
	}
	o := Outcome{Word: d.binary.NewVec(d.Cols()), Iterations: rounds, Converged: converged}
	if lanes.Signs(o.Word, d.totals, lane); d.withLLR || !converged {
		o.LLR = laneScale().Ratios(d.totals, lane)
	}
	if !converged {
		o.Undecided = len(Zeros(o.LLR))
		d.judge(&o, field.Vec{})
	}
	return o, true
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
		for lane := range lanes.Count {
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
				message := int16((int32(min(combine(others[lane], later[lane]), r.largest[lane]))*int32(r.scale[lane]) + 1<<14) >> 15)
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
