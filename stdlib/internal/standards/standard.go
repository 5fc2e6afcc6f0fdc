package standards

import (
	"math"
	"strconv"

	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/standard"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/channels"
	"gfrepl/stdlib/internal/kit"
)

func standardBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "standard", Area: kit.AreaCodes,
		Params: param.List{
			param.String("name"), param.Int("n").Optional(), param.Int("k").Optional(),
			param.Int("version").Named(), param.Of("level", "letter or integer").Named(), param.Of("size", "integer or string").Named(),
			param.Int("depth").Named(), param.Choice("basis", string(standard.Dual), string(standard.Conventional)).Named(), param.Bool("tail").Named(),
			param.Choice("parity", string(standard.ZintParity), string(standard.ISOParity)).Named(),
		},
		Summary: "Makes the code of a real standard, which prints the call that it equals.",
		Help: `  "qr"           version= and level= for a whole symbol, or n and k for one block
  "qr-format"    the 15 format bits, with their mask
  "qr-version"   the 18 version bits
  "datamatrix"   size=10 or size="8x32" for a whole symbol, or n and k for one block;
                 parity="iso" or "zint", the default, orders the parity blocks of size 144
  "pdf417"       two of n, k and level=
  "ccsds"        (255, 223), or another n and k; depth=, and basis="dual" unless "conventional"
  "dvb"          (204, 188), or another n or k
  "pocsag"       32 bits with their parity bit
  "nasa"         the convolutional code (171, 133); tail=

encode and decode use the standard's own words, in the order sent, with any mask, basis and
interleaving. A word may be a list or bytes. The words of the binary standards may also be integers,
first bit highest, and the results are then integers too.

S.code is the code of a block, and S.call the text that makes it. S.blocks lists the codes of all
the blocks, and S.positions where each lies in a word. S.mask is added to every codeword.`,
		Example: `GF(2)> standard("dvb")
DVB: [204, 188] code over GF(256)
  equals:     rs(204, 188, first=0, root=GF(256, 0x11d)(2), order="high", systematic=true) over GF(256, 0x11d)
  word order: as sent: highest power first, message then parity
  corrects:   t = 8
GF(2)> encode(standard("datamatrix", size=10), [142, 164, 186])
[142 164 186 114 25 5 88 102]
(over GF(256, x^8 + x^5 + x^3 + x^2 + 1, notation="int"))
GF(2)> encode(standard("qr-format"), 8) == 0x77c4
true
`,
		Run: runStandard,
	}, {
		Name: "identify_rs", Area: kit.AreaCodes,
		Params:  param.List{param.Items("samples"), param.Int("q").Optional()},
		Summary: "Finds the modulus, first root, step and word order of a Reed-Solomon code from a few of its codewords.",
		Help: `The samples are undamaged words of one length: lists of integers, bytes or words. Without q, every
modulus is tried for each GF(2^m) from the least that holds them up to GF(256), with the CCSDS dual basis
too, and then the nearby primes.

The result is a table of the codes of least dimension that fit, the likeliest first. Each row has modulus,
first, step, order, n, k, basis, call and code; the zeros are (primitive^step)^j from j = first.
A word read backwards has the inverse zeros, so each code fits in both orders: the order that is right
has the message at the highest powers. Fits that could be chance are left out.`,
		Example: `GF(2)> identify_rs([[142, 164, 186, 114, 25, 5, 88, 102]])
The likeliest is rs(8, 3, first=1, root=GF(256, 0x12d)(2), order="high", systematic=true) over GF(256, 0x12d)
field                               first  step  order  n  k
────────────────────────────────────────────────────────────
GF(256, x^8 + x^5 + x^3 + x^2 + 1)      1     1  high   8  3
GF(256, x^8 + x^5 + x^3 + x^2 + 1)    250     1  low    8  3
`,
		Explains: true,
		Run:      runIdentify,
	}}
}

func runStandard(c *eval.Call) (eval.Value, error) {
	name, err := standard.Lookup(c.String("name"))
	c.Check("name", err)
	if name == standard.NASA {
		kit.RefuseArguments(c, "the NASA convolutional code", "n", "k", "version", "level", "size", "depth", "basis", "parity")
		made, err := standard.NASACode(convolutional.Options{Tail: kit.BoolArg(c, "tail", false)})
		return channels.Convolutional{Code: made, Standard: "NASA"}, err
	}
	kit.RefuseArguments(c, "a block code", "tail")
	positive := func(name string) int {
		if !c.Has(name) {
			return 0
		}
		return c.IntIn(name, 1, math.MaxInt32)
	}
	text := func(name string) string {
		if !c.Has(name) {
			return ""
		} else if eval.IsInteger(c.Value(name)) {
			return strconv.Itoa(c.Int(name))
		}
		return c.String(name)
	}
	return newValue(c.Env, name, standard.Options{
		N: positive("n"), K: positive("k"), Version: positive("version"), Depth: positive("depth"),
		Level: text("level"), Size: text("size"), Basis: standard.Basis(text("basis")), Parity: standard.ParityOrder(text("parity")),
	})
}
