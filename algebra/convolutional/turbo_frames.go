package convolutional

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/posterior"
)

// DecodeAll is Decode for many frames, which it takes several to a vector. It rounds logarithms to 1/32 and bounds them,
// so a frame on the edge may be decided otherwise, but error rates are the same if the values are true ratios.
func (t *Turbo) DecodeAll(ctx context.Context, frames [][]float64, options TurboOptions) ([]TurboResult, error) {
	results := make([]TurboResult, len(frames))
	for _, ratios := range frames {
		if err := t.check(ratios, options); err != nil {
			return nil, err
		}
	}
	if !t.suitsVectors() {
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

func (t *Turbo) largestRatio() int16 {
	return posterior.Largest(t.component.memory, t.component.Outputs())
}

// suitsVectors reports whether 16 bits leave room for ratios that are as good as certain, and the tables take under 64 MB.
func (t *Turbo) suitsVectors() bool {
	const sure, mostVectors = 16 * posterior.Unit, 1 << 20
	return !t.component.biting && t.largestRatio() >= sure && (t.trellis.states+len(t.trellis.sent.blocks))*(t.Dim()+t.component.memory) <= mostVectors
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
	d := &frameDecoder{Turbo: t, inverse: make([]int32, t.Dim()), received: make([]posterior.Vector, t.Len())}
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
	// Adding the offset makes the conversion, which truncates, round.
	const offset = 1 << 15
	largest := float64(d.largestRatio())
	for lane, ratios := range frames {
		for i, ratio := range ratios {
			d.received[i][lane] = int16(int32(bounded(ratio*posterior.Unit, largest)+offset+0.5) - offset)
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
					if block[j] == 0 {
						addTo(&parity[step*len(d.parities)+i], ratios)
					}
				}
			}
		}
		copy(d.passes[e].Input, d.channel[e])
	}
}

func addTo(sum, v *posterior.Vector) {
	if *sum == (posterior.Vector{}) {
		*sum = *v
		return
	}
	for lane, x := range v {
		sum[lane] += x
	}
}

// decode takes the steps of Turbo.Decode in every lane, and reads each frame's result when that would stop.
func (d *frameDecoder) decode(ctx context.Context, results []TurboResult, options TurboOptions) error {
	first, second, tail := &d.passes[0], &d.passes[1], d.component.tail
	forth := posterior.Link{Order: d.orders[1], Channel: d.channel[1], Scale: posterior.Fraction(options.Scale), Largest: d.largestRatio()}
	back := forth
	back.Order, back.Channel = d.inverse, d.channel[0]
	first.Exact, second.Exact = !options.MaxLog, !options.MaxLog
	first.Run(tail)
	first.Inform(second, forth)
	for iteration, left := 1, len(results); left > 0; iteration++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		second.Run(tail)
		disagreed := second.Inform(first, back)
		first.Run(tail)
		unstable := first.Inform(second, forth)
		for lane := range results {
			isLast := iteration == options.Iterations
			if results[lane].Iterations > 0 || !isLast && (disagreed[lane] || unstable[lane]) {
				continue
			}
			message, tied := d.decisions(lane)
			if isLast || !tied {
				results[lane] = TurboResult{Message: message, Iterations: iteration, Converged: !tied && !unstable[lane]}
				left--
			}
		}
	}
	return nil
}

// decisions returns the second decoder's message in one lane, and whether a ratio is 0.
func (d *frameDecoder) decisions(lane int) (message field.Vec, tied bool) {
	message = field.Binary().NewVec(d.Dim())
	ratios, least := d.passes[1].Posterior, uint16(1)
	for i := range message.Words() {
		var word uint64
		for bit, step := range d.inverse[64*i : min(64*i+64, d.Dim())] {
			ratio := uint16(ratios[step][lane])
			word, least = word|uint64(ratio>>15)<<(bit&63), min(least, ratio)
		}
		message.Words()[i] = word
	}
	return message, least == 0
}
