package stdlib

import "testing"

func TestQuantumCodesOfVersionTwoStillLoad(t *testing.T) {
	newReplayer().mustRun(t, `five, steane = load("testdata/saved/quantum-v2.txt")
		assert five.stabilizers == ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"] and five.d == 3
		assert steane.HX == hamming(3).H and steane.HZ == hamming(3).H`)
}
