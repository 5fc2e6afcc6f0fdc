package field

import (
	"gfrepl/algebra/integer"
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
		if powers := f.allPowers(); f.width == 16 {
			copy(t.Exp, Symbols[uint16](powers))
		} else {
			for exponent := range powers.n {
				t.Exp[exponent] = uint16(powers.At(exponent).low)
			}
		}
		for exponent, label := range t.Exp[:f.size-1] {
			t.Log[label] = uint16(exponent)
		}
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
		for exponent, label := range Symbols[uint32](f.allPowers()) {
			f.group.logs[label] = uint32(exponent)
		}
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

// allPowers returns the q - 1 powers of smallPrimitive. Each step doubles those at hand.
func (f *Field) allPowers() Vec {
	powers := f.NewVec(int(f.size - 1))
	powers.Set(0, One())
	for n, power := 1, f.smallPrimitive(); n < powers.n; n, power = 2*n, f.Mul(power, power) {
		powers.AddMulAt(n, power, powers, 0, min(n, powers.n-n))
	}
	return powers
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
	f.scalars, f.form = t, labelForm{f.structure}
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
		f.rows = newByteRows(f, t)
	case f.charTwo:
		f.rows = shortRows{newXorRows[uint16](f, t)}
	case f.width == 8:
		f.rows = newOddByteRows(f, t)
	default:
		f.rows = oddShortRows{zechRows[uint16]{logRows[uint16]{t}}, f.rows}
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
