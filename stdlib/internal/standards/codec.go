package standards

import (
	"fmt"
	"math/big"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

const standardFamily = "a standard"

// Family declares the block codes of standards.
func Family() kit.Family {
	family := codes.Decoders(standardFamily)
	family.Instead = map[string]string{"syndromes": "they are those of one block, which decode(S.code, syndromes=...) takes"}
	family.Stored = storedKinds
	return family
}

// Family returns the name of the standards.
func (Value) Family() string { return standardFamily }

// BlockCode returns the code of the one block, if its words are the standard's.
func (v Value) BlockCode() (*code.Code, error) { return v.Block(), v.NotBlock() }

// EncodeCall returns the word as it is sent.
func (v Value) EncodeCall(c *eval.Call) (eval.Value, error) {
	message, _, asInteger := v.wordArg(c, "m", v.Dim())
	word, err := v.Encode(c.Context(), message, c.Rec())
	if err != nil || !asInteger {
		return word, err
	}
	return bitsToInteger(word), nil
}

// DecodeCall decodes a word as it was sent.
func (v Value) DecodeCall(c *eval.Call, given kit.Given) (eval.Value, error) {
	word, erased, asInteger := v.wordArg(c, "r", v.Len())
	opt := codes.DecodeOptions(c, given)
	opt.Erasures = slices.Concat(opt.Erasures, erased)
	result, err := v.Decode(c.Context(), word, opt, c.Rec())
	decoded := &codes.Decoded{Code: v.Codes()[0], Result: result}
	if err != nil || !asInteger || !result.OK {
		return decoded, err
	}
	record := decoded.Record(c.Env)
	for i, member := range record.Members {
		if word, isWord := member.Value.(field.Vec); isWord {
			record.Members[i].Value = bitsToInteger(word)
		}
	}
	return record, nil
}

// wordArg reads a word or a message, and reports whether it was written as an integer.
func (v Value) wordArg(c *eval.Call, name string, length int) (word field.Vec, erasures []int, asInteger bool) {
	if erased, ok := c.Value(name).(eval.Erased); ok {
		word, _, err := v.toWord(c.Env, erased.Word, length)
		c.Check(name, err)
		return word, erased.Positions, false
	}
	word, asInteger, err := v.toWord(c.Env, c.Value(name), length)
	c.Check(name, err)
	return word, nil, asInteger
}

func (v Value) toWord(e *eval.Env, value eval.Value, length int) (word field.Vec, asInteger bool, err error) {
	if data, isBytes := value.(eval.Bytes); isBytes {
		word, err = codes.BytesAsSymbols(e, data, v.Field(), length)
		return word, false, err
	}
	n, isInteger := eval.AsInteger(value)
	if !isInteger || !v.Field().IsBinary() {
		word, err = e.ToWord(value, v.Field())
		return word, false, err
	}
	if n.Sign() < 0 || n.BitLen() > length {
		refusal := report.Errorf("%s is not a number of %d bits", e.Brief(value), length)
		if digits, ok := kit.WordDigits(e, value, v.Field()); ok && len(digits) <= length {
			refusal = refusal.Hint("for binary digits, write 0b%s", digits)
		}
		return word, true, refusal
	}
	word = v.Field().NewVec(length)
	for i := range length {
		word.Set(i, field.Label(uint64(n.Bit(length-1-i))))
	}
	return word, true, nil
}

// bitsToInteger reads a binary word with its first bit highest.
func bitsToInteger(word field.Vec) *big.Int { return word.Reversed().Label().Big() }

// Link sends the standard's own words.
func (v Value) Link(c *eval.Call, given kit.Given) kit.Link {
	return codes.BlockLink(c, given, v.Standard, fmt.Sprintf("%s [%d, %d]", v.Title(), v.Len(), v.Dim()))
}
