package display

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"gfrepl/algebra/integer"
)

// floatDigits is how many significant digits an approximation shows by default.
const floatDigits = 6

// integer abridges n without converting its middle to decimal.
func (l *layout) integer(n *big.Int) string {
	s := l.spans.digits
	atLeast := int(float64(n.BitLen()-1)*math.Log10(2)) + 1 // digits; one short at most
	if s.most == 0 || atLeast <= s.most {
		return n.String()
	}
	ten, size := big.NewInt(10), new(big.Int).Abs(n)
	dropped := atLeast - s.head
	head := new(big.Int).Quo(size, integer.Pow(ten, dropped)).String()
	tail := size.Mod(size, integer.Pow(ten, s.tail))
	l.notice(s, dropped+len(head), "digits")
	if n.Sign() < 0 {
		head = "-" + head
	}
	return fmt.Sprintf("%s%s%0*d", head, ellipsis, s.tail, tail)
}

func (l *layout) fraction(r *big.Rat) {
	if r.IsInt() {
		l.math(l.integer(r.Num()))
		return
	}
	l.put(fractionPiece, l.integer(r.Num())+"/"+l.integer(r.Denom()))
}

func (l *layout) decimal(r *big.Rat) string {
	places, exact := r.FloatPrec()
	if digits := l.style.Digits; !exact || digits > 0 {
		if digits == 0 {
			digits = floatDigits
		}
		const spareBits = 64
		return tidyExponent(new(big.Float).SetPrec(uint(4*digits+spareBits)).SetRat(r).Text('g', digits))
	}
	text := r.FloatString(max(places, 1))
	if lo, hi := l.spans.digits.cut(len(text)); lo < hi {
		l.notice(l.spans.digits, places, "decimal places")
		return text[:lo] + ellipsis + text[hi:]
	}
	return text
}

func (l *layout) float(x float64) string {
	const heldDigits = 15 // more would show the rounding to binary
	digits := floatDigits
	if l.style.Digits > 0 {
		digits = min(l.style.Digits, heldDigits)
	}
	return tidyExponent(strconv.FormatFloat(x, 'g', digits, 64))
}

// tidyExponent turns 1e-07 into 1e-7, and 1e+21 into 1e21.
func tidyExponent(text string) string {
	mantissa, exponent, found := strings.Cut(text, "e")
	if n, err := strconv.Atoi(exponent); found && err == nil {
		return mantissa + "e" + strconv.Itoa(n)
	}
	return text
}
