package attack

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/mceliece"
)

// Ciphertext finds the message of c from the public key alone, by
// information-set decoding.
func Ciphertext(ctx context.Context, pub *mceliece.PublicKey, c field.Vec, opt Options, rec *report.Recorder) (Result, error) {
	if err := pub.CheckCiphertext(c); err != nil {
		return Result{}, err
	}
	if pub.Scheme() == mceliece.Niederreiter {
		rec.Note("The ciphertext is the syndrome of the message under $H = H'$.")
		r, err := Decode(ctx, pub.Matrix(), c, pub.T(), opt, rec)
		r.Message = r.Error
		return r, err
	}
	rec.Note("Any parity-check matrix $H$ of $G'$ turns $c = m·G' + e$ into $s = H·c = H·e$.")
	return decodeWord(ctx, pub.Matrix(), c, pub.T(), opt, rec)
}

// decodeWord finds m and e, of weight at most w, with c = m·g + e.
func decodeWord(ctx context.Context, g *matrix.Matrix, c field.Vec, w int, opt Options, rec *report.Recorder) (Result, error) {
	h, err := matrix.NullSpace(ctx, g, nil)
	if err != nil {
		return Result{}, err
	}
	r, err := Decode(ctx, h, h.MulVec(c), w, opt, rec)
	if err != nil {
		return Result{}, err
	}
	r.Message, err = messageOf(ctx, g, c.Minus(r.Error), rec)
	return r, err
}

// messageOf solves m·g = codeword.
func messageOf(ctx context.Context, g *matrix.Matrix, codeword field.Vec, rec *report.Recorder) (field.Vec, error) {
	solution, err := matrix.Solve(ctx, g.Transpose(), codeword, nil)
	if err != nil {
		return field.Vec{}, err
	}
	if !solution.Consistent || len(solution.Free) > 0 {
		return field.Vec{}, report.Errorf("the public matrix does not fix the message: its rows are dependent, or its code corrects fewer than t errors")
	}
	rec.Note("Without the error, $m·G' = {}$ is a linear system.", codeword)
	rec.Equation("m = {}", solution.X)
	return solution.X, nil
}

// Resent finds a message that McEliece's scheme encrypted twice (Berson, 1997).
// Where the ciphertexts agree, either both have an error or, far more likely,
// neither has. So few errors remain there that decoding is easy at any size.
// The result's Error is that of the first ciphertext.
func Resent(ctx context.Context, pub *mceliece.PublicKey, first, second field.Vec, opt Options, rec *report.Recorder) (Result, error) {
	if pub.Scheme() != mceliece.McEliece {
		return Result{}, report.Errorf("Niederreiter's scheme gives a message the same ciphertext each time, so a second one tells nothing more")
	}
	for _, c := range []field.Vec{first, second} {
		if err := pub.CheckCiphertext(c); err != nil {
			return Result{}, err
		}
	}
	differ, t := first.Minus(second).Support(), pub.T()
	if len(differ) > 2*t {
		return Result{}, report.Errorf("the ciphertexts differ in %d positions, and two of one message differ in at most 2t = %d", len(differ), 2*t).
			Hint("if the messages differ by a known word d, subtract d * pub.G from one ciphertext first")
	}
	// Each position that differs uses up one of the 2t errors, and each shared error two.
	agree, shared := complement(differ, pub.N()), t-(len(differ)+1)/2
	rec.Heading("Resent message")
	rec.Note("The codeword cancels from $c_1 - c_2 = e_1 - e_2$, which has weight {}, at {}.", len(differ), differ)
	rec.Note("Each error has weight at most {}, so at most {} of the other {} positions are wrong. We keep only those, and decode there.", t, shared, len(agree))
	r, err := decodeWord(ctx, pub.Matrix().PickColumns(agree), first.Pick(agree), shared, opt, rec)
	if err != nil {
		return Result{}, err
	}
	codeword := pub.Matrix().VecMul(r.Message)
	if r.Error = first.Minus(codeword); max(r.Error.Weight(), second.Minus(codeword).Weight()) > t {
		return Result{}, report.Errorf("no one message gives both ciphertexts with at most %d errors", t)
	}
	return r, nil
}
