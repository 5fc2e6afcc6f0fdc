package derive

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// A long code is shortened or punctured through its parent's encoder and decoder. It has the
// messages and the matrices that it would have had from G or H, but builds neither until asked.

// isLong reports whether G and H are both large.
func isLong(c *block.Code) bool {
	return c.IsLinear() && float64(min(c.K, c.N-c.K))*float64(c.N) > mostDerivedSymbols/16
}

// solvedChecks finds H·w for a code whose H is [A | I], or [I | A] if identityFirst.
type solvedChecks struct {
	code          *block.Code
	identityFirst bool
}

// Syndrome needs no H in a GRS code: it is what w has at the identity, less what the codeword has
// there that agrees with w elsewhere.
func (s *solvedChecks) Syndrome(ctx context.Context, w field.Vec) (field.Vec, error) {
	c := s.code
	if checks := alternant.Of(c); checks == nil || checks.Count != c.N-c.K || checks.Embedding.Degree() > 1 {
		h, err := c.ParityCheck(ctx)
		if err != nil {
			return field.Vec{}, err
		}
		return h.MulVec(w), nil
	}
	solved := index.UpTo(c.N)[c.K:]
	if s.identityFirst {
		solved = index.UpTo(c.N - c.K)
	}
	r := block.Request{Word: w, Options: block.Options{Method: &alternant.Berlekamp, Erasures: solved}}
	if err := c.Normalise(&r); err != nil {
		return field.Vec{}, err
	}
	result, err := c.Correct(ctx, r, nil)
	if err != nil {
		return field.Vec{}, err
	}
	return w.Minus(result.Codeword).Pick(solved), nil
}

// erasedForm holds a punctured code whose parent's algebraic decoder fills in the deleted symbols.
type erasedForm struct {
	*linear.GeneratorForm
	solvedChecks
	cut
}

// punctureLong returns nil unless the code is long, and has power sums enough.
func (x cut) punctureLong(ctx context.Context) (*block.Code, error) {
	c := x.parent
	if !isLong(c) {
		return nil, nil
	}
	checks, err := alternant.Designed(ctx, c)
	if checks == nil || len(x.removed) > checks.Count {
		return nil, err
	}
	matrices := &linear.GeneratorForm{MakeG: (&puncturedForm{cut: x}).Generator}
	if hasCheaperH(c) {
		matrices.MakeH = func(ctx context.Context) (*matrix.Matrix, error) {
			held, err := x.puncturedForm(ctx)
			if err != nil {
				return nil, err
			}
			return held.h, nil
		}
	}
	held := &erasedForm{matrices, solvedChecks{identityFirst: hasCheaperH(c)}, x}
	held.code = block.New(c.Field, len(x.kept), c.K, held)
	return held.code, nil
}

func (e *erasedForm) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	return e.encodeInParent(ctx, message)
}

func (e *erasedForm) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	result, err := e.parent.Correct(ctx, block.Request{Word: e.widen(w), Options: block.Options{Method: &alternant.Berlekamp, Erasures: e.removed}}, nil)
	return result.Message, result.OK && len(result.Positions) == 0, err
}

// encodeInParent returns what is left of a codeword of the parent.
func (x cut) encodeInParent(ctx context.Context, message field.Vec) (field.Vec, error) {
	w, err := x.parent.Form.Encode(ctx, message)
	if err != nil {
		return field.Vec{}, err
	}
	return w.Pick(x.kept), nil
}

// shortenLong returns nil unless the code is long, and its structure gives a way.
func (x cut) shortenLong(ctx context.Context) (*block.Code, error) {
	c := x.parent
	if !isLong(c) || len(x.removed) >= c.K {
		return nil, nil
	}
	if hasCheaperH(c) {
		return x.shortenGRS(ctx)
	}
	columns, ok := c.Form.(block.ColumnForm)
	if !ok {
		return nil, nil
	}
	images, err := vec.BuildRows(ctx, c.Field, len(x.removed), c.K, func(i int) (field.Vec, error) { return columns.Column(ctx, x.removed[i]) })
	if err != nil {
		return nil, err
	}
	messages, err := linear.NewCheckForm(ctx, images)
	if err != nil {
		return nil, err
	}
	held := &subcodeForm{cut: x, messages: messages}
	held.GeneratorForm = &linear.GeneratorForm{MakeG: func(ctx context.Context) (*matrix.Matrix, error) {
		return block.GeneratorByEncoding(ctx, held, c.Field, messages.K(), len(x.kept))
	}}
	held.code = block.New(c.Field, len(x.kept), messages.K(), held)
	return held.code, nil
}

// subcodeForm holds a shortened code as the messages whose codewords are 0 where it is cut.
type subcodeForm struct {
	*linear.GeneratorForm
	solvedChecks
	cut
	messages *linear.CheckForm
}

func (s *subcodeForm) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	longer, err := s.messages.Encode(ctx, message)
	if err != nil {
		return field.Vec{}, err
	}
	return s.encodeInParent(ctx, longer)
}

func (s *subcodeForm) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	longer, ok, err := s.parent.Form.Unencode(ctx, s.widen(w))
	if !ok || err != nil {
		return field.Vec{}, false, err
	}
	return longer.Pick(s.messages.Message), true, nil
}

// shortenGRS returns nil unless the code is a GRS code. Solving its checks would leave the message
// in the first positions, since any k will do.
func (x cut) shortenGRS(ctx context.Context) (*block.Code, error) {
	words, err := alternant.ShortenedGRS(ctx, x.parent, x.kept)
	if words == nil {
		return nil, err
	}
	return block.New(x.parent.Field, len(x.kept), x.parent.K-len(x.removed), checkedForm{words, x}), nil
}

// checkedForm gives some words the checks that are left of their parent's.
type checkedForm struct {
	block.LinearForm
	cut
}

func (f checkedForm) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	h, err := f.parent.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	return h.PickColumns(f.kept), nil
}

func (f checkedForm) Syndrome(ctx context.Context, w field.Vec) (field.Vec, error) {
	return f.parent.Syndrome(ctx, f.widen(w), nil)
}

func (checkedForm) Describe(c *block.Code, d *block.Description) {
	linear.DescribeEchelon(d, index.UpTo(c.K))
}

// HeldRows is that of the parent, with a row for each position that is cut.
func (s *subcodeForm) HeldRows() int { return s.parent.HeldRows() + 2*len(s.removed) }

func (e *erasedForm) HeldRows() int  { return e.parent.HeldRows() }
func (f checkedForm) HeldRows() int  { return 2 * f.parent.HeldRows() }
func (e extendedForm) HeldRows() int { return e.parent.HeldRows() }
