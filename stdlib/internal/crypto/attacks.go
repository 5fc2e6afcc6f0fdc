package crypto

import (
	"errors"
	"math"
	"math/big"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/mceliece/attack"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/shards"
)

// structural is the method of attack that is not information-set decoding.
const structural = "sidelnikov"

// tuningParams are method, p and l.
func tuningParams(methods []attack.Method) param.List {
	var names []string
	for _, m := range methods {
		names = append(names, string(m))
	}
	return param.List{param.Choice("method", names...).Named(), param.Int("p").Named(), param.Int("l").Named()}
}

func searchParams(leading param.List, otherMethods ...attack.Method) param.List {
	leading = append(leading, tuningParams(append(attack.SearchMethods(), otherMethods...))...)
	return append(leading, param.Int("iterations").Named(), param.Bool("details").Default(false).Named(), param.Int("q").Named(), shards.Param())
}

func attackBuiltins() []eval.Builtin {
	streams := new(shards.Streams)
	return []eval.Builtin{{
		Name: "isd", Area: kit.AreaCrypto, Explains: true,
		Params:  append(searchParams(param.List{param.Of("H", "matrix, code or challenge text"), param.Word("s").Optional(), param.Int("w").Optional()}), param.Int("cyclic").Named()),
		Summary: "An error e of weight at most w with H * e = s, found by information-set decoding on all cores.",
		Help: "With no syndrome, isd(H, w=) finds a codeword other than 0 of weight at most w, and H may be a code. " +
			"If rotating each block of b adjacent positions keeps the code, cyclic=b decodes whichever rotation of the error shows first.\n\n" +
			"The method is the fastest unless given. So are the errors p allowed in the information set (in each half of it, from Stern on), the window l, and BJMM's weight q. " +
			"A search that is out of reach is refused, and one that takes 100 times the expected iterations gives up; iterations= sets the number to try instead. " +
			"With details=true the result is a record that adds the method and the iterations taken and expected.\n\n" +
			"isd(read(FILE)) solves a binary file from decodingchallenge.org; one of the low-weight track needs w=.\n\n" + searchShardHelp,
		Example: "GF(2)> isd(['1001011'; '0101110'; '0010111'], '111', 1)\n'0000010'\nGF(2)> weight(isd(golay(23), w=7))\n7\n" +
			"GF(2)> isd([I(7) | circulant('1101000')], '1000101', 1, cyclic=7, method=\"bjmm\", q=2)\n'00000001000000'",
		Run: func(c *eval.Call) (eval.Value, error) { return runISD(c, streams) },
	}, {
		Name: "challenge", Area: kit.AreaCrypto,
		Params:  param.List{param.String("text")},
		Summary: "Reads a binary instance from decodingchallenge.org, as a record of n, k, w, H and s.",
		Help:    "A quasi-cyclic instance adds cyclic, the size of a block. A low-weight instance has no w or s.",
		Example: `GF(2)> c = challenge("# n\n4\n# w\n1\n# H^transpose\n10\n11\n# s^transpose\n11")
GF(2)> isd(c.H, c.s, c.w)
'0001'`,
		Run: func(c *eval.Call) (eval.Value, error) {
			ch := challengeArg(c, "text")
			r := (&eval.Record{Name: "challenge"}).Add("n", ch.H.Cols()).Add("k", ch.H.Cols()-ch.H.Rows())
			if ch.Codeword {
				r.Refuse(report.Errorf("a low-weight challenge has no w or s: any light codeword will do").Hint("isd(c.H, w=) finds one of the weight that you choose"), "w", "s")
			} else {
				r.Add("w", ch.Weight).Add("s", ch.Syndrome)
			}
			if ch.Cyclic > 0 {
				r.Add("cyclic", ch.Cyclic)
			}
			r.Members = append(r.Members, eval.Member{Name: "H", Value: ch.H, Hidden: true})
			return r, nil
		},
	}, {
		Name: "attack", Area: kit.AreaCrypto, Explains: true,
		Params:  searchParams(param.List{publicKeyParam("pub"), param.Word("c"), param.Word("resent").Optional()}, structural),
		Summary: "The message of a ciphertext, found from a toy public key alone.",
		Help: "A key on a Reed-Solomon or GRS code falls to Sidelnikov and Shestakov's attack, and any other is attacked as by isd, with its options; one from hqc or mdpc gains from its rotations. " +
			"If resent is a second ciphertext of the same message, the resent-message attack finds it even at full size.\n\n" + searchShardHelp,
		Example: `GF(2)> key = mceliece(64, t=4); m = random_word(key.k)
GF(2)> attack(key.public, encrypt(key.public, m)) == m
true
GF(2)> key = mceliece(1024, t=50); m = random_word(key.k)
GF(2)> attack(key.public, encrypt(key.public, m), resent=encrypt(key.public, m)) == m
true`,
		Run: func(c *eval.Call) (eval.Value, error) { return runAttack(c, streams) },
	}, {
		Name: "sidelnikov_shestakov", Area: kit.AreaCrypto, Explains: true,
		Params:  param.List{publicKeyParam("pub")},
		Summary: "The public code of a key on a GRS code, as a GRS code again, which can be decoded.",
		Example: `GF(2)> use GF(16); pub = mceliece(rs(15, 7)).public
GF(16)> sidelnikov_shestakov(pub) == code(pub.G)
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			found, err := attack.SidelnikovShestakov(c.Context(), publicKeyArg(c, "pub").key, c.Rec())
			if err != nil {
				return nil, err
			}
			return codes.ValueOf(found.Code(c.Context()))
		},
	}, workFactorBuiltin(), estimateBuiltin(), distinguishBuiltin()}
}

func challengeArg(c *eval.Call, name string) attack.Instance {
	ch, err := attack.ParseInstance(lang.Decode([]byte(c.String(name))))
	c.Check(name, err)
	return ch
}

func tuningArg(c *eval.Call) attack.Tuning {
	t := attack.Tuning{P: kit.PositiveOr0(c, "p"), L: kit.PositiveOr0(c, "l")}
	if c.Has("method") {
		t.Method = attack.Method(c.String("method"))
	}
	return t
}

func searchOptions(c *eval.Call) attack.Options {
	return attack.Options{Tuning: tuningArg(c), Q: kit.PositiveOr0(c, "q"), Iterations: kit.PositiveOr0(c, "iterations"), Random: c.Random()}
}

// instanceArgs returns what isd is asked to find.
func instanceArgs(c *eval.Call) (in attack.Instance) {
	switch given := c.Value("H"); {
	case kit.Is[string](given):
		in = challengeArg(c, "H")
	case kit.Is[codes.Value](given) && c.Has("s"):
		c.Fail("H", report.Errorf("a syndrome belongs to a parity-check matrix, and a code has many").
			Hint("isd(C.H, s, w) finds an error, and isd(C, w=) a light codeword"))
	case kit.Is[codes.Value](given):
		h, err := codes.GroundArg(c, "H").ParityCheck(c.Context())
		c.Check("H", err)
		in.H, in.Codeword = h, true
	case c.Has("s") && eval.IsNumber(c.Value("s")) && !c.Has("w"):
		c.Fail("s", report.Errorf("s of isd must be a word, not a number").Hint("isd(H, s, w) finds an error, and isd(H, w=) a light codeword"))
	case c.Has("s"):
		in.H = c.MatrixOver("H", c.Ground("H", "s"))
	default:
		in.H, in.Codeword = c.Matrix("H"), true
	}
	if needed := in.Codeword || !kit.Is[string](c.Value("H")); needed || c.Has("w") {
		in.Weight = c.IntIn("w", 0, math.MaxInt)
	}
	if c.Has("s") {
		in.Syndrome, in.Codeword = c.WordOver("s", in.H.Field()), false
	}
	if c.Has("cyclic") {
		in.Cyclic = kit.PositiveOr0(c, "cyclic")
	}
	return in
}

func solveInstance(c *eval.Call, in attack.Instance, opt attack.Options) (attack.Result, error) {
	if opt.Cyclic = in.Cyclic; in.Codeword {
		return attack.LightCodeword(c.Context(), in.H, in.Weight, opt, c.Rec())
	}
	return attack.Decode(c.Context(), in.H, in.Syndrome, in.Weight, opt, c.Rec())
}

func chooseAttack(c *eval.Call, opt attack.Options) (attack.Result, error) {
	switch key := c.Value("pub").(type) {
	case mdpcValue:
		return attackMDPC(c, key.key, opt)
	case hqcValue:
		return attackHQC(c, key.key, opt)
	}
	ctx, pub := c.Context(), publicKeyArg(c, "pub").key
	ciphertext, asked := c.WordOver("c", pub.Field()), opt.Method == structural
	c.Check("c", pub.CheckCiphertext(ciphertext))
	switch tuned := c.Has("p") || c.Has("l") || c.Has("q") || c.Has("iterations"); {
	case asked && (tuned || c.Has("resent")):
		return attack.Result{}, report.Errorf("Sidelnikov and Shestakov's attack searches nothing, and takes no resent, p, l, q or iterations")
	case asked && c.Has("shard"):
		return attack.Result{}, c.Blame("shard", report.Errorf("Sidelnikov and Shestakov's attack is one elimination, and has no search to cut into parts"))
	case c.Has("resent"):
		return attack.Resent(ctx, pub, ciphertext, c.WordOver("resent", pub.Field()), opt, c.Rec())
	case asked || !tuned && opt.Method == "":
		var steps *report.Recorder // kept only if the attack applies
		if c.Rec() != nil {
			steps = new(report.Recorder)
		}
		found, err := attack.SidelnikovShestakov(ctx, pub, steps)
		if err == nil {
			for _, step := range steps.Steps() {
				c.Rec().Add(step)
			}
			return found.Decrypt(ctx, pub, ciphertext, c.Rec())
		}
		if asked || !errors.Is(err, attack.ErrNotGRS) {
			return attack.Result{}, err
		}
	}
	return attack.Ciphertext(ctx, pub, ciphertext, opt, c.Rec())
}

func withDetails(r *eval.Record, found attack.Result) *eval.Record {
	r.Add("error", found.Error).Add("positions", found.Error.Support())
	if found.Iterations == 0 {
		return r.Add("method", "Sidelnikov-Shestakov").Add("iterations", 0).Add("expected", 0)
	}
	const largest = 1000 // a power of 2 that a float64 holds
	expected := tenths(math.Exp2(min(found.Expected.Iterations, largest)))
	return r.Add("method", found.Expected.String()).Add("iterations", found.Iterations).Add("expected", expected)
}

// tenths rounds an estimate to one decimal place.
func tenths(x float64) eval.Decimal {
	r := new(big.Rat).SetFloat64(math.Round(10 * x))
	return eval.Decimal{Rat: r.Quo(r, big.NewRat(10, 1))}
}
