package matrixtext

import (
	"math/big"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// A notation is what a text has said about the meaning of its entries.
type notation struct {
	fields, generators map[string]stated // by the names that the text gives them
	header             *stated           // the field whose generator any letter stands for
	powersAreNames     bool              // z3 is z^3, as in GAP's display
	labelled           bool              // 10 is one entry, and not two digits
	exact              bool              // no number has been rounded for display
	scale              string            // the exponent of 10 that multiplies every entry
	checked            bool              // a stated field has been checked against the current one
	letter             string            // the name that the entries have used
	borrowed           bool              // that name was taken for a generator without being defined
	conway             field.Elem        // the Conway root of the current field, once found
	roots              map[stated]field.Elem
}

// A stated field is one as a text names it.
type stated struct {
	size       string // 16 or 2^4; with a modulus, it may be that of the prime field
	modulus    string // a polynomial, its label, or its coefficients in brackets
	generator  string
	isResidues bool // it is the integers mod size
	hasLabels  bool // an integer is a label, where Sage, Magma and GAP take a multiple of 1
}

// parseField reads a field as gfrepl, Magma, GAP, Sage or Python's galois writes one.
func (r *reader) parseField(text string) (s stated, ok bool) {
	text = strings.ReplaceAll(strings.TrimSpace(text), "**", "^")
	if g := r.match(`^Finite [Ff]ield(?: in (\w+))? of size ([\d^]+)$`, text); g != nil {
		return stated{size: g[2], generator: g[1]}, true
	}
	if g := r.match(`^(?:(?:Integers|IntegerRing|IntegerModRing|Zmod|ZmodnZ)\((\d+)\)|(?:Ring of integers modulo|Integers mod) (\d+))$`, text); g != nil {
		return stated{size: g[1] + g[2], isResidues: true}, true
	}
	if g := r.match(`^(?:ext<|AlgebraicExtension\()\s*GF\((\d+)\)\s*[|,](.*)[>)]$`, text); g != nil {
		return stated{size: g[1], modulus: g[2]}, true
	}
	g := r.match(`^(galois\.)?(?:GF|FiniteField|GaloisField)\(\s*(\d+(?:\s*\^\s*\d+)?)\s*(?:,(.*))?\)$`, text)
	if g == nil {
		return s, false
	}
	s = stated{size: strings.ReplaceAll(g[2], " ", ""), hasLabels: g[1] != ""}
	for _, arg := range r.pattern(`(?:[^,\[]|\[[^\]]*\])+`).FindAllString(g[3], -1) {
		key, value, _ := strings.Cut(arg, "=")
		if key = strings.TrimSpace(key); value == "" {
			key, value = "", key
		}
		switch bare := strings.Trim(value, ` '"`); {
		case key == "name", key == "names", key == "" && bare != value:
			s.generator = bare
		case key == "" && isDigits(bare) && isPrime(s.size):
			s.size += "^" + bare
		case key == "", key == "modulus", key == "irreducible_poly":
			s.modulus = strings.TrimPrefix(bare, "conway")
		case key != "primitive" && key != "notation" && key != "repr" && key != "impl":
			return s, false
		}
	}
	return s, true
}

func isPrime(digits string) bool {
	const longest = 40 // a longer prime is not followed by a degree, and is slow to test
	n, ok := new(big.Int).SetString(digits[:min(len(digits), longest)], 10)
	return ok && n.ProbablyPrime(0)
}

// sizeOf returns the number that is written 16 or 2^4, or nil if no field within the limits has it.
func sizeOf(text string) *big.Int {
	base, exponent, isPower := strings.Cut(text, "^")
	m, err := strconv.Atoi(exponent)
	if !isPower {
		m, err = 1, nil
	}
	if err != nil || !isDigits(base) || len(base) > limit.FieldBits || m > limit.FieldBits {
		return nil
	}
	q, _ := new(big.Int).SetString(base, 10)
	if (q.BitLen()-1)*m > limit.FieldBits {
		return nil
	}
	return q.Exp(q, big.NewInt(int64(m)), nil)
}

// degreeOf returns the degree of the subfield with that size, or 0 if there is none.
func (r *reader) degreeOf(size string) int {
	q, f := sizeOf(size), r.Field
	power := big.NewInt(1)
	for d := 1; q != nil && d <= f.Degree() && power.Cmp(q) < 0; d++ {
		if power.Mul(power, f.Char()).Cmp(q) == 0 && f.Degree()%d == 0 {
			return d
		}
	}
	return 0
}

// A subfield is a stated field that lies in the current one, or is its size.
type subfield struct {
	degree  int
	modulus *poly.Poly // nil if none was stated
}

func (r *reader) resolve(s stated) (subfield, error) {
	r.checked = true
	sub := subfield{degree: r.degreeOf(s.size)}
	if s.isResidues && sub.degree != 1 && !isPrime(s.size) {
		return sub, report.Errorf("the matrix is over the integers mod %s, which are not a field", pasted.Clip(s.size))
	}
	if sub.degree == 0 {
		return sub, r.errOtherField("GF(" + pasted.Clip(s.size) + ")")
	}
	if s.modulus == "" {
		return sub, nil
	}
	modulus, ok := r.parsePolynomial(s.modulus)
	if !ok || modulus.Degree() < 1 || sub.degree > 1 && modulus.Degree() != sub.degree {
		return sub, report.Errorf("%q is not a modulus for GF(%s)", pasted.Clip(s.modulus), pasted.Clip(s.size))
	}
	if sub = (subfield{modulus.Degree(), new(modulus.Monic())}); r.Field.Degree()%sub.degree != 0 {
		return sub, r.errOtherField(fieldText(*sub.modulus))
	}
	return sub, nil
}

func (r *reader) errOtherField(name string) error {
	const longest = 120
	current := r.Field.Plain().String()
	if len(name) > longest || len(current) > longest {
		name, current = pasted.Clip(name), pasted.Clip(current)
	}
	return report.Errorf("the matrix is over %s, but the current field is %s", name, current).
		Hint(`say "over %s" after the expression, or "use" that field first`, name)
}

// fieldText writes the field with this modulus as gfrepl reads it.
func fieldText(modulus poly.Poly) string {
	p, m := modulus.Field().Char(), modulus.Degree()
	size := p.String() + "^" + strconv.Itoa(m)
	if q := sizeOf(size); q != nil && q.BitLen() <= 17 {
		size = q.String()
	}
	return "GF(" + size + ", " + modulus.Coeffs().PolyText("x") + ")"
}

// parsePolynomial reads a polynomial over the prime field, in any letter, or its label or coefficients.
func (r *reader) parsePolynomial(text string) (poly.Poly, bool) {
	prime := r.Field.PrimeField().Plain()
	if text = strings.ReplaceAll(text, " ", ""); len(text) > longestEntry {
		return poly.Poly{}, false
	}
	if strings.Contains(text, "Z(") { // GAP's coefficients
		text = r.pattern(`Z\(\d+\)(\^\d+)?`).ReplaceAllStringFunc(text, func(coefficient string) string {
			if x, err := r.symbol(coefficient); err == nil && x.Big().Cmp(prime.Size()) < 0 {
				return label(x)
			}
			return coefficient
		})
	}
	if label, ok := new(big.Int).SetString(text, 0); ok && label.Sign() > 0 && label.BitLen() <= 2*limit.FieldBits {
		p, err := poly.FromLabel(r.ctx, prime, label)
		return p, err == nil
	}
	terms := strings.Split(strings.ReplaceAll(strings.TrimPrefix(text, "+"), "-", "+-"), "+")
	if list, ok := strings.CutPrefix(text, "["); ok {
		terms = strings.Split(strings.TrimSuffix(list, "]"), ",")
		for i := range terms {
			terms[i] += "x^" + strconv.Itoa(i)
		}
	}
	coeffs := prime.NewVec(0)
	for i, term := range terms {
		g := r.match(`^(-?)(\d*)\*?(?:([A-Za-z](?:_1)?|\$\.1)(?:\^(\d+))?)?$`, term)
		if g == nil || g[2]+g[3] == "" && (i > 0 || term != "") {
			return poly.Poly{}, false
		}
		c, exponent := big.NewInt(int64(min(len(term), 1))), min(len(g[3]), 1)
		if g[2] != "" {
			c.SetString(g[2], 10)
		}
		if g[1] != "" {
			c.Neg(c)
		}
		if g[4] != "" {
			exponent, _ = strconv.Atoi(g[4]) // the largest int if it overflows
		}
		if exponent > limit.FieldBits/(prime.Char().BitLen()-1) {
			return poly.Poly{}, false
		}
		if exponent >= coeffs.Len() {
			coeffs = coeffs.Resize(2*exponent + 1)
		}
		coeffs.Set(exponent, prime.Add(coeffs.At(exponent), prime.FromBigInt(c)))
	}
	return poly.New(coeffs), true
}

// generatorOf returns the root of a stated modulus, or else the Conway root, which
// has a place in a field of any modulus.
func (r *reader) generatorOf(s stated) (field.Elem, error) {
	if root, ok := r.roots[s]; ok {
		return root, nil
	}
	sub, err := r.resolve(s)
	if err != nil {
		return field.Elem{}, err
	}
	var root field.Elem
	if sub.modulus != nil {
		root, err = r.rootOf(*sub.modulus)
	}
	if sub.modulus == nil || err != nil && r.isConway(*sub.modulus) {
		root, err = r.conwayRoot(sub.degree)
	}
	if err == nil {
		r.roots[s] = root
	}
	return root, err
}

// rootOf returns the element that a modulus stands for. As everywhere in gfrepl,
// a subfield may have any modulus, but two moduli of one field do not mix.
func (r *reader) rootOf(modulus poly.Poly) (field.Elem, error) {
	if modulus.Degree() == 1 {
		return modulus.Field().Neg(modulus.Coeff(0)), nil
	}
	if modulus.Degree() == r.Field.Degree() {
		root, own, err := absoluteGenerator(r.ctx, r.Field)
		if err == nil && !own.Equal(modulus) {
			err = r.errOtherField(fieldText(modulus))
		}
		return root, err
	}
	sub, err := galois.WithModulus(r.ctx, modulus)
	if err != nil {
		return field.Elem{}, err
	}
	return embedded(r.ctx, sub, sub.Gen(), r.Field)
}

// useResidues makes an integer a multiple of 1, and a letter the generator of s.
func (r *reader) useResidues(s stated) error {
	sub, err := r.resolve(s)
	r.header, r.labelled = &s, true
	r.forgetEntries()
	r.Label = func(n *big.Int) (field.Elem, error) {
		f := r.Field
		x := f.FromBigInt(n)
		if labelled, err := f.FromLabel(n); err == nil && labelled != x && sub.degree > 1 && !r.exact && r.made.factor == nil {
			r.warn(report.Errorf("%s is read as Sage and Magma read it, a multiple of 1, which is %v; as a label it is %s", limit.Brief(n), x.Big(), pasted.Clip(f.Value(labelled).String())).
				Hint("write the entries in terms of the generator, or for labels give the brackets alone"))
		}
		return x, nil
	}
	return err
}

// useLabels makes an integer a label of s. If s has no modulus, it has that of the
// current field, or as a subfield the default one.
func (r *reader) useLabels(s stated) error {
	f := r.Field
	sub, err := r.resolve(s)
	if err != nil {
		return err
	}
	if sub.modulus == nil && 1 < sub.degree && sub.degree < f.Degree() {
		if sub.modulus, err = r.defaultModulus(s); err != nil {
			return err
		}
	}
	var root field.Elem
	if sub.modulus != nil {
		if root, err = r.rootOf(*sub.modulus); err != nil {
			return err
		}
	}
	r.useLabelsBelow(new(big.Int).Exp(f.Char(), big.NewInt(int64(sub.degree)), nil), root)
	return nil
}

// useLabelsBelow takes the digits of a label as coefficients of the powers of root.
// If root is 0, a label is the same in the current field.
func (r *reader) useLabelsBelow(size *big.Int, root field.Elem) {
	f := r.Field
	r.labelled = true
	r.forgetEntries()
	r.Label = func(n *big.Int) (field.Elem, error) {
		if n.Sign() < 0 && (size.Cmp(f.Char()) == 0 || n.CmpAbs(f.Char()) < 0) {
			return f.FromBigInt(n), nil
		}
		if n.Sign() < 0 || n.Cmp(size) >= 0 {
			return field.Elem{}, report.Errorf("%s is not a label of GF(%s), which the file names", limit.Brief(n), limit.Brief(size))
		}
		x, err := f.FromLabel(n)
		if root.IsZero() || root == f.Gen() && f.Base().IsPrime() {
			return x, err
		}
		return f.VecOf(f.Digits(x).Elems()...).Eval(root), err
	}
}

func (r *reader) defaultModulus(s stated) (*poly.Poly, error) {
	f, err := galois.New(r.ctx, sizeOf(s.size))
	if err != nil {
		return nil, err
	}
	return new(poly.New(f.Modulus())), nil
}

// useField reads the field of a text whose entries are labels, which may be a tower.
// With isDefault, a field that shows no modulus has the default one.
func (r *reader) useField(text string, isDefault bool) error {
	const storey = "]/("
	if storeys := strings.Count(text, storey); storeys > 0 {
		for g := r.Field; !g.IsPrime(); g = g.Base() {
			if own := g.Plain().String(); strings.Count(own, storey) == storeys && strings.Contains(text, own) {
				r.checked = true
				r.useLabelsBelow(g.Size(), field.Elem{})
				return nil
			}
		}
		return r.errOtherField(text)
	}
	if isDigits(text) {
		text = "GF(" + text + ")"
	}
	s, ok := r.parseField(text)
	if !ok {
		return errUnknownField(text)
	}
	if isDefault && s.modulus == "" && r.degreeOf(s.size) > 1 {
		modulus, err := r.defaultModulus(s)
		if err != nil {
			return err
		}
		s.modulus = modulus.String()
	}
	return r.useLabels(s)
}

func errUnknownField(text string) error {
	return report.Errorf("%q is not a field that can be read", pasted.Clip(text)).Hint("a field is written GF(7), GF(2^4) or GF(16, x^4 + x + 1)")
}
