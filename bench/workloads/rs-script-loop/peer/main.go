// Command peer is the loop of run.gf, written against the Go packages.
package main

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"os"
	"strconv"
	"time"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/random"
)

func main() {
	ctx, src := context.Background(), random.Seeded(1)
	words := must(strconv.Atoi(os.Getenv("BENCH_SIZE")))
	f := must(galois.New(ctx, big.NewInt(256)))
	c := must(code.ReedSolomon(ctx, f, 255, code.Design{K: 223, Options: code.Options{Layout: code.Layout{Systematic: true}}}, nil))
	start, recovered := time.Now(), 0
	for range words {
		m := f.RandomVec(c.Dim(), src)
		received := must(channel.Noise{Errors: 16}.Apply(must(c.Encode(ctx, m, nil)), src))
		if result := must(c.Decode(ctx, received.Word, code.DecodeOptions{}, nil)); result.OK && result.Message.Equal(m) {
			recovered++
		}
	}
	fmt.Printf("%.6f %d\n", time.Since(start).Seconds(), recovered)
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
