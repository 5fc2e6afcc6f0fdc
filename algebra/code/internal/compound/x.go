package compound

import (
	"cmp"
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// XFamily is that of [X].
func XFamily() block.Family {
	return block.Family{
		Name: "Construction X", Kind: "construction_x", Shape: block.Shape{Parents: 3},
		Rebuild: func(ctx context.Context, _ block.Recipe, parents []*block.Code) (*block.Code, error) {
			return X(ctx, parents[0], parents[1], parents[2], nil)
		},
	}
}

// X returns Construction X: each word of c, followed by the word of aux that names its
// coset of sub. A message is that of the word of c.
func X(ctx context.Context, c, sub, aux *block.Code, rec *report.Recorder) (*block.Code, error) {
	if err := cmp.Or(c.CheckCompatible(sub), c.CheckSameField(aux)); err != nil {
		return nil, err
	}
	parts, err := newParts(ctx, c, sub, aux)
	if err != nil {
		return nil, err
	}
	x := constructionX{whole: parts[0], sub: parts[1], aux: parts[2]}
	if err := x.nameCosets(ctx); err != nil {
		return nil, err
	}
	rec.Heading("Construction X: each word gains a tail that names its coset of the subcode")
	longer, err := plan{
		construction: x, family: XFamily(), field: c.Field, n: c.N + aux.N, k: c.K, parts: parts,
		rule:  report.Prose("A word of the subcode has the tail 0, and any other has a nonzero tail, so $d >= min(d_2, d_1 + d_3)$."),
		upper: func(d []int) int { return min(d[1], d[0]+aux.N) },
	}.build(ctx, rec)
	if err != nil {
		return nil, err
	}
	longer.AddFact("words", "$(u, v)$, for $u$ in the {}", c.Title())
	longer.AddFact("tail", "$v$ in the {} names the coset of the {} that holds $u$", aux.Title(), sub.Title())
	longer.AddFact(block.FactEncoding, "the message is that of $u$")
	return longer, nil
}

type constructionX struct {
	whole, sub, aux part
	// The message of a tail is cosetOf times that of the word. It is the identity in the columns free.
	cosetOf *matrix.Matrix
	free    []int
}

func (constructionX) distance(d []int) int { return min(d[1], d[0]+d[2]) }

// nameCosets finds the checks that the messages of the subcode's words pass.
func (x *constructionX) nameCosets(ctx context.Context) error {
	g, err := x.sub.Generator(ctx)
	if err != nil {
		return err
	}
	messages, err := vec.BuildRows(ctx, x.whole.Field, g.Rows(), x.whole.K, func(i int) (field.Vec, error) {
		message, inside, err := x.whole.Form.Unencode(ctx, g.Row(i))
		if err == nil && !inside {
			err = report.Errorf("the %s is not a subcode of the %s", x.sub, x.whole).Hint("the order is the code, its subcode, and the code of the tails")
		}
		return message, err
	})
	if err != nil {
		return err
	}
	if want := x.whole.K - x.sub.K; x.aux.K != want {
		return report.Errorf("the tails name the cosets of the subcode, so their code must have dimension %d - %d = %d, not %d", x.whole.K, x.sub.K, want, x.aux.K)
	}
	reduced, pivots, err := matrix.RREF(ctx, messages, nil)
	if err != nil {
		return err
	}
	x.free = index.Complement(pivots, x.whole.K)
	x.cosetOf, err = matrix.NullSpace(ctx, reduced, nil)
	return err
}

func (x constructionX) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	return directSum{x.whole, x.aux}.Encode(ctx, field.Concat(message, x.cosetOf.MulVec(message)))
}

func (x constructionX) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	both, ok, err := directSum{x.whole, x.aux}.Unencode(ctx, w)
	if !ok || err != nil {
		return field.Vec{}, false, err
	}
	message := both.Slice(0, x.whole.K)
	return message, x.cosetOf.MulVec(message).Equal(both.Slice(x.whole.K, both.Len())), nil
}

// candidate uses that the head is within the radius of the whole code, or else the tail is
// within that of its own. The tail gives the coset, and the subcode does the rest.
func (x constructionX) candidate(ctx context.Context, r received, rec *report.Recorder) (field.Vec, error) {
	n, distance := x.whole.N, min(x.sub.distance, x.whole.distance+x.aux.distance, r.word.Len()+1)
	head := r.slice(0, n)
	rec.Heading("Decode the head of $r = (r_1, r_2)$")
	found, err := x.whole.explain(ctx, "r_1", head, rec)
	if err != nil {
		return field.Vec{}, err
	}
	if found.ok {
		if w, err := x.Encode(ctx, found.message); err != nil || accept(r, w, distance, rec) {
			return w, err
		}
	}
	rec.Heading("Find the coset from the tail")
	tail, err := x.aux.explain(ctx, "r_2", r.slice(n, r.word.Len()), rec)
	if !tail.ok || err != nil {
		return field.Vec{}, err
	}
	message := x.whole.Field.NewVec(x.whole.K)
	for j, i := range x.free {
		message.Set(i, tail.message.At(j))
	}
	w, err := x.Encode(ctx, message)
	if err != nil {
		return field.Vec{}, err
	}
	leader := w.Slice(0, n)
	rec.Note("One word of that coset is $u = {}$.", leader)
	if found, err = x.sub.explain(ctx, "r_1 - u", head.minus(leader), rec); !found.ok || err != nil {
		return field.Vec{}, err
	}
	w.AddMulAt(0, field.One(), found.codeword, 0, n)
	accept(r, w, distance, rec)
	return w, nil
}
