//go:build !purego

package paths

import "golang.org/x/sys/cpu"

func (t *Trellis) forwardsVectors(alpha, metrics, all []float64) bool {
	if t.masks == nil || !cpu.X86.HasAVX2 {
		return false
	}
	forwards := forwardsSumAVX2
	if t.MaxLog {
		forwards = forwardsMinAVX2
	}
	forwards(alpha, metrics, t.masks, t.bits(), t.Certain(), t.Impossible(), all)
	return true
}

func (t *Trellis) backwardsVectors(beta, alpha, metrics, byInput []float64) bool {
	if t.masks == nil || !cpu.X86.HasAVX2 {
		return false
	}
	backwards := backwardsSumAVX2
	if t.MaxLog {
		backwards = backwardsMinAVX2
	}
	backwards(alpha, metrics, t.masks, t.bits(), t.Certain(), t.Impossible(), beta, t.latest, byInput)
	return true
}
