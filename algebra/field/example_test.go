package field_test

import (
	"fmt"

	"gfrepl/algebra/field"
)

func Example() {
	zero, one := field.Elem{}, field.One()
	two := field.Binary()
	f := field.Extend(two, two.VecOf(one, one, zero, zero, one)) // 1 + x + x^4
	a := f.Gen()
	fmt.Println(f.Value(f.Add(a, one)))

	word := f.VecOf(one, a, zero)
	word.AddMul(a, f.VecOf(one, one, one))
	fmt.Println(word, word.Weight())
	// Output:
	// a^4
	// [a^4 0 a] 2
}
