package block

import (
	"context"
	"math"
	"math/bits"
	"sync/atomic"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// An InPlace decoder can correct a word with no erasures and report nothing else.
type InPlace interface {
	// InPlace returns nil if it has no such way for its code, and otherwise the way and the
	// Distance of its answers.
	InPlace(ctx context.Context) (correct Correction, distance int, err error)
}

// A Correction changes the storage of a word into its claim for the codeword, or reports that it has none.
type Correction func(ctx context.Context, word []uint64) (bool, error)

// A Corrector finds the codeword that [Code.Decode] would, for a short linear code, one method
// and no options. It is safe for concurrent use.
type Corrector struct {
	code   *Code
	method *Method
	tables *wordTables // nil if the form tests the words

	correct  Correction
	distance int
	topBits  uint64 // of each symbol in a machine word
	// errors has what the method has found for each syndrome, if those are few. It is then used in place of correct.
	errors []atomic.Uint64
}

const mostKeptSyndromes = 1 << 13

// An entry of Corrector.errors is one of these, or else an error: up to four symbols, each a
// byte of its position above a byte of minus its value.
const (
	unknownError = iota << 8
	noError
	uncorrectable
)

// NewCorrector returns nil if decoding has no such short cut.
func (c *Code) NewCorrector(ctx context.Context, m *Method) (*Corrector, error) {
	if !c.IsLinear() || c.N > mostShortLength || !m.General && !m.Algebraic && !m.ByCoset {
		return nil, nil
	}
	tables, err := c.tabled.Now(func() (*wordTables, error) { return c.newTables(ctx) })
	if err != nil {
		return nil, err
	}
	q := &Corrector{code: c, method: m, tables: tables}
	if cosets := math.Exp2(float64(c.N-c.K) * SymbolBits(c.Field)); tables != nil && c.N <= 256 && c.Field.Width() <= 8 && cosets < mostKeptSyndromes+1 {
		q.errors = make([]atomic.Uint64, int(math.Round(cosets)))
		return q, nil
	}
	for width := c.Field.Width(); width <= 64; width += c.Field.Width() {
		q.topBits |= 1 << (width - 1)
	}
	d, err := c.Decoder(ctx, m)
	if own, ok := d.(InPlace); ok && err == nil {
		q.correct, q.distance, err = own.InPlace(ctx)
	}
	if err != nil || q.correct == nil {
		return nil, err
	}
	return q, nil
}

// Correct sets the storage of a word to the codeword of the one before, and reports whether there
// is one. It is a gate too: it passes only a codeword, and only within the radius.
func (q *Corrector) Correct(ctx context.Context, word, before []uint64) (ok bool, err error) {
	c := q.code
	if size := c.Field.Words(c.N); len(word) != size || len(before) != size {
		return false, report.Errorf("a word of the code is stored in %s", Counted(size, "machine word"))
	}
	copy(word, before)
	if q.errors != nil {
		ok, err = q.recall(ctx, word)
	} else if ok, err = q.correct(ctx, word); ok {
		ok = 2*q.differences(before, word) < q.distance
	}
	switch {
	case !ok:
	case q.tables != nil:
		ok = q.tables.check.Annuls(word)
	default:
		_, ok, err = c.Form.Unencode(ctx, c.Field.View(word, c.N))
	}
	return ok && err == nil, err
}

// differences returns the Hamming distance of two words.
func (q *Corrector) differences(v, w []uint64) (count int) {
	for i, word := range v {
		word ^= w[i]
		count += bits.OnesCount64((word&^q.topBits + ^q.topBits | word) & q.topBits) // the sum carries into the top bit of a nonzero symbol
	}
	return count
}

// recall corrects a word by the error of its coset. The first time, that comes through the gate of [Code.Correct].
func (q *Corrector) recall(ctx context.Context, word []uint64) (bool, error) {
	f := q.code.Field
	var syndrome [1]uint64 // 3^9 syndromes would be too many
	q.tables.check.Apply(syndrome[:], word)
	coset := syndrome[0]
	if !f.IsBinary() {
		size, _ := f.SmallSize()
		coset = 0
		for i := range q.tables.check.Cols() {
			coset = coset*uint64(size) + syndrome[0]>>(8*i)&math.MaxUint8
		}
	}
	switch e := q.errors[coset].Load(); {
	case e == unknownError:
		return q.learn(ctx, f.View(word, q.code.N), &q.errors[coset])
	case e == uncorrectable:
		return false, nil
	case e == noError:
	case f.IsBinary():
		for ; e != 0; e >>= 16 {
			word[byte(e>>8)/64] ^= 1 << (e >> 8 % 64)
		}
	default:
		symbols := field.Symbols[uint8](f.View(word, q.code.N))
		for ; e != 0; e >>= 16 {
			symbol := &symbols[byte(e>>8)]
			*symbol = byte(f.Add(field.Label(uint64(*symbol)), field.Label(e&math.MaxUint8)).Uint64())
		}
	}
	return true, nil
}

func (q *Corrector) learn(ctx context.Context, w field.Vec, entry *atomic.Uint64) (bool, error) {
	result, err := q.code.Correct(ctx, Request{Word: w, Options: Options{Method: q.method}}, nil)
	switch {
	case err != nil:
		return false, err
	case !result.OK:
		entry.Store(uncorrectable)
		return false, nil
	case len(result.Positions) == 0:
		entry.Store(noError)
	case len(result.Positions) <= 4:
		var e uint64
		for _, i := range result.Positions {
			e = e<<16 | uint64(i)<<8 | w.Field().Neg(result.Error.At(i)).Uint64()
		}
		entry.Store(e)
	}
	copy(w.Words(), result.Codeword.Words())
	return true, nil
}
