package channel

import (
	"context"
	"math"
)

// A density is the chance of each ratio from -gridSize to gridSize steps, when 0 is sent.
type density []float64

const (
	gridSize = 200
	gridStep = 0.1
)

// evolve follows the density of the bits' messages, and reports whether their errors vanish.
func (e Ensemble) evolve(ctx context.Context, received density, step float64) (rounds int, vanish bool, err error) {
	const stalled = 1e-5
	atCheck, messages, before := checkRule(step), received, math.Inf(1)
	for ; ctx.Err() == nil; rounds++ {
		// A round takes Bhattacharyya's parameter b to at most b0·((row - 1)·b)^(column - 1). Once that
		// is below b, it falls for ever.
		b := messages.bhattacharyya(step)
		if received.bhattacharyya(step)*math.Pow(float64(e.Row-1)*b, float64(e.Column-1)) < b {
			return rounds, true, nil
		}
		if b > before*(1-stalled) || e.Column == 2 { // for which the test does not depend on b
			return rounds, false, nil
		}
		messages, before = atBit(received, repeated(repeated(messages, e.Row-1, atCheck), e.Column-1, atBit)), b
	}
	return rounds, false, ctx.Err()
}

// bhattacharyya returns the mean of e^(-x/2), in the form sech(x/2) that a symmetric density allows
// and that rounding does not upset.
func (d density) bhattacharyya(step float64) (b float64) {
	for i, chance := range d {
		b += chance / math.Cosh(float64(i-gridSize)*step/2)
	}
	return b
}

// repeated combines count copies of d, by doubling.
func repeated(d density, count int, combine func(a, b density) density) density {
	if count == 1 {
		return d
	}
	half := repeated(d, count/2, combine)
	if half = combine(half, half); count%2 == 1 {
		return combine(half, d)
	}
	return half
}

// atBit returns the density of a sum. It restores the total of 1, whose error would otherwise grow each round.
func atBit(a, b density) density {
	wide, total := make([]float64, 2*len(a)), 0.0
	for i, x := range a {
		row := wide[i:][:len(b)]
		for j, y := range b {
			row[j] += x * y
		}
	}
	for _, chance := range wide {
		total += chance
	}
	sum := make(density, len(a))
	for i, chance := range wide {
		if chance > negligible {
			sum[min(max(i-gridSize, 0), 2*gridSize)] += chance / total
		}
	}
	return sum
}

// negligible chances are dropped, before they become subnormal and slow.
const negligible = 1e-60

// checkRule returns the function that gives the density of 2·atanh(tanh(x/2)·tanh(y/2)).
func checkRule(step float64) func(a, b density) density {
	var tanh [gridSize + 1]float64
	for i := range tanh {
		tanh[i] = math.Tanh(float64(i) * step / 2)
	}
	sizes := new([gridSize + 1][gridSize + 1]uint8)
	for i, s := range tanh {
		for j, t := range tanh[:i+1] {
			sizes[i][j] = uint8(math.Round(2 * math.Atanh(s*t) / step))
			sizes[j][i] = sizes[i][j]
		}
	}
	return func(a, b density) density {
		out := make(density, len(a))
		out[gridSize] = a[gridSize] + b[gridSize] - a[gridSize]*b[gridSize]
		for i := 1; i <= gridSize; i++ {
			right, wrong := a[gridSize+i], a[gridSize-i]
			for j := 1; j <= gridSize; j++ {
				size := int(sizes[i][j])
				out[gridSize+size] += right*b[gridSize+j] + wrong*b[gridSize-j]
				out[gridSize-size] += right*b[gridSize-j] + wrong*b[gridSize+j]
			}
		}
		return out
	}
}
