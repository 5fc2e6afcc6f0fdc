package output

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

const (
	// tableElements bounds the field or code that a table lists.
	tableElements = 1 << 20
	// tableOperands bounds the side of a table of sums or products.
	tableOperands = 1 << 10
)

// unitPowers is the multiplicative group of a field small enough to tabulate.
type unitPowers struct {
	f      *field.Field
	name   string   // of the primitive element
	labels []uint32 // of its powers
	logs   []uint32 // by label
}

func newUnitPowers(ctx context.Context, f *field.Field) (*unitPowers, error) {
	if err := limit.CheckBig("the number of rows", f.Size(), tableElements); err != nil {
		return nil, err
	}
	g, err := f.Primitive(ctx)
	q, _ := f.SmallSize()
	u := &unitPowers{f: f, labels: make([]uint32, q-1), logs: make([]uint32, q)}
	switch _, notation := f.Value(g).Written(); {
	case f.IsPrime() && notation != field.Power:
		u.name = g.Big().String()
	case g == f.Gen() && f.Host() == nil:
		u.name = f.Name()
	case f.Name() == "g":
		u.name = "γ"
	default:
		u.name = "g"
	}
	for i, x := 0, field.One(); i < q-1 && err == nil; i, x = i+1, f.Mul(x, g) {
		u.labels[i], u.logs[x.Uint64()], err = uint32(x.Uint64()), uint32(i), ctx.Err()
	}
	return u, err
}

// element returns the i-th of 0, 1, g, g^2, ..., or the one with label i.
func (u *unitPowers) element(i int, byPower bool) field.Elem {
	if byPower && i > 0 {
		i = int(u.labels[i-1])
	}
	return field.Label(uint64(i))
}

func (u *unitPowers) power(x field.Elem) any {
	switch log := int(u.logs[x.Uint64()]); {
	case x.IsZero():
		return report.Math("0")
	case log == 0:
		return report.Math("1")
	case log == 1 && !u.f.IsPrime():
		return report.Math(u.name)
	default:
		return report.Math(u.name+"^{}", log)
	}
}

func fieldColumns() []string {
	return []string{"power", "polynomial", "digits", "label", "order", "minpoly", "element", "log", "hex", "inverse", "trace", "zech"}
}

func fieldTable(c *eval.Call, f *field.Field) (*tableValue, error) {
	units, err := newUnitPowers(c.Context(), f)
	if err != nil {
		return nil, err
	}
	ground := f.PrimeField()
	if over := c.Over(); over != nil && f.Contains(over) {
		ground = over
	}
	embedding, err := c.Embedding(ground, f)
	if err != nil {
		return nil, err
	}
	if !ground.IsPrime() { // its own generator may have the same name as f's
		ground = ground.WrittenAs(f, embedding.Up)
	}
	names := fieldColumns()[:slices.Index(fieldColumns(), "element")]
	if c.Has("columns") {
		names = columnsArg(c, fieldColumns())
	} else if f.IsPrime() {
		names = []string{"power", "element", "order", "inverse"}
	}
	byPower := !c.Has("by") || c.String("by") == "power"
	t := namedTable(names, len(units.logs), func(i int) eval.List {
		x := units.element(i, byPower)
		return eval.ListOf(names, func(name string) eval.Value { return units.cell(name, x, embedding, ground) })
	})
	if t.field = f; !f.IsPrime() && (units.name != f.Name() || f.Host() != nil) {
		t.title = report.Prose("The primitive element is ${} = {}$.", report.Math(units.name), f.Value(units.element(2, true)))
	}
	return t, nil
}

