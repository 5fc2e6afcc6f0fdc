package compound

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// ConcatenatedFamily is that of [Concatenate].
func ConcatenatedFamily() block.Family { return pairFamily("concatenated", "concatenate", Concatenate) }

// Concatenate returns the words of outer, with each symbol replaced by the word of inner
// whose message is its coordinates, the constant one first.
func Concatenate(ctx context.Context, outer, inner *block.Code, rec *report.Recorder) (*block.Code, error) {
	if err := checkSymbolsFit(outer, inner); err != nil {
		return nil, err
	}
	rec.Heading("Concatenation: each symbol of an outer word is a message of the inner code")
	c, err := layer(ctx, outer, inner, plan{
		family: ConcatenatedFamily(),
		rule:   report.Prose("A nonzero word has at least $d_1$ nonzero blocks, each of weight at least $d_2$, so $d >= d_1 d_2$."),
		upper:  func(d []int) int { return d[0] * inner.N },
	}, rec)
	if err != nil {
		return nil, err
	}
	c.AddFact("outer", "{}", outer.Title())
	c.AddFact("inner", "{}", inner.Title())
	c.AddFact(block.FactEncoding, "each {} are the coordinates of an outer symbol in {}, the constant one first", block.Counted(inner.K, "symbol"), block.DescribeField(outer.Field))
	return c, nil
}

func checkSymbolsFit(outer, inner *block.Code) error {
	big, small := outer.Field, inner.Field
	if big.Char().Cmp(small.Char()) != 0 || big.Degree()%small.Degree() != 0 {
		return report.Errorf("the inner code is over %s, which is not a subfield of the outer code's %s", small.Short(), big.Short()).
			Hint("the outer code comes first, and is over the larger field")
	}
	m := big.Degree() / small.Degree()
	if inner.K == m || !inner.IsLinear() {
		return nil
	}
	err := report.Errorf("a symbol of %s is %s of %s, but the inner code has dimension %d", big.Short(), block.Counted(m, "symbol"), small.Short(), inner.K)
	switch {
	case m == 1 && big.IsPrime():
		return err.Hint("product_code(C, D) combines two codes over one field")
	case m == 1:
		return err.Hint("make the inner code over a subfield, as in (code(G) over %s); product_code(C, D) combines two codes over one field", big.PrimeField())
	}
	return err.Hint("choose an inner code with k = %d", m)
}

// ProductFamily is that of [Product].
func ProductFamily() block.Family { return pairFamily("product", "product_code", Product) }

// Product returns the code of the arrays whose columns are in c and whose rows are in d,
// written row by row. Its G is the Kronecker product of theirs.
func Product(ctx context.Context, c, d *block.Code, rec *report.Recorder) (*block.Code, error) {
	if err := c.CheckSameField(d); err != nil {
		return nil, err
	}
	rec.Heading("The product: arrays whose columns are in one code, and whose rows are in the other")
	product, err := layer(ctx, c, d, plan{
		family: ProductFamily(),
		rule:   report.Prose("A nonzero array has at least $d_1$ nonzero rows, each of weight at least $d_2$, and the product of two lightest words has no more, so $d = d_1 d_2$."),
	}, rec)
	if err != nil {
		return nil, err
	}
	product.AddFact("columns", "{}", c.Title())
	product.AddFact("rows", "{}", d.Title())
	product.AddFact(block.FactEncoding, "a message is {} of {}, and a word is {} of {}, written row by row", block.Counted(c.K, "row"), d.K, block.Counted(c.N, "row"), d.N)
	return product, nil
}

// layer completes the plan of a concatenated or product code, and builds it.
func layer(ctx context.Context, outer, inner *block.Code, p plan, rec *report.Recorder) (*block.Code, error) {
	if inner.N > limit.Length/outer.N {
		return nil, report.Errorf("the length of the code would be %d·%d, and the limit is %d", outer.N, inner.N, limit.Length)
	}
	if outer.K == 0 || inner.K == 0 {
		return nil, report.Errorf("one of the codes has only the zero word, so the %s code would have no other", p.family.Name)
	}
	embedding, err := galois.Embed(ctx, inner.Field, outer.Field)
	if err != nil {
		return nil, err
	}
	if p.parts, err = newParts(ctx, outer, inner); err != nil {
		return nil, err
	}
	p.construction = layers{p.parts[0], p.parts[1], embedding, inner.K / embedding.Degree()}
	p.field, p.n, p.k = inner.Field, outer.N*inner.N, outer.K*inner.K
	return p.build(ctx, rec)
}

// layers is some outer words side by side, as columns. Each row is the message of one inner
// word, a block. A concatenated code has one column, over a larger field than the blocks.
type layers struct {
	outer, inner part
	embedding    *galois.Embedding
	columns      int
}

func (layers) distance(d []int) int { return d[0] * d[1] }

// mapColumns reads rows of inner messages as columns of outer symbols, and returns the rows
// that change makes of them. It stops at the first column that change refuses.
func (l layers) mapColumns(rows field.Vec, height int, change func(column field.Vec) (field.Vec, bool, error)) (field.Vec, bool, error) {
	isExtension := l.embedding.Degree() > 1
	if isExtension {
		rows = l.embedding.Gather(rows)
	}
	changed := l.outer.Field.NewVec(height * l.columns)
	for j := range l.columns {
		column := l.outer.Field.NewVec(rows.Len() / l.columns)
		for i := range column.Len() {
			column.Set(i, rows.At(i*l.columns+j))
		}
		image, ok, err := change(column)
		if !ok || err != nil {
			return field.Vec{}, false, err
		}
		for i := range height {
			changed.Set(i*l.columns+j, image.At(i))
		}
	}
	if isExtension {
		changed = l.embedding.Flatten(changed)
	}
	return changed, true, nil
}

// encodeBlocks returns the word of the inner codewords of the rows.
func (l layers) encodeBlocks(ctx context.Context, rows field.Vec) (field.Vec, error) {
	n, k := l.inner.N, l.inner.K
	w := l.inner.Field.NewVec(l.outer.N * n)
	for i := range l.outer.N {
		piece, err := l.inner.Form.Encode(ctx, rows.Slice(i*k, (i+1)*k))
		if err = firstError(ctx, i, err); err != nil {
			return field.Vec{}, err
		}
		w.CopyAt(i*n, piece, 0, n)
	}
	return w, nil
}

// firstError returns the error of a turn of a loop, or else that of an interruption.
func firstError(ctx context.Context, turn int, err error) error {
	if err != nil {
		return err
	}
	return block.Poll(ctx, turn)
}

func (l layers) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	rows, _, err := l.mapColumns(message, l.outer.N, func(column field.Vec) (field.Vec, bool, error) {
		w, err := l.outer.Form.Encode(ctx, column)
		return w, true, firstError(ctx, 0, err)
	})
	if err != nil {
		return field.Vec{}, err
	}
	return l.encodeBlocks(ctx, rows)
}

func (l layers) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	n, k := l.inner.N, l.inner.K
	rows := l.inner.Field.NewVec(l.outer.N * k)
	for i := range l.outer.N {
		message, ok, err := l.inner.Form.Unencode(ctx, w.Slice(i*n, (i+1)*n))
		if err = firstError(ctx, i, err); !ok || err != nil {
			return field.Vec{}, false, err
		}
		rows.CopyAt(i*k, message, 0, k)
	}
	return l.mapColumns(rows, l.outer.K, func(column field.Vec) (field.Vec, bool, error) { return l.outer.Form.Unencode(ctx, column) })
}
