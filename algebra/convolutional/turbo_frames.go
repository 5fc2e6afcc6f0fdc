package convolutional

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/posterior"
)

// DecodeAll is Decode for many frames, which it takes several to a vector. It works in 32 bits, and takes
// each ln(e^x + e^y) to within 0.004, so a frame on the edge may be decided otherwise, but error rates are the same.
func (t *Turbo) DecodeAll(ctx context.Context, frames [][]float64, options TurboOptions) ([]TurboResult, error) {
	// mostVectors bounds a decoder's tables at 64 MB.
	const mostVectors = 1 << 21
	results := make([]TurboResult, len(frames))
	for _, ratios := range frames {
		if err := t.check(ratios, options); err != nil {
			return nil, err
		}
	}
	if t.component.biting || (t.trellis.states+len(t.trellis.sent.blocks))*(t.Dim()+t.component.memory) > mostVectors/2 {
		for i, ratios := range frames {
			var err error
			if results[i], err = t.Decode(ctx, ratios, options, nil); err != nil {
				return nil, err
			}
		}
		return results, nil
	}
	d, isKept := t.frames.Get().(*frameDecoder)
	if !isKept {
		d = t.newFrameDecoder()
	}
	defer t.frames.Put(d)
	for first := 0; first < len(frames); first += posterior.Lanes {
		last := min(first+posterior.Lanes, len(frames))
		d.load(frames[first:last])
		if err := d.decode(ctx, results[first:last], options); err != nil {
			return nil, err
		}
	}
	return results, nil
}

// A frameDecoder has the tables for a vector of frames.
type frameDecoder struct {
	*Turbo
	parities [][]int32 // the distinct blocks, with 0 for the systematic bit
	inverse  []int32   // the second encoder's step for each message bit
	passes   [2]posterior.Pass
	channel  [2][]posterior.Vector // for each encoder, the ratio of each step's systematic bit
	received []posterior.Vector
}

func (t *Turbo) newFrameDecoder() *frameDecoder {
	d := &frameDecoder{Turbo: t, inverse: make([]int32, t.Dim()), received: make([]posterior.Vector, t.length)}
	for step, bit := range t.orders[1] {
		d.inverse[bit] = int32(step)
	}
	tr := t.trellis
	add := func(edges *posterior.Edges, state, branch int) {
		parity := slices.Clone(tr.sent.of(branch))
		parity[t.systematic] = 0
		index := slices.IndexFunc(d.parities, func(known []int32) bool { return slices.Equal(known, parity) })
		if index < 0 {
			index, d.parities = len(d.parities), append(d.parities, parity)
		}
		edges.Add(state, int(tr.input.block[branch]), index)
	}
	var in, out posterior.Edges
	for state := range tr.states {
		for i := range 2 {
			entry, exit := state+i*tr.states, tr.exit(state, i^int(tr.input.block[2*state]))
			add(&in, tr.from(entry), entry)
			add(&out, tr.to(exit), exit)
		}
	}
	vectors := func(each int) []posterior.Vector {
		return make([]posterior.Vector, each*(t.Dim()+t.component.tailLength()))
	}
	for e := range d.passes {
		d.passes[e] = posterior.Pass{In: in, Out: out, Input: vectors(1), Parity: vectors(len(d.parities)), Posterior: vectors(1)}
		d.channel[e] = vectors(1)
	}
	return d
}

// load deals the frames' ratios to the two decoders.
func (d *frameDecoder) load(frames [][]float64) {
	for lane, ratios := range frames {
		for i, ratio := range ratios {
			d.received[i][lane] = float32(bounded(ratio, posterior.Largest))
		}
	}
	n := d.component.Outputs()
	for e, places := range d.places {
		parity := d.passes[e].Parity
		clear(parity)
		clear(d.channel[e])
		for step := range d.channel[e] {
			for j, place := range places[step*n:][:n] {
				if place < 0 {
					continue
				}
				ratios := &d.received[place]
				if j == d.systematic {
					d.channel[e][step] = *ratios
					continue
				}
				for i, block := range d.parities {
					if block[j] == 1 {
						subtract(&parity[step*len(d.parities)+i], ratios)
					}
				}
			}
		}
		copy(d.passes[e].Input, d.channel[e])
	}
}

func subtract(v, w *posterior.Vector) {
	v[0], v[1], v[2], v[3] = v[0]-w[0], v[1]-w[1], v[2]-w[2], v[3]-w[3]
	v[4], v[5], v[6], v[7] = v[4]-w[4], v[5]-w[5], v[6]-w[6], v[7]-w[7]
}

// decode takes the steps of Turbo.Decode in every lane, and reads each frame's result when that would stop.
func (d *frameDecoder) decode(ctx context.Context, results []TurboResult, options TurboOptions) error {
	first, second, scale, tail := &d.passes[0], &d.passes[1], float32(options.Scale), d.component.tail
	first.Exact, second.Exact = !options.MaxLog, !options.MaxLog
	first.Run(tail)
	first.Inform(second, d.channel[1], d.orders[1], scale)
	for iteration, left := 1, len(results); left > 0; iteration++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		second.Run(tail)
		disagreed := second.Inform(first, d.channel[0], d.inverse, scale)
		first.Run(tail)
		unstable := first.Inform(second, d.channel[1], d.orders[1], scale)
		for lane := range results {
			isLast := iteration == options.Iterations
			if results[lane].Iterations > 0 || !isLast && (disagreed|unstable)>>lane&1 == 1 {
				continue
			}
			message, tied := d.decisions(lane)
			if isLast || !tied {
				results[lane] = TurboResult{Message: message, Iterations: iteration, Converged: !tied && unstable>>lane&1 == 0}
				left--
			}
		}
	}
	return nil
}

// decisions returns the second decoder's message in one lane, and whether a ratio is 0.
func (d *frameDecoder) decisions(lane int) (message field.Vec, tied bool) {
	message = field.Binary().NewVec(d.Dim())
	words := message.Words()
	for step, bit := range d.orders[1] {
		ratio, one := d.passes[1].Posterior[step][lane], uint64(0)
		if ratio < 0 {
			one = 1
		}
		words[bit>>6] |= one << (bit & 63)
		tied = tied || ratio == 0
	}
	return message, tied
}
