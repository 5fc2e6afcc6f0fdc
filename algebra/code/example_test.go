package code_test

import (
	"context"
	"fmt"
	"log"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
)

// Design a BCH code, and correct two errors in one of its words.
func Example() {
	ctx, f := context.Background(), field.Binary()
	c, err := code.BCH(ctx, f, 15, code.Design{Distance: 5}, nil)
	if err != nil {
		log.Fatal(err)
	}
	message := f.NewVec(c.Dim())
	message.Set(0, field.One())
	word, err := c.Encode(ctx, message, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c, word)

	word.Set(2, field.One())
	word.Set(11, field.One())
	result, err := c.Decode(ctx, word, code.DecodeOptions{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.OK, result.Positions, result.Message)
	// Output:
	// [15, 7] BCH code over GF(2) '100010111000000'
	// true [2 11] '1000000'
}
