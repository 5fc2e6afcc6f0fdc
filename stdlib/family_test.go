package stdlib

import (
	"context"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// An echo is a toy family's code. It sends one bit so many times, and decodes by the sum of soft values.
type echo int

func echoFamily() kit.Family {
	options := kit.Options{Params: param.List{param.Number("clip")}, Help: "clip= bounds the soft values of an echo."}
	return kit.Family{
		Name: "an echo", Default: "sum", Methods: []kit.Method{{Name: "sum"}, {Name: "clipped", Options: []string{"clip"}}},
		Decoding: options, Sending: options,
		Builtins: []eval.Builtin{{
			Name: "echo", Params: param.List{param.Int("n")},
			Run: func(c *eval.Call) (eval.Value, error) { return echo(c.Int("n")), nil },
		}},
	}
}

func (echo) Kind() string                   { return "echo" }
func (echo) Show(*eval.Env) any             { return "echo" }
func (echo) Family() string                 { return "an echo" }
func (echo) Codes() []*code.Code            { return nil }
func (echo) BlockCode() (*code.Code, error) { return nil, report.Errorf("an echo is no block code") }

func (n echo) encode(bit field.Vec) field.Vec {
	return field.Binary().VecOf(slices.Repeat(bit.Elems(), int(n))...)
}

func (n echo) EncodeCall(c *eval.Call) (eval.Value, error) { return n.encode(c.Word("m")), nil }

func (echo) decoder(c *eval.Call) func(soft []float64) field.Vec {
	clip := 1e9
	if c.Has("clip") {
		clip = c.Float("clip")
	}
	return func(soft []float64) field.Vec {
		sum, bit := 0.0, field.Binary().NewVec(1)
		for _, v := range soft {
			sum += max(-clip, min(clip, v))
		}
		if sum < 0 {
			bit.Set(0, field.One())
		}
		return bit
	}
}

func (n echo) DecodeCall(c *eval.Call, _ kit.Given) (eval.Value, error) {
	return n.decoder(c)(kit.SoftArg(c, "r").Soft), nil
}

func (n echo) Link(c *eval.Call, _ kit.Given) kit.Link {
	decode := n.decoder(c)
	return kit.Link{Name: "echo", Rate: 1 / float64(n), Link: channel.Link{
		Send: func(_ context.Context, src *random.Source) (word, bit field.Vec, err error) {
			bit = field.Binary().RandomVec(1, src)
			return n.encode(bit), bit, nil
		},
		Receive: func(_ context.Context, r channel.Received) (channel.Estimate, error) {
			return channel.Estimate{Payload: decode(r.Soft)}, nil
		},
	}}
}

// Repetition with soft decisions gains nothing on the Gaussian channel: at 0 dB it errs with chance Q(√2) = 0.0786.
const echoTranscript = `GF(2)> encode(echo(3), '1')
'111'
GF(2)> decode(echo(3), [0.4, 0.5, -2])
'1'
GF(2)> decode(echo(3), [0.4, 0.5, -2], method="clipped", clip=0.5)
'0'
GF(2)> abs(simulate(echo(5), ebn0=0, trials=20000).wer - 0.0786) < 0.008
true
GF(2)> decode(echo(3), [1, 1, 1], clip=0.5)
error: clip= does not apply to the sum method
hint: it goes with method="clipped"
GF(2)> simulate(echo(3), ebn0=0, radius=1)
error: radius= does not apply to an echo
hint: it is for a block code or a standard
GF(2)> decode(hamming(3), '0000000', clip=1)
error: clip= does not apply to a block code
hint: it is for an echo
GF(2)> decode(echo(3), [1, 1, 1], method="viterbi")
error: an echo is decoded by "sum" or "clipped", not "viterbi"
hint: that method is for a convolutional code
GF(2)> weights(echo(3))
error: an echo is no block code`

func TestAFamilyIsOneRow(t *testing.T) {
	r := replayerWith(eval.Options{Builtins: builtinsFor(append(families(), echoFamily()))})
	r.replay(t, "echo", parseTranscript(echoTranscript, 1))
	if help := r.mustRun(t, "help(decode)"); !strings.Contains(help, "soft values of an echo") || !strings.Contains(help, `"clipped"`) {
		t.Errorf("the help of decode leaves the family out:\n%s", help)
	}
}
