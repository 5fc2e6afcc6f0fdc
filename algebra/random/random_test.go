package random

import (
	"fmt"
	"math/big"
	"slices"
	"testing"
)

// The bytes were recorded from OpenSSL's ChaCha20 under the documented key.
func ExampleSeeded() {
	bytes := make([]byte, 16)
	Seeded(1).Read(bytes)
	fmt.Printf("%x\n", bytes)
	// Output: 6e72d1d8e0935a315a51b6dfc4245e47
}

func TestDrawsAreUniform(t *testing.T) {
	const draws, n = 30000, 6
	src := Seeded(1).Fork()
	for name, draw := range map[string]func() int{
		"IntN":    func() int { return src.IntN(n) },
		"Float64": func() int { return int(n * src.Float64()) },
		"Below":   func() int { return int(src.Below(big.NewInt(n)).Int64()) },
		"Perm":    func() int { return src.Perm(n)[2] },
		"Sample":  func() int { return src.Sample(n, 3)[src.IntN(3)] },
	} {
		counts := make([]int, n)
		for range draws {
			counts[draw()]++
		}
		if slices.Min(counts) < 4700 || slices.Max(counts) > 5300 {
			t.Errorf("%s: counts %v", name, counts)
		}
	}
}

func TestSystemIsNotSeeded(t *testing.T) {
	if first, second := System(), System(); first.Uint64() == second.Uint64() || first.Fork().IsSeeded() {
		t.Error("the system source repeats, or calls itself seeded")
	}
}
