package standards

import (
	"fmt"
	"math/big"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
	"gfrepl/algebra/standard"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/stdlib/internal/codes"
)

// Value is a standard block code as a value of the language.
type Value struct {
	*standard.Standard
	name    standard.Name
	options standard.Options
}

func newValue(e *eval.Env, name standard.Name, options standard.Options) (eval.Value, error) {
	made, err := standard.New(e.Context(), name, options)
	return Value{made, name, options}, err
}

func (Value) Kind() string { return "code" }

func (v Value) Codes() (codes []*code.Code) {
	for _, b := range v.Blocks() {
		codes = append(codes, b.Code)
	}
	return codes
}

func (v Value) Block() *code.Code { return v.Blocks()[0].Code }

// NotBlock refuses to let the block's code stand for the standard, if their words differ.
func (v Value) NotBlock() error {
	_, masked := v.Mask()
	switch {
	case len(v.Blocks()) > 1:
		return report.Errorf("a word of %s is %d interleaved codewords", v.Title(), len(v.Blocks())).Hint("S.blocks lists their codes")
	case masked:
		return report.Errorf("a word of %s is a codeword plus a mask", v.Title()).Hint("S.code is the code without it")
	case v.IsDualBasis():
		return report.Errorf("a word of %s is written in the dual basis", v.Title()).Hint("S.code is the code in the conventional one")
	}
	return nil
}

func (v Value) Show(e *eval.Env) any {
	blocks := v.Blocks()
	shown := display.Record{Kind: "code", Title: report.Prose("{}: $[{}, {}]$ code over {}", v.Title(), v.Len(), v.Dim(), v.Field().Short())}
	add := func(name string, value any) {
		shown.Members = append(shown.Members, display.Member{Name: name, Value: value})
	}
	if len(blocks) == 1 {
		add("equals", blocks[0].Call)
	}
	for start, end := 0, 1; len(blocks) > 1 && end <= len(blocks); end++ {
		if end == len(blocks) || blocks[end].Call != blocks[start].Call {
			add(blockNames(start, end-1), blocks[start].Call)
			start = end
		}
	}
	if len(blocks) > 1 {
		add("interleaving", interleaving(blocks))
	}
	if mask, masked := v.Mask(); masked {
		add("mask", report.Prose("{} is added to each codeword", mask))
	}
	if v.IsDualBasis() {
		add("basis", report.Prose("dual: the byte sent for $z$ has $Tr(z·a^(117i))$ as bit $7 - i$"))
	}
	add("word order", "as sent: highest power first, message then parity")
	if t, err := v.Block().Radius(e.Context()); err == nil && len(blocks) > 1 {
		add("corrects", fmt.Sprintf("t = %d in each block", t))
	} else if err == nil {
		add("corrects", fmt.Sprintf("t = %d", t))
	}
	return shown
}

func blockNames(first, last int) string {
	if first == last {
		return fmt.Sprintf("block %d", first)
	}
	return fmt.Sprintf("blocks %d..%d", first, last)
}

func interleaving(blocks []standard.Block) string {
	if blocks[1].Data[0] > 1 {
		return "the message is cut into consecutive blocks; the word takes a data byte from each in turn, then a parity byte from each"
	}
	if first := blocks[0].Positions; first[len(first)-1]%len(blocks) != 0 {
		return fmt.Sprintf("symbol i of the message, and symbol i of the parity, belong to block i mod %d", len(blocks))
	}
	return fmt.Sprintf("symbol i of the message and of the word belongs to block i mod %d", len(blocks))
}

func (v Value) AttrNames() []string {
	return append(codes.Value{Code: v.Block()}.AttrNames(), "code", "blocks", "call", "positions", "mask")
}

func (v Value) Attr(e *eval.Env, name string) (eval.Value, error) {
	blocks := v.Blocks()
	switch name {
	case "n":
		return v.Len(), nil
	case "k":
		return v.Dim(), nil
	case "rate":
		return big.NewRat(int64(v.Dim()), int64(v.Len())), nil
	case "size":
		return integer.Pow(v.Field().Size(), v.Dim()), nil
	case "blocks":
		return eval.ListOf(v.Codes(), func(c *code.Code) eval.Value { return codes.Value{Code: c} }), nil
	case "positions":
		return eval.ListOf(blocks, func(b standard.Block) eval.Value { return eval.Adopt(b.Positions, "") }), nil
	case "mask":
		mask, _ := v.Mask()
		if mask.Len() == 0 {
			mask = v.Field().NewVec(v.Len())
		}
		return mask, nil
	case "code", "call":
		if blocks[0].Call != blocks[len(blocks)-1].Call {
			return nil, report.Errorf("the blocks of %s have two lengths", v.Title()).Hint("S.blocks lists their codes")
		} else if name == "call" {
			return blocks[0].Call, nil
		}
		return codes.Value{Code: v.Block()}, nil
	case "G", "H":
		if err := v.NotBlock(); err != nil {
			return nil, err
		}
	}
	// The blocks differ at most by shortening, so the rest is true of them all.
	return codes.Value{Code: v.Block()}.Attr(e, name)
}

func (v Value) Contains(e *eval.Env, item eval.Value) (bool, error) {
	word, _, err := v.toWord(e, item, v.Len())
	if err != nil {
		return false, err
	}
	return v.Standard.Contains(e.Context(), word)
}

// Equal compares the words that are sent.
func (v Value) Equal(e *eval.Env, other eval.Value) (bool, error) {
	if w, ok := other.(Value); ok && (v.NotBlock() != nil || w.NotBlock() != nil) {
		same := func(a, b standard.Block) bool { return a.Call == b.Call && slices.Equal(a.Positions, b.Positions) }
		return v.IsDualBasis() == w.IsDualBasis() && slices.EqualFunc(v.Blocks(), w.Blocks(), same), nil
	}
	if err := v.NotBlock(); err != nil {
		return false, err
	}
	return codes.Value{Code: v.Block()}.Equal(e, other)
}

// Footprint counts the code of a block, which the others share, and where each symbol lies.
func (v Value) Footprint() int {
	const position = 8
	return codes.Value{Code: v.Block()}.Footprint() + position*(v.Len()+v.Dim())
}
