package quantum

import (
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/quantum"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

const (
	familyName   = "a quantum code"
	methodOSD    = "osd"
	methodMinSum = "min-sum"
	// longestForTwoFlips is the length above which trying the pairs of flips, of cost n^3, outweighs all else.
	longestForTwoFlips = 500
)

// Families returns the kinds of code that this topic adds.
func Families() []kit.Family {
	options := param.List{param.Int("iterations"), param.Number("scale"), param.Choice("schedule", "flooding", "layered"), param.Int("flips")}
	return []kit.Family{{
		Name: familyName, Default: methodOSD,
		Methods: []kit.Method{{Name: methodOSD, Options: []string{"flips"}}, {Name: methodMinSum}},
		Decoding: kit.Options{Params: options, Help: `For a quantum code r is a syndrome, or an error: see help(stabilizer). method="osd" is min-sum,
with iterations=50 and scale=0.625, and then ordered statistics with flips=2, or 1 above n = 500.
"min-sum" stops before those.`},
		Sending: kit.Options{Params: options, Help: `A quantum code meets depolarising noise: each qubit that p=, errors= or burst= picks suffers X, Y or Z at random,
and a qudit any error but the identity. A word is right if the error and its correction differ by a stabiliser, and ser counts logical qubits.`},
		Instead: map[string]string{"p": "its decoder looks for the lightest error, which needs no error rate"},
	}}
}

// Family returns the name of the quantum codes.
func (Value) Family() string { return familyName }

// BlockCode says why there is none.
func (Value) BlockCode() (*code.Code, error) {
	return nil, report.Errorf("this needs a classical block code, not a quantum code").
		Hint("help(stabilizer) lists what a quantum code has; code(H=Q.HX) is a classical code of a CSS one")
}

// Codes returns none.
func (Value) Codes() []*code.Code { return nil }

// EncodeCall refuses, since a state is no word.
func (Value) EncodeCall(c *eval.Call) (eval.Value, error) {
	return nil, c.Blame("C", report.Errorf("a quantum code encodes states, not words").Hint("Q.logical_x and Q.logical_z are its encoded operators"))
}

// SyndromeCall answers syndrome.
func (v Value) SyndromeCall(c *eval.Call) (eval.Value, error) {
	v.requireOwnField(c)
	return v.syndromeOf(c, v.operatorArg(c)), nil
}

func (v Value) operatorArg(c *eval.Call) field.Vec {
	operator, err := v.operator(c.Env, c.Value("r"))
	c.Check("r", err)
	return operator
}

func (v Value) syndromeOf(c *eval.Call, operator field.Vec) field.Vec {
	syndrome := v.code.Syndrome(operator)
	if rec := c.Rec(); rec != nil {
		rec.Heading("The syndrome of {}", quantum.Shown(operator))
		rec.Note("Each generator gives its symplectic product with the error, which is 0 if they commute.")
		table := rec.Table("generator", "product")
		for i := range syndrome.Len() {
			table.Row(quantum.Shown(v.code.Generators().Row(i)), v.Field().Value(syndrome.At(i)))
		}
	}
	return syndrome
}

func (v Value) decoder(c *eval.Call) (decoder *quantum.Decoder, method string) {
	options := quantum.DecodeOptions{Iterations: 50, Scale: 0.625, Flips: 2, Layered: c.Has("schedule") && c.String("schedule") == "layered"}
	if v.code.Len() > longestForTwoFlips {
		options.Flips = 1
	}
	if method = methodOSD; c.Has("method") {
		method = c.String("method")
	}
	options.Ordered = method == methodOSD
	if c.Has("iterations") {
		options.Iterations = c.IntIn("iterations", 1, math.MaxInt32)
	}
	if c.Has("flips") {
		options.Flips = c.IntIn("flips", 0, math.MaxInt32)
	}
	if c.Has("scale") {
		if options.Scale = c.Float("scale"); options.Scale <= 0 || options.Scale > 1 {
			c.Fail("scale", report.Errorf("scale must be above 0 and at most 1"))
		}
	}
	decoder, err := v.code.NewDecoder(options)
	c.Check("C", err)
	return decoder, method
}

// pick returns the wording for qubits, or else that for qudits.
func (v Value) pick(forQubits, forQudits string) string {
	if v.Field().IsBinary() {
		return forQubits
	}
	return forQudits
}

// isError reports whether r is Pauli letters, or on qudits a word (x | z) that cannot be a syndrome.
func (v Value) isError(c *eval.Call) bool {
	if v.Field().IsBinary() || kit.Is[string](c.Value("r")) {
		return kit.Is[string](c.Value("r"))
	}
	word, err := c.ToWord(c.Value("r"), v.Field())
	return err == nil && word.Len() == 2*v.code.Len() && word.Len() != v.code.Generators().Rows()
}

// syndromeArg reads a word, or for a CSS code the two words of HX and HZ.
func (v Value) syndromeArg(c *eval.Call) field.Vec {
	read := func(item eval.Value, of string, rows int) field.Vec {
		word, err := c.ToWord(item, v.Field())
		if c.Check("r", err); word.Len() != rows {
			c.Fail("r", report.Errorf("a syndrome has a %s for each of the %d %s, but the word has %d", v.pick("bit", "symbol"), rows, of, word.Len()).
				Hint("%s", v.pick(`an error goes in letters, as "IXIZI"; a CSS code also takes the two syndromes [HX*z, HZ*x]`,
					"an error is a word (x | z) of 2n symbols; a CSS code also takes the two syndromes [HX*z, -HZ*x]")))
		}
		return word
	}
	if pair, _ := c.Value("r").(eval.List); len(pair) == 2 && kit.Is[field.Vec](pair[0]) && v.code.IsCSS() {
		return v.code.JoinSyndromes(read(pair[0], "rows of HX", v.code.Half(quantum.X).Rows()), read(pair[1], "rows of HZ", v.code.Half(quantum.Z).Rows()))
	}
	return read(c.Value("r"), "generators", v.code.Generators().Rows())
}

// DecodeCall decodes a syndrome, or that of an error.
func (v Value) DecodeCall(c *eval.Call, _ kit.Given) (eval.Value, error) {
	v.requireOwnField(c)
	decoder, method := v.decoder(c)
	var actual, syndrome field.Vec
	if v.isError(c) {
		actual = v.operatorArg(c)
		syndrome = v.syndromeOf(c, actual)
	} else {
		syndrome = v.syndromeArg(c)
	}
	result, err := decoder.Decode(c.Context(), syndrome, c.Rec())
	if err != nil {
		return nil, err
	}
	record := new(eval.Record).Add("ok", result.OK)
	if result.OK {
		n := v.code.Len()
		record.Add("error", quantum.Shown(result.Error)).Add("positions", quantum.Support(result.Error))
		record.Members = append(record.Members,
			eval.Member{Name: "x", Value: result.Error.Slice(0, n), Hidden: true}, eval.Member{Name: "z", Value: result.Error.Slice(n, 2*n), Hidden: true})
	} else {
		reason := "no error has this syndrome"
		if method == methodMinSum {
			reason = "belief propagation did not converge"
		}
		record.Add("reason", reason).Refuse(report.Errorf("decoding failed: %s", reason).Hint("test .ok first"), "error", "positions", "x", "z", "logical")
	}
	switch {
	case actual.Len() == 0:
		record.Refuse(report.Errorf("a syndrome does not tell whether its correction is right").Hint("give decode the error itself, as %s", v.pick(`"IXIZI"`, "a word (x | z)")), "corrected")
	case !result.OK:
		record.Add("corrected", false)
	default:
		residual := actual.Minus(result.Error)
		action, err := v.code.Action(c.Context(), residual)
		if err != nil {
			return nil, err
		}
		c.Rec().Note("With the actual error that leaves {}, which acts on the logical {} as {}.", quantum.Shown(residual), v.pick("qubits", "qudits"), quantum.Shown(action))
		record.Add("corrected", action.IsZero()).Add("logical", quantum.Shown(action))
	}
	return record.Add("syndrome", syndrome).Add("iterations", result.Iterations).Add("converged", result.Converged).Add("method", method), nil
}

// Link sends the identity as a word over GF(q²), in which the label x + qz stands for the error (x | z).
// A channel that changes a symbol to any other then depolarises a qudit.
func (v Value) Link(c *eval.Call, _ kit.Given) kit.Link {
	kit.RefuseArguments(c, familyName, "erasures", "erase", "sigma", "ebn0")
	decoder, _ := v.decoder(c)
	n, k := v.code.Len(), v.code.Dim()
	if k == 0 {
		c.Fail("C", report.Errorf("the code has k = 0, so no logical qubit can go wrong"))
	}
	q := v.Field().Size()
	letters, err := c.GF(new(big.Int).Mul(q, q))
	c.Check("C", err)
	send := func(context.Context, *random.Source) (field.Vec, field.Vec, error) {
		return letters.NewVec(n), letters.NewVec(k), nil
	}
	receive := func(ctx context.Context, r channel.Received) (channel.Estimate, error) {
		actual, estimate := v.Field().NewVec(2*n), channel.Estimate{Payload: letters.NewVec(k)}
		for _, j := range r.Word.Support() {
			z, x := new(big.Int).DivMod(r.Word.At(j).Big(), q, new(big.Int))
			for half, label := range []*big.Int{x, z} {
				symbol, _ := v.Field().FromLabel(label) // it is below q
				actual.Set(half*n+j, symbol)
			}
		}
		result, err := decoder.Decode(ctx, v.code.Syndrome(actual), nil)
		if estimate.Failed = !result.OK; estimate.Failed {
			for i := range k {
				estimate.Unknown = append(estimate.Unknown, i)
			}
			return estimate, err
		}
		action, err := v.code.Action(ctx, actual.Minus(result.Error))
		if err != nil {
			return estimate, err
		}
		for _, i := range quantum.Support(action) {
			estimate.Payload.Set(i, field.One())
		}
		return estimate, nil
	}
	return kit.Link{Link: channel.Link{Send: send, Receive: receive}, Name: v.title(), Rate: float64(k) / float64(n)}
}
