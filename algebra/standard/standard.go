// Package standard holds the codes of real standards, with every convention that they
// depend on, and finds the conventions of an unknown Reed-Solomon code from its codewords.
//
// Words are in the order sent: highest power first, and message before parity.
package standard

import (
	"context"
	"fmt"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Standard encodes and decodes a standard's own words. A word is one or more interleaved
// blocks, perhaps written in another basis or with a mask added. It is safe for concurrent use.
type Standard struct {
	title  string
	n, k   int
	blocks []Block
	mask   field.Vec // added to each word; empty if there is none
	basis  *basis    // nil unless symbols are written in a dual basis
	radius int       // the most errors to correct by default, where the code's own decoder would go further

	twin       *Standard // a variant that is often mistaken for this one, or nil
	twinOption string    // the option that chooses it
}

// Block is one codeword within a standard's word.
type Block struct {
	Code      *code.Code
	Call      string // the gfrepl expression that makes Code
	Positions []int  // where its symbols are in the word
	Data      []int  // where its message symbols are in the message
}

// Title names the standard and the variant.
func (s *Standard) Title() string { return s.title }

// Field returns the field of the symbols.
func (s *Standard) Field() *field.Field { return s.blocks[0].Code.Field() }

// Len returns the number of symbols in a word.
func (s *Standard) Len() int { return s.n }

// Dim returns the number of symbols in a message.
func (s *Standard) Dim() int { return s.k }

// Blocks returns the blocks of a word. They must not be changed.
func (s *Standard) Blocks() []Block { return s.blocks }

// Mask returns the word that is added to every codeword, and whether there is one.
func (s *Standard) Mask() (field.Vec, bool) { return s.mask, s.mask.Len() > 0 }

// IsDualBasis reports whether symbols are written in Berlekamp's dual basis, as in CCSDS.
// The labels of such a word's symbols are the bytes sent, not the elements they stand for.
func (s *Standard) IsDualBasis() bool { return s.basis != nil }

// Encode returns the word that the standard sends for a message.
func (s *Standard) Encode(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := s.check("message", message, s.k); err != nil {
		return field.Vec{}, err
	}
	message = s.basis.read(message)
	word := s.Field().NewVec(s.n)
	if s.basis != nil {
		rec.Note("In the conventional basis, the message is {}.", message)
	}
	for i, b := range s.blocks {
		if len(s.blocks) > 1 {
			rec.Heading("Block {}", i)
		}
		codeword, err := b.Code.Encode(ctx, gather(message, b.Data), rec)
		if err != nil {
			return field.Vec{}, err
		}
		scatter(word, b.Positions, codeword)
	}
	if s.mask.Len() > 0 {
		rec.Note("Then add the mask {}.", s.mask)
	}
	if s.basis != nil {
		rec.Note("Then write each symbol in the dual basis.")
	}
	return s.masked(s.basis.write(word)), nil
}

// Contains reports whether the standard could send the word.
func (s *Standard) Contains(ctx context.Context, word field.Vec) (bool, error) {
	if err := s.check("word", word, s.n); err != nil {
		return false, err
	}
	word = s.basis.read(s.masked(word))
	for _, b := range s.blocks {
		if ok, err := b.Code.Contains(ctx, gather(word, b.Positions)); !ok {
			return false, err
		}
	}
	return true, nil
}

// Decode repairs a word, block by block, and fails if any block does. The result is in the standard's own
// terms. Only a word of one block has Algebraic, whose symbols are in the conventional basis, or Candidates.
// If the word fails, but decodes in a variant that is often mistaken for this one, the reason says so.
func (s *Standard) Decode(ctx context.Context, received field.Vec, opt code.DecodeOptions, rec *report.Recorder) (code.Result, error) {
	result, err := s.decode(ctx, received, opt, rec)
	if err != nil || result.OK || s.twin == nil {
		return result, err
	}
	other, err := s.twin.decode(ctx, received, opt, nil)
	if other.OK {
		result.Reason += fmt.Sprintf("; but with %s, the other order of the parity blocks, the word decodes", s.twinOption)
	}
	return result, err
}

func (s *Standard) decode(ctx context.Context, received field.Vec, opt code.DecodeOptions, rec *report.Recorder) (code.Result, error) {
	if err := s.check("word", received, s.n); err != nil {
		return code.Result{}, err
	}
	erasures := slices.Compact(slices.Sorted(slices.Values(opt.Erasures)))
	received = received.Clone()
	for _, i := range erasures {
		if i < 0 || i >= s.n {
			return code.Result{}, report.Errorf("there is no position %d in a word of length %d", i, s.n)
		}
		received.Set(i, field.Elem{})
	}
	if opt.Method == "" && opt.Radius == 0 && !opt.Complete {
		opt.Radius = s.radius
	}
	plain := s.unwrap(received, rec)
	whole := code.Result{OK: true, Erasures: erasures, Codeword: s.Field().NewVec(s.n), Message: s.Field().NewVec(s.k)}
	for i, b := range s.blocks {
		if len(s.blocks) > 1 {
			rec.Heading("Block {}", i)
			rec.Note("Its symbols are at the positions {}. Below, they are counted from 0.", b.Positions)
		}
		opt.Erasures = b.within(erasures)
		part, err := b.Code.Decode(ctx, gather(plain, b.Positions), opt, rec)
		if err != nil {
			return code.Result{}, err
		}
		s.merge(&whole, i, part)
	}
	if !whole.OK {
		whole.Codeword, whole.Message, whole.Positions = field.Vec{}, field.Vec{}, nil
		return whole, nil
	}
	whole.Codeword, whole.Message = s.masked(s.basis.write(whole.Codeword)), s.basis.write(whole.Message)
	whole.Error = received
	whole.Error.Sub(whole.Codeword)
	slices.Sort(whole.Positions)
	return whole, nil
}

// merge adds the result of block i to that of the word.
func (s *Standard) merge(whole *code.Result, i int, part code.Result) {
	whole.Method, whole.Radius = part.Method, part.Radius
	if len(s.blocks) == 1 {
		whole.Algebraic = part.Algebraic
		for _, candidate := range part.Candidates {
			whole.Candidates = append(whole.Candidates, s.masked(s.basis.write(candidate)))
		}
	} else if !part.OK {
		part.Reason = fmt.Sprintf("in block %d, %s", i, part.Reason)
	}
	if !part.OK {
		if whole.OK {
			whole.OK, whole.Reason = false, part.Reason
		}
		return
	}
	b := s.blocks[i]
	scatter(whole.Codeword, b.Positions, part.Codeword)
	scatter(whole.Message, b.Data, part.Message)
	for _, position := range part.Positions {
		whole.Positions = append(whole.Positions, b.Positions[position])
	}
}

// unwrap takes off the mask and changes to the conventional basis.
func (s *Standard) unwrap(word field.Vec, rec *report.Recorder) field.Vec {
	plain := s.basis.read(s.masked(word))
	if s.mask.Len() > 0 {
		rec.Note("Adding the mask {} gives {}.", s.mask, plain)
	}
	if s.basis != nil {
		rec.Note("In the conventional basis, the word is {}.", plain)
	}
	return plain
}

// masked adds the mask, which over GF(2) also takes it off.
func (s *Standard) masked(word field.Vec) field.Vec {
	if s.mask.Len() == 0 {
		return word
	}
	sum := word.Clone()
	sum.Add(s.mask)
	return sum
}

// within returns the indexes in the block of those positions of the word that belong to it.
func (b Block) within(positions []int) (indexes []int) {
	for _, position := range positions {
		if i, found := slices.BinarySearch(b.Positions, position); found {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (s *Standard) check(what string, w field.Vec, length int) error {
	if w.Len() != length {
		return report.Errorf("the %s has %d symbols, but in %s it has %d", what, w.Len(), s.title, length)
	}
	if !w.Field().Equal(s.Field()) {
		return report.Errorf("the %s is over %s, but %s is over %s", what, w.Field(), s.title, s.Field())
	}
	return nil
}

// scatter sets word[positions[i]] to part[i].
func scatter(word field.Vec, positions []int, part field.Vec) {
	switch {
	case len(positions) == word.Len(): // they are in increasing order
		word.CopyAt(0, part, 0, part.Len())
	case word.Field().Width() == 8:
		symbols := field.Symbols[uint8](word)
		for i, symbol := range field.Symbols[uint8](part) {
			symbols[positions[i]] = symbol
		}
	default:
		for i, position := range positions {
			word.Set(position, part.At(i))
		}
	}
}

// gather returns the symbols at some positions, which are in increasing order. It may be word itself.
func gather(word field.Vec, positions []int) field.Vec {
	if len(positions) == word.Len() {
		return word
	}
	return word.Pick(positions)
}

// single returns the standard whose word is one codeword.
func single(title string, c *code.Code, call string) *Standard {
	s := &Standard{title: title, blocks: []Block{{Code: c, Call: call}}}
	s.dealRound(c.Dim(), c.Len())
	return s
}

// dealRound deals a word of n symbols, whose first k are the message, to the blocks in turn.
func (s *Standard) dealRound(k, n int) {
	s.k, s.n = k, n
	for i := range n {
		b := &s.blocks[i%len(s.blocks)]
		b.Positions = append(b.Positions, i)
		if i < k {
			b.Data = append(b.Data, i)
		}
	}
}
