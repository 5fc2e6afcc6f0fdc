//go:build !linux

package main

import "math"

// allowedMemory returns how much more memory the process may take. Only Linux says.
func allowedMemory() uint64 { return math.MaxUint64 }

// spareAddressSpace has nothing to do outside Linux.
func spareAddressSpace() {}