// cell returns what a column says of x. The field is small, so nothing here takes long or fails.
func (u *unitPowers) cell(column string, x field.Elem, embedding *galois.Embedding, ground *field.Field) eval.Value {
	ctx, f := context.Background(), u.f
	v := f.Value(x)
	written, _ := v.Written()
	in := func(notation field.Notation) cell {
		return cell{v, display.Styled{Value: v, Restyle: func(s display.Style) display.Style {
			s.Notation, s.Primes = notation, true
			return s
		}}}
	}
	switch column {
	case "element":
		return v
	case "power":
		return cell{v, u.power(x)}
	case "polynomial":
		return in(field.Poly)
	case "hex":
		return in(field.Hex)
	case "digits":
		digits := written.Field.Digits(written.Elem)
		return digits.Over(digits.Field().Plain())
	case "label":
		return written.Elem.Big()
	case "minpoly":
		m, _ := embedding.MinPoly(ctx, x, nil)
		return poly.New(m.Coeffs().Over(ground))
	case "trace":
		trace, _ := embedding.Trace(ctx, x, nil)
		return ground.Value(trace)
	case "zech": // the logarithm of 1 + x
		if x = f.Add(x, field.One()); x.IsZero() {
			return nil
		}
		return int(u.logs[x.Uint64()])
	}
	if x.IsZero() {
		return nil
	}
	switch log, n := int64(u.logs[x.Uint64()]), big.NewInt(int64(len(u.labels))); column {
	case "log":
		return log
	case "order":
		return n.Quo(n, new(big.Int).GCD(nil, nil, n, big.NewInt(log)))
	}
	return f.Value(f.Inv(x))
}

// operandsArg returns the elements that head a table of sums or products.
func operandsArg(c *eval.Call) (eval.List, error) {
	var v eval.Value = c.Current()
	if c.Has("F") {
		v = c.Value("F")
	}
	items, err := c.Sequence(v)
	c.Check("F", err)
	c.Check("F", limit.Check("the side of the table", items.Len(), tableOperands))
	if f, ok := v.(*field.Field); ok {
		return orderedElements(c, f)
	}
	if c.Has("by") {
		return nil, c.Blame("by", report.Errorf("by orders the elements of a field, and this is %s", eval.Describe(v)))
	}
	return c.ToList(v)
}

// orderedElements lists a small field by power if it prints so, and else by label.
func orderedElements(c *eval.Call, f *field.Field) (eval.List, error) {
	units, err := newUnitPowers(c.Context(), f)
	if err != nil {
		return nil, err
	}
	_, notation := f.Value(field.One()).Written()
	if chosen := c.Style().Notation; chosen != field.Auto && !f.IsPrime() {
		notation = chosen
	}
	byPower := notation == field.Power
	if c.Has("by") {
		byPower = c.String("by") == "power"
	}
	elements := make(eval.List, len(units.logs))
	for i := range elements {
		elements[i] = f.Value(units.element(i, byPower))
	}
	return elements, nil
}

func operationTable(c *eval.Call, op lang.Op, sign string) (eval.Value, error) {
	operands, err := operandsArg(c)
	if err != nil {
		return nil, err
	}
	rows := make([]eval.List, len(operands))
	for i, x := range operands {
		rows[i] = append(make(eval.List, 0, len(operands)+1), x)
		for _, y := range operands {
			result, err := c.Operate(op, x, y)
			if err == nil {
				err = c.Spend(result)
			}
			if err != nil {
				return nil, err
			}
			rows[i] = append(rows[i], result)
		}
		if err := c.Context().Err(); err != nil {
			return nil, err
		}
	}
	header := slices.Concat(eval.List{cell{sign, report.Math(sign)}}, operands)
	return &tableValue{header: header, count: len(rows), labelled: true, row: func(i int) eval.List { return rows[i] }}, nil
}

// ringTable lists the elements of a ring, with the inverse of each unit.
func ringTable(c *eval.Call, ring *eval.Ring) (*tableValue, error) {
	elements, err := c.Sequence(ring)
	if err != nil {
		return nil, err
	}
	if err := limit.Check("the number of rows", elements.Len(), tableElements); err != nil {
		return nil, err
	}
	inverses := make(eval.List, elements.Len())
	for i := 0; i < len(inverses) && c.Context().Err() == nil; i++ {
		if inverse, err := c.Operate(lang.Power, elements.At(i), -1); err == nil { // else it is no unit
			inverses[i] = inverse
		}
	}
	row := func(i int) eval.List { return eval.List{elements.At(i), inverses[i]} }
	return namedTable([]string{"element", "inverse"}, len(inverses), row), c.Context().Err()
}

