//go:build !purego

package posterior

import "golang.org/x/sys/cpu"

func (p *Pass) runVectors() bool {
	if !cpu.X86.HasAVX2 || p.In.states() < 2 {
		return false
	}
	forwards, backwards := forwardsMaxAVX2, backwardsMaxAVX2
	if p.Exact {
		forwards, backwards = forwardsSumAVX2, backwardsSumAVX2
	}
	forwards(p.alpha, p.gamma, p.Input, p.Parity, p.In, reach, slope)
	backwards(p.alpha[:len(p.Input)*p.In.states()], p.gamma, p.Input, p.Parity, p.Out, reach, slope, p.beta, p.Posterior[:len(p.Input)], impossible)
	return true
}

func (p *Pass) informVectors(other *Pass, link Link, signs *Vector) bool {
	if n := len(link.Order); cpu.X86.HasAVX2 {
		informAVX2(other.Input[:n], other.Posterior[:n], link.Channel[:n], p.Input, p.Posterior, link.Order, &link.Scale, -link.Largest, link.Largest, signs)
	}
	return cpu.X86.HasAVX2
}
