package channel

import "math"

// Hard returns r without its samples. Its Ratios are then those of the channel that flips a bit as often as the noise does.
func (r Received) Hard() Received {
	if r.Soft != nil {
		// The weight is 2/sigma², and a bit flips with probability Q(1/sigma).
		p := math.Erfc(math.Sqrt(r.weight)/2) / 2
		r.Soft, r.weight = nil, math.Log((1-p)/p)
	}
	return r
}
