package kit

import (
	"gfrepl/algebra/code"
	"gfrepl/eval"
	"gfrepl/eval/param"
)

// A BlockCode is a value that can stand where a block code is wanted.
type BlockCode interface{ Block() *code.Code }

// A doubtfulBlock is a code that may not be a block code. notBlock says why it is not, or is nil.
type doubtfulBlock interface{ NotBlock() error }

func WhyNotBlock(v eval.Value) error {
	if doubtful, ok := v.(doubtfulBlock); ok {
		return doubtful.NotBlock()
	}
	return nil
}

func CodeParam(name string) param.Param { return param.Of(name, "code") }
