package store

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/eval"
)

func decode(t *testing.T, text string) (eval.Value, error) {
	return Decode(t.Context(), text, func(o Object) (eval.Value, error) { return o.Parts, nil })
}

func TestBitsAreWrittenFirstSymbolHighest(t *testing.T) {
	v, err := decode(t, string(frame([]byte("define F0 prime 2\nword F0 6\nd4\n"), 1, false)))
	if err != nil || v.(field.Vec).String() != "'110101'" {
		t.Errorf("got %v, %v", v, err)
	}
}

func TestLabelsOfEveryWidth(t *testing.T) {
	for _, bits := range []uint{2, 4, 5, 8, 16, 31, 61, 64, 65, 128, 130} {
		p := new(big.Int).Lsh(big.NewInt(1), bits)
		for !p.ProbablyPrime(0) {
			p.Sub(p, big.NewInt(1))
		}
		f, _ := field.Prime(t.Context(), p)
		word, digits := f.RandomVec(9, random.Seeded(1)), ""
		word.Set(0, f.Neg(field.One()))
		for _, e := range word.Elems() {
			digits += fmt.Sprintf("%0*x", symbolWidth(f), e.Big())
		}
		read := f.NewVec(9)
		if err := parseSymbols(read, digits); err != nil || !read.Equal(word) || string(appendSymbols(nil, word)) != digits {
			t.Errorf("%v: got %v, %v", f, read, err)
		}
		if parseSymbols(f.NewVec(1), fmt.Sprintf("%x", p)) == nil {
			t.Errorf("%v: p is read as a label", f)
		}
	}
}

func TestEveryCutAndChangeIsNoticed(t *testing.T) {
	word := field.Binary().RandomVec(70, random.Seeded(1))
	data, _, err := Encode(t.Context(), eval.List{word, "text"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	whole := strings.TrimSuffix(string(data), "\n")
	if v, err := decode(t, whole); err != nil || !v.(eval.List)[0].(field.Vec).Equal(word) {
		t.Fatalf("got %v, %v", v, err)
	}
	for i := range len(whole) {
		for _, damaged := range []string{whole[:i], whole[:i] + whole[i+1:], whole[:i] + string(whole[i]^1) + whole[i+1:]} {
			if _, err := decode(t, damaged); err == nil {
				t.Errorf("it read\n%s", damaged)
			}
		}
	}
}

func TestFalseClaimsAreRefused(t *testing.T) {
	const binary = "define F0 prime 2\n"
	for body, cause := range map[string]string{
		"define F0 prime 6\nfield F0":                            "6 is not prime",
		binary + "define F1 extension F0 3 a\nfield F1":          "gives no field",
		binary + "define F1 extension F0 4 b default\nfield F1":  "not the default modulus",
		binary + `define F1 extension F0 3 e name="\\x"` + "\n":  "not a name",
		binary + "define F1 extension F0 3 e primitive=1\n":      "not primitive",
		binary + "matrix F0 40000 40000\n0":                      "too short",
		binary + "word F0 99999999999":                           "the limit is",
		binary + "word F0 3\nf":                                  "after the last symbol",
		binary + "erased 2\nword F0 1\n8\nlist 1\ninteger 0":     "positions of zeros",
		"define F0 prime 3\nword F0 2\n13":                       "not a label",
		"word F0 1\n1":                                           "no field",
		"list 4000000\ninteger 1":                                "not complete",
		"integer 1\ninteger 2":                                   "exactly one value",
		"integer 1 2":                                            "not expected",
		"fraction 1 0":                                           "denominator",
		"range 2 2147483647 9223372036854775807":                 "range",
		`print("x")`:                                             "no kind of value",
		strings.Repeat("list 1\n", 2*eval.MaxNesting) + "list 0": "nest too deep",
	} {
		if _, err := decode(t, string(frame([]byte(body+"\n"), 1, false))); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.60q gave %v, want %q", body, err, cause)
		}
	}
}

func TestErrorsDoNotQuoteSecrets(t *testing.T) {
	if _, err := decode(t, string(frame([]byte("c0ffee\n"), 1, true))); err == nil || strings.Contains(err.Error(), "c0ffee") {
		t.Errorf("got %v", err)
	}
}

// FuzzDecode checks that whatever is read can be written, and then reads as the same.
func FuzzDecode(f *testing.F) {
	f.Add("define F0 prime 2\ndefine F1 extension F0 3 e name=\"b\"\nlist 3\nmatrix F1 1 2\n13\npolynomial F0 3 \"y\"\na\nelement F1 2\n")
	f.Add("define F0 prime 7 primitive=3\nlist 4\nerased 2\nword F0 2\n06\nlist 1\ninteger 0\nrange 1 2 3\nstring \"a\"\nfraction -1 0x10\n")
	f.Add("list 2\nreal +Inf 1000 exp\nreal 2 2 1/2 ^ 2 ^\n")
	f.Fuzz(func(t *testing.T, body string) {
		ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second) // only against a hang
		defer cancel()
		parts := func(o Object) (eval.Value, error) { return o.Parts, nil }
		v, err := Decode(ctx, string(frame([]byte(body), 1, false)), parts)
		if err != nil {
			return
		}
		first, _, err := Encode(t.Context(), v, nil)
		if err == nil {
			v, err = Decode(t.Context(), string(first), parts)
		}
		if err != nil {
			t.Fatal(err)
		}
		if second, _, _ := Encode(t.Context(), v, nil); string(second) != string(first) {
			t.Errorf("%s became %s", first, second)
		}
	})
}
