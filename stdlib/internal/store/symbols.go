package store

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Symbols are written as their labels in hexadecimal, each at the width of the
// largest. Over GF(2) a digit holds four symbols, the first in its highest bit.

const (
	hexDigits  = "0123456789abcdef"
	digitBits  = 4
	limbDigits = 64 / digitBits
)

func symbolWidth(f *field.Field) int {
	return (new(big.Int).Sub(f.Size(), big.NewInt(1)).BitLen() + digitBits - 1) / digitBits
}

// textLength returns the digits that n symbols take.
func textLength(f *field.Field, n int) int64 {
	if f.IsBinary() {
		return (int64(n) + digitBits - 1) / digitBits
	}
	return int64(n) * int64(symbolWidth(f))
}

// reversed turns a digit's four bits round, since a Vec has its first symbol lowest.
func reversed(digit uint64) uint64 { return uint64(bits.Reverse8(uint8(digit&0xf)) >> digitBits) }

func appendSymbols(out []byte, v field.Vec) []byte {
	f := v.Field()
	if f.IsBinary() {
		limbs := v.Words()
		for i := range int(textLength(f, v.Len())) {
			out = append(out, hexDigits[reversed(limbs[i/limbDigits]>>(i%limbDigits*digitBits))])
		}
		return out
	}
	width, start := symbolWidth(f), len(out)
	out = slices.Grow(out, v.Len()*width)[:start+v.Len()*width]
	limbs := f.Words(1)
	for i := range v.Len() {
		digits := out[start+i*width:][:width]
		if limbs == 1 {
			putLimb(digits, v.At(i).Uint64())
			continue
		}
		for _, limb := range v.Words()[i*limbs:][:limbs] {
			rest := max(len(digits)-limbDigits, 0)
			putLimb(digits[rest:], limb)
			digits = digits[:rest]
		}
	}
	return out
}

func putLimb(digits []byte, limb uint64) {
	for j := len(digits) - 1; j >= 0; j, limb = j-1, limb>>digitBits {
		digits[j] = hexDigits[limb&0xf]
	}
}

// limbOf reads up to 16 digits that have been checked. The letters have bit 6 set, and count from 1 in their lowest bits.
func limbOf(digits string) (limb uint64) {
	for i := range len(digits) {
		limb = limb<<digitBits | uint64(digits[i]&0xf+digits[i]>>6*9)
	}
	return limb
}

func checkLength(f *field.Field, n int, text string) error {
	if want := textLength(f, n); int64(len(text)) != want {
		return report.Errorf("%d symbols of %s take %d digits, and there are %d", n, f.Short(), want, len(text))
	}
	return nil
}

// parseSymbols fills the zero word v.
func parseSymbols(v field.Vec, text string) error {
	f := v.Field()
	if err := checkLength(f, v.Len(), text); err != nil {
		return err
	}
	if strings.Trim(text, hexDigits) != "" {
		return report.Errorf("symbols are written in the digits 0 to 9 and a to f")
	}
	if f.IsBinary() {
		return parseBits(v, text)
	}
	width, limbs := symbolWidth(f), f.Words(1)
	last := fmt.Sprintf("%0*x", width, new(big.Int).Sub(f.Size(), big.NewInt(1)))
	for i := range v.Len() {
		digits := text[i*width:][:width]
		if digits[0] >= last[0] && digits > last {
			label, _ := new(big.Int).SetString(digits, 16)
			_, err := f.FromLabel(label)
			return err
		}
		if limbs == 1 {
			v.Set(i, field.Label(limbOf(digits)))
			continue
		}
		for j := range limbs {
			rest := max(len(digits)-limbDigits, 0)
			v.Words()[i*limbs+j], digits = limbOf(digits[rest:]), digits[:rest]
		}
	}
	return nil
}

func parseBits(v field.Vec, text string) error {
	limbs := v.Words()
	for i := range len(text) {
		digit := reversed(limbOf(text[i : i+1]))
		if used := v.Len() - i*digitBits; used < digitBits && digit>>used != 0 {
			return report.Errorf("the bits after the last symbol are not zero")
		}
		limbs[i/limbDigits] |= digit << (i % limbDigits * digitBits)
	}
	return nil
}
