package crypto

import (
	"context"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
)

const keyFamily = "a key"

// Families returns the kinds of key that simulate takes.
func Families() []kit.Family {
	return []kit.Family{{
		Name: keyFamily, Methods: []kit.Method{{Name: "bit-flip"}},
		Decoding: kit.Options{Help: "With a secret key of mdpc, decode flips bits as decrypt does, but a failure is an ordinary result, and the error may be heavier than t."},
	}}
}

// asCodec makes a key a [kit.Codec], once it has a Link. All else is refused.
type asCodec struct{}

func (asCodec) Family() string      { return keyFamily }
func (asCodec) Codes() []*code.Code { return nil }

func (asCodec) BlockCode() (*code.Code, error) {
	return nil, report.Errorf("a key is not a code").Hint("key.code is the code of a key from hqc, mdpc or HQC")
}

func (v asCodec) EncodeCall(*eval.Call) (eval.Value, error) { return v.BlockCode() }

func (v asCodec) DecodeCall(*eval.Call, kit.Given) (eval.Value, error) { return v.BlockCode() }

// channelOptions are the arguments by which simulate is given a channel.
func channelOptions() []string {
	return []string{"p", "errors", "burst", "erasures", "erase", "sigma", "ebn0", "rank"}
}

func hasChannel(c *eval.Call) bool { return slices.ContainsFunc(channelOptions(), c.Has) }

// refuseChannel ends a simulation of a key whose noise comes from the scheme alone, if it names any other.
func refuseChannel(c *eval.Call, what string) {
	kit.RefuseArguments(c, what+", whose scheme makes its own noise and has its own decoder", append(channelOptions(), "method")...)
}

// messageLink sends random messages of k bits. A message that is not recovered counts as all wrong.
func messageLink(name string, k, n int,
	encrypt func(ctx context.Context, message field.Vec, src *random.Source) (field.Vec, error),
	decrypt func(ctx context.Context, c field.Vec) (message field.Vec, ok bool, err error),
) kit.Link {
	link, everywhere := kit.Link{Name: name, Rate: float64(k) / float64(n), Noisy: true}, make([]int, k)
	for i := range everywhere {
		everywhere[i] = i
	}
	link.Send = func(ctx context.Context, src *random.Source) (field.Vec, field.Vec, error) {
		message := field.Binary().RandomVec(k, src)
		c, err := encrypt(ctx, message, src)
		return c, message, err
	}
	link.Receive = func(ctx context.Context, received channel.Received) (channel.Estimate, error) {
		message, ok, err := decrypt(ctx, received.Word)
		if !ok {
			return channel.Estimate{Payload: field.Binary().NewVec(k), Unknown: everywhere, Failed: true}, err
		}
		return channel.Estimate{Payload: message}, err
	}
	return link
}
