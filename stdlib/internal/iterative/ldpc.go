package iterative

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/matrixtext"
)

func ldpcBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "ldpc", Area: kit.AreaCodes,
		Params: param.List{
			param.Of("H", "matrix, text, code, table of shifts or length").Lazy(), param.Int("column").Default(3), param.Int("row").Default(6),
			param.Int("z").Named(), param.Int("girth").Named(),
		},
		Summary: "A binary code that is held as sparse checks, and decoded by belief propagation.",
		Help: `H is kept as given, dependent rows too. It may be text: ldpc(read("H.alist")) never makes a dense matrix of an alist, MatrixMarket or .qc file.

With z=, it is a table of z x z blocks. The shift s puts the 1 of row i in column (i + s) mod z, -1 is a zero block, and a list of shifts is their sum.

A length gives a random code whose columns and rows have the given weights. It has no cycle shorter than girth=, which is 8, 6 or 4 by default, as the length allows.

C.checks lists the positions of each check, and C.information those of the message.`,
		Example: `GF(2)> C = ldpc(['1010101'; '0110011'; '0001111'])
GF(2)> decode(C, [1.2, 2.0, -0.6, 1.5, 0.9, 2.2, 1.1], method="min-sum").llr
[0.6, 1.4, 1.4, 2.4, 1.4, 2.5, 0.8]
GF(2)> ldpc([[0, 1, -1], [2, 0, 0]], z=3).checks
[[0, 4], [1, 5], [2, 3], [2, 3, 6], [0, 4, 7], [1, 5, 8]]`,
		Run: runLDPC,
	}, {
		Name: "girth", Area: kit.AreaOfCode, Params: param.List{param.Of("H", "matrix, text or code")}, Explains: true,
		Summary: "The length of the shortest cycle in the Tanner graph of a binary H, or infinity if it has none.",
		Example: `GF(2)> girth(circulant('1101000'))
6`,
		Run: func(c *eval.Call) (eval.Value, error) {
			girth, err := checksArg(c).Girth(c.Context(), c.Rec())
			if girth == 0 {
				return math.Inf(1), err
			}
			return girth, nil
		},
	}, {
		Name: "threshold", Area: kit.AreaCoding, Explains: true,
		Params: param.List{
			param.Int("column"), param.Int("row"), param.Choice("channel", "bec", "bsc", "bpsk").Default("bec"),
			param.Choice("method", "sum-product", "gallager").Default("sum-product").Named(),
		},
		Summary: "The most noise that long regular LDPC codes withstand, by density evolution.",
		Help:    `It is an erasure rate, an error rate, or for "bpsk" the deviation sigma. The last two have three digits. method="gallager" is his algorithm A, for "bsc".`,
		Example: `GF(2)> round(threshold(3, 6, channel="bec"), 5)
0.42944`,
		Run: runThreshold,
	}}
}

func runLDPC(c *eval.Call) (eval.Value, error) {
	if !c.Has("z") && eval.IsNumber(c.Value("H")) {
		return valueOf(code.RandomLDPC(c.Context(), c.Int("H"), c.Int("column"), c.Int("row"), kit.PositiveOr0(c, "girth"), c.Random()))
	}
	kit.RefuseArguments(c, "a given matrix", "column", "row", "girth")
	if c.Has("z") {
		h, err := code.ShiftedChecks(shiftsArg(c), c.IntIn("z", 1, math.MaxInt))
		c.Check("H", err)
		return valueOf(code.LDPC(c.Context(), h))
	}
	h := checksArg(c)
	C, err := code.LDPC(c.Context(), h)
	if err == nil && h.Rows() > h.Cols() && C.Dim() == 0 {
		c.Warn("H", func() *report.Error {
			return report.Errorf("H has %d checks on %d bits, and the code has only the word 0; its transpose would give a code of length %[1]d", h.Rows(), h.Cols()).
				Hint("write ldpc(transpose(H)) for that, or code(H=H) for this")
		})
	}
	return valueOf(C, err)
}

func errNotABit(n *big.Int) error {
	return report.Errorf("an entry of H is 0 or 1, not %s", limit.Brief(n)).Hint("for a table of shifts, give ldpc the size of a block as z=")
}

