package codes

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// Some books write G = [I | A] and H = [-Aᵀ | I], and others G = [P | I] and H = [I | -Pᵀ].

func isRight(c *eval.Call) bool { return c.Has("identity") && c.String("identity") == "right" }

func fromGenerator(c *eval.Call, g *matrix.Matrix) (*code.Code, error) {
	if isRight(c) {
		if identitySide(g) == "left" {
			c.Warn("identity", func() *report.Error {
				return report.Errorf(`identity="right" is for G = [P | I], and gives H = [I | -Pᵀ]; this G = [I | A] goes with H = [-Aᵀ | I]`).
					Hint("leave out identity= for that H, or give both matrices as in code(G, H=H)")
			})
		}
		return code.FromGeneratorRight(c.Context(), g)
	}
	C, err := code.FromGenerator(c.Context(), g)
	if err != nil || !c.Has("identity") {
		return C, err
	}
	// The code holds its H as one that was chosen, so its syndromes draw no warning.
	h, err := C.ParityCheck(c.Context())
	if err != nil {
		return nil, err
	}
	return code.FromMatrices(c.Context(), g, h)
}

func fromParityCheck(c *eval.Call, h *matrix.Matrix) (*code.Code, error) {
	if !isRight(c) {
		return code.FromParityCheck(c.Context(), h)
	}
	if identitySide(h) == "right" {
		c.Warn("identity", func() *report.Error {
			return report.Errorf(`identity="right" puts the message last, in G = [P | I]; this H = [A | I] goes with G = [I | -Aᵀ], which has it first`).
				Hint("leave out identity= for the message first, or give both matrices as in code(G, H=H)")
		})
	}
	return code.FromParityCheckRight(c.Context(), h)
}

// identitySide returns "left" for [I | A] and "right" for [P | I], and "" for both or neither.
func identitySide(m *matrix.Matrix) string {
	k, n := m.Rows(), m.Cols()
	identityAt := func(left int) bool {
		for i := range k {
			if !m.At(i, left+i).IsOne() {
				return false
			}
		}
		for i := range k {
			if m.Row(i).Slice(left, left+k).Weight() != 1 {
				return false
			}
		}
		return true
	}
	switch {
	case k < 2 || k >= n || identityAt(0) == identityAt(n-k):
		return ""
	case identityAt(0):
		return "left"
	}
	return "right"
}

// warnOfRightIdentity warns of syndromes in code(G) for a G = [P | I], whose book has another H.
func warnOfRightIdentity(c *eval.Call, C *code.Code) {
	if !hasRightIdentity(C) {
		return
	}
	c.Warn("C", func() *report.Error {
		g, _ := C.GivenGenerator()
		book, err := code.FromGeneratorRight(c.Context(), g)
		if err != nil {
			return nil
		}
		ours, noOurs := C.ParityCheck(c.Context())
		theirs, noTheirs := book.ParityCheck(c.Context())
		if noOurs != nil || noTheirs != nil || ours.Equal(theirs) {
			return nil
		}
		return report.Errorf("this code's G is [P | I], but its H comes from reducing G to [I | A]; a book with that G has H = [I | -Pᵀ], and other syndromes").
			Hint(`make the code with code(G, identity="right") for the book's H, or with identity="left" for this one`)
	})
}

// hasRightIdentity reports whether the code was given by a G = [P | I] alone.
func hasRightIdentity(C *code.Code) bool {
	g, given := C.GivenGenerator()
	return given && g.Rows() > 0 && g.At(0, g.Cols()-g.Rows()).IsOne() && identitySide(g) == "right"
}
