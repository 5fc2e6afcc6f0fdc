package lang_test

import (
	"errors"
	"fmt"

	"gfrepl/lang"
)

func ExampleParse() {
	_, err := lang.Parse("sheet.gf", "g = x^3 + x + 1\nh = α + 1/2x")
	if mistake, ok := errors.AsType[*lang.Error](err); ok {
		line, marker := mistake.Excerpt()
		fmt.Printf("%v\n%s\n%s\nhint: %s\n", mistake, line, marker, mistake.Hint)
	}
	// Output:
	// sheet.gf:2:9: this has two readings: x may multiply the quotient or the divisor
	// h = α + 1/2x
	//         ^~~~
	// hint: write (1/2)*x or 1/(2*x)
}
