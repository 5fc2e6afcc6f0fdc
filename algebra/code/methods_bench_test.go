package code_test

import (
	"testing"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/random"
)

func BenchmarkMethods(b *testing.B) {
	ctx := b.Context()
	for _, run := range []struct {
		name   string
		code   *code.Code
		method code.Method
		errors int
	}{
		{"golay-24", must(code.Golay(24)), code.MethodGolay, 3},
		{"syndrome-24", must(code.Golay(24)), code.MethodSyndrome, 3},
		{"nearest-24", must(code.Golay(24)), code.MethodNearest, 3},
		{"hadamard-1024", must(code.ReedMuller(ctx, gf(2), 1, 10)), code.MethodHadamard, 255},
		{"majority-256", must(code.ReedMuller(ctx, gf(2), 3, 8)), code.MethodMajority, 15},
		{"list-255-127", must(code.ReedSolomon(ctx, gf(256), 255, code.Design{K: 127}, nil)), code.MethodList, 70},
		{"list-255-223", must(code.ReedSolomon(ctx, gf(256), 255, code.Design{K: 223}, nil)), code.MethodList, 17},
	} {
		b.Run(run.name, func(b *testing.B) {
			word := must(channel.Noise{Errors: run.errors}.Apply(run.code.Field().NewVec(run.code.Len()), random.Seeded(1))).Word
			for b.Loop() {
				if !must(run.code.Decode(ctx, word, code.DecodeOptions{Method: run.method, Radius: run.errors}, nil)).OK {
					b.Fatal("decoding failed")
				}
			}
		})
	}
}
