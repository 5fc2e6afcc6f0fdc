package crc

import (
	"fmt"
	"hash/crc32"
	"hash/crc64"
	"math/big"
	"math/rand"
	"testing"
)

// Long division of polynomials is the oracle, on both sides of each length at which the method changes.
func TestSumMatchesDivision(t *testing.T) {
	src, data := rand.New(rand.NewSource(1)), make([]byte, 600)
	src.Read(data)
	for width := 1; width <= 200; width += 1 + width/66*30 {
		below := func() *big.Int { return new(big.Int).Rand(src, new(big.Int).Lsh(big.NewInt(1), uint(width))) }
		for reflections := range 4 {
			c, err := New(Params{Width: width, Poly: below(), Init: below(), XorOut: below(), ReflectIn: reflections%2 == 1, ReflectOut: reflections > 1})
			if err != nil {
				t.Fatal(err)
			}
			for _, n := range []int{0, 1, 9, 47, 48, 65, 127, 128, 143, 144, 256, src.Intn(len(data))} {
				if want, _ := c.divide(t.Context(), c.Bits(data[:n]), nil); c.Sum(data[:n]).Cmp(want) != 0 {
					t.Fatalf("%s of %d bytes is not %x", c.Params().Call(), n, c.Sum(data[:n]))
				}
			}
			for _, n := range []int{0, src.Intn(130), 4096 + src.Intn(700)} {
				word := c.Bits(data[:(n+7)/8]).Slice(0, n)
				got, _ := c.Divide(t.Context(), word, nil)
				if want, _ := c.divide(t.Context(), word, nil); got.Cmp(want) != 0 {
					t.Fatalf("%s of %d bits is not %x", c.Params().Call(), word.Len(), got)
				}
			}
		}
	}
}

func named(name string) *CRC {
	p, _ := Lookup(name)
	c, _ := New(p)
	return c
}

func TestLongMessages(t *testing.T) {
	data := make([]byte, 2<<20+200)
	rand.New(rand.NewSource(2)).Read(data)
	for _, n := range []int{7, 8, 383, 384, 385, 575, 576, 5000, 1<<20 + 400, 1<<20 - 1, 1 << 20, 1<<20 + 127, len(data)} {
		if named("CRC-32").Sum64(data[:n]) != uint64(crc32.ChecksumIEEE(data[:n])) ||
			named("CRC-32C").Sum64(data[:n]) != uint64(crc32.Checksum(data[:n], crc32.MakeTable(crc32.Castagnoli))) ||
			named("CRC-64/XZ").Sum64(data[:n]) != crc64.Checksum(data[:n], crc64.MakeTable(crc64.ECMA)) {
			t.Errorf("wrong at %d bytes", n)
		}
	}
}

func BenchmarkSum(b *testing.B) {
	for _, name := range []string{"CRC-32", "CRC-32C", "CRC-16/XMODEM"} {
		for _, n := range []int{9, 64, 1500, 4096, 1 << 16, 1 << 20, 100 << 20} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				c, data := named(name), make([]byte, n)
				for i := 0; i < n; i += 1000 {
					data[i] = 1
				}
				b.SetBytes(int64(n))
				for b.Loop() {
					c.Sum64(data)
				}
			})
		}
	}
}

// Programs may use a CRC as the key of a map.
var _ map[CRC]bool

// The tables change once a register has taken some thousands of bytes.
func TestManyShortMessages(t *testing.T) {
	c, data := named("CRC-32"), make([]byte, 300)
	rand.New(rand.NewSource(3)).Read(data)
	for n := range data {
		if c.Sum64(data[:n]) != uint64(crc32.ChecksumIEEE(data[:n])) {
			t.Errorf("wrong at %d bytes", n)
		}
	}
}
