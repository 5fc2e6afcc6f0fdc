package kit

import (
	"gfrepl/algebra/code"
)

// A BlockCode is a value that can stand where a block code is wanted.
//
// Deprecated: it takes a standard for its first block. Use [Codec] and [BlockOf].
type BlockCode interface{ Block() *code.Code }
