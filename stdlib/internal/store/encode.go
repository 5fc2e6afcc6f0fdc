package store

import (
	"cmp"
	"context"
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// frameBytes is more than the header and checksum take.
const frameBytes = 128

type encoder struct {
	ctx     context.Context
	take    Take
	fields  []string // the definition of each, after its number
	numbers map[*field.Field]int
	body    []byte
	values  int
	version int // the earliest that has every kind so far
	secret  bool
}

// Encode returns the file that holds v, and whether there is a secret in it.
func Encode(ctx context.Context, v eval.Value, take Take) (data []byte, secret bool, err error) {
	e := encoder{ctx: ctx, take: take, numbers: map[*field.Field]int{}, version: 1}
	if err := e.value(v, 0); err != nil {
		return nil, false, err
	}
	if err := limit.Check("the number of fields in the file", len(e.fields), mostFields); err != nil {
		return nil, false, err
	}
	var definitions []byte
	for i, definition := range e.fields {
		definitions = fmt.Appendf(definitions, "define F%d %s\n", i, definition)
	}
	if err := e.room(int64(len(definitions))); err != nil {
		return nil, false, err
	}
	return frame(slices.Insert(e.body, 0, definitions...), e.version, e.secret), e.secret, nil
}

// room refuses to add size bytes if load would then refuse the file.
func (e *encoder) room(size int64) error {
	return cmp.Or(limit.CheckBytes("the file", float64(int64(len(e.body))+size+frameBytes), 8), e.ctx.Err())
}

func (e *encoder) line(format string, args ...any) {
	e.body = append(fmt.Appendf(e.body, format, args...), '\n')
}

// field returns the name of f, defining it if it is new.
func (e *encoder) field(f *field.Field) string {
	number, ok := e.numbers[f]
	if !ok {
		definition := e.definition(f)
		if number = slices.Index(e.fields, definition); number < 0 {
			number, e.fields = len(e.fields), append(e.fields, definition)
		}
		e.numbers[f] = number
	}
	return "F" + strconv.Itoa(number)
}

func (e *encoder) definition(f *field.Field) string {
	words := []string{"prime", integerText(f.Char())}
	if !f.IsPrime() {
		modulus := f.Modulus()
		words = []string{"extension", e.field(f.Base()), strconv.Itoa(modulus.Len()), string(appendSymbols(nil, modulus))}
	}
	if f.IsDefault() {
		words = append(words, "default")
	}
	if primitive, ok := f.ChosenPrimitive(); ok {
		words = append(words, "primitive="+integerText(primitive.Big()))
	}
	if f.Name() != "" {
		words = append(words, "name="+strconv.QuoteToASCII(f.Name()))
	}
	if f.Host() != nil {
		words = append(words, "within="+e.field(f.Host()))
	} else if f.Notation() != field.Auto {
		words = append(words, "notation="+string(f.Notation()))
	}
	return strings.Join(words, " ")
}

// integerText uses hexadecimal beyond 64 bits, since that converts in linear time.
func integerText(n *big.Int) string {
	if n.IsInt64() {
		return strconv.FormatInt(n.Int64(), 10)
	} else if n.BitLen() <= 64 {
		return n.String()
	}
	return fmt.Sprintf("%#x", n)
}

func (e *encoder) value(v eval.Value, depth int) error {
	if e.values++; depth > eval.MaxNesting {
		return errNesting()
	}
	if err := cmp.Or(limit.Check("the number of values in the file", e.values, mostValues), e.room(0)); err != nil {
		return err
	}
	adopted := eval.Adopt(v, "")
	switch v := adopted.(type) {
	case bool:
		e.line("boolean %t", v)
	case int:
		e.body = append(strconv.AppendInt(append(e.body, "integer "...), int64(v), 10), '\n')
	case *big.Int:
		e.line("integer %s", integerText(v))
	case *big.Rat:
		e.line("fraction %s %s", integerText(v.Num()), integerText(v.Denom()))
	case eval.Decimal:
		e.line("decimal %s %s", integerText(v.Rat.Num()), integerText(v.Rat.Denom()))
	case float64:
		e.approximation(v, adopted)
	case string:
		return e.sized(len(v), func() { e.line("string %s", strconv.QuoteToASCII(v)) })
	case eval.Bytes:
		return e.sized(2*len(v), func() { e.line("%s", strings.TrimSpace("bytes "+hex.EncodeToString(v))) })
	case eval.Range:
		e.line("range %d %d %d", v.First, v.Step, v.Count)
	case eval.List:
		return e.items("list", listed(v), depth)
	case Items:
		return e.items("list", v, depth)
	default:
		return e.algebraic(v, depth)
	}
	return nil
}

// approximation writes the float64 alone, as version 1 does, unless that would mislead: a whole
// number, 0 or ±Inf may stand for one that is only near it, and a subnormal one has lost digits.
func (e *encoder) approximation(x float64, v eval.Value) {
	const leastNormal = 0x1p-1022
	float := strconv.FormatFloat(x, 'g', -1, 64)
	if x == math.Trunc(x) || math.Abs(x) < leastNormal {
		if formula, ok := eval.Formula(v); ok {
			e.version = max(e.version, 2)
			e.line("real %s %s", float, formula)
			return
		}
	}
	e.line("approximate %s", float)
}

func errNesting() error {
	return report.Errorf("values nest too deep: the limit is %d", eval.MaxNesting)
}

func (e *encoder) sized(size int, write func()) error {
	err := e.room(int64(size))
	if err == nil {
		write()
	}
	return err
}

func (e *encoder) algebraic(v eval.Value, depth int) error {
	switch v := v.(type) {
	case *field.Field:
		e.line("field %s", e.field(v))
		return nil
	case field.Value:
		e.line("element %s %s", e.field(v.Field), integerText(v.Elem.Big()))
		return nil
	case eval.Poly:
		e.line("polynomial %s %d %s", e.field(v.Field()), v.Coeffs().Len(), strconv.QuoteToASCII(cmp.Or(v.Var, "x")))
		return e.symbols(v.Coeffs())
	case field.Vec:
		e.line("word %s %d", e.field(v.Field()), v.Len())
		return e.symbols(v)
	case eval.Erased:
		return e.items("erased", listed(eval.List{v.Word, v.Positions}), depth)
	case *matrix.Matrix:
		e.line("matrix %s %d %d", e.field(v.Field()), v.Rows(), v.Cols())
		err := e.room(int64(v.Rows()) * textLength(v.Field(), v.Cols()))
		for i := 0; i < v.Rows() && err == nil; i++ {
			err = e.symbols(v.Row(i))
		}
		return err
	}
	object, err := e.take(v)
	if err != nil {
		return err
	}
	e.version, e.secret = max(e.version, object.Version), e.secret || object.Secret
	return e.items("object "+object.Kind, listed(object.Parts), depth)
}

// symbols writes a line of symbols, unless there are none.
func (e *encoder) symbols(v field.Vec) error {
	err := e.room(textLength(v.Field(), v.Len()))
	if err == nil && v.Len() > 0 {
		e.body = append(appendSymbols(e.body, v), '\n')
	}
	return err
}

func listed(list eval.List) Items { return Items{len(list), func(i int) eval.Value { return list[i] }} }

func (e *encoder) items(head string, items Items, depth int) error {
	if err := eval.CheckItems(items.Len); err != nil {
		return err
	}
	e.line("%s %d", head, items.Len)
	for i := range items.Len {
		if err := e.value(items.At(i), depth+1); err != nil {
			return err
		}
	}
	return nil
}
