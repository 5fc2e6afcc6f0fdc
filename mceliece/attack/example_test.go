package attack_test

import (
	"context"
	"fmt"
	"math/big"

	"gfrepl/mceliece/attack"
)

func ExampleDecode() {
	// H is the identity beside these four columns: it checks the [7, 4] Hamming code.
	c, err := attack.ParseChallenge("# n\n7\n# k\n4\n# w\n1\n# H^transpose\n110\n011\n111\n101\n# s^transpose\n111\n")
	if err != nil {
		fmt.Println(err)
		return
	}
	found, err := attack.Decode(context.Background(), c.H, c.Syndrome, c.Weight, attack.Options{}, nil)
	fmt.Println(found.Error.Support(), err)
	// Output: [5] <nil>
}

func ExampleWorkFactor() {
	cost, err := attack.WorkFactor(big.NewInt(2), 1024, 524, 50, attack.Tuning{})
	fmt.Printf("%v: 2^%.0f bit operations, %v\n", cost.Tuning, cost.Work, err)
	// Output: Stern, p = 3, l = 23: 2^66 bit operations, <nil>
}
