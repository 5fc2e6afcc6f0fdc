package information

import (
	"math"
	"testing"
)

func TestPublishedLimits(t *testing.T) {
	for _, c := range []struct {
		kind               Kind
		rate, want, within float64
	}{
		{BPSK, 1.0 / 2, 0.187, 5e-4}, {BPSK, 1.0 / 3, -0.495, 5e-4}, {BPSK, 1.0 / 4, -0.794, 5e-4}, {BPSK, 2.0 / 3, 1.059, 5e-4},
		{BPSK, 1e-9, -1.5917, 1e-4}, {BPSK, 0, -1.5917, 1e-4}, {Gaussian, 1.0 / 2, 0, 0}, {Gaussian, 1.0 / 3, -0.550, 5e-4},
		{Symmetric, 1.0 / 2, 0.11003, 5e-6}, {Symmetric, 1.0 / 3, 0.17395, 5e-6}, {Erasure, 0.25, 0.75, 0},
	} {
		if got, err := c.kind.Limit(c.rate, nil); err != nil || !(math.Abs(got-c.want) <= c.within) {
			t.Errorf("%s at rate %g: %g, %v; want %g", c.kind, c.rate, got, err, c.want)
		}
	}
	for sigma, want := range map[float64]float64{0.97869: 1.0 / 2, 1.29663: 1.0 / 3, 0: 1, 1e200: 0} {
		if got, err := BPSK.Capacity(sigma, nil); err != nil || !(math.Abs(got-want) < 1e-5) {
			t.Errorf("sigma %g: %g, %v; want %g", sigma, got, err, want)
		}
	}
}

func TestCapacityAgainstClosedForms(t *testing.T) {
	z := func(p float64) float64 { return math.Log2(1 + (1-p)*math.Pow(p, p/(1-p))) }
	for _, c := range []struct {
		channel Channel
		want    float64
	}{
		{Channel{{1, 0}, {0.5, 0.5}}, z(0.5)},
		{Channel{{1, 0}, {0.9999, 0.0001}}, z(0.9999)},
		{Channel{{0.7, 0.3, 0}, {0, 0.3, 0.7}}, 0.7},
		{Channel{{1, 0}, {0.5, 0.5}, {0, 1}}, 1},
		{Channel{{1, 0}, {0.999999, 0.000001}, {0, 1}}, 1},
		{Channel{{0.2, 0.8}, {0.2, 0.8}}, 0},
	} {
		if got, err := c.channel.Capacity(t.Context(), nil); err != nil || !(math.Abs(got-c.want) < 1e-9) {
			t.Errorf("%v: %g, %v; want %g", c.channel, got, err, c.want)
		}
	}
}
