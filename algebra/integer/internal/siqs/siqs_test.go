package siqs

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"gfrepl/algebra/report"
)

// productOfPrimes returns a product of random primes of the given sizes.
func productOfPrimes(src *rand.Rand, sizes ...int) *big.Int {
	n := big.NewInt(1)
	for _, size := range sizes {
		p := new(big.Int)
		for !p.ProbablyPrime(0) {
			p.Rand(src, new(big.Int).Lsh(big.NewInt(1), uint(size))).SetBit(p, size-1, 1).SetBit(p, size-2, 1)
		}
		n.Mul(n, p)
	}
	return n
}

func TestSplit(t *testing.T) {
	src := rand.New(rand.NewSource(1))
	square := productOfPrimes(src, 30)
	all := []*big.Int{
		productOfPrimes(src, 30, 30, 30), productOfPrimes(src, 9, 100), productOfPrimes(src, 73, 73),
		square.Mul(square, square).Mul(square, productOfPrimes(src, 35)),
	}
	for bits := 64; bits < 125; bits++ {
		all = append(all, productOfPrimes(src, bits/2, bits-bits/2))
	}
	for _, n := range all {
		d, err := Split(t.Context(), n, "")
		if err != nil || d == nil || d.BitLen() < 2 || d.Cmp(n) >= 0 || new(big.Int).Mod(n, d).Sign() != 0 {
			t.Fatalf("%v: got %v, %v", n, d, err)
		}
	}
}

// A wrong relation or root would only slow the sieve, so they are checked by themselves, up to the largest size.
func TestRootsAndRelations(t *testing.T) {
	src := rand.New(rand.NewSource(2))
	for _, bits := range []int{64, 130, 170, MostBits} {
		n := productOfPrimes(src, bits/2, bits/2)
		b, _ := newBase(n, sizeFor(bits))
		l := newLeading(b)
		s := newSiever(b, l)
		s.chosen = l.next()
		ctx, stop := context.WithCancel(t.Context())
		if bits == MostBits {
			stop()
		}
		err := s.sieveFamily(ctx)
		if stop(); err == nil && len(s.found) == 0 {
			t.Errorf("%d bits: no relations", bits)
		}
		for i, p := range b.primes {
			for _, root := range []uint32{s.first[i], s.second[i]} {
				y := big.NewInt(2*int64(root) - int64(b.length))
				y.Mul(y, &s.a).Add(y, &s.b).Mul(y, y).Sub(y, b.d)
				if root >= p || s.logs[i] != 0 && y.Mod(y, big.NewInt(int64(p))).Sign() != 0 {
					t.Fatalf("%d bits: %d is no root mod %d", bits, root, p)
				}
			}
		}
		for _, r := range s.found {
			product := new(big.Int).SetUint64(r.large)
			for _, column := range r.columns {
				factor := int64(3*int(column) - 1)
				if column >= oddColumns {
					factor = int64(b.primes[column-oddColumns])
				}
				product.Mul(product, big.NewInt(factor))
			}
			if product.Add(product, b.d).Cmp(new(big.Int).Mul(r.y, r.y)) != 0 {
				t.Fatalf("%d bits: false relation %v", bits, r)
			}
		}
	}
}

func TestKernelsMatchPortable(t *testing.T) {
	src := rand.New(rand.NewSource(3))
	b, _ := newBase(productOfPrimes(src, 60, 60), size{count: 640, length: 1 << 12})
	var lists, twins [3][]uint32
	for k := range lists {
		for _, p := range b.primes {
			lists[k] = append(lists[k], []uint32{0, p - 1, src.Uint32() % p}[src.Intn(3)])
		}
		twins[k] = slices.Clone(lists[k])
	}
	for range 3 {
		shift(lists[0], lists[1], lists[2], b.primes)
		shiftPortable(twins[0], twins[1], twins[2], b.primes)
		sums, want := make([]byte, b.length+overshoot), make([]byte, b.length+overshoot)
		addLogs(sums, lists[0], lists[1], b.primes, b.strides, b.logs)
		addLogsPortable(want, lists[0], lists[1], b.primes, b.strides, b.logs)
		if fmt.Sprint(lists) != fmt.Sprint(twins) || !slices.Equal(sums, want) {
			t.Fatal("the roots or the sums differ")
		}
	}
	for place := range 300 {
		hits, want, sums := make([]byte, 80), make([]byte, 80), make([]byte, 256+scanned)
		findHits(hits, uint32(place), lists[0], lists[1], b.primes, b.inverses, b.quotients)
		findHitsPortable(want, uint32(place), lists[0], lists[1], b.primes, b.inverses, b.quotients)
		if sums[place] = candidate; !slices.Equal(hits, want) || skipUnmarked(sums[:256]) != skipUnmarkedPortable(sums[:256]) {
			t.Fatalf("the kernels differ at %d", place)
		}
	}
}

func TestSplitStops(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	ctx = report.WithProgress(ctx, func(report.Progress) { stop() })
	if _, err := Split(ctx, productOfPrimes(rand.New(rand.NewSource(4)), 100, 100), ""); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSplit(b *testing.B) {
	for _, bits := range []int{66, 80, 100, 133, 166, 200} {
		b.Run(fmt.Sprint(bits), func(b *testing.B) {
			n := productOfPrimes(rand.New(rand.NewSource(1)), bits/2, bits-bits/2)
			for b.Loop() {
				if d, _ := Split(b.Context(), n, ""); d == nil {
					b.Fatal("no divisor")
				}
			}
		})
	}
}
