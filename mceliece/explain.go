package mceliece

import (
	"context"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// longestShown is the greatest length at which a working writes out a key's matrices.
const longestShown = 64

// explain records how the public matrix came from G or H.
func (key *PrivateKey) explain(ctx context.Context, rec *report.Recorder) error {
	pub, letter := key.public, report.Math(key.public.scheme.letter())
	show := func(name report.Phrase, m *matrix.Matrix) {
		if pub.N() <= longestShown {
			rec.Equation("{} = {}", name, m)
		}
	}
	kind, plainMatrix := "generator", key.code.Generator
	if pub.scheme == Niederreiter {
		kind, plainMatrix = "parity-check", key.code.ParityCheck
	}
	plain, err := plainMatrix(ctx)
	if err != nil {
		return err
	}
	rec.Heading("The secret key")
	rec.Note("The code has $n = {}$ and $k = {}$, and ${}$ is its {} matrix.", pub.N(), pub.K(), letter, kind)
	show(letter, plain)
	rec.Note("$S$ is an invertible {} by {} matrix, which mixes the rows.", plain.Rows(), plain.Rows())
	show(report.Math("S"), key.s)
	rec.Note("$P$ moves the columns, which changes the weight of no word.")
	if pub.N() <= longestShown {
		rec.Note("Its nonzero entries, row by row, are in the columns {}.", key.p.To)
		p, err := key.p.Matrix(pub.Field())
		if err != nil {
			return err
		}
		show(report.Math("P"), p)
	}
	rec.Heading("The public key")
	rec.Note("It is ${}' = S{}P$, with $t = {}$.", letter, letter, pub.t)
	show(report.Math("{}'", letter), pub.matrix)
	if pub.N() > longestShown {
		rec.Note("The matrices are written out only up to $n = {}$.", longestShown)
	}
	return nil
}

func explainEncryption(message, codeword, e field.Vec, rec *report.Recorder) {
	c := codeword.Clone()
	c.Add(e)
	rec.Heading("Encode with the public matrix")
	rec.Equation("m = {}", message)
	rec.Equation("mG' = {}", codeword.Clone())
	rec.Heading("Add an error of weight {}", e.Weight())
	rec.Equation("e = {}", e)
	rec.Equation("c = mG' + e = {}", c)
}

func (pub *PublicKey) explainSyndrome(message, c field.Vec, rec *report.Recorder) {
	rec.Heading("Take the syndrome of the message")
	rec.Note("It combines the columns of $H'$ where $m$ is not 0.")
	table := rec.Table(report.Math("i"), report.Math("m_i"), report.Prose("column $i$ of $H'$"))
	for _, i := range message.Support() {
		table.Row(i, pub.Field().Value(message.At(i)), pub.matrix.Column(i))
	}
	rec.Equation("c = H'm = {}", c)
}

func explainUnscrambling(decoded code.Result, message field.Vec, rec *report.Recorder) {
	rec.Heading("Undo $S$")
	rec.Equation("eP^-1 = {}", decoded.Error)
	rec.Equation("(mS)G = {}", decoded.Codeword)
	rec.Equation("mS = {}", decoded.Message)
	rec.Equation("m = (mS)S^-1 = {}", message)
}
