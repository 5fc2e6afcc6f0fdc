package crypto

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/mceliece/attack"
	"gfrepl/mceliece/blackboard"
	"gfrepl/stdlib/internal/kit"
)

// cyclicCiphertextArg returns the ciphertext for a key from hqc or mdpc, to which only decoding applies.
func cyclicCiphertextArg(c *eval.Call, length int) field.Vec {
	kit.RefuseArguments(c, "a key from hqc or mdpc", "resent")
	if tuningArg(c).Method == structural {
		c.Fail("method", report.Errorf("the public code is quasi-cyclic, and not a GRS code"))
	}
	ciphertext := c.WordOver("c", field.Binary())
	if ciphertext.Len() != length {
		c.Fail("c", report.Errorf("the ciphertext has length %d, and this key's have %d", ciphertext.Len(), length))
	}
	return ciphertext
}

// decodeCyclic finds the light (e0, e1) with e0 + h·e1 = w0 + h·w1, for the word (w0, w1).
func decodeCyclic(c *eval.Call, h, word field.Vec, weight int, opt attack.Options) (attack.Result, error) {
	checks, err := (&blackboard.MDPC{R: h.Len(), H: h}).PublicChecks()
	if err != nil {
		return attack.Result{}, err
	}
	return solveInstance(c, attack.Instance{Challenge: attack.Challenge{H: checks, Syndrome: checks.MulVec(word), Weight: weight}, Cyclic: h.Len()}, opt)
}

func attackMDPC(c *eval.Call, key *blackboard.MDPC, opt attack.Options) (attack.Result, error) {
	ciphertext := cyclicCiphertextArg(c, 2*key.R)
	c.Rec().Note("The public checks $H$ turn $c = (m h, m) + e$ into $s = H·c = H·e$.")
	found, err := decodeCyclic(c, key.H, ciphertext, key.T, opt)
	if err != nil {
		return found, err
	}
	found.Message = ciphertext.Minus(found.Error).Slice(key.R, 2*key.R)
	c.Rec().Note("The message is the second half of $c - e$.")
	return found, nil
}

func attackHQC(c *eval.Call, key *blackboard.HQC, opt attack.Options) (attack.Result, error) {
	ciphertext := cyclicCiphertextArg(c, key.N+key.Code.Len())
	u, v := ciphertext.Slice(0, key.N), ciphertext.Slice(key.N, ciphertext.Len())
	c.Rec().Note("The first part of the ciphertext, $u = r_1 + h r_2$, is the syndrome of the light word $(r_1, r_2)$.")
	found, err := decodeCyclic(c, key.H, u.Resize(2*key.N), 2*key.Wr, opt)
	if err != nil {
		return found, err
	}
	timesS, err := matrix.Circulant(key.S, key.N)
	if err != nil {
		return found, err
	}
	noisy := v.Minus(timesS.VecMul(found.Error.Slice(key.N, 2*key.N)).Slice(0, v.Len()))
	c.Rec().Note("With $r_2$ known, $v - s r_2$ is the codeword with only the sender's last light word added, and the public code corrects that.")
	decoded, err := key.Code.Decode(c.Context(), noisy, code.DecodeOptions{}, nil)
	if err == nil && (!decoded.OK || decoded.Error.Weight() > key.Wr) {
		err = report.Errorf("u has a light preimage, but taking its mask from v leaves no codeword that can be decoded within wr = %d errors", key.Wr).
			Hint("the ciphertext may be another key's; or the key is so small that u has several preimages, and another try may do")
	}
	found.Message = decoded.Message
	return found, err
}
