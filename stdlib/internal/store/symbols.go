package store

import (
	"math/big"
	"math/bits"
	"strconv"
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
	width := symbolWidth(f)
	for i := range v.Len() {
		if width > limbDigits {
			label := v.At(i).Big().Text(16)
			out = append(append(out, strings.Repeat("0", width-len(label))...), label...)
			continue
		}
		label := v.At(i).Uint64()
		for j := width - 1; j >= 0; j-- {
			out = append(out, hexDigits[label>>(j*digitBits)&0xf])
		}
	}
	return out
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
	width, label := symbolWidth(f), new(big.Int)
	for i := range v.Len() {
		if digits := text[i*width:][:width]; width > limbDigits {
			label.SetString(digits, 16)
		} else {
			n, _ := strconv.ParseUint(digits, 16, 64)
			label.SetUint64(n)
		}
		e, err := f.FromLabel(label)
		if err != nil {
			return err
		}
		v.Set(i, e)
	}
	return nil
}

func parseBits(v field.Vec, text string) error {
	limbs := v.Words()
	for i := range len(text) {
		digit := reversed(uint64(strings.IndexByte(hexDigits, text[i])))
		if used := v.Len() - i*digitBits; used < digitBits && digit>>used != 0 {
			return report.Errorf("the bits after the last symbol are not zero")
		}
		limbs[i/limbDigits] |= digit << (i % limbDigits * digitBits)
	}
	return nil
}
