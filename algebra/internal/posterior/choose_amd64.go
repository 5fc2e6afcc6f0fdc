//go:build !purego

package posterior

import "golang.org/x/sys/cpu"

func (p *Pass) runVectors() bool {
	if !cpu.X86.HasAVX2 {
		return false
	}
	forwards, backwards := forwardsMaxAVX2, backwardsMaxAVX2
	if p.Exact {
		forwards, backwards = forwardsSumAVX2, backwardsSumAVX2
	}
	forwards(p.alpha, p.gamma, p.Input, p.Parity, p.In, height, slope)
	backwards(p.alpha, p.gamma, p.Input, p.Parity, p.Out, height, slope, p.beta, p.Posterior[:len(p.Input)], Impossible)
	return true
}

func (p *Pass) informVectors(other *Pass, channel []Vector, order []int32, scale float32) (differ uint8, done bool) {
	if !cpu.X86.HasAVX2 {
		return 0, false
	}
	n := len(order)
	return uint8(informAVX2(other.Input[:n], other.Posterior[:n], channel[:n], p.Input, p.Posterior, order, scale, -Largest, Largest)), true
}
