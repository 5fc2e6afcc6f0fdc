package simd

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func fill[T byte | uint64](rng *rand.Rand, s []T) []T {
	for i := range s {
		s[i] = T(rng.Uint64())
	}
	return s
}

func TestXor(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for n := range 70 {
		for offset := range 4 {
			src, got := fill(rng, make([]uint64, n+3))[3-offset:][:n], fill(rng, make([]uint64, n+8))
			want := slices.Clone(got)
			Xor(got[offset:], src)
			xorPortable(want[offset:], src)
			if !slices.Equal(got, want) {
				t.Fatalf("length %d, offset %d: got %x, want %x", n, offset, got, want)
			}
		}
	}
}

func TestXorRows(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for n := range 200 {
		src, got := fill(rng, make([]uint64, n+40)), fill(rng, make([]uint64, n+1))
		starts := slices.Sorted(slices.Values(rng.Perm(41)[:n%11]))
		twin, want := slices.Clone(got), slices.Clone(got)
		for _, start := range starts {
			xorPortable(want, src[start:][:n])
		}
		XorRows(got[:n], src, starts)
		xorRowsPortable(twin[:n], src, starts)
		if !slices.Equal(got, want) || !slices.Equal(twin, want) {
			t.Fatalf("wrong sum of rows of %d words from %v", n, starts)
		}
	}
}

func TestParities(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for n := range 130 {
		rows, stride := 1+n%64, n+rng.IntN(3)
		w, src := fill(rng, make([]uint64, n)), fill(rng, make([]uint64, rows*stride))
		if got, want := Parities(w, src, stride, rows), paritiesPortable(w, src, stride, rows); got != want {
			t.Fatalf("%d rows of %d words: got %x, want %x", rows, n, got, want)
		}
	}
}

func TestByteProducts(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	table := (*[32]byte)(fill(rng, make([]byte, 32)))
	kernels := []struct {
		name string
		run  func(dst, src []byte, table *[32]byte)
		keep byte
	}{{"MulAdd", MulAdd, 0xff}, {"mulAddPortable", mulAddPortable, 0xff}, {"Mul", Mul, 0}, {"mulPortable", mulPortable, 0}}
	for _, k := range kernels {
		for n := range 300 {
			offset := rng.IntN(32)
			src, got := fill(rng, make([]byte, n+31))[31-offset:][:n], fill(rng, make([]byte, n+64))
			want := slices.Clone(got)
			for i, b := range src {
				want[offset+i] = want[offset+i]&k.keep ^ table[b&15] ^ table[16+b>>4]
			}
			if k.run(got[offset:], src, table); !bytes.Equal(got, want) {
				t.Fatalf("%s, length %d, offset %d: got %x, want %x", k.name, n, offset, got, want)
			}
		}
	}
}

func TestMulAddRows(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	tables := new([256][32]byte)
	for i := range tables {
		fill(rng, tables[i][:])
	}
	for n := range NibbleWords + 1 {
		weights, got := fill(rng, make([]byte, n%7)), fill(rng, make([]uint64, n+2))
		rows, twin, want := make([]Nibbles, len(weights)), slices.Clone(got), slices.Clone(got)
		for i, weight := range weights {
			words := fill(rng, make([]uint64, n))
			var plain Nibbles
			cutPortable(&plain, words)
			if rows[i].Cut(words); rows[i] != plain {
				t.Fatalf("%d words are cut wrongly", n)
			}
			for j, word := range words {
				want[1+j] ^= lookUp8(word, &tables[weight])
			}
		}
		MulAddRows(got[1:n+1], weights, rows, tables)
		mulAddRowsPortable(twin[1:n+1], weights, rows, tables)
		if !slices.Equal(got, want) || !slices.Equal(twin, want) {
			t.Fatalf("wrong combination of %d rows of %d words", len(weights), n)
		}
	}
}

func TestFourRussians(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	var rows [64]Strip
	for i := range rows {
		fill(rng, rows[i][:])
	}
	sums, portable := new([8]Sums), new([8]Sums)
	for j := range sums {
		Tabulate(&sums[j], (*[8]Strip)(rows[8*j:]))
		tabulatePortable(&portable[j], (*[8]Strip)(rows[8*j:]))
	}
	if *sums != *portable {
		t.Fatal("the tables differ")
	}
	for n := range 10 {
		selectors := fill(rng, make([]uint64, n))
		got, twin, want := rows, rows, rows
		for i, s := range selectors {
			for j := range rows {
				if s>>j&1 == 1 {
					xorPortable(want[i][:], rows[j][:])
				}
			}
		}
		AddSelected(got[:], selectors, sums)
		addSelectedPortable(twin[:], selectors, sums)
		if got != want || twin != want {
			t.Fatalf("wrong sums for %d rows", n)
		}
	}
}

func TestTranspose(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	var rows, want [64]Strip
	for i := range rows {
		for w, word := range fill(rng, rows[i][:]) {
			for j := range 64 {
				want[j][w] |= word >> j & 1 << i
			}
		}
	}
	twin := rows
	Transpose(&rows)
	transposePortable(&twin)
	if rows != want || twin != want {
		t.Fatal("wrong transpose")
	}
}