// valueTable gives the value of p at every element of its field, or of a larger current one.
func valueTable(c *eval.Call, p eval.Poly) (*tableValue, error) {
	f := p.Field()
	if c.Current().Contains(f) {
		f = c.Current()
	}
	moved, err := c.ToPoly(p, f)
	if err != nil {
		return nil, err
	}
	points, err := orderedElements(c, f)
	values := make(eval.List, len(points))
	for i := 0; i < len(points) && err == nil; i++ {
		values[i], err = f.Value(moved.Eval(points[i].(field.Value).Elem)), c.Context().Err()
	}
	return namedTable([]string{"x", "value"}, len(points), func(i int) eval.List { return eval.List{points[i], values[i]} }), err
}

// codewordTable lists each message with its codeword, the last symbol changing fastest.
func codewordTable(c *eval.Call, block *code.Code) (*tableValue, error) {
	if !block.IsLinear() {
		words, err := block.Codewords(c.Context())
		return namedTable([]string{"codeword", "weight"}, len(words), func(i int) eval.List { return eval.List{words[i], words[i].Weight()} }), err
	}
	f, k := block.Field(), block.Dim()
	count := math.Round(math.Exp2(float64(k) * integer.Log2(f.Size())))
	if count > tableElements {
		return nil, report.Errorf("the code has %s^%d words, and a table has at most %d rows", limit.Brief(f.Size()), k, tableElements)
	}
	if err := limit.CheckBytes("the codewords", count, 64*float64(f.Words(block.Len()))); err != nil {
		return nil, err
	}
	q, _ := f.SmallSize()
	message := func(i int) field.Vec {
		m := f.NewVec(k)
		for j := k - 1; j >= 0; j, i = j-1, i/q {
			m.Set(j, field.Label(uint64(i%q)))
		}
		return m
	}
	words := make([]field.Vec, int(count))
	for i := range words {
		var err error
		if words[i], err = block.Encode(c.Context(), message(i), nil); err != nil || c.Context().Err() != nil {
			return nil, cmp.Or(err, c.Context().Err())
		}
	}
	return namedTable([]string{"message", "codeword", "weight"}, len(words), func(i int) eval.List {
		return eval.List{message(i), words[i], words[i].Weight()}
	}), nil
}

// blockCodeOf returns the block code that has the words of v, or nil if there is none.
func blockCodeOf(v eval.Value) *code.Code {
	if codec, ok := v.(kit.Codec); ok {
		if block, err := codec.BlockCode(); err == nil {
			return block
		}
	}
	return nil
}

// codeListTable compares codes by what is known of them without a search.
func codeListTable(c *eval.Call, items eval.Sequence) (*tableValue, error) {
	rows, columns := make([]eval.List, items.Len()), []string{"n", "k", "d"}
	for i := range rows {
		item, ok := items.At(i).(kit.Codec)
		if !ok {
			return nil, errMixedRows(items, i)
		}
		block := kit.BlockOf(c, "v", item)
		kit.WarnOfOwnAlphabet(c, "v", block.Field())
		known, err := block.KnownDistance(c.Context())
		if err != nil {
			return nil, err
		}
		rows[i] = eval.List{block.Len(), nil, known.Lower}
		if block.IsLinear() {
			rows[i][1] = block.Dim()
		}
		if known.Lower > block.Len() {
			rows[i][2] = nil
		} else if !known.Exact() {
			bound := report.Math(">= {}", known.Lower)
			rows[i][2] = cell{display.Brief(bound, display.Style{}), bound}
		}
		if g, err := block.GeneratorPoly(c.Context()); err == nil { // else it has none
			rows[i], columns = append(rows[i], g), []string{"n", "k", "d", "g"}
		}
	}
	return namedTable(columns, len(rows), func(i int) eval.List { return rows[i] }), c.Context().Err()
}
