//go:build !amd64 || purego

package posterior

func (*Pass) runVectors() bool { return false }

func (*Pass) informVectors(*Pass, Link, *Vector) bool { return false }
