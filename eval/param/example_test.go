package param_test

import (
	"fmt"

	"gfrepl/eval"
	"gfrepl/eval/param"
)

func Example() {
	design := eval.Builtin{Name: "design", Params: param.List{
		param.Int("n"), param.Int("k").Optional(), param.Int("t").Named(), param.Choice("order", "low", "high").Default("low"),
	}}
	fmt.Println(design.Signature())
	// Output: design(n, [k], t=, order="low")
}
