package errata

import "gfrepl/algebra/field"

// logs is the arithmetic of a field by logarithms, with no test for zero: 0 has a
// logarithm so large that any product with it lands among the zeros that end exp.
// Two other logarithms sum to less than 2·order, which is that of 0, and no sum exceeds 4·order.
type logs struct {
	log   []uint32
	exp   []uint16
	order uint32 // q - 1
	zero  uint32 // the logarithm of 0
	minus uint32 // and that of -1
	p     uint32
	m     int
	// In an odd extension, zech[log b - log a + zero] is log(a + b) - log a, even if one is 0.
	zech []uint32
}

func newLogs(f *field.Field) logs {
	tables := f.Tables()
	order := uint32(len(tables.Log) - 1)
	l := logs{log: make([]uint32, order+1), exp: make([]uint16, 4*order+1), order: order, zero: 2 * order, p: uint32(f.Char().Uint64()), m: f.Degree()}
	copy(l.exp, tables.Exp)
	for label, log := range tables.Log {
		l.log[label] = uint32(log)
	}
	l.log[0], l.minus = l.zero, l.log[l.p-1]
	if l.p != 2 && l.m > 1 {
		l.zech = make([]uint32, 2*l.zero+1)
		for e, label := range l.exp[:order] {
			onePlus := l.log[f.Add(field.One(), field.Label(uint64(label))).Uint64()]
			l.zech[e], l.zech[order+uint32(e)], l.zech[l.zero+uint32(e)] = uint32(e)-l.zero, onePlus, onePlus
		}
	}
	return l
}

// addOdd returns a + b in odd characteristic.
func (l *logs) addOdd(a, b uint16) uint16 {
	if l.zech == nil {
		sum := uint32(a) + uint32(b)
		return uint16(min(sum, sum-l.p))
	}
	e := l.log[a]
	return l.exp[e+l.zech[l.log[b]+l.zero-e]]
}

func (l *logs) sub(a, b uint16) uint16 {
	if l.p == 2 {
		return a ^ b
	}
	return l.addOdd(a, l.exp[l.log[b]+l.minus])
}

// negative returns the logarithm of -x, from that of x.
func (l *logs) negative(x uint32) uint32 { return l.log[l.exp[x+l.minus]] }

// reduce returns e mod order, for e below twice the order. If e is the less, e - order
// wraps round to a huge number, so min needs no branch.
func (l *logs) reduce(e uint32) uint32 { return min(e, e-l.order) }

func (l *logs) mul(a, b uint16) uint16 { return l.exp[l.log[a]+l.log[b]] }

// div returns a/b, for b other than 0.
func (l *logs) div(a, b uint16) uint16 { return l.exp[l.log[a]+l.order-l.log[b]] }

// takeLogs fills dst with the logarithms of p, and returns as many.
func (l *logs) takeLogs(dst []uint32, p []uint16) []uint32 {
	dst = dst[:len(p)]
	log := l.log
	for i, c := range p {
		dst[i] = log[c]
	}
	return dst
}

// addMul adds to dst the product of a polynomial and a scalar, given by their logarithms.
func (l *logs) addMul(dst []uint16, p []uint32, scalar uint32) {
	times := l.exp[scalar:]
	dst = dst[:len(p)]
	if l.p == 2 {
		for i, c := range p {
			dst[i] ^= times[c]
		}
		return
	}
	for i, c := range p {
		dst[i] = l.addOdd(dst[i], times[c])
	}
}

// dot returns the sum of the a_i·b_i, given the logarithms of b.
func (l *logs) dot(a []uint16, b []uint32) (sum uint16) {
	log, exp, b := l.log, l.exp, b[:len(a)]
	if l.p == 2 {
		for i, c := range a {
			sum ^= exp[log[c]+b[i]]
		}
		return sum
	}
	for i, c := range a {
		sum = l.addOdd(sum, exp[log[c]+b[i]])
	}
	return sum
}

// eval returns the value of a polynomial at x, both given by their logarithms. It
// steps through the powers of x, so that no look-up waits for the one before.
func (l *logs) eval(p []uint32, x uint32) uint16 {
	exp, order := l.exp, l.order
	if x == l.zero {
		p = p[:min(len(p), 1)]
	}
	var sum uint16
	var power uint32
	if l.p == 2 {
		for _, c := range p {
			sum ^= exp[c+power]
			power += x
			power = min(power, power-order)
		}
		return sum
	}
	for _, c := range p {
		sum, power = l.addOdd(sum, exp[c+power]), l.reduce(power+x)
	}
	return sum
}

// trimmed returns p without its leading zeros.
func trimmed(p []uint16) []uint16 {
	for len(p) > 0 && p[len(p)-1] == 0 {
		p = p[:len(p)-1]
	}
	return p
}
