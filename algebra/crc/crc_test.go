package crc_test

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"gfrepl/algebra/crc"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

func named(t *testing.T, name string) *crc.CRC {
	t.Helper()
	params, err := crc.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	c, err := crc.New(params)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// The check values are those of allcrcs.txt in Mark Adler's crcany (commit 8fc795d).
func TestPublishedCheckValues(t *testing.T) {
	for name, want := range map[string]string{
		"CRC-32/ISO-HDLC": "cbf43926", "CRC-32/BZIP2": "fc891918", "CRC-32/MPEG-2": "376e6e7", "CRC-32/ISCSI": "e3069283",
		"CRC-16/ARC": "bb3d", "CRC-16/MODBUS": "4b37", "CRC-16/XMODEM": "31c3", "CRC-16/KERMIT": "2189",
		"CRC-16/IBM-3740": "29b1", "CRC-16/IBM-SDLC": "906e", "CRC-5/USB": "19", "CRC-8/SMBUS": "f4",
		"CRC-12/UMTS": "daf", "CRC-24/OPENPGP": "21cf02", "CRC-64/XZ": "995dc9bbdf1939fa",
		"crc32": "cbf43926", "CRC-32C": "e3069283", "modbus": "4b37", "crc-16/ccitt-false": "29b1",
	} {
		if got := named(t, name).Sum([]byte("123456789")).Text(16); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestWholeCatalogue(t *testing.T) {
	text, err := os.ReadFile("testdata/checks.txt")
	if err != nil {
		t.Fatal(err)
	}
	long := make([]byte, 1001)
	for i := range long {
		long[i] = byte(i*i + 7)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")[1:]
	if len(lines) != len(crc.Names()) {
		t.Fatalf("%d check values for %d CRCs", len(lines), len(crc.Names()))
	}
	for _, line := range lines {
		c := named(t, strings.Fields(line)[0])
		got := fmt.Sprintf("%s %x %x", c.Params().Name, c.Sum([]byte("123456789")), c.Sum(long))
		if got != strings.TrimSpace(line) {
			t.Errorf("got %s, want %s", got, line)
		}
		if divided, err := c.Divide(t.Context(), c.Bits(long), nil); err != nil || divided.Cmp(c.Sum(long)) != 0 {
			t.Errorf("%s: long division gives %x (%v)", line, divided, err)
		}
	}
}

// remainder is the definition: init·x^len + m(x)·x^width, modulo the generator.
func remainder(p crc.Params, bits field.Vec) *big.Int {
	r := new(big.Int).Lsh(p.Init, uint(bits.Len()))
	for i := range bits.Len() {
		at := p.Width + bits.Len() - 1 - i
		r.SetBit(r, at, r.Bit(at)^uint(bits.At(i).Uint64()))
	}
	g := new(big.Int).SetBit(p.Poly, p.Width, 1)
	for r.BitLen() > p.Width {
		r.Xor(r, new(big.Int).Lsh(g, uint(r.BitLen()-g.BitLen())))
	}
	return r
}

func TestEveryWidthIsARemainder(t *testing.T) {
	src := random.Seeded(1)
	for width := 1; width <= 200; width++ {
		size := new(big.Int).Lsh(big.NewInt(1), uint(width))
		params := crc.Params{Width: width, Poly: src.Below(size), Init: src.Below(size)}
		c, err := crc.New(params)
		if err != nil {
			t.Fatal(err)
		}
		data := make([]byte, src.IntN(30))
		bits := field.Binary().RandomVec(8*len(data), src)
		for _, i := range bits.Support() {
			data[i/8] |= 0x80 >> (i % 8)
		}
		want := remainder(params, bits)
		if divided, err := c.Divide(t.Context(), bits, nil); err != nil || c.Sum(data).Cmp(want) != 0 || divided.Cmp(want) != 0 {
			t.Errorf("width %d: bytes give %x and bits %x, want %x", width, c.Sum(data), divided, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, name := range []string{"CRC-CCITT", "CRC-32/BZIP", ""} {
		if _, err := crc.Lookup(name); err == nil {
			t.Errorf("%q was accepted", name)
		}
	}
	for _, p := range []crc.Params{{Width: 8}, {Poly: big.NewInt(1)}, {Width: 4, Poly: big.NewInt(3), Init: big.NewInt(16)}} {
		if _, err := crc.New(p); err == nil {
			t.Errorf("%+v was accepted", p)
		}
	}
}

func Example() {
	params, _ := crc.Lookup("CRC-32")
	check, _ := crc.New(params)
	fmt.Printf("%s: %x\n", params.Name, check.Sum([]byte("123456789")))
	// Output: CRC-32/ISO-HDLC: cbf43926
}
