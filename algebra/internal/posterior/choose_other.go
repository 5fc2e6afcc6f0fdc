//go:build !amd64 || purego

package posterior

func (*Pass) runVectors() bool { return false }

func (*Pass) informVectors(*Pass, []Vector, []int32, float32) (uint8, bool) { return 0, false }