// checksArg reads the argument H as a sparse matrix.
func checksArg(c *eval.Call) (h *code.Checks) {
	var err error
	switch v := c.Value("H").(type) {
	case kit.Codec:
		h, err = kit.BlockOf(c, "H", v).Checks(c.Context())
	case string:
		if !strings.ContainsAny(v, " \n,") && strings.Contains(v, ".") {
			c.Fail("H", report.Errorf("this is the name of a file, and not its text").Hint("write %s(read(%q))", c.Name(), eval.Clip(v)))
		}
		h, err = matrixtext.ReadChecks(c.Context(), v, matrixtext.Options{
			Field: field.Binary(), Label: bitOf,
			Warn: func(doubt *report.Error) { c.Warn("H", func() *report.Error { return doubt }) },
		})
	default:
		refuseShifts(c)
		if f := c.FieldOf("H"); !f.CharTwo() && kit.Is[*matrix.Matrix](v) {
			c.Fail("H", report.Errorf("%s needs a binary matrix, and this one is over %s", c.Name(), f.Short()).Hint("code(H=H) is the code that it checks"))
		}
		h, err = code.ChecksOf(c.MatrixOver("H", field.Binary()))
	}
	c.Check("H", err)
	if over := c.Over(); over != nil && !over.IsBinary() {
		c.Fail("H", report.Errorf("%s works over GF(2), not %s", c.Name(), over.Short()))
	}
	return h
}

func bitOf(n *big.Int) (field.Elem, error) {
	if n.Sign() < 0 || n.BitLen() > 1 {
		return field.Elem{}, errNotABit(n)
	}
	return field.Label(n.Uint64()), nil
}

// refuseShifts stops a list of rows from being reduced mod 2.
func refuseShifts(c *eval.Call) {
	rows, _ := c.Value("H").(eval.List)
	for _, row := range rows {
		entries, _ := row.(eval.List)
		for _, entry := range entries {
			if n, ok := entry.(int); ok && n != 0 && n != 1 {
				c.Fail("H", errNotABit(big.NewInt(int64(n))))
			}
		}
	}
}

// shiftsArg reads a table of shifts: text, a list of rows, or a matrix that is typed on the spot.
func shiftsArg(c *eval.Call) (table [][][]int) {
	if rest, ok := strings.CutPrefix(c.Source("H"), "["); ok && strings.IndexAny(strings.TrimSpace(rest), "-0123456789") == 0 {
		if typed := typedShifts(c); typed != nil {
			return typed
		}
	}
	switch v := c.Value("H").(type) {
	case string:
		table, err := matrixtext.ReadShifts(c.Context(), v)
		c.Check("H", err)
		return table
	case *matrix.Matrix:
		c.Fail("H", report.Errorf("shifts are integers, and the entries of this matrix have been reduced in %s", v.Field().Short()).
			Hint(`write them as a list of rows, [[0, -1], [2, 1]], or as text, "0 -1; 2 1"`))
	}
	for _, row := range c.Items("H") {
		cells, err := c.ToList(row)
		c.Check("H", err)
		table = append(table, nil)
		for _, cell := range cells {
			shifts, err := c.ToInts(cell)
			c.Check("H", err)
			table[len(table)-1] = append(table[len(table)-1], blockOf(shifts))
		}
	}
	return table
}

func blockOf(shifts []int) []int {
	if slices.Equal(shifts, []int{-1}) {
		return nil
	}
	return shifts
}

// typedShifts evaluates a literal in a field so large that no shift is reduced. It returns nil for a list.
func typedShifts(c *eval.Call) (table [][][]int) {
	const p = 1<<61 - 1
	f, err := field.Prime(c.Context(), big.NewInt(p))
	c.Check("H", err)
	m, ok := c.Evaluate("H", f).(*matrix.Matrix)
	if w, isRow := c.Value("H").(field.Vec); isRow {
		m, ok = matrix.FromRows(w.Field(), w.Len(), []field.Vec{w}), true
	}
	if !ok || !m.Field().Equal(f) {
		return nil
	}
	table = make([][][]int, m.Rows())
	for i := range table {
		for _, x := range m.Row(i).Elems() {
			table[i] = append(table[i], blockOf([]int{int(int64(x.Uint64()+p/2)%p - p/2)}))
		}
	}
	return table
}

func runThreshold(c *eval.Call) (eval.Value, error) {
	e := channel.Ensemble{Column: c.Int("column"), Row: c.Int("row")}
	switch name, isGallager := c.String("channel"), c.String("method") == "gallager"; {
	case isGallager && name != "bsc":
		return nil, c.Blame("method", report.Errorf("Gallager's algorithm A is for the binary symmetric channel").Hint(`add channel="bsc"`))
	case isGallager:
		return e.GallagerThreshold(c.Rec())
	case name == "bsc":
		return e.SymmetricThreshold(c.Context(), c.Rec())
	case name == "bpsk":
		return e.GaussianThreshold(c.Context(), c.Rec())
	}
	return e.ErasureThreshold(c.Rec())
}
