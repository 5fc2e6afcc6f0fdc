package attack_test

import (
	"context"
	"fmt"
	"math/big"
	"os"

	"gfrepl/mceliece/attack"
)

func ExampleDecode() {
	text, err := os.ReadFile("testdata/Goppa_197")
	if err != nil {
		fmt.Println(err)
		return
	}
	c, err := attack.ParseChallenge(string(text))
	if err != nil {
		fmt.Println(err)
		return
	}
	found, err := attack.Decode(context.Background(), c.H, c.Syndrome, c.Weight, attack.Options{}, nil)
	fmt.Println(found.Error.Support(), err)
	// Output: [5 36 41 43 60] <nil>
}

func ExampleWorkFactor() {
	cost, err := attack.WorkFactor(big.NewInt(2), 1024, 524, 50, attack.Tuning{})
	fmt.Printf("%v: 2^%.0f bit operations, %v\n", cost.Tuning, cost.Work, err)
	// Output: Stern, p = 3, l = 23: 2^66 bit operations, <nil>
}
