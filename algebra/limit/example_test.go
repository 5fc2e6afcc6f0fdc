package limit_test

import (
	"fmt"

	"gfrepl/algebra/limit"
)

func ExampleCheck() {
	fmt.Println(limit.Check("the degree", 1000, limit.Degree))
	fmt.Println(limit.Check("the degree", 1_000_000_000, limit.Degree))
	// Output:
	// <nil>
	// the degree would be 1000000000, and the limit is 33554432
}

func ExampleCheckBytes() {
	fmt.Println(limit.CheckBytes("a table of 2^30 bytes", 1<<30, 8))
	// Output: a table of 2^30 bytes would take 1024 MB, and the limit is 256 MB
}
