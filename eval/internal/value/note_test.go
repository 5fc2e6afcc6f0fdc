package value

import (
	"math/big"
	"runtime"
	"testing"

	"gfrepl/eval/internal/reals"
)

func TestANoteIsUnseenAndTravels(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(5), 200)
	var list List
	for n := -300; n <= 300; n++ {
		list = append(list, Typed(n, 8), n, Approximation(reals.Exact(big.NewRat(int64(n), 1))), float64(n))
	}
	runtime.GC()
	for i, n := 0, -300; n <= 300; i, n = i+4, n+1 {
		typed, plain, noted, bare := list[i], list[i+1], list[i+2], list[i+3]
		if typed != plain || typed.(int) != n || noted != bare || !map[Value]bool{plain: true}[typed] {
			t.Fatalf("%d: a note changed the value", n)
		}
		if TypedBase(typed) != 8 || TypedBase(plain) != 0 || TypedBase(noted) != 0 {
			t.Fatalf("%d: the bases are %d, %d and %d", n, TypedBase(typed), TypedBase(plain), TypedBase(noted))
		}
		if RealBehind(noted).Float() != bare || RealBehind(bare) != nil || RealBehind(typed) != nil {
			t.Fatalf("%d: the notes are wrong", n)
		}
	}
	for _, n := range []*big.Int{huge, new(big.Int).Neg(huge)} {
		typed := Typed(n, HexBase)
		sum := new(big.Int).Add(typed.(*big.Int), new(big.Int))
		if typed.(*big.Int).Cmp(n) != 0 || TypedBase(typed) != HexBase || TypedBase(n) != 0 || TypedBase(sum) != 0 {
			t.Errorf("%v: got %v in base %d", n, typed, TypedBase(typed))
		}
	}
}
