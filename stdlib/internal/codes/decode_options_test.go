package codes

import (
	"maps"
	"strings"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// A method's own settings become parameters of decode, and reach the decoder with their declared types.
func TestSettingsReachTheDecoder(t *testing.T) {
	var family kit.Family
	addMethod(&family, "toy", code.MethodInfo{Options: []string{"radius", "erasures"}, Settings: []code.Setting{
		{Name: "iterations", Default: 50}, {Name: "scale", Default: 1.0}, {Name: "schedule", Default: "flooding"},
	}})
	var got code.DecodeOptions
	params := append(family.Sending.Params, param.String("method").Named())
	read := eval.Builtin{Name: "read", Params: params, Run: func(c *eval.Call) (eval.Value, error) {
		var given kit.Given
		for _, p := range family.Sending.Params {
			given = append(given, &p)
		}
		got = DecodeOptions(c, given)
		return nil, nil
	}}
	session := eval.NewSession(eval.Options{Builtins: []eval.Builtin{read}})
	if err := session.Run(t.Context(), "test", `read(method="toy", radius=2, iterations=7, scale=3/4, schedule="layered")`); err != nil {
		t.Fatal(err)
	}
	want := map[string]any{"iterations": 7, "scale": 0.75, "schedule": "layered"}
	if got.Method != "toy" || got.Radius != 2 || !maps.Equal(got.Settings, want) {
		t.Errorf("the decoder is given %+v", got)
	}
}

func TestSoftValuesReachTheDecoder(t *testing.T) {
	family := Family()
	family.Decoding.Add(param.Bool("soft"))
	session := eval.NewSession(eval.Options{Builtins: Builtins([]kit.Family{family})})
	err := session.Run(t.Context(), "test", `decode(hamming(3), [1, 1, 0.5, -1, 1, 1, 1], soft=true, method="syndrome")`)
	if err == nil || !strings.Contains(err.Error(), "the syndrome method takes symbols") {
		t.Errorf("a hard decoder given soft values says %v", err)
	}
}
