package blackboard

import (
	"cmp"
	"context"
	"math"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// An HQC is a key of the scheme of Aguilar Melchor, Blazy, Deneuville, Gaborit and Zémor.
// It must not be changed once it is complete.
type HQC struct {
	Code  *code.Code // public, binary, and no longer than N
	N     int
	W, Wr int       // the weights of X and Y, and of the sender's three words
	H, S  field.Vec // public: S = X + H·Y
	X, Y  field.Vec // secret, and empty in a public key
}

// IsSecret reports whether the key can decrypt.
func (key *HQC) IsSecret() bool { return isGiven(key.Y) }

// Public returns the public half.
func (key *HQC) Public() *HQC {
	public := *key
	public.X, public.Y = field.Vec{}, field.Vec{}
	return &public
}

// Complete checks a key, and draws those of H, X and Y that are empty. With S given, it is a public key.
func (key *HQC) Complete(ctx context.Context, src *random.Source, rec *report.Recorder) error {
	if err := key.checkSizes(); err != nil {
		return err
	}
	if isGiven(key.S) {
		return cmp.Or(checkWord("h", key.H, "n", key.N), checkWord("s", key.S, "n", key.N))
	}
	if !isGiven(key.H) {
		key.H = field.Binary().RandomVec(key.N, src)
	}
	err := cmp.Or(checkWord("h", key.H, "n", key.N), key.light("x", &key.X, "w", key.W, src), key.light("y", &key.Y, "w", key.W, src))
	if err != nil {
		return err
	}
	key.S = plus(key.X, times(key.H, key.Y))
	if rec == nil {
		return nil
	}
	return key.explain(ctx, rec)
}

func (key *HQC) checkSizes() error {
	switch C := key.Code; {
	case !C.Field().IsBinary():
		return report.Errorf("the public code must be binary, and this one is over %s", C.Field()).
			Hint("concatenate it with a binary code, as in concatenate(rs(15, 5), reed_muller(1, 3))")
	case C.Dim() < 1:
		return report.Errorf("the public code must have 2^k words, with k at least 1")
	case key.N < C.Len():
		return report.Errorf("n must be at least %d, the length of the code, not %d", C.Len(), key.N)
	}
	return cmp.Or(checkRange("n", key.N, longestRing), checkRange("w", key.W, key.N), checkRange("wr", key.Wr, key.N))
}

// light draws a word of a weight if it is empty, and otherwise checks that it is no heavier.
func (key *HQC) light(name string, w *field.Vec, bound string, weight int, src *random.Source) error {
	if !isGiven(*w) {
		*w = Sparse(key.N, weight, src)
	} else if w.Weight() > weight {
		return report.Errorf("%s has weight %d, but the key has %s = %d", name, w.Weight(), bound, weight)
	}
	return checkWord(name, *w, "n", key.N)
}

// truncated keeps as many bits as the code has.
func (key *HQC) truncated(w field.Vec) field.Vec { return w.Slice(0, key.Code.Len()) }

func (key *HQC) explain(ctx context.Context, rec *report.Recorder) error {
	rec.Heading("The secret key")
	rec.Note("Words of {} bits are multiplied as polynomials modulo $x^{} - 1$. The secret is two light ones.", key.N, key.N)
	showSparse(rec, "x", key.X)
	showSparse(rec, "y", key.Y)
	rec.Heading("The public key")
	rec.Note("$h$ is random, and hides them in $s$. The code, a {}, is public too.", key.Code.String())
	showDense(rec, "h", key.H)
	showDense(rec, "s = x + h y", key.S)
	rec.Heading("Why it works")
	rec.Note("Decryption leaves the noise $x r_2 + y r_1 + e$, where the sender's $r_1$, $r_2$ and $e$ have weight {}.", key.Wr)
	most := min(2*key.W*key.Wr+key.Wr, key.Code.Len())
	rec.Note("Its weight in the code's {} bits is at most {}, and about {} on average.", key.Code.Len(), most, int(math.Round(key.meanNoise())))
	return key.compareWithRadius(ctx, most, "so the nearest codeword is always the one sent", "so decryption may fail; simulate measures how often", rec)
}

// meanNoise is the expected weight of the noise. A bit of a product is the parity of the overlap
// of two random sets, which is hypergeometric, and the biases 1 - 2p of independent bits multiply.
func (key *HQC) meanNoise() float64 {
	logChoose := func(n, k int) float64 {
		all, _ := math.Lgamma(float64(n + 1))
		chosen, _ := math.Lgamma(float64(k + 1))
		left, _ := math.Lgamma(float64(n - k + 1))
		return all - chosen - left
	}
	bias := 1.0
	for shared := max(key.W+key.Wr-key.N, 0) | 1; shared <= min(key.W, key.Wr); shared += 2 {
		bias -= 2 * math.Exp(logChoose(key.W, shared)+logChoose(key.N-key.W, key.Wr-shared)-logChoose(key.N, key.Wr))
	}
	return float64(key.Code.Len()) * (1 - bias*bias*(1-2*float64(key.Wr)/float64(key.N))) / 2
}

// radius returns how many errors the code is sure to correct. It starts no long search for the distance.
func (key *HQC) radius(ctx context.Context) (int, error) {
	const mostSearched = 32 // message or check bits
	if C := key.Code; C.Designed() > 0 || min(C.Dim(), C.Len()-C.Dim()) <= mostSearched {
		return C.Radius(ctx)
	}
	distance, err := key.Code.KnownDistance(ctx)
	return (distance.Lower - 1) / 2, err
}

func (key *HQC) compareWithRadius(ctx context.Context, weight int, within, beyond string, rec *report.Recorder) error {
	radius, err := key.radius(ctx)
	if weight > radius {
		within = beyond
	}
	rec.Note("The code is sure to correct {} errors, {}.", radius, within)
	return err
}

// Masks are the sender's three light words. Those that are empty are drawn.
type Masks struct{ R1, R2, E field.Vec }

// Encrypt returns u = r1 + h·r2 followed by v = mG + s·r2 + e, which is cut to the
// code's length. Under a secret key, the working also shows the noise.
func (key *HQC) Encrypt(ctx context.Context, message field.Vec, r Masks, src *random.Source, rec *report.Recorder) (field.Vec, error) {
	err := cmp.Or(checkWord("the message", message, "k", key.Code.Dim()),
		key.light("r1", &r.R1, "wr", key.Wr, src), key.light("r2", &r.R2, "wr", key.Wr, src), key.light("e", &r.E, "wr", key.Wr, src))
	if err != nil {
		return field.Vec{}, err
	}
	codeword, err := key.Code.Encode(ctx, message, nil)
	if err != nil {
		return field.Vec{}, err
	}
	u, v := plus(r.R1, times(key.H, r.R2)), plus(codeword, key.truncated(plus(times(key.S, r.R2), r.E)))
	if rec != nil {
		rec.Heading("Encode with the public code")
		showDense(rec, "m", message)
		showDense(rec, "mG", codeword)
		rec.Heading("Take three light words")
		showSparse(rec, "r_1", r.R1)
		showSparse(rec, "r_2", r.R2)
		showSparse(rec, "e", r.E)
		rec.Heading("Mask the codeword")
		showDense(rec, "u = r_1 + h r_2", u)
		showDense(rec, "v = mG + s r_2 + e", v)
		rec.Note("The ciphertext is the {} bits of $u$, then the first {} of $v$. The mask has weight {} there.", key.N, v.Len(), plus(v, codeword).Weight())
		if key.IsSecret() {
			noise := key.truncated(plus(times(key.X, r.R2), times(key.Y, r.R1), r.E))
			rec.Heading("What the receiver will be left with")
			showSparse(rec, "x r_2 + y r_1 + e", noise)
			err = key.compareWithRadius(ctx, noise.Weight(), "so the nearest codeword is the one sent", "so this may not decrypt", rec)
		}
	}
	return field.Concat(u, v), err
}

// Decode removes the mask from a ciphertext, and decodes what is left. The key is secret.
func (key *HQC) Decode(ctx context.Context, c field.Vec, rec *report.Recorder) (code.Result, error) {
	if err := checkWord("the ciphertext", c, "n + code.n", key.N+key.Code.Len()); err != nil {
		return code.Result{}, err
	}
	u, v := c.Slice(0, key.N), c.Slice(key.N, c.Len())
	noisy := plus(v, key.truncated(times(u, key.Y)))
	if rec != nil {
		rec.Heading("Remove the mask with $y$")
		showDense(rec, "u", u)
		showDense(rec, "v", v)
		rec.Note("Since $s = x + h y$, the heavy term $h y r_2$ is in both $v$ and $u y$, and cancels:")
		rec.Equation("v + u y = mG + (x r_2 + y r_1 + e)")
		showDense(rec, "v + u y", noisy)
	}
	result, err := key.correct(ctx, noisy, rec)
	if err == nil && rec != nil && result.OK {
		rec.Heading("The noise that was removed")
		showSparse(rec, "x r_2 + y r_1 + e", result.Error)
		err = key.compareWithRadius(ctx, result.Error.Weight(), "and this is within that", "and its decoder reached further here", rec)
	}
	return result, err
}

// correct tries the code's own decoder, which keeps its promise. HQC's noise is random and far heavier than
// that, so a code in layers is then decoded in stages, as HQC's is. Only the last try is recorded.
func (key *HQC) correct(ctx context.Context, noisy field.Vec, rec *report.Recorder) (code.Result, error) {
	var options code.DecodeOptions
	result, err := key.Code.Decode(ctx, noisy, options, nil)
	if err == nil && !result.OK {
		stages := code.DecodeOptions{Method: code.MethodStages}
		if further, refusal := key.Code.Decode(ctx, noisy, stages, nil); refusal == nil {
			result, options = further, stages
			rec.Note("No codeword is within half the distance, so the layers are decoded in stages, which reaches further on random noise.")
		}
		err = ctx.Err()
	}
	if err != nil || rec == nil {
		return result, err
	}
	return key.Code.Decode(ctx, noisy, options, rec)
}
