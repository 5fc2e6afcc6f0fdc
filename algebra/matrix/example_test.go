package matrix_test

import (
	"context"
	"fmt"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// A parity-check matrix of the Hamming code is the null space of its generator matrix.
func ExampleNullSpace() {
	g := field.Binary().NewVec(7)
	for _, power := range []int{0, 1, 3} {
		g.Set(power, field.One())
	}
	generator, err := matrix.Circulant(g, 4)
	if err != nil {
		fmt.Println(err)
		return
	}
	check, err := matrix.NullSpace(context.Background(), generator, nil)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(check, check.MulVec(g))
	// Output: ['1011100'; '1110010'; '0111001'] '000'
}
