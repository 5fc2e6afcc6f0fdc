package codes

import (
	"context"
	"math/big"

	"gfrepl/algebra/bounds"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// The workings here say how one part of a code follows from another. None does
// any work unless a working is being recorded.

// explainedTest returns the body of a built-in that asks a question of a code, and has a working.
func explainedTest(test func(*code.Code, context.Context) (bool, error), explain func(*eval.Env, *code.Code) error) func(*eval.Call) (eval.Value, error) {
	return func(c *eval.Call) (eval.Value, error) {
		C := groundCodeArg(c, "C")
		holds, err := test(C, c.Context())
		if err == nil && c.Rec() != nil {
			err = explain(c.Env, C)
		}
		return holds, err
	}
}

// describeDistance writes what is known of d, and starts no search.
func describeDistance(lower, upper int) report.Phrase {
	if lower == upper {
		return report.Math("d = {}", lower)
	}
	return report.Math("{} <= d <= {}", lower, upper)
}

func explainMDS(e *eval.Env, C *code.Code) error {
	rec, n, k := e.Rec(), C.Len(), C.Dim()
	rec.Heading("The Singleton bound")
	if k < 0 {
		rec.Note("The number of words, {}, is not a power of {}, so it cannot be $q^(n - d + 1)$.", C.Size(), C.Field().Size())
		return nil
	}
	rec.Note("An MDS code has $d = n - k + 1 = {} - {} + 1 = {}$.", n, k, n-k+1)
	known, err := C.KnownDistance(e.Context())
	rec.Note("This code has {}.", describeDistance(known.Lower, known.Upper))
	if C.Field().IsBinary() && 1 < k && k < n-1 {
		rec.Note("No binary code with $1 < k < n - 1$ is MDS.")
	}
	return err
}

func explainPerfect(e *eval.Env, C *code.Code) error {
	rec, n, q := e.Rec(), C.Len(), C.Field().Size()
	known, err := C.KnownDistance(e.Context())
	if err != nil {
		return err
	}
	space := integer.Pow(q, n)
	rec.Heading("The Hamming bound")
	rec.Note("The balls of radius $t$ round the {} words of a perfect code fill the space of ${}^{} = {}$ words.", C.Size(), q, n, space)
	rec.Note("This code has {}.", describeDistance(known.Lower, known.Upper))
	if C.Dim() == 0 {
		rec.Note("One ball of radius {} round its only word is the whole space.", n)
		return nil
	}
	table := rec.Table(report.Math("t"), "words in a ball", "words in all the balls")
	for t := (known.Lower - 1) / 2; t <= (known.Upper-1)/2; t++ {
		ball, err := bounds.Ball(e.Context(), q, n, t)
		if err != nil {
			return err
		}
		covered := new(big.Int).Mul(ball, C.Size())
		if table.Row(t, ball, covered); covered.Cmp(space) >= 0 {
			break
		}
	}
	return nil
}

// cyclicParts returns g and h, if C was built from a divisor of x^n - 1.
func cyclicParts(e *eval.Env, C *code.Code) (g, h poly.Poly, ok bool) {
	if _, fromPolynomial := C.Layout(); !fromPolynomial {
		return g, h, false
	}
	g, noG := C.GeneratorPoly(e.Context())
	h, noH := C.CheckPoly(e.Context())
	return g, h, noG == nil && noH == nil
}

func explainCheckPoly(rec *report.Recorder, n int, g, h poly.Poly) {
	rec.Equation("g(x) = {}", g)
	rec.Equation("h(x) = (x^{} - 1)/g(x) = {}", n, h)
}

// explainDualGenerator returns the generator of the dual of a cyclic code.
func explainDualGenerator(rec *report.Recorder, n int, g, h poly.Poly) poly.Poly {
	rec.Note("The dual of a cyclic code is cyclic, and the reciprocal of the check polynomial generates it.")
	explainCheckPoly(rec, n, g, h)
	reciprocal := h.Reciprocal()
	rec.Equation("x^{} h(1/x) = {}", h.Degree(), reciprocal)
	if !reciprocal.Lead().IsOne() {
		rec.Note("Divide by {} to make it monic: ${}$.", h.Field().Value(reciprocal.Lead()), reciprocal.Monic())
	}
	return reciprocal.Monic()
}

func explainDual(e *eval.Env, C *code.Code) error {
	rec := e.Rec()
	if rec == nil {
		return nil
	}
	rec.Heading("The dual code")
	if g, h, cyclic := cyclicParts(e, C); cyclic {
		explainDualGenerator(rec, C.Len(), g, h)
	} else {
		checks, err := C.ParityCheck(e.Context())
		if err != nil {
			return err
		}
		rec.Note("The rows of a parity-check matrix span the dual.")
		rec.Equation("H = {}", checks)
	}
	rec.Note("Its dimension is $n - k = {} - {} = {}$.", C.Len(), C.Dim(), C.Len()-C.Dim())
	return nil
}

// explainSelfOrthogonal shows whether a linear code lies in its dual.
func explainSelfOrthogonal(e *eval.Env, C *code.Code) error {
	rec := e.Rec()
	if !C.IsLinear() {
		rec.Note("The code is not linear, so it has no dual.")
		return nil
	}
	rec.Heading("Does the code lie in its dual?")
	rec.Note("The code has dimension {}, and its dual has dimension {}.", C.Dim(), C.Len()-C.Dim())
	if 2*C.Dim() > C.Len() {
		rec.Note("So the dual is too small to hold it.")
		return nil
	}
	if g, h, cyclic := cyclicParts(e, C); cyclic {
		dual := explainDualGenerator(rec, C.Len(), g, h)
		rec.Note("The code lies in the dual just if that divides $g(x)$. The remainder is ${}$.", g.Mod(dual))
		return nil
	}
	rows, err := C.Generator(e.Context())
	if err != nil {
		return err
	}
	products, err := matrix.Mul(e.Context(), rows, rows.Transpose())
	if err != nil {
		return err
	}
	rec.Note("It lies in the dual just if the rows of $G$ are orthogonal to themselves and each other: $G G^T = 0$.")
	rec.Equation("G = {}", rows)
	rec.Equation("G G^T = {}", products)
	return nil
}

// explainMatrix shows how G or H, as name says, is read off a generator polynomial.
func explainMatrix(e *eval.Env, C *code.Code, name string) error {
	layout, fromPolynomial := C.Layout()
	rec := e.Rec()
	if rec == nil || !fromPolynomial {
		return nil
	}
	g, err := C.GeneratorPoly(e.Context())
	if err != nil {
		return err
	}
	first, reversed := "constant term", "highest power"
	if layout.HighFirst {
		first, reversed = reversed, first
	}
	rec.Heading(map[string]string{"G": "The generator matrix", "H": "The parity-check matrix"}[name])
	switch _, h, cyclic := cyclicParts(e, C); {
	case name == "G" && !layout.Systematic:
		rec.Equation("g(x) = {}", g)
		rec.Note("The rows are the $k = {}$ shifts of the coefficients of $g$, with the {} first.", C.Dim(), first)
	case name == "G":
		rec.Note("The row of each message power $x^i$ is $x^i$ less its remainder mod $g(x)$, with the {} first.", first)
		return explainRemainders(e, g, g.Degree(), C.Len())
	case cyclic && !layout.Systematic:
		explainCheckPoly(rec, C.Len(), g, h)
		rec.Note("A codeword has $c(x)h(x) ≡ 0$ mod $x^{} - 1$. So the rows are the $n - k = {}$ shifts of the coefficients of $h$ in reverse, with the {} first.",
			C.Len(), g.Degree(), reversed)
	default:
		rec.Note("The column of each power $x^i$ is its remainder mod $g(x)$, with the {} first.", first)
		return explainRemainders(e, g, 0, C.Len())
	}
	return nil
}

// explainRemainders tabulates x^i mod g for from <= i < to.
func explainRemainders(e *eval.Env, g poly.Poly, from, to int) error {
	e.Rec().Equation("g(x) = {}", g)
	table := e.Rec().Table(report.Math("i"), report.Prose("$x^i$ mod $g(x)$"))
	rest := poly.Monomial(g.Field(), field.One(), from).Mod(g)
	for i := from; i < to && e.Context().Err() == nil; i++ {
		table.Row(i, rest)
		rest = rest.Shift(1).Mod(g)
	}
	return e.Context().Err()
}

// explainMember shows the test of whether w, a word of the right length, is in C.
func explainMember(e *eval.Env, C *code.Code, w field.Vec) error {
	rec := e.Rec()
	if rec == nil || !C.IsLinear() {
		return nil
	}
	layout, fromPolynomial := C.Layout()
	if !fromPolynomial {
		_, err := C.Syndrome(e.Context(), w, rec)
		rec.Note("A word is a codeword just if its syndrome is 0.")
		return err
	}
	g, err := C.GeneratorPoly(e.Context())
	if err != nil {
		return err
	}
	if layout.HighFirst {
		w = w.Reversed()
	}
	r := poly.New(w.Clone())
	rec.Heading("A word is a codeword just if $g(x)$ divides it")
	rec.Equation("r(x) = {}", r)
	rec.Equation("g(x) = {}", g)
	_, rest, err := poly.Divide(e.Context(), r, g, rec)
	if err == nil {
		rec.Note("The remainder is ${}$.", rest)
	}
	return err
}
