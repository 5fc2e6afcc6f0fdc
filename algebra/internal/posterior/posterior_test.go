package posterior

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gfrepl/algebra/internal/lanes"
)

func randomPass(seed uint64, states, blocks, steps int, exact bool) *Pass {
	src := rand.New(rand.NewPCG(seed, 1))
	vectors := func(n int) []Vector {
		all := make([]Vector, n)
		for i := range n * lanes.Count {
			all[i/lanes.Count][i%lanes.Count] = saturated(int32(src.NormFloat64() * float64(int(Unit)<<(seed%11))))
		}
		return all
	}
	var in, out Edges
	for i := range 2 * states {
		in.Add((i/2+i%2*states)/2, src.IntN(2), src.IntN(blocks))
		out.Add(i%states, i%2, src.IntN(blocks))
	}
	p := NewPair(in, out, steps, blocks)[0]
	p.Exact, p.Input, p.Parity, p.Posterior = exact, vectors(steps), vectors(steps*blocks), vectors(steps)
	return &p
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	for seed := range uint64(32) {
		const steps = 21
		make := func() *Pass { return randomPass(seed, 1<<(seed%5), 1+int(seed%3), steps, seed&8 == 0) }
		fast, twin, fastOther, twinOther := make(), make(), make(), make()
		fast.Run(seed&16 == 0)
		twin.start(seed&16 == 0)
		twin.runPortable()
		link := Link{Order: []int32{3, 20}, Channel: make().Posterior, Scale: Vector{Fraction(0.75), 0, Fraction(1), 15: Fraction(0.1)}, Largest: 100}
		var signs Vector
		twin.informPortable(twinOther, link, &signs)
		got, want := fast.Inform(fastOther, link), [lanes.Count]bool{}
		for lane, sign := range signs {
			want[lane] = sign < 0
		}
		if !slices.Equal(fast.Posterior, twin.Posterior) || !slices.Equal(fastOther.Input, twinOther.Input) || got != want {
			t.Fatalf("seed %d: the kernels and their twins differ", seed)
		}
	}
}

func TestSumsAreClose(t *testing.T) {
	for gap := range int16(20 * Unit) {
		got, want := float64((&Pass{Exact: true}).add(0, -gap))/Unit, math.Log1p(math.Exp(-float64(gap)/Unit))
		if math.Abs(got-want) > 0.03 {
			t.Fatalf("at %d the sum is %g, not %g", gap, got, want)
		}
	}
}
