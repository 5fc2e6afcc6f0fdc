package field

import (
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/modp"
)

const (
	// tableSize is the largest field whose arithmetic goes through tables.
	tableSize = 1 << 16
	// powerNotationSize is the largest field that keeps a table of logarithms.
	powerNotationSize = 1 << 20
)

// Tables holds the logarithms of a field of up to 2^16 elements, for inner
// loops. The base is the primitive element of least label. It is read-only.
type Tables struct {
	Log []uint16 // by label; Log[0] means nothing
	Exp []uint16 // labels by exponent, for exponents below 2(q - 1)
}

// Tables returns f's tables, or nil if it has more than 2^16 elements.
func (f *Field) Tables() *Tables {
	if f.size == 0 || f.size > tableSize {
		return nil
	}
	f.group.tablesOnce.Do(func() {
		t := &Tables{Log: make([]uint16, f.size), Exp: make([]uint16, 2*(f.size-1))}
		f.eachPower(func(exponent int, label uint64) {
			t.Log[label], t.Exp[exponent] = uint16(exponent), uint16(label)
		})
		copy(t.Exp[f.size-1:], t.Exp)
		f.group.tables = t
	})
	return f.group.tables
}

// tableLog returns the logarithm of a != 0 to the primitive element of least
// label, in a field of at most powerNotationSize elements.
func (f *Field) tableLog(a Elem) int {
	if t := f.Tables(); t != nil {
		return int(t.Log[a.low])
	}
	f.group.logsOnce.Do(func() {
		f.group.logs = make([]uint32, f.size)
		f.eachPower(func(exponent int, label uint64) { f.group.logs[label] = uint32(exponent) })
	})
	return int(f.group.logs[a.low])
}

// smallPrimitive returns the primitive element of least label in a field small
// enough for trial division to factor q - 1.
func (f *Field) smallPrimitive() Elem {
	f.group.smallOnce.Do(func() {
		n := int(f.size - 1)
		primes := integer.PrimeDivisors(n)
	candidates:
		for label := f.firstCandidate().low; ; label++ {
			for _, prime := range primes {
				if f.Pow(Label(label), int64(n/prime)).IsOne() {
					continue candidates
				}
			}
			f.group.small = Label(label)
			return
		}
	})
	return f.group.small
}

// eachPower visits the powers of smallPrimitive. Multiplying by it is linear,
// so each power is a sum of tabled multiples of the last one's two halves.
func (f *Field) eachPower(visit func(exponent int, label uint64)) {
	g := f.smallPrimitive()
	half := modp.NewDivisor(integer.Pow(f.p, f.degree/2).Uint64())
	low, high := make([]uint32, half.P), make([]uint32, f.size/half.P)
	for i := range low {
		low[i] = uint32(f.Mul(g, Label(uint64(i))).low)
	}
	for i := range high {
		high[i] = uint32(f.Mul(g, Label(uint64(i)*half.P)).low)
	}
	label := uint64(1)
	for exponent := range int(f.size - 1) {
		visit(exponent, label)
		upper, lower := half.DivMod(label)
		label = f.Add(Label(uint64(low[lower])), Label(uint64(high[upper]))).low
	}
}

// tabled is the arithmetic of an extension field by logarithms.
type tabled struct {
	Tables
	n int // q - 1
	// onePlus[i] is the label of 1 + g^i, in odd characteristic only.
	onePlus []uint16
}

func (f *Field) useTables() {
	t := &tabled{Tables: *f.Tables(), n: int(f.size - 1)}
	f.scalars = t
	if !f.charTwo {
		prime := newWordPrime(f.p.Uint64())
		t.onePlus = make([]uint16, len(t.Exp))
		for i, label := range t.Exp {
			constant := prime.Mod(uint64(label))
			t.onePlus[i] = label - uint16(constant) + uint16(prime.sum(constant, 1))
		}
	}
	switch {
	case f.charTwo && f.width == 8:
		f.rows = newByteRows(t)
	case f.charTwo:
		f.rows = shortRows{t}
	case f.width == 8:
		f.rows = newSquareRows(t)
	default:
		f.rows = zechRows[uint16]{t}
	}
}

func (t *tabled) product(a, b uint16) uint16 {
	if a == 0 || b == 0 {
		return 0
	}
	return t.Exp[int(t.Log[a])+int(t.Log[b])]
}

// sum is a + b = a(1 + b/a), in odd characteristic.
func (t *tabled) sum(a, b uint16) uint16 {
	if a == 0 || b == 0 {
		return a | b
	}
	return t.product(a, t.onePlus[t.n+int(t.Log[b])-int(t.Log[a])])
}

func (t *tabled) add(a, b Elem) Elem { return Label(uint64(t.sum(uint16(a.low), uint16(b.low)))) }

// sub uses -1 = g^(n/2).
func (t *tabled) sub(a, b Elem) Elem {
	return Label(uint64(t.sum(uint16(a.low), t.product(uint16(b.low), t.Exp[t.n/2]))))
}

func (t *tabled) mul(a, b Elem) Elem { return Label(uint64(t.product(uint16(a.low), uint16(b.low)))) }

func (t *tabled) inv(a Elem) Elem { return Label(uint64(t.Exp[t.n-int(t.Log[a.low])])) }

func (t *tabled) pow(a Elem, exponent uint64) Elem {
	n := uint64(t.n)
	return Label(uint64(t.Exp[exponent%n*uint64(t.Log[a.low])%n]))
}
